"""What each part of the bench is called, and what it is for."""

from lab_core.base.i18n import N_, _
from lab_core.rigs.bench.instruments import BENCH_INSTRUMENTS
from lab_core.rigs.bench.layout import SEGMENTS, TAPS
from lab_core.rigs.supply_scene import SUPPLY_PURPOSES

_PUMP_GAUGE = N_("Reads the pressure at this pump's outlet, above that of the air.")
_NAMES = {
    "tank": N_("Supply tank"),
    "flow_valve": N_("Flow-control valve"),
    "elbow": N_("Elbow"),
    "bend": N_("Bend"),
    "globe": N_("Globe valve"),
}
_PURPOSES = {
    **SUPPLY_PURPOSES,
    "tank": N_("Supplies both pumps, and takes back the water from the segments."),
    "flow_valve": N_("Sets the flow, from a trickle to all that the pumps give. Drag its wheel."),
    "flow_m3_s": N_("Reads the total flow to all the open segments."),
    "input_power_w": N_("Reads the power that the two pumps take at their shafts."),
    "deflection_m": N_(
        "Reads the difference of pressure between two taps, as a difference of level."
    ),
    "suction_pressure_pa": N_("Reads the pressure before the pumps. Below zero is a vacuum."),
    "discharge_pressure_pa": N_(
        "Reads the pressure after the pumps. Less the suction gauge's, it gives their head."
    ),
    "pump_1_pressure_pa": _PUMP_GAUGE,
    "pump_2_pressure_pa": _PUMP_GAUGE,
    "segment-1": N_("Find the length of straight pipe that loses as much as this run of elbows."),
    "segment-2": N_("The same run with long bends, which turn the water gently and lose less."),
    "elbow": N_("Turns the flow sharply. Measure its local loss between taps 3A and 3B."),
    "bend": N_("Turns the flow gently. Measure its local loss between taps 3B and 3C."),
    "globe": N_("Even fully open, it makes the water wind. Measure its loss between 3C and 3D."),
    "segment-4": N_("The bore narrows: pressure falls by the loss, and by the gain in velocity."),
    "segment-5": N_("The fall of pressure from inlet (A) to throat (B) gives velocity and flow."),
    "segment-6": N_("Find the friction factor of a smooth pipe."),
    "segment-7": N_("Find the friction factor of a rough pipe of the same bore as the PVC."),
    "segment-8": N_("The dye shows the regime. Nearly shut the flow-control valve to see it."),
}


def part_name(part: str) -> str:
    """The part's name. Pumps and their valves go by their tags."""
    kind, _dash, number = part.partition("-")
    if part in BENCH_INSTRUMENTS:
        return _(BENCH_INSTRUMENTS[part].label)
    if part in TAPS:
        return _("Tap {name}", name=part)
    if kind == "segment":
        return f"{number} · {_(SEGMENTS[int(number)])}"
    if kind == "valve":
        return _("Valve of segment {number}", number=number)
    return _(_NAMES[part]) if part in _NAMES else part


def part_purpose(part: str) -> str:
    """What the part is for."""
    if part in TAPS:
        return _("A hole that reads static pressure. Choose two to connect the manometer to them.")
    return _(_PURPOSES.get(part) or N_("Lets water into this segment, or shuts it off."))
