"""Readings taken as a student would take them give back what the rig was built with."""

import math
import statistics

import fluids
import pytest

from lab_core.base.units import Units
from lab_core.measurement import fits
from lab_core.measurement.instruments import Instrument
from lab_core.measurement.notebook import Row, Run, Setup
from lab_core.measurement.points import timed_flow
from lab_core.rigs.bench.instruments import BENCH_INSTRUMENTS
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.module.scenario import ModuleScenario
from lab_core.rigs.readings import observe, reduce_repeats, reduce_row
from lab_core.rigs.runs import readings_table, remarks, sections, studies
from lab_core.rigs.system.parts import Tank
from lab_core.rigs.system.scenario import Scenario

TURBULENT = (0.7, 0.75, 0.8, 1.0)
LAMINAR = (0.08, 0.1, 0.12, 0.13)
# Crane's L/D of 30 and 20; the EPANET manual's K; Crane's sudden contraction, by `fluids`.
CONTRACTION = fluids.contraction_sharp(0.0278, 0.017, method="Crane")
BUILT_WITH = [
    ("1A 1B", "equivalent_length_m", 2 + 8 * 30 * 0.0216),
    ("1A 1B", "fitting_length_m", 30 * 0.0216),
    ("2A 2B", "equivalent_length_m", 2 + 8 * 20 * 0.0216),
    ("2B 2A", "fitting_length_m", 20 * 0.0216),
    ("3A 3B", "loss_coefficient", 0.9),
    ("3B 3C", "loss_coefficient", 0.6),
    ("3C 3D", "loss_coefficient", 10),
    ("3A 3D", "loss_coefficient", 11.5),
    ("4A 4B", "loss_coefficient", CONTRACTION),
    ("5A 5B", "discharge_coefficient", 0.97),
]


def on(taps, opening, **keys):
    keys.setdefault("open_segments", [int(taps[0])])
    return BenchScenario(taps=taps.split(), flow_valve=opening, **keys)


def loss_points(taps, openings, seed=None, **keys):
    rows = (observe(on(taps, x, ideal=seed is None, **keys), seed or 0) for x in openings)
    return studies(Run("", tuple(rows), rig="bench"))[0].points


@pytest.mark.parametrize(("taps", "name", "expected"), BUILT_WITH)
def test_ideal_readings_recover_each_fitting(taps, name, expected):
    best = fits.best_value(loss_points(taps, TURBULENT), name)
    assert best.value == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(("taps", "roughness"), [("6A 6B", 1.5e-6), ("7A 7B", 1.5e-4)])
def test_ideal_readings_recover_colebrooks_friction_factor(taps, roughness):
    for point in loss_points(taps, TURBULENT):
        expected = fluids.Colebrook(point.results["reynolds"].value, roughness / 0.0216)
        assert point.results["friction_factor"].value == pytest.approx(expected, rel=0.01)


def test_the_glass_tube_gives_64_over_re_and_an_exponent_of_one():
    points = loss_points("8A 8B", LAMINAR, gauge_liquid="oil")
    for point in points:
        product = point.results["friction_factor"].value * point.results["reynolds"].value
        assert product == pytest.approx(64, rel=0.02)
    assert fits.loss_exponent(points).value == pytest.approx(1, abs=0.03)


def test_a_fittings_loss_goes_as_the_square_of_flow():
    assert fits.loss_exponent(loss_points("3C 3D", TURBULENT)).value == pytest.approx(2, abs=0.02)


def test_the_venturi_agrees_with_fluids_and_follows_its_own_cd():
    found = reduce_row(observe(on("5A 5B", 0.9, venturi_cd=0.93, ideal=True), 0))
    drop = found["drop_m"].value * 998.2 * 9.80665
    mass_flow = fluids.flow_meter_discharge(0.0278, 0.018, 2e5, 2e5 - drop, 998.2, C=0.93)
    assert found["flow_m3_s"].value == pytest.approx(mass_flow / 998.2, rel=0.002)


def test_a_shared_flow_gives_no_friction_factor():
    found = reduce_row(observe(on("6A 6B", 1, open_segments=[6, 7]), 0))
    assert "drop_m" in found
    assert "friction_factor" not in found


def test_readings_that_mislead_are_named():
    scenarios = (
        BenchScenario(),
        on("6A 6B", 1, open_segments=[6, 7]),
        BenchScenario("bench", ["VE-1"]),
    )
    no_loss, idle_pump = remarks(Run("", tuple(observe(each, 0) for each in scenarios)))
    assert "readings: 2." in no_loss
    assert "efficiency: 3." in idle_pump


def covered(readings, true):
    """The shares within one and two standard uncertainties: 68 % and 95 % for a normal law."""
    scores = [abs(reading.value - true) / reading.uncertainty for reading in readings]
    return [statistics.mean(score <= k for score in scores) for k in (1, 2)]


AS_STATED = [pytest.approx(0.683, abs=0.07), pytest.approx(0.954, abs=0.035)]
SEEDS = range(1, 501)


@pytest.mark.parametrize(("taps", "name", "true"), [BUILT_WITH[i] for i in (1, 6, 8, 9)])
def test_noisy_results_cover_the_truth_as_often_as_stated(taps, name, true):
    found = [fits.best_value(loss_points(taps, (0.75, 1), seed), name) for seed in SEEDS]
    assert covered(found, true) == AS_STATED


def test_the_exponent_covers_the_truth_as_often_as_stated():
    found = [fits.loss_exponent(loss_points("3C 3D", (0.7, 0.75, 1), seed)) for seed in SEEDS]
    assert covered(found, 2) == AS_STATED


def test_triplicates_cover_the_truth_as_often_as_stated():
    # The opening varies, so that the truth falls anywhere between two marks of a scale.
    scenarios = [ModuleScenario(valve_turns=0.5 + seed / 500) for seed in SEEDS]
    seeds = iter(range(3 * len(SEEDS)))
    points = [reduce_repeats([observe(each, next(seeds)) for _ in range(3)]) for each in scenarios]
    truths = [each.solve() for each in scenarios]
    for name in ("flow_m3_s", "head_m", "useful_power_w", "npsh_available_m"):
        errors = [
            point.results[name]._replace(value=point.results[name].value - getattr(true, name))
            for point, true in zip(points, truths, strict=True)
        ]
        assert covered(errors, 0) == AS_STATED


def test_noise_is_seeded_and_ideal_mode_has_none():
    noisy, ideal = BenchScenario(), BenchScenario(ideal=True)
    assert observe(noisy, 1) == observe(noisy, 1) != observe(noisy, 2)
    assert observe(ideal, 1) == observe(ideal, 2)


def test_an_instrument_has_a_range_and_a_resolution():
    gauge = Instrument("", 0, 10, resolution=0.5)
    assert gauge.read(10.1, None) is None
    assert gauge.read(3.3, None) == (3.5, pytest.approx(0.5 / math.sqrt(12), rel=0.01))
    meter = BENCH_INSTRUMENTS["flow_m3_s"]
    steps = [meter.step(flow / 3600) * 3600 for flow in (0.05, 1, 9)]
    assert steps == pytest.approx([0.0001, 0.001, 0.01])


@pytest.mark.parametrize(("valves", "heads", "flows"), [("1", 1, 1), ("23", 2, 1), ("124", 1, 2)])
def test_the_student_traces_one_pump_and_two(valves, heads, flows):
    keys = {"open_valves": [f"VE-{n}" for n in valves], "open_segments": [5, 6, 7], "ideal": True}
    rows = tuple(observe(BenchScenario(flow_valve=x, **keys), 0) for x in (0, 0.6, 0.7, 0.8, 1))
    (study,) = studies(Run("", rows))
    fit = fits.pump_parabola(study.points)
    # The catalogue's point: 13.28 m at 4.52 m³/h.
    assert fit(flows * 4.52 / 3600) == pytest.approx(heads * 13.28, rel=0.01)


def test_a_real_benchs_row_is_reduced_with_its_heights_and_bores():
    row = Row({"flow_m3_s": 0.002, "suction_pressure_pa": -20e3, "discharge_pressure_pa": 100e3})
    setup = Setup(
        gauge_height_m=0.4, suction_diameter_m=0.05, discharge_diameter_m=0.025, input_power_w=500
    )
    found = reduce_row(row, setup)
    # By hand: 12.259 + 0.4 + (0.8464 − 0.0529); (101325 − 20000 − 2339) / 9789 + 0.0529.
    assert found["head_m"].value == pytest.approx(13.452, abs=0.002)
    assert found["npsh_available_m"].value == pytest.approx(8.122, abs=0.002)
    assert found["efficiency"].value == pytest.approx(9789 * 0.002 * 13.452 / 500, rel=1e-3)


def test_repeats_give_their_mean_and_standard_deviation():
    times = (9.0, 10.0, 12.0)
    flows = [0.01 / time for time in times]
    point = reduce_repeats([Row({"volume_m3": 0.01, "time_s": time}) for time in times])
    expected = (statistics.mean(flows), statistics.stdev(flows) / math.sqrt(3))
    assert point.results["flow_m3_s"] == pytest.approx(expected)
    assert timed_flow([0.01], times) == pytest.approx(expected)
    assert point.deviations["flow_m3_s"] == pytest.approx(statistics.stdev(flows))


def test_a_straight_pipe_is_set_beside_all_three_formulas():
    run = Run("", tuple(observe(on("7A 7B", x), 1) for x in TURBULENT), rig="bench")
    loss, moody = sections(run, Units())[0].charts
    curves = {series.name: series for series in loss.series}
    assert list(curves) == ["Darcy-Weisbach", "Hazen-Williams", "Flamant", "Measured"]
    flow, head = curves["Flamant"].points[-1]
    assert head == pytest.approx(0.001133 * 2 * flow**1.75 / 0.0216**4.75)
    assert all(curves["Measured"].y_errors)
    assert moody.x.log


def test_the_system_rig_records_its_answers_with_the_setting_that_changed():
    rows = tuple(observe(Scenario(tanks=(Tank(height),)), 0) for height in (5, 10, 15))
    run = Run("", rows, rig="system")
    assert "height: 15" in readings_table(run, Units()).texts()[2][-1]
    assert "R²" not in dict(sections(run, Units())[0].facts)  # any three points fit a parabola
    four = Run("", (*rows, observe(Scenario(tanks=(Tank(20),)), 0)), rig="system")
    assert sections(four, Units())[0].facts[1] == ("R²", "1.000")


def test_hidden_results_show_no_number():
    run = Run("", tuple(observe(on("6A 6B", x), 1) for x in TURBULENT), rig="bench")
    for section in sections(run, Units(), hidden=True):
        assert not section.facts + section.charts
        assert {cell for sheet in section.sheets for row in sheet.rows for cell in row} == {"?"}


def test_a_fittings_theory_is_not_called_darcy_weisbach():
    run = Run("", tuple(observe(on("3A 3B", x), 1) for x in TURBULENT), rig="bench")
    theory = sections(run, Units())[0].charts[0].series[0]
    flow, loss = theory.points[-1]
    assert theory.name == "From the tables"
    assert loss == pytest.approx(0.9 * (flow / (math.pi * 0.0108**2)) ** 2 / (2 * 9.80665))


def test_a_long_run_is_thinned_for_drawing_but_summed_up_whole():
    rows = tuple(Row({"flow_m3_s": 1e-5 * n, "head_m": 30 - n / 100}) for n in range(1001))
    chart = sections(Run("", rows), Units())[0].charts[0]
    assert len(chart.series[-1].points) <= 400
    assert " ".join(chart.summary.split()) == "Measured points: 1001, from 20.0 m to 30.0 m."
