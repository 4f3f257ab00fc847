"""What the rigs that are fed by the two pumps and their four valves draw and say alike."""

from typing import Any, NamedTuple

from lab_core.base.i18n import N_, _
from lab_core.base.markup import Html
from lab_core.equipment.supply import Supplied
from lab_core.equipment.valve_routing import PUMPS
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Viewing
from lab_core.rigs.drawings import toggled

_PUMP = N_("A centrifugal pump of about 6 m³/h. Press it to switch it on or off.")
SUPPLY_PURPOSES = {
    "BB-1": _PUMP,
    "BB-2": _PUMP,
    "VE-1": N_("Lets BB-1 deliver to the header."),
    "VE-2": N_("Lets BB-2 deliver to the header."),
    "VE-3": N_("Joins BB-1's outlet to BB-2's inlet, for pumping in series."),
    "VE-4": N_("Lets BB-2 draw from the tank."),
}


class Stretches(NamedTuple):
    """Which way the water goes through each pump, VE-1, VE-3 and VE-4: 1, 0, or back, -1."""

    first: int
    second: int
    outlet_1: int
    link: int
    inlet_2: int


def stretches(scenario: Supplied, is_flowing: bool) -> Stretches:
    """Where the water is moving."""
    through = scenario.routing.chained and is_flowing  # also through a pump that is off
    feeds_1, feeds_2 = (role == "delivering" for role in scenario.roles)
    loops_1, loops_2 = (role == "recirculating" for role in scenario.roles)
    first, second = through or feeds_1 or loops_1, through or feeds_2 or loops_2
    outlet_1 = -1 if loops_2 else int(feeds_1 and not through)
    inlet_2 = -1 if loops_1 else int(feeds_2 and "VE-4" in scenario.open_valves)
    return Stretches(first, second, outlet_1, through or loops_1 or loops_2, inlet_2)


def valve(
    name: str, is_open: bool, place: tuple[int, int, int, tuple[int, int]], viewing: Viewing
) -> Html:
    """One of the four, at (x, y, turn, its label's offset)."""
    x, y, turn, (dx, dy) = place
    return s.part(
        name,
        name,
        s.around(x, y),
        s.at(x, y, s.lever_valve(is_open), turn=turn),
        s.text(x + dx, y + dy, name, "strong"),
        s.text(x + dx, y + dy + 12, _("open") if is_open else _("shut")),
        on=is_open,
        locked=viewing.is_locked("open_valves"),
    )


def press_supply(scenario: Any, part: str) -> tuple[str, object] | None:
    """Turn one of the four valves, or switch one of the two pumps."""
    if part not in SUPPLY_PURPOSES:
        return None
    return toggled(scenario, "running_pumps" if part in PUMPS else "open_valves", part)
