"""The highest pressures in the discharge pipe, at the pump, beside its class."""

from dataclasses import dataclass

from lab_core.base.constants import GRAVITY
from lab_core.hydraulics.result import Result
from lab_core.rigs.system.parts import DesignRules
from lab_core.station_design.bores import SERIES


@dataclass(frozen=True)
class Pressures:
    """Heads over the pump's axis. `surge_m` is the static one plus Joukowsky's rise."""

    shut_off_m: float
    static_m: float
    wave_speed_m_s: float
    surge_m: float
    class_m: float


def pressure_class(rules: DesignRules) -> float:
    """The user's, or else the material's usual one, in Pa."""
    return rules.pressure_class_pa or SERIES[rules.material].pressure_class_pa


def pressures(result: Result, rules: DesignRules) -> Pressures:
    """Against a shut valve, and when the check valve shuts on a flow stopped at once."""
    circuit, wave_speed = result.circuit, SERIES[rules.material].wave_speed_m_s
    station, seat = circuit.station, circuit.pump_elevation_m
    peak = (sum if station.in_series else max)([pump.peak_head for pump in station.running])
    static = (result.static_head_m or 0.0) - seat
    return Pressures(
        shut_off_m=peak - seat,
        static_m=static,
        wave_speed_m_s=wave_speed,
        surge_m=static + wave_speed * result.discharge.velocity_m_s / GRAVITY,
        class_m=pressure_class(rules) / circuit.conditions.liquid.specific_weight,
    )
