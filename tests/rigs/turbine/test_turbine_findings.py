"""The turbine's charts, its working, and what the notebook makes of its readings."""

import math
import re
from dataclasses import replace
from statistics import stdev

import pytest
from matplotlib.figure import Figure

from lab_core import TurbineScenario, solve
from lab_core.base.units import Units
from lab_core.documents.equations import Equation
from lab_core.graphics.plot import Label, Plot, Stroke
from lab_core.graphics.reading import read_off
from lab_core.measurement.notebook import Row, Run
from lab_core.plotting import draw_charts
from lab_core.rigs.readings import observe, reduce_row
from lab_core.rigs.runs import sections
from lab_core.rigs.turbine.rig import RIG

SERIES = TurbineScenario(open_valves=("VE-2", "VE-3"))
LIT = replace(SERIES, load="generator")


def charts(scenario):
    return {each.key: each for each in RIG.charts(scenario, solve(scenario), Units())}


def test_readings_reduce_as_on_paper():
    values = {"speed_rpm": 900, "flow_m3_s": 0.0015, "nozzle_pressure_pa": 150e3}
    values |= {"tight_force_n": 40, "slack_force_n": 15, "shaft_power_w": 500}
    found = reduce_row(Row(values, {"tight_force_n": 0.3, "slack_force_n": 0.4}, scenario=SERIES))
    # H = 15.323 + 4.0935²/19.613; T = 25 × 0.05; ω = 94.248; ρgQH = 237.54.
    by_hand = {
        "net_head_m": 16.178,
        "torque_n_m": 1.25,
        "turbine_power_w": 117.81,
        "turbine_efficiency": 0.4960,
        "overall_efficiency": 0.2356,
        "phi": 0.4233,
        "unit_speed_rpm": 35.80,
        "unit_flow_m3_s": 0.014568,
        "unit_power_w": 70.72,
        "specific_speed": 4.321,
    }
    assert {key: found[key].value for key in by_hand} == pytest.approx(by_hand, rel=3e-4)
    assert found["torque_n_m"].uncertainty == pytest.approx(0.5 * 0.05)


@pytest.mark.parametrize("scenario", [SERIES, LIT])
def test_noisy_readings_scatter_about_the_truth_by_their_stated_uncertainty(scenario):
    reduced, truth = [reduce_row(observe(scenario, seed)) for seed in range(100)], solve(scenario)
    for key in ("net_head_m", "torque_n_m", "turbine_efficiency", "overall_efficiency", "phi"):
        values, stated = [each[key].value for each in reduced], reduced[0][key].uncertainty
        assert stdev(values) == pytest.approx(stated, rel=0.25)
        assert sum(values) / 100 == pytest.approx(getattr(truth, key), abs=0.4 * stated)


def test_a_balance_off_its_scale_gives_no_torque():
    row = observe(replace(SERIES, brake_torque_n_m=3, brake_radius_m=0.02), 1)
    assert row.over_range == ("tight_force_n",)
    assert "torque_n_m" not in reduce_row(row)
    assert sections(Run("", (row,)), Units())[0].facts == ()


def test_a_run_gives_each_opening_its_points_beside_its_theory():
    settings = [
        replace(LIT, spear=s, load_resistance_ohm=r) for s in (0.3, 0.75) for r in (0.5, 2, 6)
    ]
    run = Run("", tuple(observe(each, 1) for each in (*settings, SERIES)))
    lit, braked = sections(run, Units())
    assert (lit.title, braked.title) == tuple(
        f"Two pumps in series · {x}" for x in ("Generator", "Brake")
    )
    assert dict(lit.facts)["Rheostat, at that point"].split() == ["2", "Ω"]
    for chart in lit.charts[:4]:
        theories, points = chart.series[:2], chart.series[2:]
        for theory, dots in zip(theories, points, strict=True):
            for x, y in dots.points:
                ((_name, expected, _colour),) = read_off(replace(chart, series=(theory,)), x)
                assert y == pytest.approx(expected, rel=0.03)
    hill, energy = lit.charts[4:]
    assert sorted(y for _x, y in hill.series[-1].points) == [0.3] * 3 + [0.75] * 3
    assert energy.bars[-1].end == pytest.approx(solve(settings[4]).electric_power_w, rel=0.03)


@pytest.mark.parametrize("key", ["turbine_efficiency", "turbine_power_w"])
def test_braking_the_wheel_to_a_contour_gives_the_contours_value(key):
    hill = charts(SERIES)[f"hill-{key}"]
    assert len(hill.series) >= 4
    for contour in hill.series:
        level = float(contour.tag.split()[0]) / (100 if key == "turbine_efficiency" else 1)
        for rpm, spear in contour.points[::5]:
            scenario = replace(SERIES, spear=spear)
            torque = scenario.wheel.torque(solve(scenario).jet, rpm * math.pi / 30)
            result = solve(replace(scenario, brake_torque_n_m=torque))
            assert getattr(result, key) == pytest.approx(level, rel=0.04)
    assert read_off(hill, 1000) == []


def test_in_series_the_summit_of_power_lies_short_of_a_fully_open_spear():
    spears = [spear for _rpm, spear in charts(SERIES)["hill-turbine_power_w"].series[-1].points]
    assert 0.5 < min(spears) < max(spears) < 0.9


def test_the_energys_bars_step_down_from_the_pumps_to_the_lamps_in_every_painter():
    chart, result = charts(LIT)["energy"], solve(LIT)
    whole, *losses, output = chart.bars
    assert [bar.end for bar in losses] == [whole.end, *(bar.start for bar in losses[:-1])]
    assert (whole.end, losses[-1].start, output.end) == pytest.approx(
        (result.shaft_power_w, result.electric_power_w, result.electric_power_w)
    )
    shapes = Plot(chart.x, chart.y, chart.x.high, 270).contents(chart)
    assert f"H{output.end:.1f}v" in [each for each in shapes if isinstance(each, Stroke)][-1].path
    (axes,) = draw_charts([("", [chart])], Figure()).axes
    assert [bar.get_width() for bar in axes.patches] == pytest.approx(
        [b.end - b.start for b in chart.bars]
    )
    captions = [shape.text.split() for shape in shapes if isinstance(shape, Label)]
    assert [text.get_text().split() for text in axes.texts] == captions
    assert (len(captions), len(axes.get_yticks())) == (9, 0)


@pytest.mark.parametrize("scenario", [SERIES, LIT, replace(SERIES, brake_torque_n_m=9)])
def test_each_line_of_the_working_comes_to_its_answer_on_a_calculator(scenario):
    def value(text):
        text = re.sub(r"(sin|cos) ([\d.]+)°", r"*\1(radians(\2))", text.replace("\u202f", ""))
        text = re.sub(r"×10⁻(.)", lambda m: f"e-{'⁰¹²³⁴⁵⁶⁷⁸⁹'.index(m[1])}", text)
        text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("× *", "*").replace("2π", "2*π")
        signs = {"×": "*", "−": "-", "²": "**2", "^": "**", "√": "sqrt", "π": "pi"}
        return eval(text.translate(str.maketrans(signs)), vars(math).copy())

    lines = [line for part in RIG.working(scenario, solve(scenario)).values() for line in part]
    sums = [
        (e.text.rpartition("= ")[2], e.answer.split()[0]) for e in lines if isinstance(e, Equation)
    ]
    assert len(sums) >= 17
    for numbers, answer in sums:
        assert value(numbers) == pytest.approx(value(answer), rel=2e-3), numbers
