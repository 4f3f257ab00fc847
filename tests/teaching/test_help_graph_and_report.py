"""Every experiment has help, a graph and a lab report, with nothing written for it."""

import io
import json
import math
import re
from dataclasses import replace
from itertools import count, pairwise
from pathlib import Path

import pytest
from pypdf import PdfReader

from lab_core.base.errors import InputError
from lab_core.base.notation import Brackets, Fraction, Root, Script, Word, typeset
from lab_core.base.units import UNITS, Units
from lab_core.documents.blocks import Figure, Heading, Text
from lab_core.documents.tables import Table
from lab_core.equipment.catalogue import catalogue
from lab_core.equipment.pump_sources import SOURCES
from lab_core.measurement.notebook import Notebook, Run
from lab_core.report.pdf import as_pdf
from lab_core.teaching.experiments.assignment import Assignment, new_assignment
from lab_core.teaching.experiments.experiment_file import library, read_experiment
from lab_core.teaching.experiments.formulas import evaluate, tidied
from lab_core.teaching.experiments.texts import say
from lab_core.teaching.reports.experiment import lab_report
from lab_core.teaching.reports.notebook import report
from lab_core.teaching.student import hand_in_file, progress
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.experiment_work import SOLUTION, Work
from lab_core.teaching.student.graph import closing_graph
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.help import next_level, with_help_due, workings
from lab_core.teaching.student.solvability import solvable_variant
from lab_core.teaching.teacher.automatic_marks import grade
from tests.teaching.scripted_student import complete, do_steps, right_answers

SAMPLES = Path(__file__).parents[1] / "samples"
HAND_IN = HandIn("A1", "Ana", assignment=new_assignment())


def arithmetic(shapes):
    """What a reader of the typeset numbers would key into a calculator."""

    def one(shape):
        match shape:
            case Word(text):
                return text.replace("π", "pi").replace("∕", "/").replace("\u202f", "")
            case Script(base, below, above):
                return one(base) + below + (f"^({arithmetic(above)})" if above else "")
            case Fraction(above, below):
                return f"(({arithmetic(above)})/({arithmetic(below)}))"
            case Root(inside):
                return f"sqrt({arithmetic(inside)})"
            case Brackets(inside):
                return f"({arithmetic(inside)})"

    return "".join(map(one, shapes)).replace("(|", "abs(").replace("|)", ")").replace(";", ",")


@pytest.mark.parametrize("key", library())
def test_typeset_numbers_come_to_the_solved_answers_and_the_graph_has_points(key):
    variant, work = complete(library()[key], HAND_IN.seed)
    marks = mark_work(variant, work)
    for mark, working in zip(marks, workings(variant, work, marks), strict=True):
        keyed = evaluate(arithmetic(typeset(working.numbers.partition(" = ")[2])), {})
        size = UNITS[mark.question.unit].size
        solved = work.answers[mark.question.name][-1]
        assert keyed / size == pytest.approx(solved, rel=0.03, abs=mark.question.margin)
    chart = closing_graph(variant, work)
    assert all(
        any(s.points for s in chart.series if (s.style == "dots") is own) for own in (True, False)
    )
    if graph := variant.experiment.graph:
        assert chart.y.label == say(graph.y.text)


def test_help_climbs_and_gives_no_earlier_answer_away():
    variant = solvable_variant(library()["diameter"], "a")
    work, levels = do_steps(variant, "a"), []
    for wrong in (1, 2, 3, 4):
        work = with_help_due(variant, work.answered("Re1", wrong), "Re1")
        levels.append(work.help_on("Re1"))
    assert levels == [0, 1, 2, 2]
    for done, waits_for, level in ((work, ("v1",), None), (work.helped("v1", 3), (), SOLUTION)):
        marks = mark_work(variant, done)
        working = workings(variant, done, marks)[1]
        assert (working.waits_for, next_level(marks[1], working)) == (waits_for, level)


def test_the_pdf_has_the_losses_and_corrects_the_prediction():
    _variant, work = complete(library()["diameter"], HAND_IN.seed)
    pdf = as_pdf(lab_report(HAND_IN, work, "1 March"))
    text = " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())
    wanted = ("Ana", "1 March", "Outcome: It rises, but less than twofold.", work.conclusion)
    for words in (*wanted, *(f"{r.readings[f'h{n}']:g}" for n, r in enumerate(work.records, 1))):
        assert words in text
    assert "_" not in text
    assert "R²" not in text


def test_a_graph_that_cannot_be_read_is_refused_by_its_place():
    data = json.loads(library()["diameter"].source)
    data["graph"]["y"]["formula"] = "h +"
    with pytest.raises(InputError, match=r"graph\.y\.formula"):
        read_experiment(json.dumps(data))


def test_practice_begun_on_the_first_edition_stays_on_it():
    hand_in = HandIn(works=(Work("pump-test"),), assignment=Assignment()).up_to_date()
    names = [q.name for q in hand_in.assignment.available["pump-test"].questions]
    assert names == ["Q1", "H1", "Q3", "H3", "η3", "NPSH3"]
    assert hand_in.assignment.available["elbows"] == library()["elbows"]


def test_a_second_id_gets_neither_the_work_nor_the_name_of_the_first():
    saved = progress.loads((SAMPLES / "desk-1.json").read_text(encoding="utf-8"))
    saved = replace(saved, hand_in=replace(saved.hand_in, name="Ana"))
    second = saved.hand_in_for(saved.hand_in.assignment, "B-2")
    assert (second.name, second.works) == ("", ())
    assert saved.with_hand_in(second).hand_in_for(second.assignment, "a001").name == "Ana"


def test_the_frozen_copied_text_grades_with_its_help():
    graded = grade("", hand_in_file.loads((SAMPLES / "hand-in-text-1.txt").read_bytes()))
    assert (graded.score, graded.mark("pump-test", "Q2").help) == (8, SOLUTION)


def test_every_pumps_source_is_listed_for_translation():
    assert {pump.source for pump in catalogue().values()} == set(SOURCES)


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def graph_of(key):
    variant, work = complete(library()[key], HAND_IN.seed)
    series = closing_graph(variant, work).series
    return right_answers(variant, work), {each.name: each.points for each in series}


def report_on(key):
    return lab_report(HAND_IN, complete(library()[key], HAND_IN.seed)[1], "")


def crossing(points):
    (x0, y0), (x1, y1) = next(pair for pair in pairwise(points) if pair[0][1] * pair[1][1] <= 0)
    return x0 - y0 * (x1 - x0) / (y1 - y0)


def test_the_networks_graphs_cross_zero_at_the_answers_worked_by_hand():
    answers, series = graph_of("three-reservoirs")
    assert crossing(series["Theory"]) == pytest.approx(answers["z0"], rel=0.01)
    answers, series = graph_of("hardy-cross")
    assert crossing(series["The first correction"]) == pytest.approx(answers["Q_a"] / 1e3, rel=0.01)
    assert all(abs(losses) < 0.1 for _flow, losses in series["Your points"])  # the loop's law


def test_the_weirs_and_the_parshalls_points_rise_as_their_own_heads_to_three_halves():
    _answers, series = graph_of("weir-parshall")
    for name in ("Steps 1, 4", "Steps 2, 3"):
        (h0, q0), (h1, q1) = series[name]
        assert math.log(q1 / q0) / math.log(h1 / h0) == pytest.approx(1.5, abs=0.12)


def test_a_slow_device_gets_a_coarser_curve_and_not_none(monkeypatch):
    monkeypatch.setattr(
        "lab_core.teaching.student.graph.perf_counter", count().__next__
    )  # 1 s a point
    assert 5 < len(graph_of("three-reservoirs")[1]["Theory"]) < 10


def test_a_reports_readings_have_the_numbers_that_its_questions_call_them_by():
    venturi, diameter = (
        next(b for b in report_on(key) if isinstance(b, Table)) for key in ("venturi", "diameter")
    )
    assert [row[:2] for row in venturi.rows] == [("2", "1"), ("3", "2"), ("4", "3")]
    assert "Reading" not in diameter.headings


def test_no_page_parts_a_heading_from_its_drawing_or_a_question_from_its_answer():
    tall = Figure('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 320"></svg>', "Tall")
    for lines in range(24, 46, 4):
        for page in pages_of(as_pdf([*[Text("x")] * lines, Heading("Apparatus"), tall])):
            assert ("Apparatus" in page) == ("Tall" in page)
    for page in pages_of(as_pdf([*report_on("venturi"), *report_on("pelton-speed")])):
        assert len(re.findall(r"\d\. (?:Find|Use your|What share)", page)) == page.count("Tries:")


@pytest.mark.parametrize("outcome", ["", "Resultado: Sobe.\n"], ids=["released", "present"])
def test_a_write_up_has_subscripts_and_the_students_own_words_stay_as_typed(outcome):
    notes = f"Medir.\nPrevisão: Sobe? Sim.\n{outcome}Cálculos: h_f = 2 m\nConclusão: a_b\nNota: c_d"
    runs = Run("Old", id=1, notes=notes), Run("Own", id=2, notes="e_f = 1", is_closed=True)
    text = "".join(pages_of(as_pdf(report(Notebook(runs=runs), Units(), ""))))
    assert [name in text for name in ("h_f", "a_b", "c_d", "e_f")] == [False, True, True, True]


def test_an_exercise_names_a_rig_only_if_it_uses_one():
    data = {"format": 1, "id": "x", "title": "X", "goal": "Add."}
    data["questions"] = [{"name": "x", "text": "One and one?", "formula": "1+1"}]
    hand_in = HandIn(assignment=Assignment().with_own(read_experiment(json.dumps(data))))
    headings = [b.text for b in lab_report(hand_in, Work("x"), "") if isinstance(b, Heading)]
    assert headings == ["1. Goal", "2. Calculations", "3. Graph"]
    for more in ({"scenario": {"rig": "flume"}}, {"numbers": [{"name": "H", "read": "head_m"}]}):
        assert read_experiment(json.dumps(data | more)).uses_rig


@pytest.mark.parametrize("typed", ["1,5*2", "mean(1,5)", "mean((1,5),4.5)", "√(3²)*π/pi", "9**0,5"])
def test_a_formula_for_three_may_be_typed_as_it_is_written_by_hand(typed):
    assert evaluate(tidied(typed), {}) == pytest.approx(3)
