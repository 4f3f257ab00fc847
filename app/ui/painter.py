"""Paints a chart on one canvas."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import takewhile

from app.ui.browser import Element, document, options, window
from lab_core.graphics.chart import Chart, Series
from lab_core.graphics.plot import MARGINS, Dots, Label, Plot, Shape, Stroke, value_at
from lab_core.graphics.reading import read_off

FONT = "11px system-ui, sans-serif"
_ALIGN = {"start": "left", "middle": "center", "end": "right"}
_SMALL = 200  # pixels across, under which the axes have their units and no names
_SMALL_MARGINS = {"left": 26, "right": 7, "top": 6, "bottom": 18}
_play = window.pumplab.paint
Step = tuple[object, ...]  # the name of one of assets/js/paint.js, and its arguments


class Painter:
    """A canvas of `width` by `height` CSS pixels. What holds still is kept on a backdrop."""

    def __init__(
        self, canvas: Element, width: int, height: int, ratio: float, palette: Mapping[str, str]
    ) -> None:
        self.canvas, self.setup = canvas, (width, height, ratio, palette)
        self._backdrop = document.createElement("canvas")
        self._palette, self._is_small = palette, width < _SMALL
        self.margins = _SMALL_MARGINS if self._is_small else MARGINS
        self._context, self._backdrop_context = (
            self._prepare(each, width, height, ratio) for each in (canvas, self._backdrop)
        )
        self._width, self._height = width, height
        self._plot: Plot | None = None
        self._last: tuple[Series, ...] = ()
        self._on_backdrop: tuple[object, ...] = ()

    def paint(
        self, chart: Chart, axes: Chart, ghost: Chart | None = None, pointer: float | None = None
    ) -> None:
        """`chart` on the axes of `axes`, over a faint `ghost`, read off at the `pointer`'s x."""
        plot = self._plot_for(axes)
        # Builders hand back the very same series for as long as it holds.
        known = set(map(id, self._last))
        still = tuple(takewhile(lambda each: id(each) in known, chart.series))
        self._last = chart.series
        if self._on_backdrop != (plot, ghost, still):
            self._on_backdrop = (plot, ghost, still)
            self._paint_axes(plot)
            shapes = [*(plot.ghost(ghost, chart) if ghost else ()), *plot.curves(still)]
            _play(self._backdrop_context, json.dumps([*self._clipped(plot, shapes)]))
        moving = chart.series[len(still) :]
        marks = [*plot.bars(chart.bars), *(s for each in chart.markers for s in plot.marker(each))]
        steps = [*(self._clipped(plot, plot.curves(moving)) if moving else ()), *self._steps(marks)]
        _play(self._context, json.dumps(steps), self._backdrop)
        if (
            pointer is not None
            and chart.series
            and not self._is_small
            and 0 <= pointer - self.margins["left"] <= plot.width
        ):
            self._read_off(chart, plot, pointer - self.margins["left"])

    def _prepare(self, canvas: Element, width: int, height: int, ratio: float) -> Element:
        canvas.width, canvas.height = round(width * ratio), round(height * ratio)
        context = canvas.getContext("2d", options(alpha=False))
        context.scale(canvas.width / width, canvas.height / height)
        context.translate(self.margins["left"], self.margins["top"])
        context.font, context.textBaseline, context.lineJoin = FONT, "middle", "round"
        return context

    def _plot_for(self, axes: Chart) -> Plot:
        if not self._plot or (self._plot.x_axis, self._plot.y_axis) != (axes.x, axes.y):
            width = max(self._width - self.margins["left"] - self.margins["right"], 1)
            height = max(self._height - self.margins["top"] - self.margins["bottom"], 1)
            self._plot = Plot(axes.x, axes.y, width, height)
        return self._plot

    def _paint_axes(self, plot: Plot) -> None:
        left, top, width, height = (
            self.margins["left"],
            self.margins["top"],
            int(plot.width),
            int(plot.height),
        )
        context = self._backdrop_context
        context.fillStyle = self._palette["surface"]
        context.fillRect(-left, -top, self._width, self._height)
        grid = plot.grid(min(max(width // 44, 3), 8), min(max(height // 24, 3), 6))
        if self._is_small:  # the flow's unit takes the place of its last number
            x, y = plot.x_axis.unit.symbol, plot.y_axis.unit.symbol
            grid = [each for each in grid if not isinstance(each, Label) or each.x < width - 30]
            units = Label(width, height, 5, 11, x, "end"), Label(0, 0, 3, 3, y, "start")
            self._draw(context, [*grid, *units])
            return
        self._draw(context, grid)
        self._draw(context, [Label(width / 2, height, 0, 26, plot.x_axis.heading, "middle")])
        context.save()
        context.rotate(-math.pi / 2)
        context.fillText(plot.y_axis.heading, -height / 2 - 8, 7 - left, self._height - 8)
        context.restore()

    def _clipped(self, plot: Plot, shapes: list[Shape]) -> Iterator[Step]:
        """Strokes are cut at the plot's edge; dots and labels may overhang it."""
        yield "clip", -1, -1, plot.width + 2, plot.height + 2
        yield from self._steps(shape for shape in shapes if isinstance(shape, Stroke))
        yield ("unclip",)
        left_out = (Stroke, Label) if self._is_small else Stroke
        yield from self._steps(shape for shape in shapes if not isinstance(shape, left_out))

    def _draw(self, context: Element, shapes: Iterable[Shape]) -> None:
        _play(context, json.dumps([*self._steps(shapes)]))

    def _steps(self, shapes: Iterable[Shape]) -> Iterator[Step]:
        for shape in shapes:
            colour = self._palette[shape.colour]
            if isinstance(shape, Label):
                x, y = shape.x + shape.dx, shape.y + shape.dy
                if math.isfinite(x + y):  # JSON has no word for the rest
                    yield "text", shape.text, colour, _ALIGN[shape.anchor], x, y
            elif isinstance(shape, Dots):
                yield from self._dots(shape, colour)
            elif shape.width:
                yield "stroke", shape.path, colour, shape.opacity, shape.width, shape.dashed
            else:
                yield "fill", shape.path, colour, shape.opacity

    def _dots(self, dots: Dots, colour: str) -> Iterator[Step]:
        r = dots.radius
        circle = f"a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
        path = "".join([f"M{x - r:.1f} {y:.1f}{circle}" for x, y in dots.centres])
        if dots.hollow:
            yield "stroke", path, colour, dots.opacity, 1.25
            return
        if dots.halo:
            yield "stroke", path, self._palette["surface"], dots.opacity, 3
        yield "fill", path, colour, dots.opacity

    def _read_off(self, chart: Chart, plot: Plot, x: float) -> None:
        at = value_at(plot.x_axis, x / plot.width)
        values = read_off(chart, at)[: max(int(plot.height) // 14 - 1, 1)]
        lines = [(f"{chart.x.label}: {chart.x.unit.show(at)}", "text")]
        lines += [(f"{name}: {chart.y.unit.show(y)}", colour) for name, y, colour in values]
        width = max(self._context.measureText(text).width for text, _colour in lines) + 12
        left = min(x + 8, plot.width - width) if x < plot.width / 2 else max(x - 8 - width, -40)
        box = f"M{left} 0h{width}v{14 * len(lines) + 6}h{-width}z"
        self._draw(
            self._context,
            [
                Stroke(f"M{x} 0V{plot.height}", "muted", 1),
                *(Dots([(x, plot.y(y))], c, 3) for _n, y, c in values if plot.holds(x, plot.y(y))),
                Stroke(box, "surface", 0, opacity=0.94),
                Stroke(box, "grid", 1),
                *(
                    Label(left, 14 * row, 6, 10, text, "start", colour)
                    for row, (text, colour) in enumerate(lines)
                ),
            ],
        )
