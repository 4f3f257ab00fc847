"""The solver against independent answers: a fine grid's, closed forms, and measurements."""

import json
import math
import random
from dataclasses import replace
from pathlib import Path

import pytest

from lab_core import Curve, Fluid, HammerScenario, Pipe, Pump, loads, solve

G = 9.80665
REFERENCE = Path(__file__).parents[2] / "reference" / "transients.jsonl"
CASES = {case["name"]: case for case in map(json.loads, REFERENCE.read_text().splitlines())}


def area(diameter):
    return math.pi * diameter**2 / 4


def assert_extremes(result, expected, tolerance):
    high, low = expected["max_head_m"], expected["min_head_m"]
    found = result.max_head_m, result.min_head_m
    assert found == pytest.approx((high, low), abs=tolerance * (high - low))


@pytest.mark.parametrize("name", CASES)
def test_each_reference_case_is_met_at_rest_and_during_a_drag(name):
    case = CASES[name]
    scenario = loads(json.dumps(case["scenario"]))
    result = solve(scenario)
    assert result.flow_m3_s == pytest.approx(case["expected"]["flow_m3_s"], rel=1e-3)
    assert_extremes(result, case["expected"], 0.005)
    assert_extremes(scenario.solve(draft=True), case["expected"], case["tolerance"])


@pytest.mark.parametrize("name", ["fast-1", "slow-2", "tower-1", "trip-1", "vessel-2"])
@pytest.mark.parametrize("size", [0.02, 40])
def test_a_similar_main_of_any_size_has_the_same_heads(name, size):
    """With velocities, heads, Re and ε/D kept, times go as the size and volumes as its cube."""
    small = loads(json.dumps(CASES[name]["scenario"]))
    powers = {"closing_time_s": 1, "duration_s": 1, "surge_tank_diameter_m": 1.5, "flow_m3_s": 2}
    powers |= {"air_vessel_m3": 3, "inertia_kg_m2": 3}
    keys = {k: v * size**n for k, n in powers.items() if (v := getattr(small, k))}
    if curve := small.pumps[0].curve:
        flows, watts = ([x * size**2 for x in row] for row in (curve.flow_m3_s, curve.power_w))
        keys["pumps"] = (Pump(curve=replace(curve, flow_m3_s=flows, power_w=watts)),)
    pipe = small.pipe
    similar = replace(
        small,
        pipe=Pipe(pipe.length_m * size, pipe.diameter_m * size, pipe.roughness_m * size),
        fluid=replace(small.fluid, viscosity_m2_s=1e-6 * size),
        **keys,
    )
    assert_extremes(solve(similar), CASES[name]["expected"], 0.005)


FRICTIONLESS = HammerScenario(
    pipe=Pipe(1000, 0.3),
    wave_speed_m_s=1000,
    source_head_m=100,
    flow_m3_s=0.1,
    closing_time_s=8,
    loss_multiplier=0,
)


def test_a_frictionless_closure_follows_allievis_chain():
    history = solve(FRICTIONLESS).history
    heads = [history.at(time).heads[-1] for time in (2, 4, 6, 8)]
    assert heads == pytest.approx([123.851, 118.153, 120.639, 118.974], abs=1e-3)


def test_a_sudden_closure_gives_joukowskys_square_wave_and_reverses_the_flow():
    result = solve(replace(FRICTIONLESS, closing_time_s=0, flow_m3_s=0.05, gauge_position=0.5))
    jump = 1000 * 0.05 / area(0.3) / G
    trace = dict(result.history.trace(0.5))
    assert [trace[t] - 100 for t in (0.25, 1, 2, 3, 5)] == pytest.approx([0, jump, 0, -jump, jump])
    assert result.history.at(2).flows[16] == pytest.approx(-0.05)
    assert result.gauge.max_head_m == pytest.approx(100 + jump)


def test_a_surge_tank_swings_as_a_rigid_column():
    result = solve(replace(FRICTIONLESS, closing_time_s=0, surge_tank_diameter_m=1.5))
    swing = 0.1 / area(0.3) * math.sqrt(1000 / (25 * G))
    assert (result.max_head_m - 100, 100 - result.min_head_m) == pytest.approx([swing] * 2, 0.005)
    period = 2 * math.pi * math.sqrt(1000 * 25 / G)
    assert result.history.at(period / 2).heads[-1] == pytest.approx(100, abs=0.01 * swing)


@pytest.mark.parametrize("throat", [0, 200])
def test_an_air_vessel_swings_as_a_rigid_column(throat):
    """Against small steps of L/g dV/dt = H − z − losses and dU/dt = AV, with a dead pump."""
    scenario = HammerScenario(
        event="pump_trip", wave_speed_m_s=1400, inertia_kg_m2=0, air_vessel_m3=0.3
    )
    result = solve(replace(scenario, vessel_loss_k=throat))
    v, air, start, heads = result.velocity_m_s, 0.3, result.steady_head_m, []
    friction = (start - 45) / v**2
    for _step in range(20_000):
        head = (start + 10.35) * (0.3 / air) ** 1.2 - 10.35 - throat * v * abs(v) / (2 * G)
        v += 0.002 * G / 1000 * (head - 45 - friction * v * abs(v))
        air += 0.002 * v * area(0.15)
        heads.append(head)
    assert_extremes(result, {"max_head_m": max(start, *heads), "min_head_m": min(heads)}, 0.03)


@pytest.mark.parametrize(("velocity", "measured", "most"), [(0.3, 93, 111), (1.4, 200, 223)])
def test_the_collapse_of_a_cavity_overshoots_bergant_and_simpsons_peaks(velocity, measured, most):
    """J. Hydraul. Eng. 125 (1999), at second hand. `most` is what another such model gives."""
    result = solve(
        HammerScenario(
            pipe=Pipe(37.23, 0.0221),
            wave_speed_m_s=1319,
            source_head_m=22,
            flow_m3_s=velocity * area(0.0221),
            closing_time_s=0.009,
        )
    )
    assert "column_separation" in result.warnings
    assert result.min_head_m == pytest.approx(-10.11, abs=0.01)
    assert measured < result.max_head_m < most


def test_a_pump_behind_a_shut_check_valve_slows_as_one_over_time():
    """I ω₀² dn/dt = −p₀ n² gives 1/n = 1 + p₀ t/(I ω₀²). A denser liquid brakes it harder."""
    curve = Curve((0, 0.02, 0.04), (50, 46, 34), power_w=(8e3, 14e3, 18e3), speed_rpm=1800)
    scenario = HammerScenario(
        event="pump_trip",
        pumps=(Pump(curve=curve),),
        tank_elevation_m=60,
        inertia_kg_m2=0.5,
        flywheel_kg_m2=1.5,
        fluid=Fluid(density_kg_m3=1.5 * 998.2),
    )
    result = solve(scenario)
    assert (result.warnings, result.max_head_m) == (("no_flow", "assumed_modulus"), 60)
    slowness = 1 + 1.5 * 8e3 * 10 / (2 * (60 * math.pi) ** 2)
    assert result.history.at(10).speed == pytest.approx(1 / slowness, rel=1e-4)


def test_the_time_that_is_chosen_holds_the_extremes_of_a_longer_run():
    chance = random.Random(7)
    for index in range(16):
        scenario = HammerScenario(
            event=("valve_closure", "pump_trip")[index % 2],
            pipe=Pipe(chance.uniform(300, 3000), chance.uniform(0.13, 0.25)),
            source_head_m=150,
            closing_time_s=chance.uniform(0, 30),
            surge_tank_diameter_m=chance.choice([0, 0.2, 0.6]),
            tank_elevation_m=chance.uniform(30, 55),
            flywheel_kg_m2=chance.uniform(1, 5),
            air_vessel_m3=chance.choice([0, 0.05, 1]),
        )
        result = solve(scenario)
        longer = solve(replace(scenario, duration_s=2 * result.duration_s))
        assert_extremes(result, vars(longer), 0.015)
