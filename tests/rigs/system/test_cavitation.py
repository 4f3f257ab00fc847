"""Cavitation costs head, and then flow. The hand values use H = 40 − 10⁵ Q² on 20 + 10⁵ Q²."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from lab_core import (
    BenchScenario,
    Duty,
    Fluid,
    ModuleScenario,
    Pipe,
    Pump,
    Scenario,
    Tank,
    TurbineScenario,
    Valve,
    by_speed,
    solve,
)
from lab_core.base.units import Units
from lab_core.hydraulics.solver import bisection_steps
from lab_core.rigs.system.charts import system_charts
from tests.rigs.system.system_kit import BORE, PLAIN, VELOCITY_HEAD, G, rig

# Ten metres of NPSH at the source's surface.
AIR = {"fluid": Fluid(1000, vapor_pressure_pa=0), "atmospheric_pressure_pa": 10 * 1000 * G}
NEEDS_4_M = replace(PLAIN, npsh_required_m=(4, 4, 4))
UNKNOWN_NEED = replace(PLAIN, npsh_required_m=None)


def flow_keeping(share):
    """share × (40 − 10⁵ Q²) = 20 + 10⁵ Q²"""
    return math.sqrt((40 * share - 20) / (1 + share) / 1e5)


@pytest.mark.parametrize(
    ("lift", "flow", "codes"),
    [
        (5.39, 0.01, ()),
        (5.7, flow_keeping(1 - 0.03 / 4), ("thin_npsh_margin",)),
        (6 + 1e-9, flow_keeping(0.97), ("cavitation",)),
        (7.2, 0, ("cavitation",)),
    ],
)
def test_the_head_is_whole_at_the_margin_and_3_percent_down_at_npsh_required(lift, flow, codes):
    result = solve(rig(NEEDS_4_M, pump_elevation_m=lift, **AIR))
    assert (result.flow_m3_s, result.warnings) == (approx(flow), codes)
    assert (result.npsh_available_m, result.max_suction_lift_m) == approx((10 - lift, 10 - 4.6))
    assert result.shaft_power_w == approx((4000 + 1e5 * flow) * 1000 / 998.2)


def test_raising_the_default_pump_lowers_its_flow_and_then_stops_it():
    results = {z / 2: solve(Scenario(pump_elevation_m=z / 2)) for z in range(61)}
    assert results[7].flow_m3_s * 3600 == results[0].flow_m3_s * 3600 == approx(2.77, abs=0.005)
    assert 0 < results[9].flow_m3_s < 0.8 * results[0].flow_m3_s
    assert all(a.flow_m3_s >= b.flow_m3_s for a, b in pairwise(results.values()))
    top = results[30]
    assert (top.status, top.no_flow_cause, top.flow_m3_s, top.head_m) == (
        "no_flow",
        "cavitation",
        0,
        0,
    )
    assert top.max_suction_lift_m == approx(results[0].max_suction_lift_m)


@pytest.mark.parametrize(
    ("pumps", "arrangement"),
    [
        ([UNKNOWN_NEED], "parallel"),
        ([UNKNOWN_NEED] * 3, "series"),
        ([UNKNOWN_NEED, Pump(curve=UNKNOWN_NEED, speed_ratio=0.9)], "parallel"),
    ],
)
@pytest.mark.parametrize("opening", [0.5, 1])
def test_with_no_npsh_required_the_vapour_pressure_sets_the_flow(pumps, arrangement, opening):
    """9 m up, the suction may lose 1 m: 4×10⁴ Q² = 1."""
    scenario = replace(
        rig(*pumps, arrangement=arrangement, pump_elevation_m=9, **AIR),
        suction=Pipe(0, BORE, minor_loss_k=4e4 / VELOCITY_HEAD),
        discharge_valve=Valve("globe", opening),
    )
    result = solve(scenario)
    assert result.flow_m3_s == approx(0.005, rel=1e-3)
    assert result.npsh_available_m == approx(0.001, abs=0.001)
    assert "cavitation" in result.warnings


def test_in_series_only_the_first_pump_cavitates():
    """0.97 (40 − 10⁵ Q²) + (40 − 10⁵ Q²) = 20 + 10⁵ Q²"""
    result = solve(rig(NEEDS_4_M, NEEDS_4_M, arrangement="series", pump_elevation_m=6, **AIR))
    assert result.flow_m3_s == approx(flow_keeping(1.97))
    assert result.pumps[0].head_m == approx(0.97 * result.pumps[1].head_m)


def test_in_parallel_the_pump_that_needs_more_npsh_gives_less():
    """Against 30 m one gives 10 L/s, and the other has 0.97 (40 − 10⁵ Q²) = 30."""
    scenario = rig(NEEDS_4_M, PLAIN, height=30, resistance=0, pump_elevation_m=6, **AIR)
    flows = [pump.flow_m3_s for pump in solve(scenario).pumps]
    assert flows == approx([math.sqrt((40 - 30 / 0.97) / 1e5), 0.01])


def test_the_head_chart_falls_away_through_the_operating_point_and_only_where_it_must():
    def fallen(scenario):
        series = system_charts(scenario, solve(scenario), Units()).head.series
        return [each.points for each in series if each.name == "With cavitation"]

    high = Scenario(pump_elevation_m=8.5)
    (points,), result = fallen(high), solve(high)
    assert (result.flow_m3_s, result.head_m) in points
    assert points[-1][1] == 0 and points[-1][0] < 0.6 * high.pumps[0].rated.runout_flow
    assert fallen(Scenario()) == []


def test_the_workings_bisection_and_the_speed_for_a_duty_allow_for_it():
    scenario = rig(NEEDS_4_M, pump_elevation_m=6, **AIR)
    assert bisection_steps(solve(scenario))[-1].middle == approx(flow_keeping(0.97))
    assert by_speed(scenario, Duty(flow_keeping(0.97))).setting == approx(1)


@pytest.mark.parametrize("kind", [BenchScenario, ModuleScenario, TurbineScenario])
def test_water_near_boiling_chokes_the_fixed_rigs_too(kind):
    cold, hot = (solve(kind(fluid=Fluid(temperature_c=celsius))) for celsius in (20, 98))
    assert hot.flow_m3_s < 0.9 * cold.flow_m3_s
    assert "cavitation" in hot.warnings


def test_a_siphon_over_a_crest_too_high_is_impossible_by_the_head_that_is_missing():
    scenario = rig(Pump(running=False), height=-10, pump_elevation_m=20, **AIR)
    result = solve(scenario)
    assert (result.status, result.no_flow_cause) == ("impossible", "column_parts")
    assert (result.flow_m3_s, result.missing_head_m) == (0, approx(10))
    assert solve(replace(scenario, pump_elevation_m=9)).flow_m3_s == approx(0.01)


def test_a_liquid_that_boils_in_its_open_tank_is_impossible_but_water_at_100_c_is_not():
    flooded = Scenario(pump_elevation_m=-30)
    boiling = solve(replace(flooded, fluid=Fluid(liquid="ethanol", temperature_c=90)))
    assert (boiling.status, boiling.no_flow_cause) == ("impossible", "boiling")
    assert solve(replace(flooded, fluid=Fluid(temperature_c=100))).status == "ok"


def test_tanks_joined_by_a_stub_with_no_end_losses_cannot_outrun_a_free_fall():
    """With an entrance and an exit, v = √(2g × 20/1.5) = 16.2 m/s less a little friction."""
    stub, stopped = Pipe(0.2, 0.1), (Pump(running=False),)
    bare = solve(Scenario(pumps=stopped, tanks=(Tank(30, stub), Tank(10, stub))))
    assert (bare.status, bare.no_flow_cause, bare.tanks[1].flow_m3_s) == (
        "impossible",
        "too_fast",
        0,
    )
    ended = replace(stub, minor_loss_k=0.75)
    real = solve(Scenario(pumps=stopped, tanks=(Tank(30, ended), Tank(10, ended))))
    assert real.tanks[1].velocity_m_s == approx(16.2, rel=0.02)
