"""The families' ranges on logarithmic axes, each of which can be tapped, with the duty marked."""

import math
from collections.abc import Iterator

from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.base.units import Unit
from lab_core.equipment.catalogue import CataloguePump
from lab_core.graphics.axes import ticks
from lab_core.graphics.chart import PART_COLOURS, Axis
from lab_core.station_design.families import outline

_LEFT, _RIGHT, _TOP, _BOTTOM = 42, 352, 8, 226
_FLOWS, _HEADS = (0.7 / 3600, 900 / 3600), (3.0, 200.0)  # what the catalogue covers


def selection_chart(
    families: dict[str, list[CataloguePump]],
    chosen: str,
    duty: tuple[float, float] | None,
    flow: Unit,
    head: Unit,
) -> Html:
    """Each family bears its number in the list, which is how the keyboard reaches it."""
    flows, heads = (*_FLOWS, *(duty or ())[:1]), (*_HEADS, *(duty or ())[1:])
    across = Axis(_("Flow"), flow, min(flows) / 1.1, 1.1 * max(flows), log=True)
    up = Axis(_("Head"), head, min(heads) / 1.1, 1.1 * max(heads), log=True)

    def share(axis: Axis, value: float) -> float:
        return math.log(max(value, axis.low) / axis.low) / math.log(axis.high / axis.low)

    def x(value: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * share(across, value), 1)

    def y(value: float) -> float:
        return round(_BOTTOM - (_BOTTOM - _TOP) * share(up, value), 1)

    def grid() -> Iterator[Html]:
        for value, text in ticks(across, 10):
            yield h("path", d=f"M{x(value)} {_TOP}V{_BOTTOM}", class_="rule")
            yield h("text", text, x=x(value), y=_BOTTOM + 10)
        for value, text in ticks(up, 8):
            yield h("path", d=f"M{_LEFT} {y(value)}H{_RIGHT}", class_="rule")
            yield h("text", text, x=_LEFT - 13, y=y(value))
        yield h("text", across.heading, x=(_LEFT + _RIGHT) / 2, y=_BOTTOM + 25)
        yield h("text", up.heading, transform=f"translate(7 {(_TOP + _BOTTOM) / 2}) rotate(-90)")

    shapes, numbers = [], []
    taken = [(x(duty[0]), y(duty[1]))] if duty else []
    for index, (name, impellers) in enumerate(families.items()):
        corners = [(x(q), y(height)) for q, height in outline(impellers)]
        style = f"color:var(--{PART_COLOURS[index % len(PART_COLOURS)]})"
        tap = {"data_action": "family", "data_family": name, "style": style}
        points = " ".join(f"{a},{b}" for a, b in corners)
        shapes.append(h("polygon", points=points, class_="on" if name == chosen else None, **tap))
        taken.append(_clear_spot(corners, taken))
        numbers.append(h("text", str(index + 1), x=taken[-1][0], y=taken[-1][1], **tap))
    mark = None
    if duty:
        left, top = taken[0]
        cross = h("path", d=f"M{_LEFT} {top}H{left}V{_BOTTOM}")
        mark = h("g", cross, h("circle", cx=left, cy=top, r=4), class_="duty")
    return h(
        "svg",
        grid(),
        shapes,
        numbers,
        mark,
        viewBox="0 0 360 260",
        id="selection-chart",
        role="img",
        aria_label=_("The range of each family, with the duty marked."),
    )


def _clear_spot(
    corners: list[tuple[float, float]], taken: list[tuple[float, float]]
) -> tuple[float, float]:
    """A point on an outline's midline, as near its middle as other numbers allow."""
    half = len(corners) // 2
    pairs = zip(corners[:half], reversed(corners[half:]), strict=True)
    spots = [(round((a + c) / 2, 1), round((b + d) / 2, 1)) for (a, b), (c, d) in pairs]
    order = sorted(range(half), key=lambda index: abs(index - 0.6 * half))
    return max(
        (spots[index] for index in order),
        key=lambda spot: min([18.0, *(math.dist(spot, other) for other in taken)]),
    )
