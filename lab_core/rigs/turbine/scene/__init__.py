"""The turbine's three drawings."""

from lab_core.rigs.drawings import PRESS_ANY_PART, Drawings
from lab_core.rigs.supply_scene import press_supply
from lab_core.rigs.turbine.scenario import TurbineScenario
from lab_core.rigs.turbine.scene import machine, pumps, triangles
from lab_core.rigs.turbine.scene.names import part_name, part_purpose


def _press(scenario: TurbineScenario, part: str) -> tuple[str, object] | None:
    if part == "load":
        return "load", "generator" if scenario.load == "brake" else "brake"
    return press_supply(scenario, part)


DRAWINGS = Drawings(
    {"turbine": machine.machine, "supply": pumps.supply, "triangles": triangles.triangles},
    lambda part: None if part == "load" else (part_name(part), part_purpose(part)),
    _press,
    PRESS_ANY_PART,
)
