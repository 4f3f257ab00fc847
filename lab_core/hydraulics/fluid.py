"""The `fluid` key of a scenario: a named liquid, any of whose properties may be overridden."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lab_core.base.i18n import N_
from lab_core.base.records import unknown_name
from lab_core.hydraulics.liquids import Liquid, water

_Terms = tuple[float, ...]


class NamedLiquid(NamedTuple):
    """A liquid at 20 °C. Each property y follows ln(y/y₂₀) = a₁x + a₂x² + …, x = (T − 20)/100."""

    name: str
    at_20_c: Liquid
    density: _Terms
    viscosity: _Terms
    vapor_pressure: _Terms

    def at(self, temperature_c: float) -> Liquid:
        """The liquid from 0 to 100 °C."""
        x = (temperature_c - 20) / 100

        def ratio(terms: _Terms) -> float:
            return math.exp(sum(term * x**power for power, term in enumerate(terms, 1)))

        return Liquid(
            self.at_20_c.density_kg_m3 * ratio(self.density),
            self.at_20_c.viscosity_m2_s * ratio(self.viscosity),
            self.at_20_c.vapor_pressure_pa * ratio(self.vapor_pressure),
        )


# From CoolProp 8, to which we fitted the terms: within 0.1 % in density, 1.5 % in viscosity and
# 0.5 % in vapour pressure. It has no vapour pressure for the last three: the mixtures' are by
# Raoult's law, and the oil's (16 Pa at 77 °C) is taken as nil. Its glycerol ends at 40 °C, and
# above that the viscosity falls as in the formula of Cheng (2008), taken second-hand.
_AQUEOUS = (6.201, -2.2899, 0.5363)
LIQUIDS = {
    "seawater": NamedLiquid(
        N_("Seawater"),
        Liquid(1024.9, 1.059e-6, 2285),
        (-0.0257, -0.0321),
        (-2.4145, 1.5918, -0.5818, 0.0043),
        _AQUEOUS,
    ),
    "ethanol": NamedLiquid(
        N_("Ethanol"),
        Liquid(789.4, 1.512e-6, 5876),
        (-0.1061, -0.0227),
        (-1.8794, 0.5705, -0.1208, -0.0034),
        (6.0049, -2.2855, 0.592),
    ),
    "dodecane": NamedLiquid(
        N_("Dodecane (like kerosene)"),
        Liquid(749.4, 1.986e-6, 11.7),
        (-0.0986, -0.0057),
        (-1.7762, 1.024, -0.6064, 0.2067),
        (8.698, -3.5889, 0.975),
    ),
    "glycol_50": NamedLiquid(
        N_("Ethylene glycol, 50 %"),
        Liquid(1064.9, 3.468e-6, 1810),
        (-0.0508, -0.0173),
        (-3.2151, 2.5362, -1.3224),
        _AQUEOUS,
    ),
    "glycerol_60": NamedLiquid(
        N_("Glycerol, 60 %"),
        Liquid(1153.5, 9.090e-6, 1810),
        (-0.0467, -0.0087),
        (-3.964, 3.0146, -2.8201, 1.5854),
        _AQUEOUS,
    ),
    "thermal_oil": NamedLiquid(
        N_("Thermal oil (Therminol 66)"),
        Liquid(1008.4, 128.2e-6, 0),
        (-0.0651, -0.0035),
        (-8.6523, 10.0759, -9.1589, 3.9787),
        (),
    ),
}
LIQUID_NAMES = {"water": N_("Water")} | {key: each.name for key, each in LIQUIDS.items()}


@dataclass(frozen=True)
class Fluid:
    """Water, or another of `LIQUIDS`, at `temperature_c`. A property given here wins."""

    density_kg_m3: float | None = None
    viscosity_m2_s: float | None = None
    vapor_pressure_pa: float | None = None
    liquid: str = "water"
    temperature_c: float = 20.0

    @cached_property
    def properties(self) -> Liquid:
        """The density, viscosity and vapour pressure in force."""
        if self.liquid not in LIQUID_NAMES:
            raise unknown_name("fluid.liquid", self.liquid, LIQUID_NAMES)
        base = (water if self.liquid == "water" else LIQUIDS[self.liquid].at)(self.temperature_c)
        return Liquid(
            base.density_kg_m3 if self.density_kg_m3 is None else self.density_kg_m3,
            base.viscosity_m2_s if self.viscosity_m2_s is None else self.viscosity_m2_s,
            base.vapor_pressure_pa if self.vapor_pressure_pa is None else self.vapor_pressure_pa,
        )


WATER = Fluid()
