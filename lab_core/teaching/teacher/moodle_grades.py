"""Putting a class's marks into Moodle's worksheet, and saying who was left without one."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from lab_core.base.i18n import _
from lab_core.base.numbers import format_number, read_written
from lab_core.teaching.experiments.texts import say
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student import hand_in_text
from lab_core.teaching.teacher.automatic_marks import Graded
from lab_core.teaching.teacher.class_table import ClassTable, doubts
from lab_core.teaching.teacher.manual_marks import Marking
from lab_core.teaching.teacher.moodle_worksheet import Cell, GradingWorksheet, Participant
from lab_core.teaching.teacher.senders import sender_of
from lab_core.teaching.teacher.submissions import Submission, loose


class Filled(NamedTuple):
    """The file, how many grades went in, and remarks as (whom they are about, what)."""

    data: bytes
    grades: int
    remarks: list[tuple[str, str]]


def online_texts(sheet: GradingWorksheet) -> list[Submission]:
    """Hand-ins that were pasted into Moodle, named as its zip would name them."""
    return [
        loose(
            f"{each.text('name')}_{each.number}_assignsubmission_onlinetext",
            each.text("text").encode(),
        )
        for each in sheet.participants
        if hand_in_text.BEGIN in each.text("text")
    ]


def fill(sheet: GradingWorksheet, table: ClassTable, marking: Marking) -> Filled:
    """Where it is not sure whose work a hand-in is, the grade is left as it was."""
    owned, remarks = _owners(sheet, table)
    cells: dict[Cell, str] = {}
    count = 0
    for each in sheet.participants:
        who, rows = each.text("name") or each.text("identifier"), owned[each.number]
        if obstacle := _obstacle(rows, table):
            remarks.append((who, obstacle))
            continue
        grade, before = _grade(table.share(rows[0], marking), each), each.text("grade")
        if before and _value(before) != _value(grade):
            remarks.append((who, _("{new} takes the place of {old}.", new=grade, old=before)))
        if doubts(rows[0]):
            remarks.append((who, _("Graded, with no marks for the experiments in doubt.")))
        cells[each.cells["grade"]] = grade
        count += 1
        words, earlier = _feedback(rows[0], table, marking), each.text("feedback")
        if "feedback" in each.cells and words not in earlier:
            cells[each.cells["feedback"]] = f"{earlier} {words}".strip()
    if any("feedback" not in each.cells for each in sheet.participants) and marking.reviews:
        cure = _("The worksheet has no column for them. Turn feedback comments on in Moodle.")
        remarks.append((_("Your comments"), cure))
    return Filled(sheet.filled(cells), count, remarks)


def _owners(
    sheet: GradingWorksheet, table: ClassTable
) -> tuple[dict[str, list[Graded]], list[tuple[str, str]]]:
    """The hand-ins by participant: by Moodle's number, or else by a unique ID or full name."""
    index: dict[tuple[str, str], list[Participant]] = defaultdict(list)
    for each in sheet.participants:
        index["number", each.number].append(each)
        for column in ("id", "name"):
            index[column, student_key(each.text(column))].append(each)
    owned: dict[str, list[Graded]] = defaultdict(list)
    remarks = []
    for row in table.rows:
        sender, hand_in = sender_of(row.file), row.hand_in
        keys = [("id", student_key(hand_in.student)), ("name", student_key(hand_in.name))]
        if sender.participant:
            keys = [("number", sender.participant)]
        found = next((index[key][0] for key in keys if key[1] and len(index[key]) == 1), None)
        if found and (not sender.participant or _is_same_person(sender.name, found.text("name"))):
            owned[found.number].append(row)
        else:
            words = _("Not found in the worksheet. Check that it is this assignment's.")
            remarks.append((f"{hand_in.student} {row.name}".strip(), words))
    return owned, remarks


def _is_same_person(first: str, second: str) -> bool:
    """Another assignment's worksheet may give the same number to someone else."""
    ours, theirs = ({student_key(word) for word in name.split()} for name in (first, second))
    if student_key(second) in student_key(first):  # a group's name may come first
        return True
    return len(ours & theirs) > max(len(ours), len(theirs)) * 2 / 3


def _obstacle(rows: list[Graded], table: ClassTable) -> str:
    if not rows:
        return _("No grade: no hand-in of theirs was graded.")
    if len(rows) > 1:
        return _("No grade: they sent hand-ins under more than one ID.")
    if student_key(rows[0].hand_in.student) in table.shared_ids:
        return _("No grade: someone else sent a hand-in with the same ID.")
    return ""


def _grade(share: float, participant: Participant) -> str:
    """With the sheet's own decimal sign, and never over the maximum, which Moodle would skip."""
    hundredths = min(
        round(100 * share * participant.maximum), math.floor(100 * participant.maximum + 1e-6)
    )
    sign = "," if re.search(r",\d*$", participant.text("maximum")) else "."
    return f"{hundredths / 100:.2f}".replace(".", sign)


def _value(text: str) -> float | None:
    found = read_written(text[:40])
    return found[0].value if found else None


def _feedback(row: Graded, table: ClassTable, marking: Marking) -> str:
    parts = [_("Right answers: {right} of {count}.", right=row.score, count=len(table.tallies))]
    if marking.discounts_solutions and row.copied:
        parts.append(_("After seeing the solution, and not counted: {count}.", count=row.copied))
    for experiment in table.experiments:
        review = marking.review(row.hand_in, experiment.id)
        said = [review.comment.strip()]
        if review.score is not None:
            numbers = (marking.scale * review.score, marking.scale)
            said.insert(0, "/".join(format_number(n, trim=True) for n in numbers) + ".")
        if any(said):
            parts += [f"{_('Conclusion')} ({say(experiment.title)}):", *said]
    # Moodle shows it as HTML, and a spreadsheet may start a new cell after a separator.
    text = " ".join(" ".join(parts).split()).replace("&", "&amp;").replace("<", "&lt;")
    return re.sub(r'([,;][ "]*)(?=[=+@-])', "\\1\u200b", text)
