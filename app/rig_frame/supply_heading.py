"""The console's heading on a rig that the bench's two pumps feed."""

from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.equipment.supply import Supplied
from lab_core.equipment.supply_words import MODES, ROLES
from lab_core.equipment.valve_routing import PUMPS


def supply_heading(scenario: Supplied) -> Html:
    """How the pumps are joined, and what is amiss with them."""
    amiss = [
        f"{name} {_(ROLES[role])}"
        for name, role in zip(PUMPS, scenario.roles, strict=True)
        if role not in ("delivering", "off")
    ]
    said = h("span", [f" · {words}" for words in amiss])
    return h("h2", _(MODES[scenario.routing.mode]), said, id="bench-state", aria_live="polite")
