"""Going back keeps tries and help, and a solution that was seen earns nothing."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from app.work.forms.experiments import EXPERIMENTS
from lab_core import InputError
from lab_core.teaching.experiments.assignment import new_assignment
from lab_core.teaching.experiments.experiment_file import library, read_experiment
from lab_core.teaching.student import hand_in_file, transfer_link
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.experiment_work import NUMBERS, SOLUTION, Work
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.progress import Progress
from lab_core.teaching.student.restarts import chosen_again, started_again, with_new_numbers
from lab_core.teaching.student.solvability import solvable_variant, variant_of
from lab_core.teaching.teacher.automatic_marks import grade
from lab_core.teaching.teacher.class_table import class_table, csv_rows, sign
from lab_core.teaching.teacher.manual_marks import Marking
from tests.teaching.scripted_student import complete, do_steps, right_answers

SAMPLES = Path(__file__).parents[1] / "samples"
HEAD = library()["static-head"]  # five questions
HAND_IN = HandIn("A", assignment=replace(new_assignment("c0de"), experiments=(HEAD.id,)))
VARIANT, DONE = complete(HEAD, HAND_IN.seed)
COPIED = replace(DONE, help=dict.fromkeys(DONE.answers, SOLUTION))


def table_of(work):
    return class_table([grade("", hand_in_file.loads(hand_in_file.dumps(HAND_IN.with_work(work))))])


def mark_of(work):
    table = table_of(work)
    return table.mark(table.rows[0], Marking())


def finished(work):
    variant = variant_of(HEAD, HAND_IN.seed, work)
    work = replace(work, records=do_steps(variant, "another look").records)
    for name, value in right_answers(variant, work).items():
        work = work.answered(name, value)
    return work


def test_copied_solutions_earn_nothing_even_after_starting_again():
    assert (mark_of(DONE), mark_of(COPIED)) == (10, 0)
    assert mark_of(finished(started_again(VARIANT, COPIED))) == 0


def test_new_numbers_earn_the_marks_back_and_the_old_answers_do_not_fit_them():
    fresh = with_new_numbers(VARIANT, HAND_IN.seed, DONE.helped("h1", SOLUTION))
    assert (fresh.records, fresh.answers, fresh.help) == ((), {}, {"h1": NUMBERS})
    again = finished(fresh)
    assert mark_of(again) == 10
    assert mark_of(again.answered("h1", DONE.answers["h1"][0])) == 8


def test_a_solution_that_fits_the_new_numbers_too_still_earns_nothing():
    data = {"format": 1, "id": "x", "title": "T", "goal": "G"}
    data["numbers"] = [{"name": "a", "values": [1, 2]}]
    data["questions"] = [{"name": n, "text": "?", "formula": f} for n, f in ("pa", "q7")]
    exercise = read_experiment(json.dumps(data))
    first = solvable_variant(exercise, "s")
    with pytest.raises(InputError, match="same answer"):
        with_new_numbers(first, "s", Work("x", help={"q": SOLUTION}))
    fresh = with_new_numbers(first, "s", Work("x", help={"p": SOLUTION, "q": SOLUTION}))
    second = variant_of(exercise, "s", fresh)
    assert [mark.help for mark in mark_work(second, fresh)] == [NUMBERS, SOLUTION]
    with pytest.raises(InputError, match="same answer"):  # both values of a have been solved
        with_new_numbers(second, "s", fresh.helped("p", SOLUTION))


def test_starting_again_keeps_the_wrong_tries_their_slips_and_what_was_right_at_once():
    wrong = replace(DONE, answers=DONE.answers | {"P_u": (3600 * DONE.answers["P_u"][0], 1.0)})
    table = table_of(finished(started_again(VARIANT, wrong)))
    assert "".join(map(sign, table.rows[0].works[HEAD.id].marks)) == "✓✓+✓✓"
    assert "divide m³/h by 3600" in table.most_missed()[0].slip
    row = dict(zip(*csv_rows(table), strict=True))
    assert [value for key, value in row.items() if key.endswith("(tries)")] == [2, 2, 3, 2, 2]
    assert row["Restarts"] == 1


def test_choosing_again_keeps_each_try_as_what_it_was_on_its_own_readings():
    variant, work = complete(library()["pump-and-motor"], HAND_IN.seed)
    wrong = replace(work, answers=work.answers | {"r": (1.0,)}, help={"r": SOLUTION})
    back = chosen_again(variant, wrong)
    assert len(back.records) == 1 and "r" not in back.answers
    assert chosen_again(variant, back) == back
    marks = mark_work(variant, replace(back, records=work.records, answers=work.answers))
    assert [mark.is_right_at_once for mark in marks] == [False, *[True] * (len(marks) - 1)]
    assert marks[0].is_copied and len(marks[0].tries) == 2


def undone(present, earlier):
    ours, lost = (Progress(HAND_IN.with_work(each)) for each in (present, earlier))
    return EXPERIMENTS.put_back(ours, lost, "")[0].hand_in.works[0]


def test_undo_takes_back_a_restart_but_not_the_tries_and_solutions_since():
    unanswered = replace(DONE, answers={})
    fresh = started_again(VARIANT, unanswered)
    assert undone(fresh, unanswered) == unanswered
    peeked = replace(fresh, records=DONE.records).answered("h1", 1e6).helped("h1", SOLUTION)
    first = mark_work(VARIANT, finished(undone(peeked, unanswered)))[0]
    assert first.is_copied and not first.is_right_at_once


def test_opening_an_earlier_file_does_not_erase_a_solution():
    peeked = started_again(VARIANT, replace(DONE, answers={"h1": (1e6,)}, help={"h1": SOLUTION}))
    both = transfer_link.joined(*map(HAND_IN.with_work, (peeked, replace(DONE, answers={}))))
    assert mark_of(finished(both.works[0])) == 8


def test_the_frozen_hand_in_keeps_its_restart_its_tries_and_its_new_numbers():
    graded = grade("", hand_in_file.loads((SAMPLES / "hand-in-2.json").read_bytes()))
    (work,) = graded.works.values()
    assert (graded.score, graded.copied, work.work.restarts) == (5, 0, 1)
    assert "".join(map(sign, work.marks)) == "+✓✓✓✓"
    carried = transfer_link.from_link((SAMPLES / "carried-work-2.link").read_text("utf-8"))
    assert carried.hand_in == graded.hand_in
