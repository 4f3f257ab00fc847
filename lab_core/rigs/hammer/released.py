"""A main as the first two editions showed it, so that readings taken then keep their marks."""

from dataclasses import dataclass, fields
from functools import cached_property

from lab_core.hydraulics.transients.events import Main, Trip
from lab_core.rigs.hammer.moduli import WATER_BULK_MODULUS
from lab_core.rigs.hammer.scenario import HammerScenario, main_of


@dataclass(frozen=True)
class _Released(HammerScenario):
    """Every liquid was as stiff as water, all friction went as Q², and no pump cavitated."""

    @property
    def bulk_modulus(self) -> float:
        return self.bulk_modulus_pa or WATER_BULK_MODULUS

    @cached_property
    def main(self) -> Main:
        main = main_of(self)._replace(laminar_loss=0.0)
        event = main.event._replace(available=1e9) if isinstance(main.event, Trip) else main.event
        return main._replace(event=event)


def as_released(scenario: HammerScenario) -> HammerScenario:
    """The same settings, solved as they were then."""
    return _Released(**{each.name: getattr(scenario, each.name) for each in fields(scenario)})
