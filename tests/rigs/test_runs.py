"""What the notebook and the report say of a run."""

import pytest

from lab_core import (
    BenchScenario,
    Fitting,
    Fluid,
    ModuleScenario,
    Pipe,
    Scenario,
    Tank,
    Valve,
    solve,
)
from lab_core.base.units import Units
from lab_core.measurement.notebook import Run
from lab_core.rigs.description import describe
from lab_core.rigs.readings import observe
from lab_core.rigs.runs import readings_table, sections


def run_of(*scenarios):
    return Run("", tuple(observe(each, 0) for each in scenarios), rig=scenarios[0].rig)


def test_a_description_names_the_fittings_the_valves_kind_and_the_law():
    scenario = Scenario(
        friction="hazen_williams",
        fitting_method="equivalent_length",
        suction=Pipe(fittings=(Fitting("foot_valve"), Fitting("elbow_90", 2))),
        discharge_valve=Valve("globe", 0.6),
    )
    facts = dict(describe(scenario, Units()))
    assert facts["Suction pipe: Fittings"] == "1 × Foot valve with strainer; 2 × 90° elbow"
    assert facts["Count fittings by"] == "Equivalent length"
    assert facts["Discharge pipe: Control valve"] == "Globe"
    assert facts["Friction law"] == "Hazen-Williams"
    assert facts["Suction pipe: Coefficient C"] == "150"
    assert "Suction pipe: Roughness" not in facts  # which that law does not read


@pytest.mark.parametrize(
    "on",
    [
        lambda fluid, i: Scenario(fluid=fluid, tanks=(Tank(4 + 4 * i),)),
        lambda fluid, i: BenchScenario(fluid=fluid, flow_valve=0.6 + 0.1 * i, taps=()),
        lambda fluid, i: ModuleScenario(fluid=fluid, valve_turns=0.5 + 0.25 * i),
    ],
)
def test_each_liquid_has_a_pump_curve_of_its_own(on):
    run = run_of(*(on(fluid, i) for i in range(3) for fluid in (Fluid(), Fluid(liquid="ethanol"))))
    water, ethanol, *_together = sections(run, Units())
    assert [len(each.study.points) for each in (water, ethanol)] == [3, 3]
    assert (water.title[-11:], ethanol.title[-13:]) == ("Water 20\xa0°C", "Ethanol 20\xa0°C")


def test_a_head_shown_as_a_pressure_is_that_of_its_own_rows_liquid():
    run = run_of(Scenario(), Scenario(fluid=Fluid(liquid="ethanol")))
    shown = readings_table(run, Units(head="kPa")).rows[1][2].value
    assert shown == pytest.approx(789.4 * 9.80665 * run.rows[1].values["head_m"] / 1000)


def test_on_ethanol_the_module_tells_efficiency_from_yield_on_rated_power():
    scenario = ModuleScenario(valve_turns=1.25, fluid=Fluid(liquid="ethanol"), ideal=True)
    result, (section,) = solve(scenario), sections(run_of(scenario), Units())
    results = dict(zip(section.sheets[0].headings, section.sheets[0].rows[0], strict=True))
    assert "Efficiency (%)" not in results
    # The shaft draws 370 W on water, and in proportion to density on anything else.
    assert result.efficiency == pytest.approx(result.useful_power_w / (370 * 789.4 / 998.2))
    assert results["Yield on rated power (%)"].value == pytest.approx(
        100 * result.useful_power_w / 370, rel=0.01
    )
