"""What solving a circuit gives. What cannot be known is `None`."""

from dataclasses import dataclass, field
from typing import Literal

from lab_core.base.results import RigResult
from lab_core.hydraulics.circuit import Circuit
from lab_core.hydraulics.lines import LineFlow

NoFlowCause = Literal[
    "too_high", "valve_shut", "pumps_off", "cavitation", "column_parts", "boiling", "too_fast"
]
PumpState = Literal["delivering", "off", "held_shut", "past_runout"]


@dataclass(frozen=True)
class PumpPoint:
    """One pump's own operating point."""

    state: PumpState
    flow_m3_s: float = 0.0
    head_m: float = 0.0
    efficiency: float | None = None
    shaft_power_w: float | None = 0.0
    npsh_available_m: float | None = None
    npsh_required_m: float | None = None
    beyond_curve: bool = False

    @property
    def npsh_margin_m(self) -> float | None:
        """NPSH available less that required, or less zero where that is unknown."""
        if self.npsh_available_m is None:
            return None
        return self.npsh_available_m - (self.npsh_required_m or 0.0)


@dataclass(frozen=True)
class Result(RigResult):
    """The operating point. With no flow, head and power are the station's at shut-off.

    `npsh_required_m`, `npsh_margin_m` and `max_suction_lift_m` are those of the pump nearest to
    cavitating. A flow that needs a pressure under the vapour's is `impossible`, and is not given.
    """

    status: Literal["ok", "no_flow", "impossible"]
    flow_m3_s: float
    head_m: float
    efficiency: float | None
    shaft_power_w: float | None
    useful_power_w: float
    npsh_available_m: float
    npsh_required_m: float | None
    npsh_margin_m: float | None
    max_suction_lift_m: float | None
    static_head_m: float | None
    junction_head_m: float
    no_flow_cause: NoFlowCause | None
    missing_head_m: float | None
    pumps: tuple[PumpPoint, ...]
    suction: LineFlow
    discharge: LineFlow
    tanks: tuple[LineFlow, ...]
    warnings: tuple[str, ...]
    circuit: Circuit = field(repr=False)

    @property
    def lines(self) -> tuple[LineFlow, ...]:
        """Suction, discharge, then each tank's pipe."""
        return (self.suction, self.discharge, *self.tanks)
