"""What arithmetic leaves in the last digits is not shown, and small true values are."""

import re
from dataclasses import replace

import pytest

from lab_core import BenchScenario, Scenario, Tank, Valve, solve
from lab_core.base.csv_export import write_csv
from lab_core.base.units import UNITS, Units
from lab_core.documents.tables import Table
from lab_core.hydraulics.numerics import fit_parabola
from lab_core.measurement.notebook import Reading, Run
from lab_core.measurement.tables import in_unit
from lab_core.rigs.readings import observe
from lab_core.rigs.registry import load_rig
from lab_core.rigs.runs import readings_table, sections


@pytest.mark.parametrize("head", ["m", "ft", "kPa", "psi"])
def test_a_head_of_rounding_error_is_zero_in_any_unit(head):
    unit = Units(head=head).of("head")
    assert unit.show(4.1 + 0.3 - 4.4).split() == ["0", head]  # −8.88 × 10⁻¹⁶ in floating point
    assert Table("", ["h"], [[in_unit(Reading(-8.88e-16, 2e-21), unit)]]).texts() == [["0"]]


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [(1.5e-6, "m", "1.50×10⁻⁶"), (2e-8, "mm", "2.00×10⁻⁵"), (1e-12, "m³/s", "1.00×10⁻¹²")],
)
def test_a_small_true_value_is_shown(value, unit, shown):
    assert UNITS[unit].show(value).split() == [shown, unit]


def test_the_trickle_through_a_valve_that_is_all_but_shut_is_shown():
    result = solve(Scenario(discharge_valve=Valve("gate", 1e-6)))
    assert UNITS["m³/s"].figure(result.flow_m3_s) != "0" != UNITS["m"].figure(result.suction.loss_m)


def test_a_fit_has_no_term_that_is_only_rounding():
    curve = fit_parabola([(q, 150 - 3000 * q * q) for q in (0, 0.03, 0.07, 0.11)])
    assert (curve.a, curve.b, curve.c) == (pytest.approx(150), 0, pytest.approx(-3000))
    assert fit_parabola([(q, 1.3 * q) for q in (0.1, 0.7, 1.9)]).a == 0
    assert fit_parabola([(q, 150 + 1e-6 * q) for q in (0, 1, 2)]).b == pytest.approx(1e-6)


def test_a_csv_has_the_readings_that_the_meter_showed():
    assert write_csv([[0.00224722222222 * 3600]], ",").decode("utf-8-sig").split() == ["8,09"]
    rows = [observe(replace(BenchScenario(), flow_valve=v / 20), v % 3) for v in range(8, 21)]
    run = Run("", (*rows, *(observe(row.scenario, 7) for row in rows)), rig="bench")
    tables = [readings_table(run, Units()), *(t for s in sections(run, Units()) for t in s.sheets)]
    text = "".join(write_csv(table.numbers(), ".").decode() for table in tables)
    assert re.findall(r"[1-9]\d*\.?\d*(?:99999|00000)\d*|\S*E-1\d", text) == []


def test_tanks_at_one_level_leave_no_noise_in_any_words():
    scenario = Scenario(tanks=(Tank(25.1), Tank(25.1), Tank(25.1)))
    rig, result = load_rig("system"), solve(scenario)
    words = [chart.summary for chart in rig.charts(scenario, result, Units())]
    words += [table.texts() for table in rig.tables(scenario, result, Units())]
    assert "×10⁻" not in str(words)
