"""Pipes, valves, pumps and dials in SVG. Each is drawn about its own origin, and `at` places it.

Most of a drawing is the same from one frame of a drag to the next, so shapes are cached.
"""

import math
from functools import lru_cache
from typing import TYPE_CHECKING

from lab_core.base.markup import Html, h, join
from lab_core.base.numbers import format_number

if TYPE_CHECKING:  # the first download has these shapes, but no instruments
    from lab_core.measurement.instruments import Instrument

# The least size of something to touch, in a drawing 360 wide shown on a 360 px phone.
TOUCH = 48
_SWEEP = 270


def at(x: float, y: float, *children: Html | None, turn: float = 0) -> Html:
    """`children` moved to (x, y), and turned clockwise by so many degrees."""
    return h("g", list(children), transform=f"translate({x:g} {y:g}) rotate({turn:g})")


def path(d: str, kind: str) -> Html:
    """A path, painted as the class `kind` says."""
    return h("path", d=d, class_=kind)


@lru_cache(maxsize=512)
def box(x: float, y: float, width: float, height: float, kind: str, radius: float = 2) -> Html:
    """A rectangle with round corners."""
    return h("rect", x=x, y=f"{y:g}", width=width, height=f"{height:g}", rx=radius, class_=kind)


def disc(radius: float, kind: str) -> Html:
    """A circle about the origin."""
    return h("circle", r=radius, class_=kind)


@lru_cache(maxsize=512)
def text(x: float, y: float, words: str, kind: str = "") -> Html:
    """Words centred on x, unless `kind` says `start` or `end`."""
    return h("text", words, x=f"{x:.1f}", y=f"{y:.1f}", class_=kind or None)


@lru_cache(maxsize=128)
def pipe(d: str, flow: int = 0, width: float = 8, material: str = "pvc") -> Html:
    """A pipe along `d`. The water in it moves forward or back with the sign of `flow`."""
    motion = "water-flow" if flow > 0 else "water-flow back" if flow < 0 else "water-still"
    return h(
        "g",
        h("path", d=d, class_=f"wall {material}", stroke_width=width + 3),
        h("path", d=d, class_="bore wet" if flow else "bore", stroke_width=width - 1),
        h("path", d=d, class_=motion),
    )


@lru_cache(maxsize=256)
def part(
    name: str,
    label: str,
    area: tuple[float, float, float, float],
    *children: Html | None,
    action: str = "name",
    on: bool | None = None,
    locked: bool = False,
) -> Html:
    """Something to touch within `area` (x, y, width, height); `on` makes it a toggle."""
    x, y, width, height = area
    button = h(
        "rect",
        x=x,
        y=y,
        width=width,
        height=height,
        rx=8,
        role="button",
        tabindex=0,
        class_="part locked" if locked else "part",
        aria_label=label,
        aria_pressed=on,
        data_action=action,
        data_part=name,
    )
    return join(h("g", children, aria_hidden=True), button)


def around(x: float, y: float, size: float = TOUCH) -> tuple[float, float, float, float]:
    """A square area centred on (x, y)."""
    return (x - size / 2, y - size / 2, size, size)


@lru_cache(maxsize=2)
def lever_valve(is_open: bool) -> Html:
    """A quarter-turn valve: its lever lies along the pipe when open, and across it when shut."""
    return h(
        "g",
        box(-14, -9, 5, 18, "metal"),
        box(9, -9, 5, 18, "metal"),
        disc(11, "brass"),
        h("g", box(-5, -4, 27, 8, "grip", 4), class_="lever open" if is_open else "lever"),
        disc(2.5, "metal"),
    )


def handwheel(turns: float, radius: float) -> Html:
    """A handwheel seen from the front, turned anticlockwise; a knob shows by how much."""
    spokes = f"M{-radius} 0H{radius}M0 {-radius}V{radius}"
    wheel = h(
        "g",
        path(spokes, "spoke"),
        disc(radius, "rim"),
        at(0, -radius, disc(radius / 5, "knob")),
        class_="wheel",
        style=f"transform:rotate({-360 * turns:.0f}deg)",
    )
    return h("g", box(-radius - 5, -9, 2 * radius + 10, 18, "brass", 4), wheel, disc(4, "metal"))


@lru_cache(maxsize=8)
def turn_arrows(radius: float) -> Html:
    """A two-headed arc over a wheel of this radius, which invites a hand to turn it."""
    r = radius + 9
    x, y = 0.6 * r, -0.8 * r
    heads = f"M{-x + 1:.1f} {y - 6:.1f}l-1 6l6 1M{x - 1:.1f} {y - 6:.1f}l1 6l-6 1"
    return path(f"M{-x:.1f} {y:.1f}A{r} {r} 0 0 1 {x:.1f} {y:.1f}{heads}", "arrow fine")


@lru_cache(maxsize=2)
def pump(is_on: bool) -> Html:
    """A centrifugal pump seen along its shaft, with the motor behind it."""
    blades = (at(0, 0, path("M0 -3Q7 -5 7 -11", "blade"), turn=60 * i) for i in range(6))
    return h(
        "g",
        path("M-13 12L-19 25H19L13 12Z", "metal"),
        disc(20, "casing" if is_on else "casing off"),
        disc(14, "face"),
        h("g", list(blades), class_="impeller spin" if is_on else "impeller"),
        disc(3, "metal"),
    )


@lru_cache(maxsize=2)
def switch(is_on: bool) -> Html:
    """A pump's switch, marked I and O."""
    return h(
        "g",
        box(-15, -8, 30, 16, "rocker on" if is_on else "rocker", 8),
        at(7 if is_on else -7, 0, disc(6, "knob")),
        text(-7 if is_on else 7, 3.5, "I" if is_on else "O", "on-rocker"),
    )


def dial(instrument: "Instrument", value: float | None, radius: float, marks: int) -> Html:
    """A pressure gauge in kPa with `marks` divisions, numbered if it is large enough.

    A needle off the scale rests past its end, and the rim turns red.
    """
    low, span = instrument.low, instrument.high - instrument.low
    share = 1.06 if value is None else (value - low) / span
    strokes, numbers = [], []
    for index in range(marks + 1):
        angle = math.radians(_SWEEP * (index / marks - 0.5))
        x, y = math.sin(angle) * radius, -math.cos(angle) * radius
        strokes.append(f"M{0.9 * x:.1f} {0.9 * y:.1f}L{0.77 * x:.1f} {0.77 * y:.1f}")
        if radius > 30:
            number = format_number((low + span * index / marks) / 1e3, trim=True)
            numbers.append(text(0.57 * x, 0.57 * y + 3, number, "scale"))
    needle = h(
        "path",
        d=f"M-1.8 {radius / 5:.1f}L0 {-0.84 * radius:.1f}L1.8 {radius / 5:.1f}Z",
        class_="needle",
        style=f"transform:rotate({_SWEEP * (share - 0.5):.1f}deg)",
    )
    return h(
        "g",
        box(-3.5, radius - 2, 7, 8, "brass", 1),
        disc(radius, "face bezel over" if value is None else "face bezel"),
        path("".join(strokes), "tick"),
        numbers,
        text(0, 0.8 * radius, "kPa", "scale") if numbers else None,
        needle,
        disc(2.5, "metal"),
    )


def tank(x: float, y: float, width: float, height: float, level: float) -> Html:
    """An open tank with its top left at (x, y), filled to the share `level`."""
    depth = height * min(max(level, 0.0), 1.0)
    return h(
        "g",
        box(x, y, width, height, "glass", 0),
        box(x, y + height - depth, width, depth, "water", 0),
        path(f"M{x} {y}v{height}h{width}v{-height}", "outline"),
    )


def closeup(label: str, area: tuple[float, float, float, float]) -> Html:
    """Marks an `area` of a large drawing that lecture mode can show alone."""
    x, y, width, height = area
    return h("rect", x=x, y=y, width=width, height=height, data_closeup=label)


def drawing(width: int, height: int, label: str, *children: Html | list[Html] | None) -> Html:
    """A drawing whose parts can take focus."""
    return h(
        "svg",
        *children,
        viewBox=f"0 0 {width} {height}",
        class_="equipment",
        role="group",
        aria_label=label,
    )


def layered(width: int, height: int, label: str, layers: dict[str, Html]) -> Html:
    """A drawing of `layers` by id, from the back. A drag need redraw only those that change."""
    return drawing(width, height, label, [h("g", each, id=name) for name, each in layers.items()])
