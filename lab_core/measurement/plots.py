"""The series of the notebook's charts: measured points with error bars, and curves."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from lab_core.base.i18n import _
from lab_core.graphics.chart import Colour, Series, Style
from lab_core.hydraulics.numerics import evenly
from lab_core.measurement import fits
from lab_core.measurement.points import Point

MAX_DRAWN = 400


def measured(points: Sequence[Point], y: str, x: str = "flow_m3_s") -> Series:
    """`y` against `x`, of the points that have both."""
    found = fits.pairs(points, y, x)
    return Series(
        _("Measured"),
        tuple((a.value, b.value) for a, b in found),
        "pump",
        "dots",
        x_errors=tuple(a.uncertainty for a, _b in found),
        y_errors=tuple(b.uncertainty for _a, b in found),
    )


def thinned(series: Series) -> Series:
    """A logger's thousands of points are thinned evenly for drawing; fits use them all."""
    step = math.ceil(len(series.points) / MAX_DRAWN)
    return replace(
        series,
        points=series.points[::step],
        x_errors=series.x_errors[::step],
        y_errors=series.y_errors[::step],
    )


def curve_of(
    name: str,
    curve: Callable[[float], float],
    low: float,
    high: float,
    colour: Colour,
    style: Style,
) -> Series:
    """`curve` from `low` to `high`, where it is not negative."""
    points = ((flow, curve(flow)) for flow in evenly(low, high, 50))
    return Series(name, tuple(point for point in points if 0 <= point[1] < 1e100), colour, style)
