"""A chart as strokes, dots and labels, for the canvas and SVG painters."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from lab_core.graphics.axes import ticks
from lab_core.graphics.chart import Axis, Bar, Chart, Marker, Series


class Stroke(NamedTuple):
    """An SVG path. One of no width is filled."""

    path: str
    colour: str
    width: float
    dashed: bool = False
    opacity: float = 1.0


class Dots(NamedTuple):
    """Circles of one kind. A `halo` in the background's colour lifts them off the curves."""

    centres: list[tuple[float, float]]
    colour: str
    radius: float
    hollow: bool = False
    halo: bool = False
    opacity: float = 1.0


class Label(NamedTuple):
    """Text at a point of the plot, moved by (dx, dy) pixels."""

    x: float
    y: float
    dx: float
    dy: float
    text: str
    anchor: Literal["start", "middle", "end"]
    colour: str = "muted"


Shape = Stroke | Dots | Label
MARGINS = {"left": 46, "right": 14, "top": 8, "bottom": 34}  # around a plot, in pixels
_FAR = 1e5  # pixels; a canvas draws nothing of a path that goes much further
_WIDTHS = {"line": 2.25, "thin": 1.25, "dashed": 1.75}


def scale(axis: Axis, start: float, end: float) -> Callable[[float], float]:
    """From an SI value to its place between `start` and `end`."""
    if axis.log:
        origin, per_log = math.log(axis.low), (end - start) / math.log(axis.high / axis.low)
        return lambda value: start + (math.log(max(value, 1e-300)) - origin) * per_log
    low, per_unit = axis.low, (end - start) / (axis.high - axis.low)
    return lambda value: start + (value - low) * per_unit


def value_at(axis: Axis, share: float) -> float:
    """The SI value at `share` of the way along the axis."""
    if axis.log:
        return axis.low * math.pow(axis.high / axis.low, share)
    return axis.low + share * (axis.high - axis.low)


class Plot:
    """The area between two axes. The origin is its top left corner."""

    def __init__(self, x: Axis, y: Axis, width: float, height: float) -> None:
        self.x_axis, self.y_axis, self.width, self.height = x, y, width, height
        self.x, self.y = scale(x, 0, width), scale(y, height, 0)

    def places(self, points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
        """Where some points are. On plain axes, no function is called for each."""
        to_x, to_y, across, up = self.x, self.y, self.x_axis, self.y_axis
        if across.log or up.log:
            return [(to_x(x), to_y(y)) for x, y in points]
        left, right = across.low, self.width / (across.high - across.low)
        top, down = up.high, self.height / (up.high - up.low)
        return [((x - left) * right, (top - y) * down) for x, y in points]

    def holds(self, x: float, y: float) -> bool:
        """Whether a place is inside the plot."""
        return -0.5 <= x <= self.width + 0.5 and -0.5 <= y <= self.height + 0.5

    def grid(self, x_ticks: int = 8, y_ticks: int = 5) -> list[Shape]:
        """Grid lines and the numbers along both axes."""
        across = [(self.x(value), text) for value, text in ticks(self.x_axis, x_ticks)]
        up = [(self.y(value), text) for value, text in ticks(self.y_axis, y_ticks)]
        lines = [f"M{x:.1f} 0V{self.height}" for x, _text in across]
        lines += [f"M0 {y:.1f}H{self.width}" for y, _text in up]
        return [
            Stroke("".join(lines), "grid", 1),
            Stroke(f"M0 0V{self.height}H{self.width}", "muted", 1),
            *(self._under(x, text) for x, text in across),
            *(Label(0, y, -6, 0, text, "end") for y, text in up),
        ]

    def _under(self, x: float, text: str) -> Label:
        """A long number at the axis's end is moved in, or the picture's edge would cut it."""
        if len(text) > 3 and x > 0.98 * self.width:
            return Label(x, self.height, 11, 11, text, "end")
        return Label(x, self.height, 0, 11, text, "middle")

    def curve(self, series: Series) -> Iterator[Shape]:
        """One series. Its strokes may leave the plot: the painter clips them."""
        colour, places = series.colour, self.places(series.points)
        if places and abs(places[-1][1]) > _FAR:
            places = [(x, min(max(y, -_FAR), _FAR)) for x, y in places]
        if series.x_errors or series.y_errors:
            yield Stroke(self._error_bars(series), colour, 1)
        if series.style in ("dots", "rings"):
            inside = [place for place in places if self.holds(*place)]
            hollow = series.style == "rings"
            yield Dots(inside, colour, 2.75 if hollow else 3.5, hollow)
        elif series.style == "area":
            base = series.base or (0.0,) * len(places)
            lows = self.places([(x, low) for (x, _y), low in zip(series.points, base, strict=True)])
            top, floor = _path(places), _path([(x, max(y, -_FAR)) for x, y in reversed(lows)])
            yield Stroke(top + floor.replace("M", "L"), colour, 0, opacity=0.3)
            yield Stroke(top, colour, 1)
        elif series.style == "contour":
            outline = _path(places + places[:1])
            yield Stroke(outline, colour, 0, opacity=0.1)
            yield Stroke(outline, colour, 1)
        else:
            yield Stroke(_path(places), colour, _WIDTHS[series.style], series.style == "dashed")
        if series.tag and series.style == "contour":
            yield from self._level(series.tag, *places[-1])
        elif series.tag:
            yield from self._tag(series, places)

    def marker(self, marker: Marker) -> Iterator[Shape]:
        """A marked point; the operating point has guides down to both axes."""
        x, y = self.x(marker.x), self.y(marker.y)
        if not self.holds(x, y):
            return
        is_main = marker.colour == "point"
        if is_main:
            yield Stroke(f"M0 {y:.1f}H{x:.1f}V{self.height}", "point", 1, dashed=True)
        yield Dots([(x, y)], marker.colour, 6 if is_main else 4, halo=True)
        if marker.label:
            side = -1 if x > 0.75 * self.width else 1
            dy = 11 if y < 0.1 * self.height else -11
            yield Label(x, y, 6 * side, dy, marker.label, "end" if side < 0 else "start", "text")

    def bars(self, bars: tuple[Bar, ...]) -> Iterator[Shape]:
        """Each in a row of its own, with its caption above it. The least is a hair's width."""
        for index, bar in enumerate(bars):
            row = self.height / len(bars)
            left, right = (min(max(self.x(x), 0), self.width) for x in (bar.start, bar.end))
            top, thickness = index * row + 14, min(max(row - 16, 3), 18)
            box = f"M{left:.1f} {top:.1f}H{max(right, left + 1):.1f}v{thickness:.1f}H{left:.1f}Z"
            yield Stroke(box, bar.colour, 0)
            yield Label(0, top, 4, -6, bar.caption(self.x_axis.unit), "start", "text")

    def curves(self, series: tuple[Series, ...]) -> list[Shape]:
        """Several series, in order."""
        return [shape for each in series for shape in self.curve(each)]

    def contents(self, chart: Chart) -> list[Shape]:
        """Every series, bar and marker."""
        shapes = [*self.curves(chart.series), *self.bars(chart.bars)]
        return shapes + [shape for marker in chart.markers for shape in self.marker(marker)]

    def ghost(self, before: Chart, now: Chart) -> list[Shape]:
        """A faint copy of the curves and the operating point that have moved since `before`."""
        shapes: list[Shape] = [
            Stroke(
                _path([(self.x(x), self.y(y)) for x, y in old.points]), old.colour, 2, opacity=0.25
            )
            for old in before.series
            if old.style == "line" and old not in now.series
        ]
        places = [(self.x(m.x), self.y(m.y)) for m in before.markers if m.colour == "point"]
        return [*shapes, Dots([p for p in places if self.holds(*p)], "point", 5, opacity=0.3)]

    def _error_bars(self, series: Series) -> str:
        bars = [
            f"M{self.x(x - error):.1f} {self.y(y):.1f}H{self.x(x + error):.1f}"
            for (x, y), error in zip(series.points, series.x_errors, strict=False)
        ]
        bars += [
            f"M{self.x(x):.1f} {self.y(y - error):.1f}V{self.y(y + error):.1f}"
            for (x, y), error in zip(series.points, series.y_errors, strict=False)
        ]
        return "".join(bars)

    def _level(self, text: str, x: float, y: float) -> Iterator[Shape]:
        """Written across its contour, on a patch of the background."""
        if self.holds(x, y):
            reach = 3 * (len(text) - 1)
            yield Dots([(x + dx, y) for dx in range(-reach, reach + 1, 3)], "surface", 6.5)
            yield Label(x, y, 0, 0, text, "middle", "text")

    def _tag(self, series: Series, places: list[tuple[float, float]]) -> Iterator[Label]:
        for x, y in reversed(places):
            if self.holds(x, y):
                dy = 9 if y < 0.1 * self.height else -8
                yield Label(x, y, -3, dy, series.tag, "end", series.colour)
                return


def _path(places: list[tuple[float, float]]) -> str:
    return "M" + " ".join(["%.1f %.1f" % place for place in places]) if places else ""  # noqa: UP031 - faster
