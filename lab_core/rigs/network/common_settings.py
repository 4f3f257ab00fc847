"""What every link of a circuit shares."""

from typing import NamedTuple

from lab_core.base.constants import GRAVITY
from lab_core.equipment.viscosity_correction import corrected_for
from lab_core.hydraulics.liquids import Liquid
from lab_core.hydraulics.networks.characteristics import EPANET_GRAVITY, EPANET_WEIGHT
from lab_core.rigs.network.pipe_network import PipeNetwork


class CommonSettings(NamedTuple):
    """The liquid, the air and the conventions. Pumps are `corrected_for` a viscosity, or zero."""

    liquid: Liquid
    law: str
    as_epanet: bool
    air_pressure: float
    corrected_for: float

    @property
    def gravity(self) -> float:
        """EPANET's is 32.2 ft/s²."""
        return EPANET_GRAVITY if self.as_epanet else GRAVITY

    @property
    def weight(self) -> float:
        """The ρg of a pump of constant power, which EPANET takes as water's for any liquid."""
        return EPANET_WEIGHT if self.as_epanet else self.liquid.specific_weight

    @property
    def above_boiling(self) -> float:
        """(p_atm − p_vapour)/ρg"""
        return (self.air_pressure - self.liquid.vapor_pressure_pa) / self.liquid.specific_weight


def common_of(circuit: PipeNetwork) -> CommonSettings:
    """The circuit's."""
    air, viscosity = circuit.atmospheric_pressure_pa, corrected_for(circuit)
    return CommonSettings(
        circuit.fluid.properties, circuit.friction, circuit.as_epanet, air, viscosity
    )
