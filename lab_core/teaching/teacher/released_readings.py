"""What a rig showed in the lab's first two editions, so that work done then keeps its marks.

In those, cavitation cost no head, every pump's curve was a parabola, liquids other than water were
at 20 °C, and the viscosity correction was off unless it was asked for. Each is had from today's
model by changing the rig, so none of the earlier model is kept. What no setting can undo, such as a
circuit's earlier steps in time, is its rig's `as_released`.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from lab_core.base.paths import leaves, set_path
from lab_core.rigs.registry import load_rig
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.experiments.gauges import Gauge, Reader, gauge

_FIRST_CORRECTED_EDITION = 3
_NEVER_BOILS_PA = 2e6  # taken off the vapour pressure
_FROM_VAPOUR = ("npsh_available_m", "npsh_margin_m", "max_suction_lift_m")


def released_readers(assignment: Assignment) -> tuple[Reader, ...]:
    """The ways in which a rig may have been read for this assignment, besides today's.

    Free practice moves to the present edition with its work, so it may be of any age.
    """
    if assignment.code and (assignment.edition or 1) >= _FIRST_CORRECTED_EDITION:
        return ()
    return tuple(
        partial(_gauge, boils=boils, is_corrected=is_corrected)
        for boils in (False, True)  # in water hammer the column has always parted
        for is_corrected in (False, True)
    )


def _gauge(scenario: AnyScenario, name: str, *, boils: bool, is_corrected: bool) -> Gauge:
    rig: Any = scenario
    for path, value in leaves(scenario):
        part, _dot, key = path.rpartition(".")
        if key == "curve_fit":
            rig = set_path(rig, path, "parabola")
        elif key == "viscosity_correction" and not is_corrected:
            rig = set_path(rig, path, False)
        elif key == "liquid" and value != "water":
            rig = set_path(rig, f"{part}.temperature_c", 20.0)
    as_released = load_rig(rig.rig).as_released or (lambda same: same)
    if boils or rig.control(name) or "fluid" not in vars(rig):
        return gauge(as_released(rig), name)
    liquid = rig.fluid.properties
    rig = set_path(rig, "fluid.vapor_pressure_pa", liquid.vapor_pressure_pa - _NEVER_BOILS_PA)
    found = gauge(as_released(rig), name)
    if name.endswith(_FROM_VAPOUR) and found.value is not None:
        return replace(found, value=found.value - _NEVER_BOILS_PA / liquid.specific_weight)
    return found
