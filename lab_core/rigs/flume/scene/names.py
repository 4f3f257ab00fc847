"""What each part of the flume is called, and what it is for."""

from lab_core.base.i18n import N_, _
from lab_core.rigs.flume.quantities import STRUCTURES

_NAMES = STRUCTURES | {
    "depth_m": N_("Point gauge"),
    "jack": N_("Jack"),
    "outlet": N_("Outlet"),
    "pump": N_("The bench's pumps"),
    "slope_break": N_("Break of slope"),
    "valve": N_("Flow-control valve"),
}
_PURPOSES = {
    "gate": N_("It holds the water back, and lets a fast jet out under its lip."),
    "hump": N_("It takes specific energy from the flow. If it is high enough, it chokes it."),
    "broad_crest": N_("The flow is critical along its top, so the head upstream tells the flow."),
    "sharp_weir": N_("A thin plate. The head over its crest tells the flow."),
    "parshall": N_("Its throat makes the flow critical. Read the head in its first half."),
    "depth_m": N_("Drag it along its rail. Its needle touches the surface, and reads the depth."),
    "jack": N_("Drag it up or down to tilt the flume. Heights are drawn larger than lengths."),
    "outlet": N_("Drag it up to hold the water back. It governs the slow flow upstream."),
    "pump": N_("They lift the water from the sump to the inlet, unless you have set a flow."),
    "slope_break": N_("The bed changes its slope here. Drag it along the channel."),
    "valve": N_("Drag it to the right for more flow, and to the left for less."),
}


def part_name(part: str) -> str:
    """The part's name."""
    return _(_NAMES[part])


def part_purpose(part: str) -> str:
    """What the part is for."""
    return _(_PURPOSES[part])
