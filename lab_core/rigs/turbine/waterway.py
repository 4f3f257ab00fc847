"""From the tank to the jet. The wheel's speed has no say in it, so it is solved apart and kept."""

from dataclasses import dataclass, replace
from functools import lru_cache

from lab_core.equipment.supply import Supplied
from lab_core.hydraulics.circuit import Branch
from lab_core.hydraulics.fluid import WATER, Fluid
from lab_core.hydraulics.lines import Conditions, LocalLoss
from lab_core.hydraulics.result import Result
from lab_core.hydraulics.turbines import Jet, Nozzle

INLET_BORE = 0.0216  # m, where the gauge is: our choice


@dataclass(frozen=True)
class Waterway(Supplied):
    """The bench's pumps and lines, with the flow valve open, and the nozzle level with the tank."""

    open_valves: tuple[str, ...]
    running_pumps: tuple[str, ...]
    spear: float
    nozzle: Nozzle
    conditions: Conditions
    air_pressure: float
    fluid: Fluid = WATER
    viscosity_correction: bool = True

    @property
    def has_way_out(self) -> bool:
        return self.spear >= 1e-9


@lru_cache(maxsize=128)
def delivery(way: Waterway) -> tuple[Result, Jet]:
    """The pumps' operating point, and the jet that it makes."""
    nozzle = LocalLoss(way.nozzle.loss_coefficient(way.spear, INLET_BORE), INLET_BORE, "nozzle")
    circuit = way.feeding((Branch((nozzle,), 0.0),), way.conditions, air_pressure=way.air_pressure)
    pumped, density = way.operating_point(circuit), way.conditions.liquid.density_kg_m3
    return pumped, way.nozzle.jet(pumped.flow_m3_s, max(pumped.junction_head_m, 0.0), density)


@lru_cache(maxsize=8)
def jets(way: Waterway, count: int) -> tuple[tuple[float, Jet], ...]:
    """(spear, jet) from shut to open, closer together where a small travel changes most."""
    spears = ((index / (count - 1)) ** 1.5 for index in range(count))
    return tuple((spear, delivery(replace(way, spear=spear))[1]) for spear in spears)
