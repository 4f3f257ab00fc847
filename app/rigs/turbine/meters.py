"""A digital instrument in the turbine's drawings."""

from functools import lru_cache

from app.rigs import shapes as s
from app.rigs.instruments import reading_text
from app.rigs.turbine.names import part_name
from lab_core.base.markup import Html
from lab_core.measurement.notebook import Row


def meter(name: str, shown: Row, x: float, y: float, symbol: str) -> Html:
    """Centred on (x, y), with the quantity's `symbol` beside its display."""
    return _meter(name, part_name(name), reading_text(shown, name), x, y, symbol)


@lru_cache(maxsize=32)
def _meter(name: str, label: str, reading: str, x: float, y: float, symbol: str) -> Html:
    return s.part(
        name,
        f"{label}: {reading}",
        (x - 47, y - s.TOUCH / 2, 94, s.TOUCH),
        s.box(x - 47, y - 13, 94, 26, "meter", 5),
        s.text(x - 37, y + 4, symbol, "on-hose"),
        s.box(x - 27, y - 9, 70, 18, "display"),
        s.text(x + 8, y + 4, reading, "digits long" if len(reading) > 9 else "digits"),
    )
