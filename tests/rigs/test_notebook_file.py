"""The notebook's file."""

import json
import random
from dataclasses import replace
from pathlib import Path

import pytest

from lab_core import InputError
from lab_core.base.units import Units
from lab_core.graphics.axes import ticks
from lab_core.measurement.notebook import Notebook, Row, Run
from lab_core.rigs import scenario_file
from lab_core.rigs.description import describe
from lab_core.rigs.notebook_file import MAX_BYTES, dumps, loads
from lab_core.rigs.readings import observe
from lab_core.rigs.runs import readings_table, sections

SAMPLE = (Path(__file__).parents[1] / "samples" / "notebook-1.json").read_text(encoding="utf-8")


def lay_out(notebook):
    for run in notebook.runs:
        readings_table(run, Units()).texts()
        describe(run.setup, Units())
        for section in sections(run, Units(), published=True):
            for sheet in section.sheets:
                sheet.texts(), sheet.numbers()
            for chart in section.charts:
                ticks(chart.x), ticks(chart.y)


def test_a_format_1_notebook_still_opens():
    notebook = loads(SAMPLE)
    assert [run.rig for run in notebook.runs] == ["bench", "module", "system", ""]
    assert notebook.runs[0].rows[2].over_range == ("deflection_m",)
    assert notebook.runs[1].rows[0].scenario.valve_turns == 0.75
    assert loads(dumps(notebook)) == notebook
    # By hand: 0.5 m over the velocity head of 1 L/s in 25 mm, 0.2116 m.
    assert sections(notebook.runs[3], Units())[0].facts[0] == ("Loss coefficient K", "2.363")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_it_opens_as_an_editor_saves_it(encoding):
    text = json.dumps(json.loads(SAMPLE), indent=2, ensure_ascii=False).replace("\n", "\r\n")
    assert loads(text.encode(encoding)) == loads(SAMPLE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format":1', '"format":2', "Update the lab"),
        ('"runs"', '"tanks"', "not a notebook"),
        ('"loss_m"', '"los_m"', r"runs.3.rows.0.values.*loss_m"),
        ('"loss_m":0.5', '"loss_m":NaN', "finite"),
        ('"valve_turns":0.75', '"valve_turns":-1', "runs.1.rows.0.scenario.valve_turns"),
        ('"diameter_m":0.025,"roughness_m":1.5e-06,"fittings":0', '"diameter_m":0', "diameter_m"),
        ("}],", "},", "not valid JSON"),
    ],
)
def test_a_damaged_file_gets_a_message_naming_the_place(old, new, message):
    assert old in SAMPLE
    with pytest.raises(InputError, match=message):
        loads(SAMPLE.replace(old, new))


def test_a_file_past_the_limit_is_refused():
    with pytest.raises(InputError, match="30 MB"):
        loads(b" " * (MAX_BYTES + 1))


def test_opening_a_file_adds_what_is_new_and_keeps_the_rest():
    saved = loads(SAMPLE)
    mine = Notebook(conclusions="Mine.").with_run(Run("Today", (Row({"flow_m3_s": 1.0}),)))
    merged = mine.merged(saved)
    assert [run.name for run in merged.runs] == ["Today", *(run.name for run in saved.runs)]
    assert len({run.id for run in merged.runs}) == 5
    assert merged.conclusions == f"Mine.\n\n{saved.conclusions}"
    assert merged.merged(saved) == merged
    assert merged.student == "A-001"


def test_any_numbers_that_a_file_may_hold_can_be_laid_out():
    chance, opened = random.Random(5), 0
    extremes = [0, -1, 1e-300, 1e-14, 1e-4, 0.5, 1, 29, 1e6, 1e15, -1e15]

    def scramble(data):
        if isinstance(data, dict):
            return {k: v if k == "format" else scramble(v) for k, v in data.items()}
        if isinstance(data, list):
            return [scramble(item) for item in data]
        is_hit = isinstance(data, float) and chance.random() < 0.04
        return chance.choice(extremes) if is_hit else data

    for _ in range(400):
        try:
            notebook = loads(json.dumps(scramble(json.loads(SAMPLE))))
        except InputError:
            continue
        lay_out(notebook)
        opened += 1
    assert opened > 40


def test_a_loggers_run_is_fitted_whole_and_drawn_thinned():
    rows = tuple(Row({"flow_m3_s": i * 1e-6, "loss_m": (i * 1e-3) ** 2}) for i in range(1, 5001))
    (section,) = sections(replace(Run("Logger"), rows=rows), Units())
    assert section.facts[0][1] == "2"
    assert len(section.sheets[0].rows) == 5000
    assert len(section.charts[0].series[-1].points) <= 400


def test_a_reading_too_large_to_keep_is_off_the_scale_and_the_notebook_still_opens():
    # Hazen-Williams for 10 m³/s through 100 km of 1 mm gives about 10¹⁸ m.
    circuit = scenario_file.loads(
        "[RESERVOIRS]\nR 1\n[JUNCTIONS]\nJ 0 10000\n"
        "[PIPES]\nP R J 100000 1 100\n[OPTIONS]\nUnits LPS"
    )
    row = observe(circuit, 1)
    assert "loss_m" in row.over_range
    assert loads(dumps(Notebook((Run("", (row,), rig=circuit.rig),)))).runs[0].rows == (row,)
