"""The whole bench as one closed loop, laid out wide for a laptop or tall for a phone."""

from dataclasses import replace
from typing import NamedTuple

from lab_core.base.i18n import _
from lab_core.base.markup import Html, join
from lab_core.base.memo import remember_last
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Handle, Scene, Viewing
from lab_core.hydraulics.result import Result
from lab_core.rigs.bench.layout import TAPS
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.bench.scene.manometer import LEGS, SIZE, is_inverted, manometer
from lab_core.rigs.bench.scene.names import part_name, part_purpose
from lab_core.rigs.bench.scene.pumps import INLET, OUTLET, gauges, pumps
from lab_core.rigs.bench.scene.segments import LEVELS, segments, tap_place
from lab_core.rigs.drawings import PRESS_ANY_PART, Drawings, toggled
from lab_core.rigs.supply_scene import press_supply

Place = tuple[int, int]
_FEED_X, _RETURN_X, _RETURN_Y = 14, 352, 7
_OPENING_A_UNIT = 1 / 160
LEAST_FOR_WIDE = 600  # pixels; also in assets/scenes/bench.css


class Layout(NamedTuple):
    """Where each assembly is. `feed` leads from the pumps to the end of the segments' header."""

    size: Place
    pumps: Place
    segments_y: int
    manometer: Place
    flow_meter: Place
    valve: Place
    power_meter: Place
    feed: str
    hoses_x: int


WIDE = Layout(
    (732, 576), (378, 16), 12, (392, 284), (632, 300), (632, 392), (628, 478),
    "V300H556V392H708V568H14", 364,
)  # fmt: skip
TALL = Layout(
    (360, 1152), (0, 18), 342, (28, 878), (250, 302), (110, 302), (258, 990), "V302H14", 339
)


def bench(scenario: BenchScenario, result: Result, viewing: Viewing) -> Scene:
    """All of it. Its valve opens as the wheel is dragged up or to the right."""
    layout, is_flowing = WIDE if viewing.room >= LEAST_FOR_WIDE else TALL, result.status == "ok"
    still = replace(scenario, flow_valve=float(scenario.flow_valve >= 1e-9))
    supply, mains, hoses = _pipework(layout, still, is_flowing, viewing.locked)
    (left, top), (x, y), first = layout.pumps, layout.valve, layout.segments_y
    wheel = s.at(x, y, s.handwheel(3 * scenario.flow_valve, 16), s.turn_arrows(16))
    layers = {
        "pumps": supply,
        "mains": mains,
        **gauges(left, top, viewing),
        "meters": join(
            _meter("flow_m3_s", layout.flow_meter, viewing),
            s.unspoken(wheel, s.text(x, y + 31, part_name("flow_valve"))),
            _meter("input_power_w", layout.power_meter, viewing),
        ),
        **segments(scenario, result, first, viewing),
        "manometer": s.at(*layout.manometer, manometer(scenario, viewing)),
        "hoses": hoses,
    }
    grip = (x - 40, y - 30, 80, 66)
    return Scene(
        _("The head-loss bench"),
        *layout.size,
        layers,
        [Handle("flow_valve", grip, _OPENING_A_UNIT, -_OPENING_A_UNIT, "flow_valve")],
        closeups={
            _("Pumps and valves"): (left, top - 2, 356, 248),
            _("Test segments"): (0, first, 360, LEVELS[8] + 32),
            part_name("segment-8"): (0, first + LEVELS[8] - 33, 360, 65),
            part_name("deflection_m"): (*layout.manometer, *SIZE),
        },
    )


@remember_last
def _pipework(
    layout: Layout, scenario: BenchScenario, is_flowing: bool, locked: frozenset[str]
) -> tuple[Html, Html, Html]:
    """The layers that are the same at any opening of the flow-control valve."""
    supply = s.at(*layout.pumps, pumps(scenario, Viewing(locked=locked), is_flowing=is_flowing))
    return supply, _mains(layout, scenario, is_flowing), _hoses(layout, scenario)


def _mains(layout: Layout, scenario: BenchScenario, is_flowing: bool) -> Html:
    """The feed and the return. Each header moves water as far as its last open segment."""
    (x, y), levels = layout.pumps, [layout.segments_y + each for each in LEVELS.values()]
    opened = [layout.segments_y + LEVELS[n] for n in scenario.open_segments] or levels
    furthest = min if layout is WIDE else max
    feed = f"M{x + OUTLET[0]} {y + OUTLET[1]}{layout.feed}"
    back = f"V{_RETURN_Y}H{x + INLET[0]}V{y + INLET[1]}"
    return join(
        s.pipe(f"M{_FEED_X} {levels[0] - 6}V{levels[-1] + 6}"),
        s.pipe(f"M{_RETURN_X} {levels[-1] + 6}V{levels[0]}"),
        s.pipe(f"{feed}V{furthest(opened) + furthest(-4, 4)}", is_flowing),
        s.pipe(f"M{_RETURN_X} {max(opened) + 4}{back}", is_flowing),
    )


def _hoses(layout: Layout, scenario: BenchScenario) -> Html:
    """From each tap along the top of its segment, and down the side to the manometer."""
    (left, top), inverted, hoses = layout.manometer, is_inverted(scenario), []
    for index, tap in enumerate(scenario.taps):
        x, y = tap_place(tap)
        apart, y = 4 * index, y + layout.segments_y
        rise = 6 if tap == min(scenario.taps) else 3
        end = top + SIZE[1] - 6 if inverted else top + 6
        lane = end + 11 + apart if inverted else end - 14 - apart
        route = f"M{x} {y}v-{rise}H{layout.hoses_x + apart}V{lane}H{left + LEGS[index]}V{end}"
        hoses.append(s.path(route, f"lead hose-{index + 1}"))
    return join(hoses)


def _meter(name: str, place: Place, viewing: Viewing) -> Html:
    (x, y), reading = place, viewing.display(name).text
    return s.part(
        name,
        f"{part_name(name)}: {reading}",
        (x - 54, y - 24, 108, 62),
        s.box(x - 50, y - 17, 100, 34, "casing", 6),
        s.box(x - 45, y - 11, 90, 22, "display"),
        s.text(x, y + 4.5, reading, "digits"),
        s.text(x, y + 31, part_name(name)),
    )


def _press(scenario: BenchScenario, part: str) -> tuple[str, object] | None:
    """A free hose goes on a tap. With none free, both come off and the first goes on it."""
    if part in TAPS:
        is_full = len(scenario.taps) == 2 and part not in scenario.taps
        return ("taps", (part,)) if is_full else toggled(scenario, "taps", part)
    if part.startswith("valve-"):
        return toggled(scenario, "open_segments", int(part[-1]))
    return press_supply(scenario, part)


DRAWINGS = Drawings(
    {"bench": bench}, lambda part: (part_name(part), part_purpose(part)), _press, PRESS_ANY_PART
)
