"""What the supply's two pumps are doing, in words."""

from lab_core.base.i18n import N_, _
from lab_core.equipment.supply import Supplied
from lab_core.equipment.valve_routing import PUMPS, Mode, Role, nearest_working

MODES: dict[Mode, str] = {
    "BB-1": N_("BB-1 alone"),
    "BB-2": N_("BB-2 alone"),
    "series": N_("Two pumps in series"),
    "parallel": N_("Two pumps in parallel"),
    "none": N_("No pump delivers"),
}
ROLES: dict[Role, str] = {
    "delivering": N_("delivering"),
    "off": N_("off"),
    "dead_headed": N_("dead-headed"),
    "starved": N_("starved"),
    "recirculating": N_("recirculating"),
}


def pump_advice(scenario: Supplied) -> list[str]:
    """What is amiss with the valves and switches, why, and what would cure it."""
    if not scenario.running_pumps:
        return [_("Both pumps are off. Switch one on.")]
    routing = scenario.routing
    idle = {
        pump: role
        for pump, role in zip(PUMPS, routing.roles, strict=True)
        if role not in ("delivering", "off")
    }
    if not idle:
        return []
    said = (
        [_("VE-1, VE-3 and VE-4 short-circuit the header to the tank, so no water is delivered.")]
        if routing.short_circuited
        else [_fault(pump, role) for pump, role in idle.items()]
    )
    said.append(_turns(scenario))
    if routing.mode != "none":
        said += [_("Or switch {pump} off.", pump=pump) for pump in idle]
    return [" ".join(said)]


def _fault(pump: str, role: Role) -> str:
    if role == "dead_headed":
        return _("{pump} is dead-headed: its water has no way out, and heats up.", pump=pump)
    if role == "starved":
        return _("BB-2 is starved: no water reaches its inlet.")
    if pump == "BB-1":
        return _("BB-1 recirculates to the tank through VE-3 and VE-4.")
    return _("BB-2 recirculates to its own inlet through VE-1 and VE-3.")


def _turns(scenario: Supplied) -> str:
    now = frozenset(scenario.open_valves)
    wanted = nearest_working(now, scenario.running_pumps)
    turns = ((N_("Open {valves}."), wanted - now), (N_("Shut {valves}."), now - wanted))
    return " ".join(_(words, valves=", ".join(sorted(valves))) for words, valves in turns if valves)
