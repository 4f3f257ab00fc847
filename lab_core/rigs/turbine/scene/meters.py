"""A digital instrument in the turbine's drawings."""

from lab_core.base.markup import Html
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Viewing
from lab_core.rigs.turbine.scene.names import part_name


def meter(name: str, viewing: Viewing, x: float, y: float, symbol: str) -> Html:
    """Centred on (x, y), with the quantity's `symbol` beside its display."""
    return s.meter(name, part_name(name), viewing.display(name).text, x, y, symbol)
