"""The solver against EPANET, `fluids`, `iapws`, `pint`, measurements and published problems."""

import math
import random
from dataclasses import replace

import fluids
import iapws
import numpy
import pint
import pytest
from pytest import approx

from lab_core import Fluid, Pipe, Pump, Scenario, solve
from lab_core.base.units import UNITS
from lab_core.equipment.catalogue import catalogue
from lab_core.hydraulics import friction, viscous
from lab_core.hydraulics.lines import Conditions, LocalLoss, Straight, loss_curve, velocity_head
from lab_core.hydraulics.liquids import Liquid, atmospheric_pressure, water
from lab_core.hydraulics.numerics import fit_parabola
from lab_core.hydraulics.pumps import PumpCurve
from lab_core.measurement.loss_formulas import loss_formula
from lab_core.measurement.notebook import Setup
from lab_core.rigs.scenario_file import from_data
from lab_core.rigs.system.sizing import installation_for
from tests.rigs.system import system_kit as kit
from tests.rigs.system import validation

GRID = [(re, r) for re in (4e3, 1e4, 1e5, 1e6, 1e8) for r in (0, 1e-5, 1e-3, 0.05)]


@pytest.mark.parametrize("case", kit.CASES, ids=lambda case: case["name"])
def test_a_reference_circuit_is_solved_within_its_tolerance(case):
    errors = kit.case_errors(case, solve(from_data(case["scenario"])).as_dict())
    assert max(errors.values()) <= case["tolerance"], errors


@pytest.mark.filterwarnings("ignore:WARNING")  # EPANET's word for a pump that is held shut
def test_exported_files_give_the_same_flows_in_epanet(tmp_path):
    rng, compared = random.Random(4), 0
    for _ in range(300):
        scenario = kit.plausible(rng)
        result = solve(scenario)
        if kit.comparable_with_epanet(result):
            compared += 1
            assert kit.epanet_error(scenario, result, tmp_path) < 0.005, scenario
    assert compared > 200


def test_an_exported_hazen_williams_file_agrees_with_epanet(tmp_path):
    scenario = replace(installation_for(Pump("higra-r1-360")), friction="hazen_williams")
    assert kit.epanet_error(scenario, solve(scenario), tmp_path) < 0.005


@pytest.mark.parametrize(("reynolds", "roughness"), GRID)
def test_friction_factors_agree_with_fluids(reynolds, roughness):
    exact = fluids.friction.Colebrook(reynolds, roughness)
    assert friction.colebrook(reynolds, roughness) == approx(exact, rel=1e-10)
    assert friction.sousa(reynolds, roughness) == approx(exact, rel=0.0013)
    explicit = fluids.friction.Swamee_Jain_1976(reynolds, roughness)
    assert friction.swamee_jain(reynolds, roughness) == approx(explicit, rel=1e-4)
    if reynolds >= 1e4:  # below, Swamee's formula is still in its own transition
        assert friction.swamee(reynolds, roughness) == approx(explicit, rel=2e-3)


@pytest.mark.parametrize("law", validation.FACTORS)
@pytest.mark.parametrize("roughness", [0, 0.01, 0.5])
def test_loss_rises_with_flow_and_never_jumps(law, roughness):
    factor = validation.FACTORS[law]
    losses = [factor(re, roughness) * re**2 for re in range(1500, 4500)]
    ratios = numpy.array(losses[1:]) / losses[:-1]
    assert ratios.min() > 1 and ratios.max() < 1.01
    assert factor(1000, roughness) == approx(0.064)


def test_colebrook_is_within_about_five_percent_of_measured_smooth_pipes():
    points = [
        p for each in kit.MEASURED_FRICTION for p in each["reynolds_and_darcy_f"] if p[0] > 4000
    ]
    assert len(points) > 150
    assert max(abs(friction.colebrook(re, 0) / f - 1) for re, f in points) < 0.055


@pytest.mark.parametrize("celsius", [0.02, 4, 15, 20, 33, 50, 67, 85, 100])
def test_water_agrees_with_iapws(celsius):
    theirs, ours = iapws.IAPWS97(T=celsius + 273.15, x=0), water(celsius)
    assert ours.density_kg_m3 == approx(theirs.rho, rel=0.001)
    assert ours.viscosity_m2_s == approx(theirs.nu, rel=0.001)
    assert ours.vapor_pressure_pa == approx(theirs.P * 1e6, rel=0.001)


@pytest.mark.parametrize("altitude", [-400, 0, 850, 4000])
def test_air_pressure_agrees_with_the_1976_standard_atmosphere(altitude):
    assert atmospheric_pressure(altitude) == approx(fluids.ATMOSPHERE_1976(altitude).P, rel=5e-4)


def test_units_agree_with_pint():
    unit = pint.UnitRegistry()
    pairs = [
        (UNITS["gpm"].size, "gallon/minute"),
        (UNITS["m³/h"].size, "m**3/hour"),
        (UNITS["psi"].size, "psi"),
        (UNITS["hp"].size, "horsepower"),
        (UNITS["cv"].size, "metric_horsepower"),
    ]
    for ours, name in pairs:
        assert ours == approx(unit.Quantity(1, name).to_base_units().magnitude, rel=1e-12)


@pytest.mark.parametrize("model", kit.MODELS)
def test_the_fit_agrees_with_numpy_however_small_the_flows(model):
    points = catalogue()[model].curve.head_points
    c, b, a = numpy.polyfit(*zip(*points, strict=True), 2)
    fit = fit_parabola([(flow * 1e-6, head) for flow, head in points])
    assert (fit.a, fit.b * 1e-6, fit.c * 1e-12) == approx((a, b, c), rel=1e-7)


@pytest.mark.parametrize("model", [key for key in kit.MODELS if catalogue()[key].efficiency])
def test_derived_efficiency_follows_the_catalogue(model):
    entry = catalogue()[model]
    for flow, percent in entry.efficiency:
        derived = entry.curve.efficiency(flow * UNITS[entry.flow_unit].size)
        assert 100 * derived == approx(percent, abs=1.5)


def test_hydraulic_institute_system_curve():
    """f = 0.02 is given, so friction enters as K = fL/D."""
    line = (LocalLoss(0.02 * 382.52 / 0.10226 + 3.79, 0.10226),)
    assert 80.77 + loss_curve(line, Conditions(water()))(0.01892778) == approx(102.11, rel=1e-3)


def test_crane_npsh_available():
    fluid = Fluid(density_kg_m3=998.9754, vapor_pressure_pa=1765.058)
    scenario = Scenario(fluid=fluid, atmospheric_pressure_pa=135798.8, pump_elevation_m=7.62)
    assert scenario.circuit().npsh_available(suction_loss=1.8288) == approx(4.2328, abs=1e-4)


def through(flow, head, power):
    """A pump whose curves pass through one published point."""
    heads = ((0, 1.3 * head), (flow, head), (1.5 * flow, 0.6 * head))
    return PumpCurve(
        heads, ((0, power / 2), (flow, power), (1.5 * flow, 1.2 * power)), ((flow, 3),)
    )


def test_crane_affinity_laws_for_speed():
    slow = through(0.02523608, 38.4048, 13049.75).scaled(speed_ratio=1700 / 3500)
    assert slow.head(0.012258) == approx(9.0604, rel=1e-4)
    assert slow.power(0.012258) == approx(1495.4, rel=1e-4)
    assert slow.npsh_required(0.012258) == approx(3 * (1700 / 3500) ** 2)


def test_hydraulic_institute_trim_which_leaves_npsh_alone():
    trimmed = through(0.1261667, 24.38, 40e3).scaled(trim_ratio=0.247 / 0.27)
    assert trimmed.flow_at(20.42) == approx(
        0.11578, rel=0.006
    )  # the diameter is given to 3 figures
    assert trimmed.npsh_required(0.1261667) == 3


def test_flamant_example_of_the_hf_package():
    line = (Straight(50, 0.015, flamant_k=6.107 * 0.000135),)
    assert loss_curve(line, Conditions(water(), "flamant"))(0.0002) == approx(6.39, abs=0.005)


def test_maurer_darcy_weisbach_example():
    liquid, pipe = Liquid(998, 1.023053e-6, 0), Straight(100, 0.5, 4.6e-5)
    assert friction.reynolds(0.416, 0.5, liquid.viscosity_m2_s) == approx(1035500, rel=1e-4)
    loss = loss_curve((pipe,), Conditions(liquid))(0.416)
    assert loss == approx(0.61, abs=0.005)
    assert loss / 200 / velocity_head(0.416, 0.5) == approx(0.0133, abs=5e-5)


def test_douglas_venturi_example():
    # Oil of 900 kg/m³ through 250 mm and a throat of 100 mm deflects mercury (13 600) by 0.63 m.
    setup = Setup(Fluid(900), diameter_m=0.25, outlet_diameter_m=0.1, venturi=True)
    found = loss_formula({"drop_m": 0.63 * (13_600 / 900 - 1), "flow_m3_s": 0.105}, setup)
    assert found["ideal_flow_m3_s"] == approx(0.105, abs=0.0005)
    assert found["discharge_coefficient"] == approx(1, abs=0.005)


def test_the_viscosity_standards_own_example():
    b = viscous.parameter(120e-6, 110 / 3600, 77, 2950)
    assert (b, *viscous.factors(b)) == approx((5.52, 0.938, 0.738), abs=0.002)


def test_laminar_flow_obeys_hagen_poiseuille():
    pipe = Pipe(length_m=20, diameter_m=0.03)
    result = solve(Scenario(fluid=Fluid(viscosity_m2_s=2e-4), discharge=pipe))
    by_hand = 128 * 2e-4 * 20 * result.flow_m3_s / (math.pi * 9.80665 * 0.03**4)
    assert result.discharge.regime == "laminar"
    assert result.discharge.loss_m == approx(by_hand)


def test_the_validation_page_is_up_to_date():
    assert validation.PAGE.read_text(encoding="utf-8") == validation.page()
