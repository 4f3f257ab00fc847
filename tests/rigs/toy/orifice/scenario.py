"""The orifice's settings, and its solver."""

import math
from dataclasses import dataclass
from typing import Literal

from lab_core.base.constants import GRAVITY
from lab_core.base.controls import Choice, Control
from lab_core.base.errors import InputError
from lab_core.base.i18n import N_, _
from lab_core.base.quantities import QUANTITIES, Quantity
from lab_core.base.results import RigResult, Status
from lab_core.equipment.common_settings import IDEAL
from lab_core.hydraulics.friction import area
from lab_core.rigs.scenario import RigScenario

LEVEL = Quantity(N_("Level"), "length", "h")
CD = {"sharp": 0.61, "rounded": 0.98}


@dataclass(frozen=True)
class Jet(RigResult):
    flow_m3_s: float
    velocity_m_s: float
    warnings: tuple[str, ...]
    status: Status = "ok"


@dataclass(frozen=True)
class OrificeScenario(RigScenario[Jet]):
    rig: Literal["orifice"] = "orifice"
    level_m: float = 1.0
    diameter_m: float = 0.02
    edge: str = "sharp"
    ideal: bool = False

    def controls(self):
        return (
            Control("level_m", LEVEL, usual=(0.1, 2), limits=(0.01, 50), step=0.01),
            Control("diameter_m", QUANTITIES["diameter_m"], usual=(0.005, 0.05), limits=(1e-3, 1)),
        )

    def choices(self):
        return (Choice("edge", N_("Edge"), {"sharp": N_("Sharp"), "rounded": N_("Rounded")}), IDEAL)

    def check(self):
        super().check()
        if self.diameter_m > self.level_m:
            raise InputError(_("level_m: the orifice is not covered. Raise the level."))

    def solve(self):
        velocity = math.sqrt(2 * GRAVITY * self.level_m)
        warnings = ("large_orifice",) if self.level_m < 3 * self.diameter_m else ()
        return Jet(CD[self.edge] * area(self.diameter_m) * velocity, velocity, warnings)
