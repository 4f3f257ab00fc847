"""The parabola where it fits, the table where it does not, and what a stopped pump passes."""

import math
import random
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from lab_core import Curve, InputError, Pump, load, solve
from lab_core.base.units import Units
from lab_core.equipment.catalogue import catalogue
from lab_core.hydraulics.numerics import evenly
from lab_core.rigs.system.explain import explain
from tests.rigs.system.system_kit import MODELS, PLAIN, rig

CASES = Path(__file__).parents[2] / "cases"
FLAT_TOPPED = load(CASES / "parabola-misfit.json")
STOPPED = Pump(running=False)


def test_a_flat_topped_table_is_followed():
    """By `fluids` and SciPy's monotone cubic."""
    result, curve = solve(FLAT_TOPPED), FLAT_TOPPED.pumps[0].rated
    assert (result.flow_m3_s, result.head_m) == approx((0.008263, 51.777), rel=2e-4)
    assert max(map(curve.head, evenly(0, 0.04, 400))) == 52
    assert [curve.head(flow) for flow, _ in curve.head_points] == [h for _, h in curve.head_points]


def test_the_lab_says_which_curve_it_used_and_offers_the_other():
    def offer(scenario, code):
        (found,) = (r for r in explain(scenario, solve(scenario), Units()) if r.code == code)
        return found.fixes[0].settings

    assert offer(FLAT_TOPPED, "table_curve") == {"pumps.0.curve_fit": "parabola"}
    forced = replace(FLAT_TOPPED, pumps=(replace(FLAT_TOPPED.pumps[0], curve_fit="parabola"),))
    assert solve(forced).head_m > 53
    assert offer(forced, "parabola_misfit") == {"pumps.0.curve_fit": None}


def test_the_makers_curves_and_the_modules_scatter_keep_their_parabolas():
    makers = (key for key in catalogue() if key.startswith("schneider") or key in MODELS)
    curves = [catalogue()[key].curve for key in makers]
    assert {(curve.head_by, curve.power_by) for curve in curves} == {("parabola", "parabola")}


@pytest.mark.parametrize(("bend", "fit"), [(2, "parabola"), (5, "table")])
@pytest.mark.parametrize("count", [6, 12, 40])
def test_scatter_of_one_percent_is_not_taken_for_shape_nor_hides_it(bend, fit, count):
    rng, flows = random.Random(count), evenly(0, 0.9, count)
    tables = ([30 * (1 - q**bend) + rng.gauss(0, 0.3) for q in flows] for _ in range(100))
    fits = [Pump(curve=Curve(flows, heads)).rated.head_by for heads in tables]
    assert fits.count(fit) >= 95


def test_power_follows_its_table_even_where_the_head_is_a_parabola():
    flows = evenly(0, 0.015, 7)
    powers = (4000, 4010, 4050, 4200, 4800, 6000, 8500)
    pump = Pump(curve=Curve(flows, [40 - 1e5 * q * q for q in flows], power_w=powers)).rated
    assert (pump.head_by, pump.power_by) == ("parabola", "table")
    assert [pump.power(flow) for flow in flows] == approx(powers)


def test_a_table_keeps_its_shape_at_another_speed():
    slowed = replace(FLAT_TOPPED.pumps[0], speed_ratio=0.5).at_work(0)
    assert (slowed.head(0.002), slowed.head(0.01), slowed.flow_at(43 / 4)) == approx(
        (13, 43 / 4, 0.01)
    )


def test_a_parabola_that_turns_upward_is_refused_only_when_it_is_asked_for():
    hollow = Curve((0, 0.01, 0.02, 0.03, 0.04), (40, 20, 12, 9, 8))
    assert solve(rig(hollow, height=12, resistance=0)).flow_m3_s == approx(0.02)
    with pytest.raises(InputError, match=r"pumps\.0\.curve_fit"):
        solve(rig(Pump(curve=hollow, curve_fit="parabola")))


def test_water_runs_downhill_past_one_stopped_pump():
    """By `fluids` and SciPy."""
    assert solve(load(CASES / "stopped-pump.json")).flow_m3_s == approx(0.0079946, rel=1e-3)


@pytest.mark.parametrize("arrangement", ["series", "parallel"])
@pytest.mark.parametrize("count", [1, 2, 3])
def test_stopped_pumps_pass_the_same_however_they_are_joined(arrangement, count):
    result = solve(rig(*[STOPPED] * count, height=-10, arrangement=arrangement))
    assert (result.status, result.flow_m3_s, result.shaft_power_w) == ("ok", approx(0.01), 0)


def test_a_stopped_pump_takes_what_its_running_neighbour_cannot():
    """The line takes √(90/10⁵) = 30 L/s with no pump, and the pump's run-out is 20 L/s."""
    result = solve(rig(PLAIN, STOPPED, height=-90, pump_elevation_m=-5))
    assert [pump.flow_m3_s for pump in result.pumps] == approx([0.02, 0.01])
    held = solve(rig(PLAIN, STOPPED, height=-10, pump_elevation_m=-5))
    assert [pump.flow_m3_s for pump in held.pumps] == approx([math.sqrt(50 / 2e5), 0])


def test_a_curve_printed_far_from_zero_flow_does_not_sag_toward_shut_off():
    """Its maker's chart starts at 13 m³/h, and a centrifugal pump gives no less when throttled."""
    curve = catalogue()["schneider-bc22-r114-201"].curve
    first = curve.head_points[0]
    assert curve.head_fit(0) < 0.95 * first[1]
    assert min(map(curve.head, evenly(0, first[0], 20))) == approx(first[1], rel=0.001)
