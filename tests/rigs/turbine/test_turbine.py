"""The turbine's model, against hand calculations and its own conservation laws."""

import json
from dataclasses import replace
from math import cos, inf, pi, radians

import pytest

from lab_core import TurbineScenario, load, solve
from lab_core.base.resources import ROOT
from lab_core.base.units import Units
from lab_core.hydraulics.solver import solve_circuit
from lab_core.hydraulics.turbines import RPM, Generator, Nozzle, Wheel
from lab_core.rigs.turbine.rig import RIG
from lab_core.rigs.turbine.words import leaving_words
from lab_tools.cli import main

ONE = TurbineScenario(open_valves=("VE-1",), running_pumps=("BB-1",))
SERIES = TurbineScenario(open_valves=("VE-2", "VE-3"))
PARALLEL = TurbineScenario()
WHEEL, G = Wheel(), 9.80665


def jet_without_pipes(scenario):
    pumped = solve_circuit(replace(solve(scenario).circuit, suction=(), discharge=()))
    return scenario.nozzle.jet(pumped.flow_m3_s, pumped.head_m, 998.2)


def peak_power(jet, wheel=WHEEL):
    return wheel.best_speed(jet) * wheel.torque(jet, wheel.best_speed(jet))


# Worked out before this code was written, from the same equations: m³/h, m, W, rpm, rpm.
@pytest.mark.parametrize(
    ("scenario", "expected"),
    [
        (ONE, (4.58, 13.2, 95, 840, 1637)),
        (SERIES, (5.83, 21.3, 197, 1072, 2088)),
        (PARALLEL, (5.09, 16.2, 131, 934, 1820)),
    ],
)
def test_with_no_pipe_loss_each_arrangement_gives_its_design_figures(scenario, expected):
    jet = jet_without_pipes(scenario)
    speeds = WHEEL.best_speed(jet) / RPM, WHEEL.speed(jet) / RPM
    assert (3600 * jet.flow, jet.head, peak_power(jet), *speeds) == pytest.approx(
        expected, rel=0.005
    )
    assert peak_power(jet) / jet.water_power == pytest.approx(0.58, abs=0.006)
    assert 0.96 * jet.head < solve(scenario).net_head_m < jet.head


def test_the_generator_the_open_spear_and_a_textbooks_buckets_give_their_design_figures():
    jet = jet_without_pipes(ONE)
    loaded, shorted = (WHEEL.speed(jet, 0, Generator().torque_per_speed(r)) for r in (2, 0))
    assert (loaded / RPM, shorted / RPM) == pytest.approx((969, 357), rel=0.003)
    assert peak_power(jet_without_pipes(replace(SERIES, spear=1))) == pytest.approx(191, abs=1)
    textbook = Wheel(bucket_coefficient=0.85, bearing_torque_n_m=0, windage_n_m_s2=0)
    assert peak_power(jet, textbook) / jet.water_power == pytest.approx(0.86, abs=0.005)
    assert textbook.best_speed(jet) * 0.08 == pytest.approx(jet.velocity / 2)


def test_the_generators_circuit_obeys_ohm_and_a_short_does_not_stop_the_wheel():
    lit, short = (solve(replace(ONE, load="generator", load_resistance_ohm=r)) for r in (2, 0))
    # The pipes take a little off the design's 12.2 V, 74 W and 11 A.
    assert (lit.voltage_v, lit.electric_power_w) == pytest.approx((12.2, 74), rel=0.04)
    assert lit.current_a == pytest.approx(0.15 * lit.speed_rpm * pi / 30 / 2.5)
    assert (short.voltage_v, short.current_a) == pytest.approx((0, 11), abs=0.2)
    assert short.warnings == ("short_circuit",)


def test_the_spear_opens_the_gap_of_a_cone():
    # s_max = 12 (1 − √0.09369)/sin 50° = 10.87 mm; at half, π 2.297 (12 − 2.082) = 71.57 mm².
    assert (Nozzle().full_travel, Nozzle().open_area(0.5)) == pytest.approx(
        (10.87e-3, 71.57e-6), rel=1e-3
    )
    assert Nozzle().loss_coefficient(0, 0.02) == inf


def test_the_load_never_moves_the_flow_and_the_spear_lowers_the_head():
    loaded = [solve(replace(ONE, brake_torque_n_m=torque)) for torque in (0, 1, 100)]
    assert len({(each.flow_m3_s, each.net_head_m) for each in loaded}) == 1
    heads = [solve(replace(ONE, spear=spear / 10)).net_head_m for spear in range(11)]
    assert heads == sorted(heads, reverse=True)


def test_a_stalled_brake_reads_the_jets_torque():
    stalled = replace(ONE, brake_torque_n_m=100)
    result, read = solve(stalled), RIG.apparatus.sense(stalled)
    force = 998.2 * result.flow_m3_s * result.jet_velocity_m_s * (1 + 0.35 * cos(radians(15)))
    assert (result.speed_rpm, result.turbine_power_w) == (0, 0)
    assert 0.05 * (read["tight_force_n"] - read["slack_force_n"]) == pytest.approx(
        0.08 * force - 0.02, rel=1e-4
    )


@pytest.mark.parametrize(
    ("changes", "code", "cure"),
    [
        ({"brake_torque_n_m": 0}, "runaway", "Tighten the brake"),
        ({"load": "generator", "load_resistance_ohm": 1e6}, "runaway", "Lower the rheostat"),
        ({"brake_torque_n_m": 3}, "stall", "Loosen the brake"),
        ({"spear": 0.001, "load": "generator"}, "stall", "Open the spear"),
        ({"spear": 0}, "spear_shut", "Open the spear"),
        ({"load": "generator", "load_resistance_ohm": 0}, "short_circuit", "Raise the rheostat"),
    ],
)
def test_each_warning_names_its_cure(changes, code, cure):
    scenario = replace(ONE, **changes)
    result = solve(scenario)
    (remark,) = RIG.remarks(scenario, result, Units())
    assert (remark.code, code in result.warnings, cure in remark.text) == (code, True, True)
    assert solve(ONE).warnings == ()


def test_a_shut_spear_dead_heads_the_pumps_and_stopped_pumps_give_nothing():
    shut, off = solve(replace(SERIES, spear=0)), solve(replace(SERIES, running_pumps=()))
    assert shut.net_head_m == pytest.approx(2 * SERIES.pump.head(0))
    assert (shut.flow_m3_s, shut.speed_rpm, shut.turbine_efficiency) == (0, 0, None)
    assert "dead_headed" in shut.warnings
    assert (off.net_head_m, off.torque_n_m, off.overall_efficiency) == (0, 0, None)


def test_the_water_leaves_backwards_then_sideways_then_forwards():
    jet = solve(ONE).jet
    # Nothing is left along the jet at u/V = 0.338/1.338.
    said = [leaving_words(WHEEL.triangles(jet, x * jet.velocity / 0.08)) for x in (0, 0.253, 0.5)]
    assert [words.split()[-1] for words in said] == ["backwards.", "sideways.", "forwards."]


def test_the_frozen_sample_opens_and_the_command_solves_it(capsys):
    sample = ROOT / "tests/samples/scenario-turbine-1.json"
    scenario = load(sample)
    assert (scenario.wheel.bucket_coefficient, scenario.generator.constant_v_s) == (0.85, 0.2)
    assert main(["solve", str(sample), "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed["voltage_v"] == pytest.approx(3 * printed["current_a"])
    assert printed["torque_n_m"] == pytest.approx(0.2 * printed["current_a"])
    assert printed["pumps"][1]["flow_m3_s"] == printed["flow_m3_s"] > 0
