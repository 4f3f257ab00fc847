"""The setting that corrects a rig's pumps for a thick liquid."""

from typing import Any

from lab_core.base.controls import Choice
from lab_core.base.i18n import N_
from lab_core.hydraulics import viscous


def is_thick(scenario: Any) -> bool:
    """Whether the scenario's liquid is thick enough to change a pump's curves."""
    return bool(scenario.fluid.properties.viscosity_m2_s > viscous.THICKEST_WATER)


VISCOSITY_CORRECTION = Choice(
    "viscosity_correction", N_("Correct the pump for viscosity"), minor=True
)


def corrected_for(scenario: Any) -> float:
    """The viscosity that the scenario's pumps are corrected for; zero if they are not."""
    is_on = scenario.viscosity_correction and is_thick(scenario)
    return float(scenario.fluid.properties.viscosity_m2_s) if is_on else 0.0
