"""A design's steps, in order."""

from collections.abc import Callable

from lab_core.base.units import Units
from lab_core.station_design.bill_stage import bill_stage
from lab_core.station_design.line_stages import diameter_stage, flow_stage, head_stage
from lab_core.station_design.method import Design
from lab_core.station_design.pump_stages import motor_stage, npsh_stage, pressure_stage, pump_stage
from lab_core.station_design.stage import Stage

_MAKERS: dict[str, Callable[[Design, Units], Stage]] = {
    "flow": flow_stage,
    "diameter": diameter_stage,
    "head": head_stage,
    "pump": pump_stage,
    "npsh": npsh_stage,
    "motor": motor_stage,
    "pressure": pressure_stage,
    "energy": bill_stage,
}


def stages_of(found: Design) -> dict[str, Callable[[Design, Units], Stage]]:
    """What makes each step. A flow that is given needs no working out."""
    return {key: make for key, make in _MAKERS.items() if key != "flow" or found.duty.population}
