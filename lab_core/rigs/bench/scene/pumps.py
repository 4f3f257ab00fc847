"""The drawing of the bench's pumps, their four valves and their gauges."""

from functools import lru_cache

from lab_core.base.i18n import _, language
from lab_core.base.markup import Html, join
from lab_core.equipment.supply_words import ROLES
from lab_core.equipment.valve_routing import PUMPS
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Display, Viewing
from lab_core.rigs.bench.instruments import BENCH_INSTRUMENTS
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.bench.scene.names import part_name
from lab_core.rigs.supply_scene import stretches, valve

_UPPER, _LOWER = 84, 200
OUTLET, INLET = (330, _LOWER), (12, 124)  # where the feed leaves, and the return dips in the tank
# Place, turn, and the label's offset.
_VALVES = {
    "VE-1": (280, _UPPER, 0, (0, -39)),
    "VE-2": (292, _LOWER, 0, (0, 26)),
    "VE-3": (164, 144, 90, (-30, 16)),
    "VE-4": (108, _LOWER, 0, (0, 26)),
}
_PUMPS = ((112, _UPPER), (210, _LOWER))
# Place, and the level of the pipe that the gauge stands on.
_GAUGES = {
    "suction_pressure_pa": (58, 36, _UPPER),
    "pump_1_pressure_pa": (222, 36, _UPPER),
    "pump_2_pressure_pa": (254, 148, _LOWER),
    "discharge_pressure_pa": (323, 36, _UPPER),
}


def pumps(scenario: BenchScenario, viewing: Viewing, *, is_flowing: bool) -> Html:
    """From the tank to `OUTLET`."""
    return join(
        _pipes(scenario, is_flowing),
        s.part("tank", part_name("tank"), (0, 96, 48, 128), s.tank(4, 100, 40, 120, 0.8)),
        [
            valve(name, name in scenario.open_valves, place, viewing)
            for name, place in _VALVES.items()
        ],
        [_pump(index, scenario, viewing) for index in range(len(PUMPS))],
    )


def gauges(x: int, y: int, viewing: Viewing) -> dict[str, Html]:
    """The four that stand on the pipes of the pumps at (x, y), each in a layer."""
    return {name: _gauge(name, x, y, viewing.display(name), language()) for name in _GAUGES}


def _pipes(scenario: BenchScenario, is_flowing: bool) -> list[Html]:
    first, second, outlet_1, link, inlet_2 = stretches(scenario, is_flowing)
    return [
        s.pipe(f"M164 {_UPPER}V{_LOWER}", link),
        s.pipe(f"M58 144V{_LOWER}H164", inlet_2),
        s.pipe(f"M58 144V{_UPPER}H164", first),
        s.pipe("M44 144H58", first or inlet_2),
        s.pipe(f"M164 {_UPPER}H330V{_LOWER}", outlet_1),
        s.pipe(f"M164 {_LOWER}H330", second),
    ]


def _pump(index: int, scenario: BenchScenario, viewing: Viewing) -> Html:
    (x, y), name, role = _PUMPS[index], PUMPS[index], scenario.roles[index]
    is_on = role != "off"
    return s.part(
        name,
        f"{name}: {_(ROLES[role])}",
        (x - 26, y - 56, 52, 84),
        s.text(x, y - 44, name, "strong"),
        s.at(x, y - 31, s.switch(is_on)),
        s.at(x, y, s.pump(is_on)),
        s.text(x, y + 38, _(ROLES[role]), "" if role in ("delivering", "off") else "alarm"),
        on=is_on,
        locked=viewing.is_locked("running_pumps"),
    )


@lru_cache(maxsize=8)
def _gauge(name: str, left: int, top: int, shown: Display, _language: str) -> Html:
    (x, y, level), reading, gauge = _GAUGES[name], shown.text, BENCH_INSTRUMENTS[name]
    gauge_on_its_pipe = s.part(
        name,
        f"{part_name(name)}: {reading}",
        s.around(x, y),
        s.path(f"M{x} {y}V{level - 5}", "stem"),
        s.at(x, y, s.dial(shown, gauge.low, gauge.high, 19, 10)),
        s.text(min(x, 312), y - 24, reading, "strong"),
    )
    return s.at(left, top, gauge_on_its_pipe)
