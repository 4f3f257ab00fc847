"""The drawing of the bench's pumps and valves, under the turbine that they feed."""

from lab_core.base.i18n import _
from lab_core.base.markup import Html, join
from lab_core.base.memo import remember_last
from lab_core.equipment.supply_words import ROLES
from lab_core.equipment.valve_routing import PUMPS, Role
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Scene, Viewing
from lab_core.rigs.supply_scene import Stretches, stretches, valve
from lab_core.rigs.turbine.result import TurbineResult
from lab_core.rigs.turbine.scenario import TurbineScenario
from lab_core.rigs.turbine.scene.meters import meter
from lab_core.rigs.turbine.scene.names import part_name

PUMPS_HEIGHT = 188
_UPPER, _MIDDLE, _LOWER = 72, 106, 140
# Place, turn, and the label's offset.
_VALVES = {
    "VE-1": (92, _UPPER, 0, (0, 24)),
    "VE-2": (84, _LOWER, 0, (0, 25)),
    "VE-3": (192, _MIDDLE, 90, (-36, -8)),
    "VE-4": (256, _LOWER, 0, (0, 25)),
}
# Place, and the switch's offset.
_PUMPS = ((250, _UPPER, -33), (140, _LOWER, 36))


def supply(scenario: TurbineScenario, result: TurbineResult, viewing: Viewing) -> Scene:
    """The water goes from the tank on the right to the nozzle's pipe on the left."""
    is_flowing = result.flow_m3_s > 0
    state = scenario.open_valves, scenario.roles, stretches(scenario, is_flowing), is_flowing
    layers = {
        "pipes": _pipework(*state, Viewing(locked=viewing.locked)),
        "input": meter("shaft_power_w", viewing, 150, 24, "Pₚ"),
    }
    return Scene(_("Pumps and valves"), 360, PUMPS_HEIGHT, layers)


@remember_last
def _pipework(
    open_valves: tuple[str, ...],
    roles: tuple[Role, ...],
    flows: Stretches,
    is_flowing: bool,
    viewing: Viewing,
) -> Html:
    return join(
        s.pipe("M236 -1V12H338V60", is_flowing),
        s.pipe(f"M192 {_UPPER}V{_LOWER}", flows.link),
        s.pipe(f"M300 {_MIDDLE}V{_LOWER}H192", flows.inlet_2),
        s.pipe(f"M300 {_MIDDLE}V{_UPPER}H192", flows.first),
        s.pipe(f"M318 {_MIDDLE}H300", flows.first or flows.inlet_2),
        s.pipe(f"M192 {_LOWER}H50V{_UPPER}", flows.second),
        s.pipe(f"M192 {_UPPER}H50", flows.outlet_1),
        s.pipe(f"M50 {_UPPER}V-1", is_flowing),
        s.part("tank", part_name("tank"), (312, 48, 48, 124), s.tank(318, 52, 38, 116, 0.8)),
        [valve(name, name in open_valves, place, viewing) for name, place in _VALVES.items()],
        [_pump(index, role, viewing) for index, role in enumerate(roles)],
    )


def _pump(index: int, role: Role, viewing: Viewing) -> Html:
    (x, y, dy), name, is_on = _PUMPS[index], PUMPS[index], role != "off"
    return s.part(
        name,
        f"{name}: {_(ROLES[role])}",
        (x - 26, min(y - 22, y + dy - 10), 52, 70),
        s.at(x, y + dy, s.switch(is_on)),
        s.text(x + 34, y + dy + 4, name, "strong" if role in ("delivering", "off") else "alarm"),
        s.at(x, y, s.pump(is_on)),
        on=is_on,
        locked=viewing.is_locked("running_pumps"),
    )
