"""The system's drawing, as markup."""

import re
from xml.etree import ElementTree

import pytest
from pytest import approx

from lab_core import Pipe, Scenario, Tank, Valve, solve
from lab_core.graphics.scene import Viewing
from lab_core.rigs.scenario_file import from_data
from lab_core.rigs.system.scene import installation
from lab_core.rigs.system.scene.layout import GROUND, layout_of, scale_for
from tests.rigs.system.system_kit import CASES
from tests.rigs.system.test_system_behaviour import PLAIN, VELOCITY_HEAD, rig


def drawn(scenario, viewing=Viewing()):  # noqa: B008 - immutable
    return "".join(
        installation(scenario, solve(scenario), viewing).as_seen(viewing).layers.values()
    )


def heads_on(line, scenario):
    scale = scale_for(scenario, solve(scenario))
    numbers = re.findall(rf'class="{line}" d="M(.*?)"', drawn(scenario))[-1].split()
    return [(scale.datum - float(y)) / scale.per_metre for y in numbers[1::2]]


def test_the_grade_lines_are_to_scale():
    # 40 − 10⁵ Q² = 20 + 10⁵ Q² at 10 L/s, where the pump gives 30 m.
    energy, piezometric = (heads_on(line, rig(PLAIN)) for line in ("energy", "piezometric"))
    assert (energy[0], max(energy), energy[-1]) == approx((0, 30, 20), abs=0.02)
    assert max(piezometric) == approx(30 - VELOCITY_HEAD * 1e-4, abs=0.02)


@pytest.mark.parametrize("heights", [(10.9, 0), (-40, 3), (900, -60), (2, 70)])
def test_any_tank_and_pump_stand_in_the_picture_at_their_heights(heights):
    scenario = Scenario(tanks=(Tank(heights[0]),), pump_elevation_m=heights[1])
    scale = scale_for(scenario, solve(scenario))
    at = layout_of(scenario, scale)
    for y, height in zip((at.tanks[0].surface, at.axis), heights, strict=True):
        assert 0 < y < GROUND
        assert y == approx(scale.datum - height * scale.per_metre, abs=0.06)


def test_every_reference_circuit_is_drawn_with_a_handle_for_each_tank_and_valve():
    awkward = Scenario(
        tanks=(Tank(5, Pipe(0), Valve(opening=0)),), discharge_valve=Valve("ball", 0)
    )
    for scenario in (awkward, *(from_data(case["scenario"]) for case in CASES)):
        svg = drawn(scenario)
        assert not re.search(r"\b(nan|inf)\b", svg)
        ElementTree.fromstring(f"<svg>{svg}</svg>")
        handles = {each.path for each in installation(scenario, solve(scenario), Viewing()).handles}
        paths = [control.path for control in scenario.controls()]
        assert handles == {path for path in paths if path.endswith(("elevation_m", "opening"))}


def test_it_gives_away_no_result_that_an_experiment_asks_for():
    scenario = Scenario(tanks=(Tank(12), Tank(11)))
    telling = ("H = ", "m³/h", 'class="energy"')
    assert all(each in drawn(scenario) for each in telling)
    asking = Viewing(hidden=frozenset({"head_m"}))
    assert not any(each in drawn(scenario, asking) for each in telling)


def test_water_stands_no_higher_in_a_pipe_than_the_air_can_hold_it():
    # (101 325 − 2339)/(998.2 × 9.807) = 10.11 m, over the source and over the tank at 10.9 m.
    scale = scale_for(high := Scenario(pump_elevation_m=30), solve(high))
    suction, _discharge, last = re.findall(r'd="([^"]*)" class="bore"', drawn(high))
    ends = re.split("[ V]", suction)[1], last.rpartition("V")[2]
    heights = [(scale.datum - float(y)) / scale.per_metre for y in ends]
    assert heights == approx([10.11, 21.01], abs=0.05)
    assert 'class="bore"' not in drawn(Scenario(pump_elevation_m=9))
