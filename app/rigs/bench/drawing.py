"""The whole bench as one closed loop, laid out wide for a laptop or tall for a phone."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from app.rigs import shapes as s
from app.rigs.bench.manometer import LEGS, SIZE, is_inverted, manometer
from app.rigs.bench.names import part_name
from app.rigs.bench.pumps import INLET, OUTLET, gauges, pumps
from app.rigs.bench.segments import LEVELS, segments, tap_place
from app.rigs.instruments import reading_text
from app.shell.controls import drag_handle
from app.shell.state import lab
from lab_core.base.i18n import _, language
from lab_core.base.markup import Html, h, join
from lab_core.measurement.notebook import Row
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.scenario import solved

Place = tuple[int, int]
_FEED_X, _RETURN_X, _RETURN_Y = 14, 352, 7
_OPENING_A_UNIT = 1 / 160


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


def layers(layout: Layout, scenario: BenchScenario, shown: Row) -> dict[str, Html]:
    """By element id, from the back."""
    result = solved(scenario)
    is_flowing = result.status == "ok"
    still = replace(scenario, flow_valve=float(scenario.flow_valve >= 1e-9))
    supply, mains, hoses = _pipework(layout, still, is_flowing, (language(), lab.locked))
    return {
        "bench-pumps": supply,
        "bench-mains": mains,
        "bench-gauges": s.at(*layout.pumps, gauges(shown)),
        "bench-meters": join(
            _meter("flow_m3_s", layout.flow_meter, shown),
            _valve(layout.valve, scenario),
            _meter("input_power_w", layout.power_meter, shown),
        ),
        "bench-segments": s.at(0, layout.segments_y, segments(scenario, result)),
        "bench-manometer": s.at(*layout.manometer, manometer(scenario, shown)),
        "bench-hoses": hoses,
    }


def bench_drawing(layout: Layout, scenario: BenchScenario, shown: Row) -> Html:
    """All of it."""
    (x, y), top = layout.pumps, layout.segments_y
    closeups = join(
        s.closeup(_("Pumps and valves"), (x, y - 2, 356, 248)),
        s.closeup(_("Test segments"), (0, top, 360, LEVELS[8] + 32)),
        s.closeup(part_name("segment-8"), (0, top + LEVELS[8] - 33, 360, 65)),
        s.closeup(part_name("deflection_m"), (*layout.manometer, *SIZE)),
    )
    parts = layers(layout, scenario, shown) | {"bench-closeups": closeups}
    return s.layered(*layout.size, _("The head-loss bench"), parts)


@lru_cache(maxsize=4)
def _pipework(
    layout: Layout, scenario: BenchScenario, is_flowing: bool, _page: object
) -> tuple[Html, Html, Html]:
    """The layers that are the same at any opening of the flow-control valve."""
    supply = s.at(*layout.pumps, pumps(scenario, is_flowing=is_flowing))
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


def _meter(name: str, place: Place, shown: Row) -> Html:
    (x, y), reading = place, reading_text(shown, name)
    return s.part(
        name,
        f"{part_name(name)}: {reading}",
        (x - 54, y - 24, 108, 62),
        s.box(x - 50, y - 17, 100, 34, "casing", 6),
        s.box(x - 45, y - 11, 90, 22, "display"),
        s.text(x, y + 4.5, reading, "digits"),
        s.text(x, y + 31, part_name(name)),
    )


def _valve(place: Place, scenario: BenchScenario) -> Html:
    """It opens as its wheel is dragged up or to the right."""
    x, y = place
    wheel = s.at(x, y, s.handwheel(3 * scenario.flow_valve, 16), s.turn_arrows(16))
    return join(
        h("g", wheel, s.text(x, y + 31, part_name("flow_valve")), aria_hidden=True),
        drag_handle(
            scenario,
            "flow_valve",
            (x - 40, y - 30, 80, 66),
            right=_OPENING_A_UNIT,
            down=-_OPENING_A_UNIT,
            data_action="name",
            data_part="flow_valve",
        ),
    )
