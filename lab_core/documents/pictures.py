"""A figure's picture as SVG, at the size that keeps its letters legible on A4."""

import re
from typing import NamedTuple

from lab_core.documents.blocks import Figure
from lab_core.graphics.svg import chart_svg

WIDTH = 174.0  # mm, between the margins
_TALLEST, _DRAWING_UNIT = 150, 0.25  # mm
_CHART_SIZE = 560, 205  # in its own units: across the page, its letters are then of 8 pt


class Picture(NamedTuple):
    """Its `width` and `height` are in millimetres."""

    svg: str
    width: float
    height: float


def picture_of(figure: Figure) -> Picture:
    """A chart spans the page, and a drawing takes as much of it as it needs."""
    given = figure.picture
    svg = given if isinstance(given, str) else chart_svg(given, *_CHART_SIZE)
    box = re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg)
    assert box
    across, down = map(float, box.groups())
    unit = min(WIDTH / across, _TALLEST / down, _DRAWING_UNIT if isinstance(given, str) else 1)
    return Picture(svg, across * unit, down * unit)
