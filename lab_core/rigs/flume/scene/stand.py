"""The flume without its water: glass, legs, jack, tanks, supply and ruler."""

from functools import lru_cache

from lab_core.base.markup import Html, h, join
from lab_core.base.units import Unit
from lab_core.graphics import kit as s
from lab_core.graphics.axes import ticks
from lab_core.graphics.chart import Axis
from lab_core.graphics.kit import polyline
from lab_core.hydraulics.channels.channel import Channel
from lab_core.hydraulics.channels.sections import Circle
from lab_core.rigs.flume.scene.layout import FLOOR, LEFT, RAIL, SideView
from lab_core.rigs.flume.scene.water import SUMP_LEVEL

JACK, SUPPLY = 62, FLOOR - 12
_PANE = 62  # about how wide a pane of glass is drawn


def valve_place(scale: SideView) -> int:
    """Where the supply's valve is drawn. The pump is half-way from there to the sump."""
    return round(0.44 * scale.width)


def pump_place(scale: SideView) -> int:
    """Where the pump is drawn."""
    return round(0.7 * scale.width)


@lru_cache(maxsize=4)
def glass(channel: Channel, height: float, scale: SideView) -> Html:
    """What is behind the water. Of the `channel`, only its shape and its bed count."""
    bed, top = scale.line(channel), scale.line(channel, height)
    count = round((scale.right - LEFT) / _PANE)
    places = [channel.length * index / count for index in range(1, count)]
    wall = height * scale.up
    joints = "".join(f"M{scale.x(x):.1f} {scale.y(channel.bed(x)):.1f}v{-wall:.1f}" for x in places)
    legs = "".join(
        f"M{scale.x(x):.1f} {scale.y(channel.bed(x)):.1f}V{FLOOR}" for x in (0.92 * channel.length,)
    )
    under_jack = scale.y(channel.bed((JACK - LEFT) / scale.across)) + 4
    return join(
        s.path(legs, "leg"),
        s.path(f"M{JACK} {under_jack:.1f}V{FLOOR - 20}", "screw"),
        s.path(f"M{JACK - 11} {FLOOR}l6-24h10l6 24Z", "metal"),
        s.path(f"M{polyline([*top, *reversed(bed)])}v8H8V{top[0][1]:.1f}Z", "glass"),
        s.path(joints, "joint"),
    )


@lru_cache(maxsize=4)
def frame(channel: Channel, height: float, scale: SideView) -> Html:
    """What is before the water: the bed, the walls' rim, and the inlet tank with its screen."""
    bed, top = scale.line(channel), scale.line(channel, height)
    floor, rim = bed[0][1], top[0][1]
    beam = polyline([*bed, *((x, y + 5) for x, y in reversed(bed))])
    under_jack = scale.y(channel.bed((JACK - LEFT) / scale.across))
    return join(
        s.path(f"M{polyline(top)}", "crown" if isinstance(channel.shape, Circle) else "rim-line"),
        s.path(f"M{LEFT} {rim:.1f}H8V{floor + 8:.1f}H{LEFT}", "tank"),
        s.path(f"M{LEFT - 5} {rim:.1f}V{floor + 8:.1f}", "screen"),
        s.path(f"M{beam}Z", "beam"),
        s.knob(JACK, (under_jack + FLOOR - 16) / 2 + 1, is_upright=True),
    )


@lru_cache(maxsize=4)
def supply(scale: SideView, inlet: int, *, is_flowing: bool) -> Html:
    """From the sump, through the pump, up to the inlet tank, whose bottom is at `inlet`."""
    sump = scale.right - 4
    pump = h("g", s.pump(is_flowing), transform="scale(.52)")
    return join(
        s.pipe(f"M{sump} {SUPPLY + 3}H17V{inlet}", int(is_flowing), 5),
        s.at(pump_place(scale), SUPPLY - 1, pump),
        s.path(f"M{sump} {SUMP_LEVEL}h35V{FLOOR}h-35Z", "water"),
        s.path(f"M{sump} {FLOOR - 24}V{FLOOR}h35v-24", "tank"),
    )


@lru_cache(maxsize=4)
def valve(scale: SideView, opening: float) -> Html:
    """The flow's handwheel, with the arrows that say how to drag it."""
    wheel = h("g", s.handwheel(2 * opening, 18), transform="scale(.5)")
    arrows = s.path("M-19 -4l-4 4l4 4M19 -4l4 4l-4 4", "arrow fine cue")
    return s.at(valve_place(scale), SUPPLY, wheel, s.at(0, -9, arrows))


@lru_cache(maxsize=4)
def room(scale: SideView, length: float, unit: Unit, _language: str) -> Html:
    """The gauge's rail, and the floor with a ruler along it."""
    marks = ticks(Axis("x", unit, 0, length), scale.width // 60)
    strokes = "".join(f"M{scale.x(place):.1f} {FLOOR}v5" for place, _label in marks)
    return join(
        s.path(f"M{LEFT - 12} {RAIL}H{scale.right + 12}", "rail"),
        s.path(f"M2 {FLOOR + 1}H{scale.width - 2}", "ground"),
        s.path(strokes, "mark"),
        [s.text(scale.x(place), FLOOR + 16, label) for place, label in marks],
        s.text(10, FLOOR + 16, unit.symbol),
    )
