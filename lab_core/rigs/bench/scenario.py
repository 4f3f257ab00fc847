"""The bench's settings. Field names are the scenario file's keys."""

from dataclasses import dataclass
from typing import Literal

from lab_core.base.constants import STANDARD_ATMOSPHERE
from lab_core.base.controls import Choice, Control
from lab_core.base.errors import InputError
from lab_core.base.i18n import N_, _
from lab_core.base.quantities import Quantity
from lab_core.equipment.common_settings import COMMON_CHOICES, COMMON_CONTROLS, IDEAL, conditions_of
from lab_core.equipment.supply import FLOW_VALVE, SUPPLY_CHOICES, Supplied
from lab_core.equipment.valve_routing import PUMPS
from lab_core.equipment.viscosity_correction import VISCOSITY_CORRECTION
from lab_core.hydraulics.circuit import Branch, Circuit
from lab_core.hydraulics.fluid import WATER, Fluid
from lab_core.hydraulics.laws import Law
from lab_core.hydraulics.lines import Line
from lab_core.hydraulics.result import Result
from lab_core.rigs.bench import layout
from lab_core.rigs.scenario import RigScenario

_STEEL = Quantity(N_("Steel's roughness"), "roughness")
_CONTROLS = (
    FLOW_VALVE,
    Control(
        "venturi_cd", Quantity(N_("Venturi's Cd"), "number"), (0.9, 1), (0.5, 1), 0.005, secret=True
    ),
    Control("steel_roughness_m", _STEEL, (5e-5, 1e-3), (0, 0.005), minor=True),
    *COMMON_CONTROLS,
)
_CHOICES = (
    *SUPPLY_CHOICES,
    Choice("open_segments", N_("Open segments"), {n: str(n) for n in layout.SEGMENTS}),
    Choice("taps", N_("Manometer's taps"), {name: name for name in layout.TAPS}, ordered=True),
    Choice("gauge_liquid", N_("Gauge liquid"), {k: v[0] for k, v in layout.GAUGE_LIQUIDS.items()}),
    IDEAL,
    VISCOSITY_CORRECTION,
    *COMMON_CHOICES,
)


@dataclass(frozen=True)
class BenchScenario(Supplied, RigScenario[Result]):
    """The head-loss bench. With no arguments, both pumps in parallel feed the straight PVC.

    `taps` are those that the manometer's first and second hose are on. `ideal` takes the noise
    out of the instruments.
    """

    rig: Literal["bench"] = "bench"
    open_valves: tuple[str, ...] = ("VE-1", "VE-2", "VE-4")
    open_segments: tuple[int, ...] = (6,)
    running_pumps: tuple[str, ...] = PUMPS
    flow_valve: float = 1.0
    taps: tuple[str, ...] = ("6A", "6B")
    gauge_liquid: str = "mercury"
    ideal: bool = False
    venturi_cd: float = 0.97
    steel_roughness_m: float = 1.5e-4
    fluid: Fluid = WATER
    atmospheric_pressure_pa: float = STANDARD_ATMOSPHERE
    friction: Law = "colebrook"
    loss_multiplier: float = 1.0
    viscosity_correction: bool = True

    @property
    def has_way_out(self) -> bool:
        return bool(self.open_segments) and self.flow_valve >= 1e-9

    def tested_part(self, number: int) -> Line:
        """Segment `number`, from its first tap to its last."""
        return layout.tested_part(number, self.venturi_cd, self.steel_roughness_m)

    def controls(self) -> tuple[Control, ...]:
        return _CONTROLS

    def choices(self) -> tuple[Choice, ...]:
        return _CHOICES

    def circuit(self) -> Circuit:
        """The settings as the solver sees them. Branches are the segments, in order."""
        segments = tuple(
            Branch(layout.segment(self.tested_part(n), is_open=n in self.open_segments), 0.0)
            for n in layout.SEGMENTS
        )
        conditions = conditions_of(self)
        return self.feeding(segments, conditions, self.flow_valve, self.atmospheric_pressure_pa)

    def solve(self) -> Result:
        return self.operating_point(self.circuit())

    def check(self) -> None:
        super().check()
        if len(self.taps) > 2:
            raise InputError(_("taps: the manometer has two hoses. Give at most two taps."))
