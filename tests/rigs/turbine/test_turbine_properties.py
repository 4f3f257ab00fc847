"""What must hold on the turbine, with any valves, liquid and sizes that a file may give."""

import json
import math
import random

import pytest
from pytest import approx

from lab_core import Fluid, TurbineScenario, solve
from lab_core.base.records import as_data
from lab_core.base.units import Units
from lab_core.hydraulics.fluid import LIQUID_NAMES
from lab_core.hydraulics.laws import LAWS
from lab_core.rigs.turbine.rig import RIG

G = 9.80665


def any_turbine(rng):
    turbine = TurbineScenario(
        open_valves=tuple(
            f"VE-{n}" for n in range(1, 5) if rng.random() < (0.3 if n == 3 else 0.8)
        ),
        running_pumps=tuple(name for name in ("BB-1", "BB-2") if rng.random() < 0.85),
        load=rng.choice(["brake", "generator"]),
        friction=rng.choice(list(LAWS)),
        fluid=Fluid(liquid=rng.choice(list(LIQUID_NAMES)), temperature_c=100 * rng.random()),
        viscosity_correction=rng.random() < 0.8,
    )
    for control in turbine.controls():
        if not control.path.startswith("fluid") and rng.random() < 0.6:
            low, high = control.limits if rng.random() < 0.15 else control.usual
            share = rng.choice([0, 1, *(rng.random() for _ in range(6))])
            turbine = control.set(turbine, min(low + share * (high - low), high))
    return turbine


@pytest.fixture(scope="module")
def solved():
    rng = random.Random(24)
    return [(each, solve(each)) for each in (any_turbine(rng) for _ in range(1000))]


def test_the_sample_reaches_every_outcome_and_each_warning_is_put_in_words(solved):
    assert {result.status for _each, result in solved} == {"ok", "no_flow"}
    codes = {code for _each, result in solved for code in result.warnings}
    assert codes >= {"runaway", "stall", "spear_shut", "short_circuit", "cavitation"}
    for turbine, result in solved:
        json.dumps(as_data(result), allow_nan=False)
        told = {each.code for each in RIG.remarks(turbine, result, Units())}
        if told & {"valves", "spear_shut"}:
            told |= {"dead_headed", "starved", "recirculating"}
        assert told >= {*result.warnings} - {"beyond_curve", "unstable_curve"}, turbine


def test_the_jet_has_no_more_head_than_the_pumps_give_and_carries_their_flow(solved):
    for turbine, result in (each for each in solved if each[1].flow_m3_s):
        nozzle = turbine.nozzle
        assert result.jet_velocity_m_s**2 / (2 * G) <= result.net_head_m + 1e-9, turbine
        assert result.net_head_m <= result.head_m + 1e-9, turbine
        section = nozzle.contraction_coefficient * nozzle.open_area(turbine.spear)
        assert result.flow_m3_s == approx(section * result.jet_velocity_m_s, rel=1e-6), turbine


def test_no_liquid_flows_under_its_vapour_pressure(solved):
    for turbine, result in solved:
        assert not result.flow_m3_s or result.npsh_available_m >= 0, turbine
        assert result.status == "ok" or not (result.flow_m3_s or result.speed_rpm), turbine


def test_no_loss_is_negative_and_with_the_load_they_add_up_to_the_pumps_power(solved):
    for turbine, result in solved:
        losses, taken = vars(result.losses_w), result.shaft_power_w
        assert min(each or 0 for each in losses.values()) >= -1e-6, turbine
        if taken is not None:
            given = (
                result.electric_power_w if turbine.load == "generator" else result.turbine_power_w
            )
            assert sum(losses.values()) + given == approx(taken, rel=1e-6, abs=1e-6), turbine


def test_no_bucket_outruns_the_jet_or_takes_more_than_its_momentum(solved):
    for turbine, result in solved:
        radius, jet = turbine.wheel.pitch_diameter_m / 2, result.jet_velocity_m_s
        bucket = result.speed_rpm * math.pi / 30 * radius
        assert bucket <= jet + 1e-9 and result.speed_rpm <= result.runaway_speed_rpm + 1e-6, turbine
        most = 2 * turbine.fluid.properties.density_kg_m3 * result.flow_m3_s * (jet - bucket)
        assert result.torque_n_m <= most * radius + 1e-9, turbine
