"""How stiff each liquid is under a wave."""

from lab_core.hydraulics.fluid import Fluid
from lab_core.hydraulics.numerics import interpolate

WATER_BULK_MODULUS = 2.19e9  # Pa at 20 °C: ρc², with sound at 1482 m/s

# ρc² in GPa, at every 20 °C from 0 to 100, from CoolProp 8.2.
_WATER = (1.97, 2.19, 2.32, 2.37, 2.35, 2.28)
_TABLES = {
    "water": _WATER,
    "ethanol": (1.22, 1.06, 0.92, 0.80, 0.68, 0.57),
    "dodecane": (1.47, 1.27, 1.10, 0.95, 0.81, 0.70),
    "seawater": tuple(1.075 * each for each in _WATER),  # its sound travels at 1533 m/s at 25 °C
}
# In GPa at any temperature, from remembered speeds of sound: no table was found.
_ESTIMATES = {"glycol_50": 3.0, "glycerol_60": 3.6, "thermal_oil": 2.2}


def bulk_modulus(fluid: Fluid) -> float:
    """That of the named liquid at its temperature, in Pa.

    >>> bulk_modulus(Fluid(liquid="ethanol", temperature_c=30)) / 1e9
    0.99
    """
    table = _TABLES.get(fluid.liquid) or (_ESTIMATES[fluid.liquid],)
    points = tuple((20.0 * index, 1e9 * each) for index, each in enumerate(table))
    return round(interpolate(points, fluid.temperature_c), 0)


def is_estimated(fluid: Fluid) -> bool:
    """Whether there is no table for it, or a density of its own makes it another liquid."""
    named = Fluid(liquid=fluid.liquid, temperature_c=fluid.temperature_c).properties.density_kg_m3
    return fluid.liquid in _ESTIMATES or abs(fluid.properties.density_kg_m3 / named - 1) > 0.01
