"""Charts as matplotlib figures, for the library, the command and the Python panel."""

from collections.abc import Sequence
from dataclasses import replace
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.axis import Axis as Scale
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from lab_core.base.units import Units
from lab_core.graphics.axes import ticks
from lab_core.graphics.chart import Axis, Chart, Series
from lab_core.graphics.paints import paper_colours
from lab_core.rigs.registry import load_rig
from lab_core.rigs.scenario import AnyScenario, checked, solved

# Series of points also differ in shape, since figures are often printed in grey.
_MARKERS = {"system": "s", "first": "^", "second": "D", "third": "v", "fourth": "P", "muted": "X"}
_ACROSS_THE_LINE = {
    "zorder": 1.2,
    "ha": "center",
    "va": "center",
    "bbox": {"fc": "white", "lw": 0, "pad": 1},
}
_CROWD = 300  # past this many points, error bars would hide them
_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 8.5,
    "text.parse_math": False,  # a user's “$” is not TeX
    "text.usetex": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
}


def plot(scenario: AnyScenario, units: Units) -> Figure:
    """The rig's charts as a figure that `pyplot` knows, so that it is shown as any other is."""
    from matplotlib import pyplot

    charts = charts_of(checked(scenario), units)
    return draw_charts([("", charts)], pyplot.figure())


def charts_of(scenario: AnyScenario, units: Units) -> list[Chart]:
    """Those of a scenario that has been checked."""
    rig = load_rig(scenario.rig)
    return list((rig.plots or rig.charts)(scenario, solved(scenario), units))


def draw_charts(groups: Sequence[tuple[str, Sequence[Chart]]], figure: Figure) -> Figure:
    """`figure` with the charts two abreast. Each group starts a row, and has its name in titles."""
    columns = min(max(len(charts) for _name, charts in groups), 2) or 1
    rows = [
        (name, charts[start : start + columns])
        for name, charts in groups
        for start in range(0, len(charts), columns)
    ]
    figure.set_size_inches(6.5 * columns, 3.2 * max(len(rows), 1))
    figure.set_layout_engine("constrained")
    with rc_context(_STYLE):
        for row, (name, charts) in enumerate(rows):
            for place, chart in enumerate(charts, row * columns + 1):
                named = replace(chart, title=f"{name}: {chart.title}") if name else chart
                _draw_chart(named, figure.add_subplot(len(rows), columns, place))
    return figure


def _draw_chart(chart: Chart, axes: Axes) -> None:
    _scale(axes.xaxis, chart.x)
    _scale(axes.yaxis, chart.y)
    named = [(_draw(axes, chart, series), series.name) for series in chart.series if series.points]
    _draw_bars(axes, chart)
    for marker in chart.markers:
        x, y = marker.x / chart.x.unit.size, marker.y / chart.y.unit.size
        axes.plot(x, y, "o", color=paper_colours()[marker.colour], mec="white", ms=8, zorder=4)
        axes.annotate(marker.label, (x, y), (5, 5), textcoords="offset points")
    axes.set_xlim(chart.x.low / chart.x.unit.size, chart.x.high / chart.x.unit.size)
    axes.set_ylim(chart.y.low / chart.y.unit.size, chart.y.high / chart.y.unit.size)
    axes.set_title(chart.title[:90], loc="left", fontweight="bold", fontsize=9.5)
    axes.grid(color=paper_colours()["grid"], linewidth=0.6)
    if chart.notice:
        notice = fill(chart.notice, 60)
        axes.text(0.5, 0.5, notice, ha="center", va="center", transform=axes.transAxes)
    if legend := {fill(name[:60], 28): shape for shape, name in named if name}:
        shapes, names = list(legend.values()), list(legend)
        axes.legend(shapes, names, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)


def _scale(scale: Scale, axis: Axis) -> None:
    if axis.log:
        scale.axes.set(**{"xscale" if scale is scale.axes.xaxis else "yscale": "log"})
        scale.set_minor_formatter(NullFormatter())
    marks = ticks(axis, most=8)
    scale.set_ticks([value / axis.unit.size for value, _label in marks], [m[1] for m in marks])
    scale.set_label_text(axis.heading)


def _draw_bars(axes: Axes, chart: Chart) -> None:
    size = chart.x.unit.size
    for index, bar in enumerate(chart.bars):
        row = 1 / len(chart.bars)
        middle, colour = 1 - (index + 0.55) * row, paper_colours()[bar.colour]
        length, left = (bar.end - bar.start) / size, bar.start / size
        axes.barh(middle, length, -0.35 * row, left, align="edge", color=colour, edgecolor=colour)
        caption = bar.caption(chart.x.unit)
        axes.annotate(caption, (0, middle), (3, 3), "axes fraction", "offset points")


def _draw(axes: Axes, chart: Chart, series: Series) -> Any:
    """Draw `series`, and return what stands for it in the legend."""
    across, up = chart.x.unit.size, chart.y.unit.size
    x, y = (np.array(series.points, dtype=float) / (across, up)).T
    colour, shape = paper_colours()[series.colour], _MARKERS.get(series.colour, "o")
    in_view = (x * across <= chart.x.high) & (y * up <= chart.y.high) & (y * up >= chart.y.low)
    if series.tag and in_view.any():
        last = (x[in_view][-1], y[in_view][-1])
        place: Any = {"xytext": (-2, 3), "textcoords": "offset points", "ha": "right"}
        place = _ACROSS_THE_LINE if series.style == "contour" else place | {"color": colour}
        axes.annotate(series.tag, last, fontsize=7.5, **place)
    if series.style == "area":
        base = np.array(series.base or (0.0,), dtype=float) / up
        return axes.fill_between(x, base, y, color=colour, alpha=0.18, linewidth=0)
    if series.style == "contour":
        return axes.fill(x, y, facecolor=(colour, 0.1), edgecolor=colour, linewidth=0.6)[0]
    if series.style not in ("dots", "rings"):
        width, dashes = 0.8 if series.style == "thin" else 1.6, series.style == "dashed"
        return axes.plot(x, y, "--" if dashes else "-", color=colour, linewidth=width)[0]
    crowded = len(x) > _CROWD
    return axes.errorbar(
        x,
        y,
        xerr=np.abs(series.x_errors) / across if series.x_errors and not crowded else None,
        yerr=np.abs(series.y_errors) / up if series.y_errors and not crowded else None,
        fmt=shape,
        color=colour,
        markerfacecolor="white" if series.style == "rings" else colour,
        markersize=1 if crowded else 4,
        elinewidth=0.8,
        capsize=2,
        zorder=1.5 if crowded else 3,
        clip_on=not in_view.all(),  # a point on an axis, such as shut-off, is drawn whole
    )
