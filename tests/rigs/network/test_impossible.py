"""States that balance on paper and cannot exist."""

import json
import math
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from lab_core import Fluid, load, loads, solve
from lab_core.base.records import as_data
from lab_core.base.units import Units
from lab_core.rigs.network.charts import all_charts, time_charts
from lab_core.rigs.network.examples import EXAMPLES
from lab_core.rigs.network.parts import Junction, Pattern, Pipe, Pump, Reservoir, Tank
from lab_core.rigs.network.scenario import NetworkScenario
from lab_core.rigs.network.solution import timeline_of
from lab_core.rigs.network.words import remarks
from lab_core.rigs.network.working import working

CASES = Path(__file__).parents[2] / "cases"
G = 9.80665
ABOVE_VAPOUR = (101_325 - 2339) / (998.2 * G)
SOURCE = Reservoir(id="R", elevation_m=20)
THIN = Pipe(id="P", start="R", end="J", length_m=1000, diameter_m=0.05, hazen_williams_c=100)


def siphon(crest):
    plain = EXAMPLES["siphon"][1]()
    first, top, last = plain.nodes
    return replace(plain, nodes=(first, replace(top, elevation_m=crest), last))


def assert_gives_no_flow(scenario, result):
    assert result.status == "impossible"
    assert {link.flow_m3_s for link in result.links.values()} == {None}
    assert (result.supply_m3_s, result.least_pressure_m, result.top_velocity_m_s) == (None,) * 3
    assert not any(result.moment.state.flows) and not working(scenario, result)
    grade, *pumps = all_charts(scenario, result, Units())
    assert grade.notice and not any(chart.markers for chart in pumps)
    json.dumps(as_data(result), allow_nan=False)


def test_a_siphon_runs_until_its_crest_reaches_the_vapour_pressure_and_then_not_at_all():
    low = solve(siphon(24))
    limit = low.nodes["J"].head_m - low.links["P1"].velocity_m_s ** 2 / (2 * G) + ABOVE_VAPOUR
    under, over = solve(siphon(limit - 0.02)), solve(siphon(limit + 0.02))
    assert (under.status, under.supply_m3_s) == ("ok", approx(low.supply_m3_s))
    assert_gives_no_flow(siphon(limit + 0.02), over)
    assert (over.concerns, over.missing_head_m) == (
        {"vapour_pressure": ["J"]},
        approx(0.02, abs=2e-3),
    )
    said = next(remarks(siphon(40), solve(siphon(40)), Units()))
    assert "breaks at J" in said.title and f"{40 - limit:.1f}\xa0m" in said.text


def test_a_demand_that_no_pressure_could_deliver_is_not_met():
    town = NetworkScenario(
        nodes=(SOURCE, Junction(id="J", demand_m3_s=0.02)), links=(THIN,), friction="hazen_williams"
    )
    result = solve(town)
    loss = 10.646 * 1000 * (0.02 / 100) ** 1.852 / 0.05**4.87
    kinetic = (0.02 / (math.pi * 0.025**2)) ** 2 / (2 * G)
    assert_gives_no_flow(town, result)
    assert result.missing_head_m == approx(loss + kinetic - 20 - ABOVE_VAPOUR, abs=0.01)


def test_an_epanet_file_keeps_epanets_figures_beside_the_status():
    text = (
        "[JUNCTIONS]\nJ 0 20\n[RESERVOIRS]\nR 20\n[PIPES]\nP R J 1000 50 100\n[OPTIONS]\nUnits LPS"
    )
    result = solve(town := loads(text))
    loss = 10.667 * 1000 * (0.02 / 100) ** 1.852 / 0.05**4.871
    assert (result.status, result.concerns["vapour_pressure"]) == ("impossible", ["J"])
    assert (result.links["P"].flow_m3_s, result.nodes["J"].head_m) == approx((0.02, 20 - loss))
    assert "EPANET's" in next(remarks(town, result, Units())).text


@pytest.mark.parametrize(("name", "fall"), [("reducer-to-tank", 48), ("reducer-head", 50)])
def test_a_path_with_no_loss_is_named_with_the_head_that_nothing_takes(name, fall):
    result = solve(town := load(CASES / f"{name}.json"))
    assert_gives_no_flow(town, result)
    assert (result.concerns, result.missing_head_m) == ({"lossless_path": ["V"]}, fall)
    assert max(node.head_m or 0 for node in result.nodes.values()) == 50


@pytest.mark.parametrize(
    "link",
    [
        Pipe(id="X", start="R", end="B", length_m=0),
        Pipe(id="X", start="R", end="B", length_m=0.001),
        Pump(id="X", start="R", end="B", open=False),
    ],
)
def test_nothing_runs_faster_than_its_fall_could_make_it(link):
    result = solve(NetworkScenario(nodes=(SOURCE, Reservoir(id="B")), links=(link,)))
    assert result.concerns == {"lossless_path": ["X"]}


def test_short_wide_pipes_share_a_laminar_flow_inversely_as_their_lengths():
    links = solve(load(CASES / "short-wide-pipes.inp")).links
    assert (links["A"].flow_m3_s, links["B"].flow_m3_s) == approx((0.0016, 0.0004), rel=1e-4)


def test_a_siphon_that_drains_a_tank_stops_the_run_where_it_breaks():
    """With 1 L/s drawn, the crest's head is the tank's less a loss that stays the same."""
    nodes = (
        Tank(id="T", level_m=4, diameter_m=2),
        Junction(id="C", elevation_m=12),
        Junction(id="J", demand_m3_s=0.001),
    )
    links = (
        Pipe(id="P", start="T", end="C", length_m=0),
        Pipe(id="Q", start="C", end="J", length_m=0),
    )
    town = NetworkScenario(nodes=nodes, links=links, time_s=10_000.0)
    result, last = solve(town), 12 - ABOVE_VAPOUR
    assert_gives_no_flow(town, result)
    assert result.nodes["T"].head_m == approx(last, abs=0.002)
    assert result.time_s == result.impossible_at_s == approx((4 - last) * math.pi / 0.001, abs=6)
    text = next(remarks(town, result, Units())).text
    assert "at 1.84\xa0h" in text and "has fallen" in text
    assert solve(replace(town, time_s=6000.0)).status == "ok"


def test_with_no_tank_each_hour_stands_alone_and_the_chart_leaves_out_those_that_cannot_be():
    nodes = SOURCE, Junction(id="J", demand_m3_s=0.001, pattern="p")
    town = NetworkScenario(nodes=nodes, links=(THIN,), patterns=(Pattern("p", (1, 20, 1)),))
    results = [solve(replace(town, time_s=3600.0 * hour)) for hour in (0.5, 1.5, 2.5)]
    assert [each.status for each in results] == ["ok", "impossible", "ok"]
    _pressure, flow = time_charts(town, timeline_of(town), [1], [0], Units())
    assert [(each.points[0][0], each.points[-1][0]) for each in flow.series] == [
        (0, 3600),
        (7200, 9000),
    ]


def test_still_water_just_does_not_reach_a_high_dead_end():
    nodes = SOURCE, Junction(id="J", demand_m3_s=0.001), Junction(id="H", elevation_m=40)
    result = solve(NetworkScenario(nodes=nodes, links=(THIN, Pipe(id="Q", start="J", end="H"))))
    assert (result.status, result.concerns, result.nodes["H"].head_m) == (
        "ok",
        {"dry": ["H"]},
        None,
    )


def test_a_liquid_that_boils_in_the_open_air_does_not_flow():
    town = NetworkScenario(fluid=Fluid(liquid="ethanol", temperature_c=90))
    assert_gives_no_flow(town, solve(town))


def test_a_demand_that_a_pump_cannot_suck_is_missing_its_head_at_the_inlet():
    nodes = SOURCE, Junction(id="I", elevation_m=33), Junction(id="J", demand_m3_s=0.001)
    links = (
        Pipe(id="P", start="R", end="I", length_m=0),
        Pump(id="U", start="I", end="J", points=((0.005, 30),)),
    )
    result = solve(NetworkScenario(nodes=nodes, links=links))
    assert result.concerns == {"suction_exceeded": ["U"], "cavitation": ["U"]}
    assert result.missing_head_m == approx(13 - ABOVE_VAPOUR, abs=0.002)
