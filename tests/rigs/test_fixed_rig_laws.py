"""Physical laws on the bench and the module, over all that their files accept."""

import math
import random
from dataclasses import replace

import pytest
from pytest import approx

from lab_core import BenchScenario, Fluid, ModuleScenario, solve
from lab_core.base.units import Units
from lab_core.hydraulics.fluid import LIQUID_NAMES
from lab_core.hydraulics.heads import tap_pressures
from lab_core.rigs.registry import load_rig


def anywhere(kind, rng):
    """A third of the settings moved: along the slider, or out to what a file may hold."""
    fluid = Fluid(liquid=rng.choice(list(LIQUID_NAMES)), temperature_c=rng.uniform(0, 100))
    scenario = kind(fluid=fluid)
    for choice in scenario.choices():
        options, now = list(choice.options), choice.value(scenario)
        if choice.path in ("open_valves", "open_segments", "running_pumps") and rng.random() < 0.6:
            scenario = replace(
                scenario, **{choice.path: [o for o in options if rng.random() < 0.6]}
            )
        elif choice.path == "friction":
            scenario = replace(scenario, friction=rng.choice([now, *options]))
    for control in scenario.controls():
        if rng.random() < 0.3:
            low, high = rng.choice([control.usual, control.usual, control.limits])
            scenario = control.set(scenario, low + (high - low) * rng.random() ** 3)
    return scenario


@pytest.fixture(scope="module", params=[BenchScenario, ModuleScenario])
def solved(request):
    rng = random.Random(4)
    return [(each, solve(each)) for each in (anywhere(request.param, rng) for _ in range(700))]


def test_no_tap_is_under_the_vapour_pressure_while_liquid_flows(solved):
    assert sum("cavitation" in r.warnings and r.status == "ok" for _, r in solved) > 10
    for scenario, result in solved:
        if result.status == "ok":
            lowest = scenario.atmospheric_pressure_pa + min(tap_pressures(result).values())
            assert lowest >= scenario.fluid.properties.vapor_pressure_pa - 1, scenario


def test_mass_and_energy_balance(solved):
    for scenario, result in solved:
        assert sum(line.flow_m3_s for line in result.tanks) == approx(result.flow_m3_s, abs=1e-12)
        shared = result.suction.loss_m + result.discharge.loss_m
        for branch, line in zip(result.circuit.branches, result.tanks, strict=True):
            if line.flow_m3_s:
                needed = branch.elevation_m + shared + math.copysign(line.loss_m, line.flow_m3_s)
                assert result.head_m == approx(needed, abs=1e-5), scenario
        if result.shaft_power_w is not None:
            assert result.useful_power_w <= result.shaft_power_w


def test_with_the_pumps_off_nothing_flows_uphill(solved):
    stopped = [result for _, result in solved if not result.circuit.station.running]
    off = solve(ModuleScenario(running=False, lift_m=0))
    assert {result.flow_m3_s for result in (*stopped, off)} == {0}


def test_whatever_lowers_or_forbids_the_flow_is_told(solved):
    for scenario, result in solved:
        told = {each.code for each in load_rig(scenario.rig).remarks(scenario, result, Units())}
        grave = {
            "cavitation",
            "thin_npsh_margin",
            "viscosity_uncorrected",
            "correction_out_of_range",
        }
        assert told >= grave & {*result.warnings}
        assert ("vapor_pressure" in told) == (result.status == "impossible")
