"""The default scenario's screen, made at build time and shown while Python loads."""

import re

from app.rigs.system import markup
from app.shell import frame
from app.ui import chart as charts
from lab_core.base.markup import Html, h
from lab_core.equipment.catalogue import catalogue
from lab_core.graphics.chart import Chart
from lab_core.graphics.plot import MARGINS, Dots, Label, Plot, Shape, Stroke


def render(_language: str) -> str:
    """The contents of `#app`, in the language that is in use."""
    for pump in catalogue().values():
        _ = pump.curve  # so that the build, and not a student, meets a pump that cannot be fitted
    page = frame.page(frame.header("system", has_config=True), markup.default_screen())
    return re.sub(
        r'<canvas data-chart="(\w+)".*?</canvas>',
        lambda canvas: canvas[0] + _svg(charts.shown[canvas[1]]),
        page,
    )


def _svg(chart: Chart) -> Html:
    """The chart in percentages of its plot, so that it fits whatever the screen turns out to be."""
    plot = Plot(chart.x, chart.y, 100, 100)
    shapes = [*plot.grid(), *plot.contents(chart), Label(50, 100, 0, 26, chart.x.heading, "middle")]
    strokes = [_shape(shape) for shape in shapes if isinstance(shape, Stroke)]
    picture = h(
        "svg",
        h("svg", strokes, viewBox="0 0 100 100", preserveAspectRatio="none"),
        [_shape(shape) for shape in shapes if not isinstance(shape, Stroke)],
    )
    inset = " ".join(f"{MARGINS[side]}px" for side in ("top", "right", "bottom", "left"))
    heading = h("span", chart.y.heading)
    return h("div", picture, heading, class_="still", style=f"inset:{inset}", aria_hidden=True)


def _shape(shape: Shape) -> Html | list[Html]:
    colour = f"var(--{shape.colour})"
    if isinstance(shape, Label):
        place = {"x": f"{shape.x:.1f}%", "y": f"{shape.y:.1f}%", "dx": shape.dx, "dy": shape.dy}
        return h("text", shape.text, **place, text_anchor=shape.anchor, fill=colour)
    if isinstance(shape, Dots):
        fill, edge = ("none", colour) if shape.hollow else (colour, None)
        return [
            h("circle", cx=f"{x:.1f}%", cy=f"{y:.1f}%", r=shape.radius, fill=fill, stroke=edge)
            for x, y in shape.centres
        ]
    return h(
        "path",
        d=shape.path,
        fill="none" if shape.width else colour,
        stroke=colour,
        stroke_width=shape.width,
        stroke_dasharray="5 4" if shape.dashed else None,
        opacity=shape.opacity,
    )
