"""What the notebook makes of the flume's noisy readings, against what the flume was built with."""

import math
from dataclasses import replace

import pytest

from lab_core import FlumeScenario
from lab_core.base.units import Units
from lab_core.hydraulics.channels.structures import BroadCrest, Gate, Outlet, Parshall
from lab_core.measurement import fits
from lab_core.measurement.notebook import Run
from lab_core.rigs.flume.traverses import across_jumps, along_curves
from lab_core.rigs.readings import observe, reduce_row
from lab_core.rigs.runs import readings_table, sections, studies
from tests.rigs.flume.test_flume_properties import random_flume

LEVEL = FlumeScenario(flow_m3_s=0.002, slope=0, outlet=Outlet("overfall"))
GATED = replace(LEVEL, outlet=Outlet(height_m=0.015), structures=(Gate(opening_m=0.017),))


def run_of(scenarios, seed=0):
    rows = (observe(each, 100 * seed + index) for index, each in enumerate(scenarios))
    return Run("", tuple(rows), rig="flume")


def points_of(kind, scenarios, seed=0):
    (study,) = (each for each in studies(run_of(scenarios, seed)) if each.kind == kind)
    return study.points


def at(flume, *places):
    return [replace(flume, gauge_at_m=place) for place in places]


def covers(readings, truth):
    """Whether about 68 % of the readings lie within their uncertainty of the truth."""
    return 0.55 < sum(abs(value - truth) < u for value, u in readings) / len(readings) < 0.8


def test_a_held_depth_reduces_to_its_froude_number_energy_and_momentum():
    flume = replace(LEVEL, outlet=Outlet("depth", depth_m=0.05), gauge_at_m=5, ideal=True)
    found = reduce_row(observe(flume, 0))
    by_hand = {"froude": 0.5712, "specific_energy_m": 0.058158, "momentum_m3": 2.0658e-4}
    assert {key: found[key].value for key in by_hand} == pytest.approx(by_hand, rel=1e-3)
    assert "manning_n" not in found and "discharge_coefficient" not in found


def test_uniform_flow_gives_n_within_its_uncertainty_as_often_as_stated():
    flume = replace(LEVEL, length_m=40, slope=0.005, manning_n=0.014, gauge_at_m=3)
    assert covers([reduce_row(observe(flume, seed))["manning_n"] for seed in range(150)], 0.014)


def test_a_flume_too_short_for_uniform_flow_gives_n_from_its_energy_line():
    (found,) = along_curves(points_of("sections", at(LEVEL, 0.2, 3)))
    assert (
        found.value == pytest.approx(0.010, abs=3 * found.uncertainty) and found.uncertainty < 3e-4
    )


def test_a_parshall_flumes_exponent_and_constant_cover_the_truth():
    flume = replace(LEVEL, structures=(Parshall(),), gauge_at_m=2.35)
    flows = [replace(flume, flow_m3_s=flow) for flow in (0.001, 0.002, 0.003)]
    found = [
        fits.power_law(points_of("rating", flows, seed), "flow_m3_s", "crest_head_m")
        for seed in range(100)
    ]
    assert covers([each[0] for each in found], 1.55) and covers([each[1] for each in found], 0.1207)


@pytest.mark.parametrize(
    ("flume", "expected"),
    [
        # Cc / √(1 + Cc a/y₁), with y₁ = 0.1995 m
        (replace(GATED, gauge_at_m=0.9), 0.61 / math.sqrt(1 + 0.61 * 0.017 / 0.1995)),
        (replace(LEVEL, structures=(BroadCrest(),), gauge_at_m=2.2), 0.848),
        (replace(LEVEL, structures=(BroadCrest(),), gauge_at_m=2.0, slope=0.01), 0.848),
        # Ce (1 + k/h)^2.5, with h = 0.0727 m
        (replace(LEVEL, outlet=Outlet("v_notch", 0.1), gauge_at_m=4.7), 0.595),
    ],
)
def test_a_reading_before_a_structure_gives_its_cd(flume, expected):
    found = reduce_row(observe(replace(flume, ideal=True), 0))["discharge_coefficient"]
    assert found.value == pytest.approx(expected, rel=0.005)


def test_readings_on_both_sides_of_a_jump_give_belangers_loss():
    place = GATED.solve().jump_at_m
    flumes = at(GATED, 0.5, place - 0.005, place + 0.005, 4)
    (jump,) = across_jumps(points_of("sections", flumes))
    before, after = (jump.results[key].value for key in ("depth_before_m", "depth_after_m"))
    loss = jump.results["jump_loss_m"]
    wanted = (after - before) ** 3 / (4 * before * after)
    assert loss.value == pytest.approx(wanted, abs=3 * loss.uncertainty)
    assert 0 < loss.uncertainty < 0.1 * wanted
    assert "Across the jump" in [
        each.title for each in sections(run_of(flumes), Units())[-1].sheets
    ]


def test_readings_anywhere_in_any_flume_can_be_laid_out():
    for seed in range(60):
        flume = random_flume(seed)
        places = [0, flume.length_m / 3, flume.length_m, *(each.at_m for each in flume.structures)]
        found = sections(run_of(at(flume, *places)), Units())
        assert len(found[-1].sheets[0].texts()) == len(places)


@pytest.mark.parametrize(("walls", "unit"), [(0.3, "(mm)"), (3.0, "(m)")])
def test_a_canals_depths_are_written_down_in_metres_and_a_flumes_in_millimetres(walls, unit):
    run = run_of(at(replace(LEVEL, wall_height_m=walls), 1, 2))
    for sheet in (readings_table(run, Units()), sections(run, Units())[0].sheets[0]):
        assert f"Depth {unit}" in sheet.headings
