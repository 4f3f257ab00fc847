"""What the rigs that are fed by the two pumps and their four valves draw and say alike."""

from typing import NamedTuple

from app.rigs import shapes as s
from app.shell.state import lab
from lab_core.base.i18n import N_, _
from lab_core.base.markup import Html, h
from lab_core.rigs.routing import PUMPS
from lab_core.rigs.supply import Supplied
from lab_core.rigs.supply_words import MODES, ROLES

_PUMP = N_("A centrifugal pump of about 6 m³/h. Press it to switch it on or off.")
SUPPLY_PURPOSES = {
    "BB-1": _PUMP,
    "BB-2": _PUMP,
    "VE-1": N_("Lets BB-1 deliver to the header."),
    "VE-2": N_("Lets BB-2 deliver to the header."),
    "VE-3": N_("Joins BB-1's outlet to BB-2's inlet, for pumping in series."),
    "VE-4": N_("Lets BB-2 draw from the tank."),
}


def supply_heading(scenario: Supplied) -> Html:
    """How the pumps are joined, and what is amiss with them."""
    amiss = [
        f"{name} {_(ROLES[role])}"
        for name, role in zip(PUMPS, scenario.roles, strict=True)
        if role not in ("delivering", "off")
    ]
    said = h("span", [f" · {words}" for words in amiss])
    return h("h2", _(MODES[scenario.routing.mode]), said, id="bench-state", aria_live="polite")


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


def valve(name: str, is_open: bool, place: tuple[int, int, int, tuple[int, int]]) -> Html:
    """One of the four, at (x, y, turn, its label's offset)."""
    x, y, turn, (dx, dy) = place
    return s.part(
        name,
        name,
        s.around(x, y),
        s.at(x, y, s.lever_valve(is_open), turn=turn),
        s.text(x + dx, y + dy, name, "strong"),
        s.text(x + dx, y + dy + 12, _("open") if is_open else _("shut")),
        action="valve",
        on=is_open,
        locked=lab.is_locked("open_valves"),
    )
