"""The bill under each tariff, and what a drive or a stop through the peak saves."""

from dataclasses import replace

from pytest import approx

from lab_core import Duty, Pipe, Tank, Tariff, design
from lab_core.station_design.bill import bill, charge
from lab_core.station_design.start import example

# 10 kW for 12 h a day: 43 800 kWh a year.
HALF_THE_DAY = Duty(0.01, hours_per_year=12 * 365)


def test_a_real_green_bill_comes_to_its_total():
    """Copel, March 2026, taxes included."""
    month = charge(Tariff(), 32_567.17, 2820.48, 70.44, months=1)
    assert month.per_month == approx(24_404.16, abs=0.05)


def test_a_flat_bill_by_day_month_and_year():
    year = bill(HALF_THE_DAY, 10_000, 0.01)
    assert (year.per_day, year.per_month, year.per_year) == approx((96, 2920, 35_040))


def test_the_blue_tariff_charges_demand_in_the_peak_only_if_the_station_runs_then():
    """An eighth of five days in seven is in the peak."""
    duty = replace(HALF_THE_DAY, tariff=Tariff("blue", 0.5, 1.0, 20, 60))
    in_peak = 43_800 / 8 * 5 / 7
    assert bill(duty, 10_000, 0.01).per_year == approx(21_900 + 0.5 * in_peak + 12 * 10 * 80)
    assert bill(duty, 10_000, 0.01, stops=True).per_year == approx(21_900 + 12 * 10 * 20)


def test_a_station_that_runs_23_hours_cannot_stand_through_the_whole_peak():
    duty = Duty(0.01, 23 * 365, tariff=Tariff(stops_in_peak=True))
    assert bill(duty, 10_000, 0.01).peak_kwh == approx(10 * 2 * 365 * 5 / 7)


def test_stopping_through_the_peak_saves_its_dearer_energy_and_needs_three_hours_of_water():
    found = design(replace(example(), duty=Duty(55 / 3600, 16 * 365, tariff=Tariff())))
    assert found.savings.peak_stop == approx(found.bill.peak_kwh * (2.1589 - 0.502674))
    assert found.savings.peak_storage_m3 == approx(55 * 16 / 24 * 3)


def test_a_drive_saves_on_a_line_of_friction_and_not_on_a_pure_lift():
    """Half the flow for twice as long takes 2^−1.8 of a smooth pipe's head: some 70 % less."""
    rules, duty = replace(example().design, bores="own", way="trim"), Duty(55 / 3600, 12 * 365)
    base = replace(example(), duty=duty, design=rules)
    friction = design(replace(base, tanks=(Tank(0.1),), discharge=Pipe(1200, 0.1)))
    lift = design(replace(base, discharge=Pipe(1, 0.3)))
    assert friction.savings.drive / friction.yearly_cost == approx(0.70, abs=0.04)
    assert lift.savings.drive < 0.02 * lift.yearly_cost
