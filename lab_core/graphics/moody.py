"""The Moody chart, with each pipe's point on it."""

from collections.abc import Mapping
from functools import lru_cache

from lab_core.base.i18n import _, language
from lab_core.base.numbers import format_number
from lab_core.base.quantities import QUANTITIES
from lab_core.base.units import Unit
from lab_core.graphics.chart import PART_COLOURS, Axis, Chart, Marker, Series
from lab_core.hydraulics.friction import LAMINAR_LIMIT, TURBULENT_LIMIT
from lab_core.hydraulics.laws import moody_factor
from lab_core.hydraulics.lines import LineFlow
from lab_core.hydraulics.numerics import evenly

_ROUGHNESSES = (0.0, 1e-4, 1e-3, 5e-3, 0.02, 0.05)
_LAST = 1e8


def moody_chart(pipes: Mapping[str, LineFlow]) -> Chart:
    """Colebrook's curves by ε/D. A pipe's f is that of the law in use, so it may lie off them."""
    flowing = [
        (name, line.reynolds, line.friction_factor, colour)
        for (name, line), colour in zip(pipes.items(), PART_COLOURS, strict=False)
        if line.friction_factor
    ]
    dots = [Series(name, ((re, f),), colour, "dots") for name, re, f, colour in flowing]
    numbers, factors = [each[1] for each in flowing], [each[2] for each in flowing]
    first = min([500.0, *(number / 2 for number in numbers)])
    x = Axis(QUANTITIES["reynolds"].name, Unit(""), first, max([_LAST, *numbers]), log=True)
    y = Axis(
        QUANTITIES["friction_factor"].name,
        Unit(""),
        min([0.007, *factors]),
        max(0.1, 1.3 * max([0, *factors])),
        log=True,
    )
    laminar = Series("64/Re", ((first, 64 / first), (LAMINAR_LIMIT, 64 / LAMINAR_LIMIT)), "pump")
    summary = " ".join(
        f"{name}: Re {format_number(re)}, f {format_number(f)}." for name, re, f, _colour in flowing
    )
    markers = tuple(Marker(re, f, colour=colour) for _name, re, f, colour in flowing)
    series = (laminar, *_turbulent_curves(language()), *dots)
    return Chart("moody", _("Moody chart"), x, y, series, markers, summary)


@lru_cache(maxsize=1)
def _turbulent_curves(_language: str) -> tuple[Series, ...]:
    factor = moody_factor
    turbulent = [TURBULENT_LIMIT * (_LAST / TURBULENT_LIMIT) ** share for share in evenly(0, 1, 30)]
    between = evenly(LAMINAR_LIMIT, TURBULENT_LIMIT, 6)
    series = []
    for roughness in _ROUGHNESSES:
        tag = f"ε/D {format_number(roughness, trim=True)}"
        series += [
            Series(
                "", tuple((re, factor(re, roughness)) for re in turbulent), "muted", "thin", tag=tag
            ),
            Series("", tuple((re, factor(re, roughness)) for re in between), "muted", "dashed"),
        ]
    return tuple(series)
