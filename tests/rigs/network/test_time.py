"""Tanks through time, at the default step, against closed forms."""

import math
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
from pytest import approx

from lab_core import load, solve
from lab_core.base.units import Units
from lab_core.rigs.network.charts import time_charts
from lab_core.rigs.network.examples import EXAMPLES
from lab_core.rigs.network.parts import (
    Junction,
    Outlet,
    Pipe,
    Pump,
    Reducer,
    Reservoir,
    Switch,
    Tank,
    Valve,
)
from lab_core.rigs.network.released import as_released
from lab_core.rigs.network.scenario import NetworkScenario
from lab_core.rigs.network.solution import timeline_of

CASES = Path(__file__).parents[2] / "cases"
G = 9.80665
SOURCE, TAP = Reservoir(id="R", elevation_m=20), Junction(id="J", demand_m3_s=0.002)


def at(scenario, time):
    return solve(replace(scenario, time_s=float(time)))


def orifice(name, start, end, coefficient):
    """A valve that passes Q = C √h."""
    k = 2 * G * (math.pi * 0.2**2 / 4 / coefficient) ** 2
    return Valve(id=name, start=start, end=end, diameter_m=0.2, k=k)


@pytest.mark.parametrize("time", [1, 450, 900, 1500, 2040])
def test_a_tank_drains_through_an_outlet_as_torricelli_says(time):
    """√h falls at C/2A, so it is empty after 2,052 s."""
    level = at(load(CASES / "tank-empties.json"), time).nodes["T"].head_m
    assert level == approx((math.sqrt(3) - 0.005304 * time / (2 * math.pi)) ** 2, abs=2e-5)


def test_it_is_empty_after_34_minutes_and_not_before():
    tank = load(CASES / "tank-empties.json")
    assert (at(tank, 2045).warnings, at(tank, 2055).warnings[0]) == ((), "tank_empty")


def test_a_laminar_pipe_drains_a_tank_exponentially():
    """Hagen and Poiseuille: h = h₀ exp(−t/τ), with τ = 128 ν L A / (π g D⁴)."""
    oil = replace(NetworkScenario().fluid, viscosity_m2_s=1e-4)
    nodes = Tank(id="T", level_m=4, diameter_m=0.5), Reservoir(id="R")
    pipe = Pipe(id="P", start="T", end="R", length_m=10, diameter_m=0.03)
    tau = 128e-4 * 10 * 0.25**2 / (G * 0.03**4)
    for time in (0.3 * tau, tau, 4 * tau):
        found = at(NetworkScenario(nodes=nodes, links=(pipe,), fluid=oil), time).nodes["T"].head_m
        assert found == approx(4 * math.exp(-time / tau), abs=0.003)


def test_a_small_tank_on_a_wide_pipe_never_passes_its_only_source():
    town = load(CASES / "overshoot-unflagged.inp")
    timeline = timeline_of(town)
    timeline.at(6 * 3600)
    assert max(each.state.heads[town.node_index["T"]] for each in timeline.moments) <= 12
    loss = 10.667 * 200 * (0.001 / 120) ** 1.852 / 0.2**4.871  # of the demand, in the feed
    assert at(town, 3600).nodes["T"].head_m == approx(12 - loss, abs=1e-5)
    assert len(timeline.moments) < 60


def test_two_tanks_level_out_at_their_mean_and_rest():
    result = at(EXAMPLES["two-tanks"][1](), 8 * 3600)
    levels = [result.nodes[name].head_m for name in ("T1", "T2")]
    assert levels == approx([(4.5 * 36 + 0.5 * 16) / 52] * 2, abs=1e-5)
    assert result.status == "no_flow"


def test_level_switches_keep_the_tower_between_their_marks():
    timeline = timeline_of(tower := EXAMPLES["tower"][1]())
    timeline.at(86_400)
    levels = [each.state.heads[tower.node_index["T"]] - 42 for each in timeline.moments]
    assert (min(levels), max(levels)) == approx((1.5, 5.5), abs=0.001)


def test_a_full_tank_takes_as_much_as_leaves_it():
    nodes = SOURCE, Tank(id="T", diameter_m=2), TAP
    links = orifice("IN", "R", "T", 0.01), Pipe(id="OUT", start="T", end="J")
    result = at(NetworkScenario(nodes=nodes, links=links), 5000)
    assert (result.nodes["T"].head_m, result.warnings) == (5, ("tank_full",))
    assert (result.links["IN"].flow_m3_s, result.links["IN"].status) == (
        approx(0.002),
        "regulating",
    )


def test_a_tank_that_overflows_spills_all_that_its_feed_gives():
    nodes = SOURCE, Tank(id="T", diameter_m=2, overflows=True)
    result = at(NetworkScenario(nodes=nodes, links=(orifice("IN", "R", "T", 0.01),)), 5000)
    assert (result.nodes["T"].head_m, result.supply_m3_s) == (5, approx(0.01 * math.sqrt(15)))


def test_a_reducer_fills_a_tank_to_its_set_head_and_keeps_it_there():
    nodes = SOURCE, Junction(id="K"), Tank(id="T", diameter_m=2), TAP
    links = (
        orifice("IN", "R", "K", 0.01),
        Reducer(id="V", start="K", end="T", pressure_m=3),
        Pipe(id="OUT", start="T", end="J"),
    )
    result = at(NetworkScenario(nodes=nodes, links=links), 3600)
    assert (result.nodes["T"].head_m, result.links["V"].flow_m3_s) == (3, approx(0.002))


def test_an_empty_tank_gives_as_much_as_enters_it():
    nodes = (
        Junction(id="E", demand_m3_s=-0.002),
        Tank(id="T", diameter_m=2),
        Outlet(id="S", elevation_m=-4, coefficient=0.01),
    )
    links = Pipe(id="IN", start="E", end="T"), Pipe(id="OUT", start="T", end="S")
    result = at(NetworkScenario(nodes=nodes, links=links), 5000)
    assert (result.nodes["T"].head_m, result.links["OUT"].flow_m3_s) == (0, approx(0.002))
    assert result.nodes["S"].pressure_m == approx((0.002 / 0.01) ** 2)


def test_a_demand_beyond_an_empty_tank_is_unmet_from_the_moment_that_it_empties():
    nodes = Junction(id="E", demand_m3_s=-0.001), Tank(id="T", elevation_m=9, diameter_m=2), TAP
    links = Pipe(id="IN", start="E", end="T"), Pipe(id="OUT", start="T", end="J")
    town, empty = NetworkScenario(nodes=nodes, links=links), 2 * math.pi / 0.001
    statuses = [at(town, empty + later).status for later in (-2, 2, 900, 20_000)]
    assert statuses == ["ok", *["unmet_demand"] * 3]


def test_a_pressure_switch_acts_when_the_pressure_reaches_its_mark():
    nodes = SOURCE, Junction(id="K"), Tank(id="T", diameter_m=2)
    links = orifice("IN", "R", "K", 0.001), Pipe(id="P", start="K", end="T", length_m=0)
    town = NetworkScenario(
        nodes=nodes, links=links, switches=(Switch("IN", "close", "above", "K", 3),)
    )
    assert at(town, 7200).nodes["T"].head_m == approx(3, abs=2e-4)


def test_switches_with_one_mark_hold_the_level_there_all_day():
    nodes = SOURCE, Tank(id="T", diameter_m=6), TAP
    links = orifice("IN", "R", "T", 0.002), Pipe(id="OUT", start="T", end="J")
    switches = Switch("IN", "open", "below", "T", 3), Switch("IN", "close", "above", "T", 3)
    result = at(NetworkScenario(nodes=nodes, links=links, switches=switches), 86_400)
    assert (result.nodes["T"].head_m, result.warnings) == (approx(3, abs=0.026), ())


def test_the_energy_to_fill_a_tank_is_the_work_of_lifting_over_the_efficiency():
    nodes = Reservoir(id="R"), Tank(id="T", elevation_m=10, level_m=0, diameter_m=3)
    pump = Pump(id="U", start="R", end="T", points=((0.005, 14),), efficiency=0.5)
    result = at(NetworkScenario(nodes=nodes, links=(pump,)), 3 * 3600)
    work = 998.2 * G * (math.pi * 1.5**2 * 5) * 12.5
    assert (result.nodes["T"].pressure_m, result.energy_j) == (5, approx(work / 0.5, rel=1e-3))


def test_a_wet_wells_charts_have_every_one_of_its_cycles():
    """By hand: 314.2 s to fill a metre at 10 L/s, and 265.6 s to empty it at a mean 21.83 L/s."""
    well = load(CASES / "well-cycles.json")
    timeline = timeline_of(well)
    timeline.at(86_400)
    close_up, level, flow, _energy = time_charts(well, timeline, [1], [1], Units())
    levels = [y for _t, y in level.series[0].points]
    tops = [b for a, b, c in zip(levels, levels[1:], levels[2:], strict=False) if a < b > c]
    starts = [t for (t, a), (u, b) in pairwise(flow.series[0].points) if t == u and a == 0 < b]
    assert len(tops) == len(starts) == round(86_400 / (314.2 + 265.6))
    assert tops == approx([1.6] * len(tops), abs=3e-4) and min(levels) == approx(0.6, abs=3e-4)
    assert close_up.title == f"Level: 6 of {len(tops)} cycles" and close_up.x.high < 4000
    assert starts[0] == approx(math.pi / 0.01, abs=0.1)
    assert len(timeline.moments) < 7 * len(starts)


def test_grading_can_still_have_the_figures_of_the_released_lab():
    """Both are what the lab of commit ebd2993 gives."""
    tower = as_released(replace(EXAMPLES["tower"][1](), time_s=50_000.0)).solve()
    assert (tower.nodes["T"].head_m, tower.energy_j) == approx((46.4808, 413_195_866), rel=2e-6)
    tank = as_released(replace(load(CASES / "tank-empties.json"), time_s=1000.0)).solve()
    assert tank.nodes["T"].head_m == approx(0.2657, abs=1e-4)
