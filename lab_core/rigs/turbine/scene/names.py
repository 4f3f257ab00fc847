"""What each part of the turbine's rig is called, and what it is for."""

from lab_core.base.i18n import N_, _
from lab_core.rigs.supply_scene import SUPPLY_PURPOSES
from lab_core.rigs.turbine.instruments import TURBINE_INSTRUMENTS

_PARTS = {
    "spear": (
        N_("Spear"),
        N_("Drag it back to thicken the jet, and forward to shut the nozzle."),
    ),
    "wheel": (
        N_("Wheel"),
        N_(
            "Its buckets split the jet and turn it back. It is drawn 30 times slower than it turns."
        ),
    ),
    "brake": (
        N_("Brake"),
        N_("Drag the handle down to tighten the band. The torque is (F₁ − F₂) r."),
    ),
    "generator": (
        N_("Generator"),
        N_("It feeds the rheostat and the lamps. More current makes it harder to turn."),
    ),
    "rheostat": (
        N_("Rheostat"),
        N_("Drag its slider to set the resistance of the whole load, lamps included."),
    ),
    "tank": (N_("Supply tank"), N_("Supplies both pumps, and takes back the turbine's water.")),
}
_READS = {
    "speed_rpm": N_("Reads the wheel's speed, in revolutions a minute."),
    "flow_m3_s": N_("Reads the flow to the nozzle."),
    "nozzle_pressure_pa": N_("Its pressure head and the velocity head add up to the net head."),
    "tight_force_n": N_("Reads the pull F₁ on the end of the band that the drum drags tight."),
    "slack_force_n": N_("Reads the pull F₂ on the other end of the band."),
    "voltage_v": N_("Reads the voltage across the load."),
    "current_a": N_("Reads the current through the load."),
    "shaft_power_w": N_("Reads the power that both pumps take at their shafts."),
}


def part_name(part: str) -> str:
    """The part's name. Pumps and their valves go by their tags."""
    if part in _READS:
        return _(TURBINE_INSTRUMENTS[part].label)
    return _(_PARTS[part][0]) if part in _PARTS else part


def part_purpose(part: str) -> str:
    """What the part is for."""
    if part in _READS:
        return _(_READS[part])
    return _(_PARTS[part][1] if part in _PARTS else SUPPLY_PURPOSES[part])
