"""A report's figures show the rig that the student had, and the numbers that they read."""

import io
import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from pypdf import PdfReader

from lab_core.base.units import UNITS, Units
from lab_core.documents.blocks import Figure
from lab_core.documents.equations import Equation
from lab_core.documents.tables import Table
from lab_core.measurement.notebook import Notebook, Run
from lab_core.report.pdf import as_pdf
from lab_core.rigs import notebook_file
from lab_core.rigs.figures import rig_figure
from lab_core.rigs.readings import observe
from lab_core.rigs.registry import RIGS, rig_title, scenario_type
from lab_core.teaching.experiments.assignment import Assignment, new_assignment
from lab_core.teaching.experiments.experiment_file import library
from lab_core.teaching.reports.experiment import lab_report
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.student.experiment_work import EQUATION
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.steps import rigs_of
from lab_tools.cli import main
from tests.teaching.scripted_student import complete

STUDENT = HandIn("A-001", assignment=new_assignment(""))


@cache
def done(key):
    return complete(library()[key], STUDENT.seed)


def blocks_of(key, kind, work=None):
    report = lab_report(STUDENT, work or done(key)[1], "")
    return [block for block in report if isinstance(block, kind)]


def labels(key, work=None):
    drawing = ElementTree.fromstring(blocks_of(key, Figure, work)[0].picture)
    return [" ".join(text.split()) for text in drawing.itertext()]


def text_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


def filled_shapes(svg):
    """Each outline that a PDF of the drawing fills."""
    page = PdfReader(io.BytesIO(as_pdf([Figure(svg)]))).pages[0]
    return set(re.findall(rb"[\d. -]+ m [\d. lc-]+(?:h )?[fB]", page.get_contents().get_data()))


@pytest.mark.parametrize("key", ["specific-energy", "gate-jump", "weir-parshall"])
def test_each_structure_of_the_flume_is_painted(key):
    variant, work = done(key)
    flume, drawing = rigs_of(variant, work.records)[-1], blocks_of(key, Figure)[0].picture
    bare = rig_figure(replace(flume, structures=()), Units())
    assert len(filled_shapes(drawing)) >= len(filled_shapes(bare)) + len(flume.structures)
    assert flume.structures


def test_the_circuit_has_the_flows_of_its_table_in_their_unit():
    (table,) = blocks_of("hardy-cross", Table)
    column = next(at for at, heading in enumerate(table.headings) if "(L/s)" in heading)
    shown = labels("hardy-cross")
    assert "Flow (L/s)" in shown and "m³/h" not in str(shown)
    flows = [float(text) for text in shown if re.fullmatch(r"[\d.]+", text)]
    assert pytest.approx(float(table.rows[-1][column]), rel=0.01) in flows


def test_the_circuit_hides_only_what_the_student_has_yet_to_find():
    variant, work = done("three-reservoirs")
    flows = [q.name for q in variant.experiment.questions if UNITS[q.unit].symbol == "L/s"]
    hidden = [
        labels("three-reservoirs", replace(work, answers=answers)).count("?")
        for answers in ({}, {name: work.answers[name] for name in flows}, work.answers)
    ]
    assert hidden[0] == 3 > hidden[1] and hidden[2] == 0


def test_the_benchs_meter_shows_the_last_reading_of_the_table():
    variant, work = done("venturi")
    *earlier, last = work.records
    name = next(n for n, s in variant.experiment.steps[-1].read.items() if s == "flow_m3_s")
    read = replace(last, readings=last.readings | {name: 8.56 / 3600})
    work = replace(work, records=(*earlier, read))
    assert "8.56" in blocks_of("venturi", Table, work)[0].rows[-1]
    assert any(text.startswith("8.56") for text in labels("venturi", work))


def test_the_hammer_has_the_trace_whose_period_was_read_and_no_working_for_it():
    _variant, work = done("wave-speed")
    trace = blocks_of("wave-speed", Figure)[1].picture
    steady, points = trace.series[0].points[0][1], trace.series[1].points
    rises = [t for (_t, a), (t, b) in pairwise(points) if a < steady <= b]
    assert rises[-1] - rises[-2] == pytest.approx(work.answers["T"][-1], rel=0.02)

    def worked(work):
        return [each.text.split()[0] for each in blocks_of("wave-speed", Equation, work)]

    assert worked(work).count("T") == 1  # the theory's T = 4L/a
    assert worked(work).count("a_3") == 2
    assert worked(work.helped("T", EQUATION)).count("T") > 1


def test_the_commands_report_has_a_figure_of_every_rig(tmp_path):
    runs = (Run("", (observe(scenario_type(r)(), 1),), rig=r, id=i) for i, r in enumerate(RIGS, 1))
    (tmp_path / "a.json").write_text(notebook_file.dumps(Notebook(tuple(runs))), encoding="utf-8")
    assert main(["report", str(tmp_path / "a.json"), "-o", str(tmp_path / "a.pdf")]) == 0
    text = text_of((tmp_path / "a.pdf").read_bytes())
    assert re.findall(r"at the first reading: (.*?)\.", text) == [*map(rig_title, RIGS)]
    assert "Energy line" in text and "VE-1" in text and "\ufffd" not in text  # from the drawings


def test_the_commands_report_on_a_hand_in_has_the_rigs_drawing(tmp_path):
    handed = replace(STUDENT, assignment=Assignment("1", "Week", ("venturi",)))
    handed = handed.with_work(complete(handed.assignment.available["venturi"], handed.seed)[1])
    (tmp_path / "a.json").write_text(hand_in_file.dumps(handed), encoding="utf-8")
    assert main(["report", str(tmp_path / "a.json"), "-o", str(tmp_path / "a.pdf")]) == 0
    assert re.search("VE-1.*Figure 1. The rig", text_of((tmp_path / "a.pdf").read_bytes()))
