"""What a station's electricity costs, under a flat tariff or Brazil's green or blue one."""

from dataclasses import dataclass

from lab_core.rigs.system.parts import Duty, Tariff

PEAK_HOURS = 3.0  # of each working day, usually from 18 to 21 h
WORKING_DAYS = 5 / 7
DAYS_A_YEAR = 365


@dataclass(frozen=True)
class Bill:
    """A year's energy and demand, in and out of the peak, with what each comes to."""

    off_peak_kwh: float
    peak_kwh: float
    demand_kw: float
    peak_demand_kw: float
    off_peak_cost: float
    peak_cost: float
    demand_cost: float
    peak_demand_cost: float
    per_day: float
    per_month: float
    per_year: float


def charge(
    tariff: Tariff, off_peak_kwh: float, peak_kwh: float, demand_kw: float, months: float = 12
) -> Bill:
    """The bill for so much energy over `months`. Demand is charged each month.

    >>> round(charge(Tariff("green", 0.5, 2, 30), 1000, 100, 10, months=1).per_month)
    1000
    """
    peak_kw = demand_kw if tariff.kind == "blue" and peak_kwh else 0.0
    scale = 12 / months
    costs = (
        scale * off_peak_kwh * tariff.off_peak_per_kwh,
        scale * peak_kwh * tariff.peak_per_kwh,
        12 * demand_kw * tariff.demand_per_kw,
        12 * peak_kw * tariff.peak_demand_per_kw,
    )
    year = sum(costs)
    amounts = scale * off_peak_kwh, scale * peak_kwh, demand_kw, peak_kw
    return Bill(*amounts, *costs, year / DAYS_A_YEAR, year / 12, year)


def running_hours(duty: Duty, flow: float) -> float:
    """The hours a year in which `flow` lifts the year's volume."""
    return duty.yearly_volume_m3 / (3600 * flow)


def bill(duty: Duty, electric_power: float, flow: float, stops: bool | None = None) -> Bill:
    """The year of a station that draws `electric_power` for `flow`.

    Its hours are spread evenly over the day, unless it `stops` through the peak, which is by
    default as the tariff says. Then it runs in the peak only for what the other hours cannot lift.
    """
    kilowatts, hours = electric_power / 1000, running_hours(duty, flow)
    if duty.tariff is None:
        return charge(Tariff("green", duty.tariff_per_kwh, 0, 0), kilowatts * hours, 0, kilowatts)
    a_day = hours / DAYS_A_YEAR
    is_stopping = duty.tariff.stops_in_peak if stops is None else stops
    in_peak = max(a_day - (24 - PEAK_HOURS), 0.0) if is_stopping else a_day * PEAK_HOURS / 24
    peak_hours = in_peak * DAYS_A_YEAR * WORKING_DAYS
    return charge(duty.tariff, kilowatts * (hours - peak_hours), kilowatts * peak_hours, kilowatts)


def peak_storage(duty: Duty) -> float:
    """The volume that users draw while the pumps stand, at the busiest day's mean rate."""
    return duty.flow_m3_s * duty.hours_a_day / 24 * PEAK_HOURS * 3600
