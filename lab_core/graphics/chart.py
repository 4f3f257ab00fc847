"""A chart's description. Values are SI; each axis knows the unit that it is read in."""

from dataclasses import dataclass
from typing import Literal

from lab_core.base.units import Unit
from lab_core.hydraulics.numerics import Points

# Roles, for which each painter has its own palette. `point` is the operating point's green.
Colour = Literal["pump", "system", "first", "second", "third", "fourth", "point", "muted", "danger"]
PART_COLOURS: tuple[Colour, ...] = ("first", "second", "third", "fourth", "pump")
Style = Literal["line", "thin", "dashed", "dots", "rings", "area", "contour"]


@dataclass(frozen=True)
class Axis:
    """An axis from `low` to `high`. One with no label has no numbers either."""

    label: str
    unit: Unit
    low: float
    high: float
    log: bool = False

    @property
    def heading(self) -> str:
        """The label with its unit."""
        return self.unit.heading(self.label)


@dataclass(frozen=True)
class Series:
    """A curve or a set of points. One with no name stays out of the legend.

    An `area` is filled down to `base`, one value a point. Errors are half-widths, one a point.
    A `contour` is a closed, lightly filled outline: one inside another, they darken like a hill.
    A `tag` is written beside the last point in view, so that colour is not the only signal.
    """

    name: str
    points: Points
    colour: Colour = "pump"
    style: Style = "line"
    base: tuple[float, ...] = ()
    x_errors: tuple[float, ...] = ()
    y_errors: tuple[float, ...] = ()
    tag: str = ""


@dataclass(frozen=True)
class Marker:
    """A single point. The operating point is the one in the colour `point`."""

    x: float
    y: float
    label: str = ""
    colour: Colour = "point"


@dataclass(frozen=True)
class Bar:
    """A stretch of the x axis, under its label and its length. A chart lists its bars downwards."""

    label: str
    start: float
    end: float
    colour: Colour = "pump"

    def caption(self, unit: Unit) -> str:
        """The label, with the length in `unit`."""
        return f"{self.label}: {unit.show(self.end - self.start)}"


NO_AXIS = Axis("", Unit(""), 0, 1)  # the y axis of a chart of bars


@dataclass(frozen=True)
class Chart:
    """`key` is unique on a screen; `summary` says in words what the picture shows.

    `notice` is written across a chart that has nothing to draw, and says why.
    """

    key: str
    title: str
    x: Axis
    y: Axis
    series: tuple[Series, ...]
    markers: tuple[Marker, ...] = ()
    summary: str = ""
    notice: str = ""
    bars: tuple[Bar, ...] = ()

    @property
    def legend(self) -> dict[str, Series]:
        """The first series of each name."""
        found: dict[str, Series] = {}
        for series in self.series:
            if series.name:
                found.setdefault(series.name, series)
        return found
