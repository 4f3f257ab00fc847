"""What a year would save if the chosen station had a drive, or stood through the peak hours."""

from dataclasses import dataclass, replace

from lab_core.hydraulics.numerics import evenly
from lab_core.hydraulics.pipework import Pipework
from lab_core.rigs.system.parts import HOURS_A_YEAR, DesignRules, Duty
from lab_core.rigs.system.scenario import Scenario
from lab_core.station_design.adapting import homologous_ratio
from lab_core.station_design.bill import PEAK_HOURS, bill, peak_storage
from lab_core.station_design.stations import Candidate, candidate, multiples, yearly_price


@dataclass(frozen=True)
class Savings:
    """`drive` is off the bill, with the pumps slowed to `drive_flow_m3_s` and run for longer;
    `drive_cost` is the drives' instalment. `peak_stop` needs `peak_storage_m3` in the upper tank.
    Each is `None` where it does not apply.
    """

    drive: float | None = None
    drive_cost: float | None = None
    drive_flow_m3_s: float | None = None
    drive_speed_ratio: float | None = None
    peak_stop: float | None = None
    peak_storage_m3: float | None = None


def savings(chosen: Candidate, line: Scenario, duty: Duty, rules: DesignRules) -> Savings:
    """For a station that was chosen for `line`."""
    found, power, flow = Savings(), chosen.electric_power_w, chosen.flow_m3_s
    if not (power and chosen.energy_cost is not None and chosen.motor_cv):
        return found
    if duty.tariff:
        running, standing = (bill(duty, power, flow, stops).per_year for stops in (False, True))
        found = replace(found, peak_stop=running - standing, peak_storage_m3=peak_storage(duty))
    slowed = _slowed(chosen, line, duty, rules)
    if slowed is None or slowed.energy_cost is None:
        return found
    drives = 0 if chosen.way == "drive" else chosen.count + chosen.standby
    return replace(
        found,
        drive=chosen.energy_cost - slowed.energy_cost,
        drive_cost=yearly_price(rules, rules.drive_price, chosen.motor_cv, drives),
        drive_flow_m3_s=slowed.flow_m3_s,
        drive_speed_ratio=slowed.speed_ratio,
    )


def _slowed(chosen: Candidate, line: Scenario, duty: Duty, rules: DesignRules) -> Candidate | None:
    """The same pumps on drives, unthrottled, at the cheapest flow that lifts the day's volume."""
    hours = 24 - (PEAK_HOURS if duty.tariff and duty.tariff.stops_in_peak else 0)
    least = duty.flow_m3_s * min(duty.hours_per_year / HOURS_A_YEAR * 24 / hours, 1.0)
    pipework, (across, up) = Pipework(line.circuit()), multiples(chosen.count, chosen.arrangement)
    tried = []
    for flow in evenly(duty.flow_m3_s, max(least, 0.3 * duty.flow_m3_s), 12):
        if (head := pipework.system_head(flow)) > 0:
            ratio = homologous_ratio(chosen.curve, flow / across, head / up)
            pumps = (replace(chosen.pump, speed_ratio=chosen.speed_ratio * ratio),) * chosen.count
            scenario = replace(line, pumps=pumps, arrangement=chosen.arrangement)
            tried.append(candidate(scenario, "drive", duty, rules))
    sound = [each for each in tried if each.energy_cost is not None and not each.result.warnings]
    return min(sound, key=lambda each: each.energy_cost or 0.0, default=None)
