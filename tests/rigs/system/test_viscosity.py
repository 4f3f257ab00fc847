"""Thick liquids slow the pump unless someone says otherwise, and every liquid has a temperature."""

import json
from dataclasses import replace

import pytest
from pytest import approx

from lab_core import (
    BenchScenario,
    Curve,
    Fluid,
    ModuleScenario,
    Pipe,
    Pump,
    Scenario,
    Tank,
    TurbineScenario,
    dumps,
    loads,
    solve,
)
from lab_core.base.paths import set_path
from lab_core.base.units import Units
from lab_core.rigs import notebook_file
from lab_core.rigs.registry import load_rig
from lab_core.rigs.scenario_file import from_link, to_link
from tests.rigs.system.system_kit import HUMPED, rig

OIL = Fluid(900, 100e-6)


def remarks(scenario):
    return {r.code: r for r in load_rig(scenario.rig).remarks(scenario, solve(scenario), Units())}


def mended(scenario, fix):
    for path, value in fix.settings.items():
        scenario = set_path(scenario, path, value)
    return scenario


def test_a_thick_oil_is_corrected_by_default():
    """The release gave 4.2 m³/h at 35 % by default, and these figures with its option on."""
    wide = {"suction": Pipe(5, 0.06), "discharge": Pipe(30, 0.06)}
    result = solve(Scenario(fluid=OIL, tanks=(Tank(8, Pipe(10, 0.06)),), **wide))
    assert result.flow_m3_s * 3600 == approx(2.5, abs=0.05)
    assert result.efficiency == approx(0.15, abs=0.005)


@pytest.mark.parametrize("kind", [Scenario, BenchScenario, ModuleScenario, TurbineScenario])
def test_every_rig_corrects_and_warns_when_told_not_to(kind):
    on, off = kind(fluid=OIL), kind(fluid=OIL, viscosity_correction=False)
    assert solve(on).flow_m3_s < 0.95 * solve(off).flow_m3_s
    assert "viscosity_uncorrected" not in solve(on).warnings
    assert "viscosity_uncorrected" in solve(off).warnings
    assert mended(off, remarks(off)["viscosity_uncorrected"].fixes[0]) == on


def test_a_pump_of_unknown_speed_is_asked_for_it_and_then_corrected():
    scenario = rig(HUMPED, fluid=OIL)  # it has no efficiency either
    asked = remarks(scenario)["viscosity_uncorrected"]
    answered = mended(scenario, asked.fixes[0])
    assert answered.pumps[0].rated.speed_rpm == 1750
    assert solve(answered).warnings == ()
    assert solve(answered).flow_m3_s < 0.95 * solve(scenario).flow_m3_s


@pytest.mark.parametrize("celsius", [0, 20, 90])
def test_the_correction_leaves_water_unchanged(celsius):
    plain = Scenario(fluid=Fluid(temperature_c=celsius))
    assert solve(replace(plain, viscosity_correction=False)) == solve(plain)


def test_the_correction_has_no_jump_beside_water():
    plain = Scenario(fluid=Fluid(viscosity_m2_s=1.801e-6))
    uncorrected = solve(replace(plain, viscosity_correction=False))
    assert uncorrected.efficiency == approx(solve(plain).efficiency, rel=1e-4)


def test_a_corrected_pump_has_the_standards_best_point():
    flows = tuple(q / 3600 for q in (66, 88, 110, 132))
    heads = tuple(92.4 - 15.4 * (q * 3600 / 110) ** 2 for q in flows)
    etas = tuple(0.68 * x * (2 - x) for x in (0.6, 0.8, 1, 1.2))
    thick = Pump(curve=Curve(flows, heads, etas, speed_rpm=2950)).at_work(120e-6)
    assert thick.head(0.938 * 110 / 3600) == approx(0.938 * 77, rel=0.005)
    assert thick.efficiency(0.938 * 110 / 3600) == approx(0.738 * 0.68, rel=0.015)


@pytest.mark.parametrize(("liquid", "is_on"), [("water", True), ("thermal_oil", False)])
def test_a_first_format_file_keeps_its_false_only_where_that_may_have_been_a_choice(liquid, is_on):
    old = {"format": 1, "viscosity_correction": False, "fluid": {"liquid": liquid}}
    assert loads(json.dumps(old)).viscosity_correction is is_on


def test_turning_it_off_today_is_kept_even_with_water():
    off = Scenario(viscosity_correction=False)
    assert loads(dumps(off)) == from_link(to_link(off)) == off


def test_a_reading_recorded_when_ethanol_had_no_temperature_stays_at_20_c():
    scenario = {"rig": "system", "fluid": {"liquid": "ethanol", "temperature_c": 75}}
    rows = [{"values": {}, "scenario": each} for each in (scenario, scenario | {"format": 2})]
    text = json.dumps({"format": 1, "runs": [{"name": "", "rig": "system", "rows": rows}]})
    for book in (
        notebook_file.loads(text),
        notebook_file.loads(notebook_file.dumps(notebook_file.loads(text))),
    ):
        assert [row.scenario.fluid.temperature_c for row in book.runs[0].rows] == [20, 75]


# (density, kinematic viscosity, vapour pressure), from CoolProp 8.2.0.
COOLPROP = [
    ("seawater", 0, (1028.0, 1.8373e-6, 600.66)),
    ("seawater", 80, (997.47, 3.8919e-7, 46449)),
    ("ethanol", 0, (806.33, 2.2542e-6, 1601.8)),
    ("ethanol", 80, (734.85, 5.8527e-7, 107810)),
    ("dodecane", 0, (764.28, 2.9652e-6, 1.7555)),
    ("dodecane", 80, (704.91, 8.9033e-7, 733.71)),
    ("glycol_50", 0, (1074.6, 7.3788e-6)),
    ("glycol_50", 80, (1026.4, 9.4354e-7)),
    ("glycerol_60", 0, (1164.0, 2.3371e-5)),
    ("glycerol_60", 40, (1142.4, 4.5971e-6)),
    ("thermal_oil", 0, (1021.5, 1.1886e-3)),
    ("thermal_oil", 80, (968.52, 6.2288e-6)),
]


@pytest.mark.parametrize(("liquid", "celsius", "expected"), COOLPROP)
def test_every_liquid_follows_its_temperature(liquid, celsius, expected):
    found = vars(Fluid(liquid=liquid, temperature_c=celsius).properties).values()
    for ours, theirs, within in zip(found, expected, (0.0012, 0.015, 0.007), strict=False):
        assert ours == approx(theirs, rel=within)


def test_hot_ethanol_cannot_be_lifted_4_m():
    """At 75 °C CoolProp has 88.40 kPa and 739.8 kg/m³: (101.325 − 88.40) kPa is 1.78 m."""
    result = solve(Scenario(fluid=Fluid(liquid="ethanol", temperature_c=75), pump_elevation_m=4))
    assert (result.flow_m3_s, result.npsh_available_m) == (0, approx(1.78 - 4, abs=0.02))
