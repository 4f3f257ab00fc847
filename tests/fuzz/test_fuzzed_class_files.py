"""Damaged hand-ins, zips, worksheets, experiments and stored work."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from lab_core import InputError
from lab_core.base import packing
from lab_core.base.csv_export import write_csv
from lab_core.teaching.experiments import assignment
from lab_core.teaching.experiments.experiment_file import library
from lab_core.teaching.reports.experiment import lab_report, reportable
from lab_core.teaching.student import hand_in_file, hand_in_text, progress, transfer_link
from lab_core.teaching.teacher import drafts, manual_marks, semester
from lab_core.teaching.teacher.automatic_marks import Graded, grade
from lab_core.teaching.teacher.class_table import class_table, csv_rows
from lab_core.teaching.teacher.moodle_grades import fill, online_texts
from lab_core.teaching.teacher.moodle_worksheet import read_sheet
from lab_core.teaching.teacher.submissions import grade_file, in_zip
from tests.fuzz.damage import damage, damage_json, try_cases
from tests.teaching.course_site import SHEET, class_files, handed, zipped

SAMPLES = Path(__file__).parents[1] / "samples"


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def damaged_text(text, chance):
    return damage_json(text, chance).decode(errors="replace")


def damaged_link(name, chance):
    text = packing.unpack(sample(name).strip().rpartition("=")[2], 10**7).decode()
    return packing.pack(damaged_text(text, chance))


def use(hand_in):
    table = class_table([grade("", hand_in)], assignment=hand_in.assignment)
    write_csv(csv_rows(table))
    assert 0 <= table.mark(table.rows[0], manual_marks.Marking()) <= 10
    for work in reportable(hand_in):
        lab_report(hand_in, work, "")


def saved_hand_in(chance):
    whole = hand_in_file.loads(sample("hand-in-1.json"))
    hand_in = replace(whole, works=(chance.choice(whole.works),))
    use(hand_in_file.loads(damage_json(hand_in_file.dumps(hand_in), chance)))


def pasted_text(chance):
    """Its checksum leaves two outcomes: a refusal, or the very same work."""
    hand_in = handed("A")
    if chance.random() < 0.3:
        return use(
            hand_in_file.loads(hand_in_text.wrap(damaged_text(hand_in_file.dumps(hand_in), chance)))
        )
    assert hand_in_file.loads(damage(hand_in_file.to_text(hand_in).encode(), chance)) == hand_in


def class_zip(chance):
    files = in_zip(damage(zipped(class_files()), chance))
    found = [each for file in files for each in grade_file(file)]
    graded = [each for each in found if isinstance(each, Graded)]
    assert all(each.hand_in in (handed("0012345"), handed("B", 2)) for each in graded)
    csv_rows(class_table(graded, [each for each in found if not isinstance(each, Graded)]))


def worksheet(chance):
    """Filling it in must leave each student's row, and every other cell, as it was."""
    sheet = read_sheet(damage(SHEET.replace(",", chance.choice(",,;")).encode(), chance))
    online_texts(sheet)
    files = [each for file in in_zip(zipped(class_files())) for each in grade_file(file)]
    table = class_table([each for each in files if isinstance(each, Graded)], people=sheet.people)
    try:
        filled = read_sheet(fill(sheet, table, manual_marks.Marking()).data)
    except InputError as error:
        pytest.fail(f"the filled worksheet is refused: {error}")
    for before, after in zip(sheet.participants, filled.participants, strict=True):
        assert all(before.text(key) == after.text(key) for key in ("identifier", "name", "id"))


def experiment(chance):
    data = json.loads(chance.choice(list(library().values())).source)
    for key in ("title", "goal", "theory", "conclusion"):  # most of a file is words
        data[key] = "Words"
    _experiment, problems = drafts.review(damaged_text(json.dumps(data), chance), "")
    if problems:
        raise InputError(problems[0].text)


def stored_work(chance):
    saved = progress.loads(damaged_text(sample("desk-1.json"), chance))
    assert progress.loads(progress.dumps(saved)) == saved
    assert isinstance(saved.locked, frozenset)
    use(saved.hand_in)


def stored_marking(chance):
    saved = manual_marks.loads(damage_json(sample("marking-1.json"), chance))
    table = class_table([grade("", handed("0012345"))])
    for each in saved.joined(saved).assignments.values():
        assert 0 <= table.mark(table.rows[0], each) <= each.scale


def kept_hand_ins(chance):
    kept = semester.read_handed(damage_json(sample("semester-hand-ins-1.json"), chance))
    semester.semester_csv([semester.Column("", kept.results, manual_marks.Marking())])
    inside = packing.unpack(kept.packed, 10**7).decode()
    for _name, hand_in in replace(kept, packed=packing.pack(damaged_text(inside, chance))).files():
        use(hand_in)


def restarted_hand_in(chance):
    use(hand_in_file.loads(damage_json(sample("hand-in-2.json"), chance)))


def stored_drafts(chance):
    for text in drafts.loads(damaged_text(sample("drafts-1.json"), chance)).texts.values():
        drafts.review(text, "")


def assignment_link(chance):
    opened = assignment.from_link(damaged_link("assignment-1.txt", chance))
    assert assignment.from_link(assignment.to_link(opened)).listed == opened.listed


def carried_link(chance):
    use(transfer_link.from_link(damaged_link("carried-work-1.link", chance)).hand_in)


CASES = {
    **{saved_hand_in: 40, pasted_text: 80, class_zip: 80, worksheet: 80, experiment: 40},
    **{stored_work: 60, stored_marking: 60, stored_drafts: 80, assignment_link: 80},
    **{carried_link: 60, kept_hand_ins: 60, restarted_hand_in: 60},
}


@pytest.mark.parametrize("reader", CASES)
def test_damaged_input_is_refused_or_read_soundly(reader):
    try_cases(reader, CASES[reader])
