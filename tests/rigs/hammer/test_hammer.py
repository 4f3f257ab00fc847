"""The verdict, the hand formulas, the limits of a run, the hand-over and the notebook."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from lab_core import (
    Fluid,
    HammerScenario,
    InputError,
    Pipe,
    Pump,
    Scenario,
    Tank,
    Valve,
    solve,
    take_over,
)
from lab_core.base.units import Units
from lab_core.equipment.catalogue import catalogue
from lab_core.measurement.notebook import Run
from lab_core.rigs.hammer.by_hand import estimate
from lab_core.rigs.hammer.rig import RIG
from lab_core.rigs.readings import observe
from lab_core.rigs.runs import sections

MAIN, TRIP = HammerScenario(), HammerScenario(event="pump_trip")


def said(scenario):
    return list(RIG.remarks(scenario, solve(scenario), Units()))


@pytest.mark.parametrize(
    ("scenario", "verdict", "cure", "cured"),
    [
        (MAIN, "bursts", "Close in well over", {"closing_time_s": 15}),
        (MAIN, "bursts", "surge tank", {"surge_tank_diameter_m": 0.2}),
        (replace(MAIN, pressure_class_pa=6e5), "bursts", "class.", {"pressure_class_pa": 16e5}),
        (
            replace(MAIN, closing_time_s=30, wall_thickness_m=0.001),
            "bursts",
            "Thicken",
            {"wall_thickness_m": 0.007},
        ),
        (TRIP, "column_parts", "air vessel", {"air_vessel_m3": 0.1}),
        (TRIP, "column_parts", "flywheel", {"flywheel_kg_m2": 1}),
        (
            replace(MAIN, source_head_m=8, surge_tank_diameter_m=0.05),
            "column_parts",
            "Widen",
            {"surge_tank_diameter_m": 0.5},
        ),
        (replace(TRIP, air_vessel_m3=0.3, duration_s=20), "unknown", "longer", {"duration_s": 40}),
    ],
)
def test_the_control_that_the_verdict_names_cures_the_main(scenario, verdict, cure, cured):
    assert solve(scenario).verdict == verdict
    assert cure in said(scenario)[0].text
    assert said(replace(scenario, **cured))[0].title == "The pipe holds."


@pytest.mark.parametrize(("material", "mpa"), [("pvc", 10), ("polyethylene", 8), ("steel", 120)])
def test_a_wall_that_is_given_bears_what_barlows_formula_says(material, mpa):
    strong = replace(MAIN, material=material, wave_speed_m_s=400, pressure_class_pa=4e6)
    needed = solve(strong).max_pressure_pa * 0.15 / (2e6 * mpa)
    thin, thick = (replace(strong, wall_thickness_m=share * needed) for share in (0.99, 1.01))
    assert [solve(each).verdict for each in (strong, thin, thick)] == ["holds", "bursts", "holds"]
    limit = RIG.charts(thin, solve(thin), Units())[1].series[-4]
    assert limit.name == "Wall's limit" and limit.points[0][1] < solve(thin).max_head_m


def test_the_wave_speed_follows_the_liquid():
    """In a rigid pipe it is the speed of sound: 1162 m/s in ethanol, and 1542 in water at 50 °C."""
    rigid = replace(MAIN, material="steel", wall_thickness_m=3)
    liquids = Fluid(liquid="ethanol"), Fluid(temperature_c=50)
    speeds = [replace(rigid, fluid=each).wave_speed for each in liquids]
    assert speeds == pytest.approx([1162, 1542], rel=0.005)


def test_a_laminar_surge_dies_away_as_poiseuilles_friction_says():
    """Each swing of 4L/a shrinks by exp(−16 ν t/D²)."""
    oil = replace(MAIN, fluid=Fluid(900, 1e-4), wave_speed_m_s=1000, flow_m3_s=0.002, duration_s=50)
    history = solve(oil).history
    rises = [history.at(time).heads[-1] - 70 for time in (41.5, 45.5)]
    assert rises[1] / rises[0] == pytest.approx(math.exp(-16e-4 * 4 / 0.15**2), rel=0.02)


@pytest.mark.parametrize(
    "keys",
    [
        {"fluid": Fluid(900, 1e-4)},
        {"fluid": Fluid(900, 1e-4), "viscosity_correction": False},
        {"fluid": Fluid(900, 1e-4), "friction": "hazen_williams"},
        {"fluid": Fluid(temperature_c=95)},
    ],
)
def test_a_trip_starts_from_the_systems_flow_with_the_systems_warnings(keys):
    ours = solve(main := replace(TRIP, **keys))
    line = {"suction": Pipe(0), "discharge": main.pipe, "tanks": (Tank(45),), "tank_pipe": "none"}
    theirs = solve(Scenario(pumps=main.pumps, **line, **keys))
    assert ours.flow_m3_s == pytest.approx(theirs.flow_m3_s) != solve(TRIP).flow_m3_s
    assert {*theirs.warnings} <= {*ours.warnings} & {each.code for each in said(main)}


def test_hazen_williams_on_oil_is_warned_of_in_a_closure_too():
    oil = replace(MAIN, fluid=Fluid(900, 1e-4), friction="hazen_williams")
    assert "law_out_of_range" in {*solve(oil).warnings} & {each.code for each in said(oil)}


def test_a_long_trace_keeps_every_swing():
    """A period is 4L/a = 0.4 s, which frames that are 0.5 s apart would miss."""
    short = replace(MAIN, pipe=Pipe(100, 0.15), wave_speed_m_s=1000, loss_multiplier=0)
    short = replace(short, closing_time_s=0, flow_m3_s=0.005, duration_s=600)
    heads = [head for _t, head in RIG.charts(short, solve(short), Units())[0].series[1].points]
    assert sum(a > 70 > b for a, b in pairwise(heads)) == 1500


def test_the_wave_speed_follows_the_wall():
    """By hand: 1481.2 / √(1 + 2.19 × 150 / (200 × 3)), and with 3 GPa and 10 mm."""
    walls = [("steel", 0.003), ("pvc", 0.01)]
    speeds = [replace(MAIN, material=m, wall_thickness_m=e).wave_speed for m, e in walls]
    assert speeds == pytest.approx([1190.7, 428.5], abs=0.1)


@pytest.mark.parametrize(
    ("keys", "formula", "by_hand"),
    [
        ({}, "joukowsky", 400 * 1.1318 / 9.807),
        ({"closing_time_s": 20}, "michaud", 2000 * 1.1318 / 9.807 / 20),
        ({"surge_tank_diameter_m": 0.6}, "rigid_column", 1.1318 * (1000 / 9.807 / 16) ** 0.5),
    ],
)
def test_the_hand_formula_suits_the_case(keys, formula, by_hand):
    scenario = replace(MAIN, wave_speed_m_s=400, **keys)
    found = estimate(scenario, solve(scenario))
    assert (found.key, found.by_hand) == (formula, pytest.approx(by_hand, rel=1e-3))


def test_the_vessels_formula_is_right_for_a_small_swing_with_no_friction():
    scenario = replace(TRIP, air_vessel_m3=100, loss_multiplier=0, inertia_kg_m2=0)
    found = estimate(scenario, solve(scenario))
    assert found.simulated == pytest.approx(found.by_hand, rel=0.02)


def test_the_unprotected_envelope_stays_behind_the_protected_one():
    scenario = replace(TRIP, air_vessel_m3=0.2)
    faint, *_lines, highest, _lowest = RIG.charts(scenario, solve(scenario), Units())[1].series
    assert faint.name == "Unprotected"
    assert faint.points[0][1] == solve(TRIP).max_head_m > highest.points[0][1] + 20


def test_a_long_run_is_coarsened_and_says_so_and_a_longer_one_is_refused():
    assert "coarse_grid" in [each.code for each in said(replace(MAIN, duration_s=8000))]
    with pytest.raises(InputError, match=r"duration_s.*too many steps"):
        solve(replace(MAIN, duration_s=1e5))


def test_a_flow_that_the_reservoir_cannot_drive_is_refused():
    with pytest.raises(InputError, match=r"flow_m3_s.*Lower the flow"):
        solve(replace(MAIN, flow_m3_s=0.2))


@pytest.mark.parametrize("model", catalogue())
@pytest.mark.parametrize("air", [0, 1e-7, 0.01])
def test_no_pump_takes_the_head_below_the_sources_or_the_liquid_below_its_vapour(model, air):
    lift = catalogue()[model].curve.peak_head / 3
    keys = {"tank_elevation_m": lift, "air_vessel_m3": air, "duration_s": 20}
    result = replace(TRIP, pumps=(Pump(model),), **keys).solve(draft=True)
    assert -1e-6 <= result.min_head_m < result.steady_head_m
    assert result.min_pressure_pa >= 2339 - 101_325 - 1
    assert result.max_head_m < result.steady_head_m + 2 * result.joukowsky_m


BIG = Pump("ksb-megaline-40-250-261")


@pytest.mark.parametrize(
    ("keys", "also"),
    [
        ({}, ()),
        ({"discharge_valve": Valve("globe", 0.3), "friction": "hazen_williams"}, ()),
        ({"tanks": (Tank(8, Pipe(20, 0.1)),), "pump_elevation_m": 2}, ("pump_level",)),
        ({"pumps": (Pump(), Pump())}, ("one_pump",)),
        ({"pumps": (Pump(), BIG), "arrangement": "series"}, ("one_pump",)),
        ({"pumps": (Pump(speed_ratio=1.2), BIG), "discharge": Pipe(30, 0.1)}, ("one_pump",)),
        ({"pumps": (Pump(running=False), BIG)}, ()),
        ({"tanks": (Tank(9), Tank(8))}, ("one_tank",)),
        ({"tanks": (Tank(-1),)}, ("tank_level",)),
    ],
)
def test_a_system_is_taken_over_with_its_flow_and_a_list_of_what_was_simplified(keys, also):
    system = Scenario(**keys)
    main = take_over("hammer", system)
    assert solve(main).flow_m3_s == pytest.approx(solve(system).flow_m3_s, rel=1e-6)
    assert main.simplified == ("one_pipe", "wall", "inertia", *also)
    assert "rises evenly" in said(main)[1].text
    assert solve(replace(main, event="valve_closure")).flow_m3_s == solve(system).flow_m3_s


def test_a_system_with_no_flow_is_not_taken_over():
    with pytest.raises(InputError, match="No pump is delivering"):
        take_over("hammer", Scenario(tanks=(Tank(50),)))


def test_the_notebook_plots_the_surge_against_what_was_varied():
    rows = [observe(replace(MAIN, closing_time_s=time, ideal=True), 0) for time in (20, 0.1, 8)]
    (section,) = sections(Run("", tuple(rows), rig="hammer"), Units())
    (chart,) = section.charts
    times, rises = zip(*chart.series[-1].points, strict=True)
    assert (chart.x.label, times) == ("Closing time", (0.1, 8, 20))
    assert rises[0] == pytest.approx(46.7 + 7.1, abs=0.5)  # Joukowsky's, and friction won back
    assert rises[0] > rises[1] > rises[2]
