"""A teacher's assignments, the hand-ins that are kept for each, and the class across them."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lab_core.base import packing, records
from lab_core.base.csv_export import Cell
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.numbers import format_number
from lab_core.teaching.experiments.assignment import (
    MAX_EXPERIMENTS,
    MAX_NAME,
    Assignment,
    new_assignment,
    to_link,
)
from lab_core.teaching.experiments.experiment import Experiment
from lab_core.teaching.experiments.experiment_file import read_experiment
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.teacher import drafts
from lab_core.teaching.teacher.answer_keys import code_of, has_key
from lab_core.teaching.teacher.automatic_marks import Graded
from lab_core.teaching.teacher.class_table import ClassTable
from lab_core.teaching.teacher.manual_marks import Marking, Result
from lab_core.teaching.teacher.roster import Person

FORMAT = 1
MAX_BYTES = 5_000_000
MAX_UNPACKED_BYTES = 50_000_000


@dataclass(frozen=True)
class Entry:
    """An assignment in the teacher's list, since `time`, in milliseconds since 1970.

    `is_own` if it was set here, and not only graded. `shared` tells the link that the class has.
    One that is `archived` is left out of the semester's table.
    """

    assignment: Assignment = field(default_factory=Assignment)
    key: str = ""
    is_own: bool = False
    time: int = 0
    shared: str = ""
    archived: bool = False

    @property
    def shows_answers(self) -> bool:
        """By its key; or, for one from before there were keys, by having been set here."""
        code = self.assignment.code
        return code_of(self.key) == code if has_key(code) else self.is_own

    @property
    def has_changed(self) -> bool:
        """Whether its link is no longer the one that was given out."""
        return bool(self.shared) and self.shared != _digest(self.assignment)

    def as_shared(self) -> "Entry":
        """With its link as the one that the class has."""
        return replace(self, shared=_digest(self.assignment))

    def as_graded(self, done: Assignment) -> "Entry":
        """Once hand-ins show which version the class has `done`."""
        ours = self.assignment if self.is_own else done
        return replace(self, assignment=ours, shared=self.shared or _digest(done))

    def with_experiment(self, experiment: Experiment) -> "Entry":
        """With one of the teacher's own. Any link that it had may be out already."""
        before = self.assignment
        chosen = tuple(dict.fromkeys((*before.experiments, experiment.id)))
        after = replace(before.with_own(experiment), experiments=chosen)
        return replace(self if self.shared else self.as_shared(), assignment=after)

    def outdated(self, kept: drafts.Drafts) -> dict[str, Experiment]:
        """Its experiments that have been edited since they were put in, by their draft's key."""
        own = {each.id: each for each in map(read_experiment, self.assignment.own)}
        found = ((key, drafts.keys_in(text)) for key, text in kept.texts.items())
        return {
            key: each
            for key, data in (found if own else ())
            if (each := own.get(str(data.get("id"))))
            and each.id in self.assignment.experiments
            and data != drafts.keys_in(each.source)
        }

    def joined(self, other: "Entry") -> "Entry":
        """This one, unless only the `other` is its teacher's."""
        return other if other.shows_answers and not self.shows_answers else self


def _digest(assignment: Assignment) -> str:
    try:
        return code_of(to_link(assignment).encode().hex())
    except InputError:
        return ""


def new_entry(key: str, time: int, like: Assignment | None = None) -> Entry:
    """An empty assignment, or a copy. Its own code gives every student other numbers."""
    made = new_assignment(code_of(key))
    if like:
        title = _("{title} (copy)", title=like.name[: MAX_NAME - 10])
        made = replace(like, code=made.code, edition=made.edition, title=title)
    return Entry(made, key, is_own=True, time=time)


def check_draft(draft: Assignment) -> None:
    """One with no experiment ticked makes no link, but is work all the same."""
    replace(draft, code="", experiments=draft.experiments[:MAX_EXPERIMENTS]).check()


def read_entry(source: bytes | str) -> Entry:
    """The checked entry in stored text."""
    entry = records.loads(Entry, source, MAX_BYTES, FORMAT)
    check_draft(entry.assignment)
    return entry


@dataclass(frozen=True)
class _Files:
    """A class's hand-ins share a few assignments, which each names by its index."""

    assignments: tuple[Assignment, ...] = ()
    names: tuple[str, ...] = ()
    indexes: tuple[int, ...] = ()
    hand_ins: tuple[HandIn, ...] = ()


@dataclass(frozen=True)
class Handed:
    """What a class sent for one assignment: its `results`, its roster, and its `packed` files."""

    results: tuple[Result, ...] = ()
    people: tuple[Person, ...] = ()
    packed: str = ""

    def files(self) -> list[tuple[str, HandIn]]:
        """Each file's name and checked hand-in."""
        if not self.packed:
            return []
        text = packing.unpack(self.packed, MAX_UNPACKED_BYTES)
        kept = records.loads(_Files, text, MAX_UNPACKED_BYTES, FORMAT)
        assignments = dict(enumerate(kept.assignments))
        found = [
            (name, replace(hand_in, assignment=assignments.get(index, Assignment())))
            for name, index, hand_in in zip(kept.names, kept.indexes, kept.hand_ins, strict=False)
        ]
        for _name, hand_in in found:
            hand_in.check()
        return found

    def after(self, table: ClassTable, files: Iterable[Graded]) -> "Handed":
        """With a new grading, whose `files` include those that were kept.

        Students who did another version of the link are not in the table, and keep their results.
        """
        ours = [each for each in files if each.hand_in.assignment.code == table.assignment.code]
        graded = {student_key(row.hand_in.student) for row in table.rows}
        others = (each for each in self.results if student_key(each.student) not in graded)
        results = (*others, *map(table.result, table.rows))
        return Handed(results, table.people, _packed((each.file, each.hand_in) for each in ours))

    def joined(self, other: "Handed") -> "Handed":
        """Both together, with this one's result for a student who is in both."""
        known = {student_key(each.student) for each in self.results}
        more = (each for each in other.results if student_key(each.student) not in known)
        packed = _packed([*self.files(), *other.files()])
        return Handed((*self.results, *more), self.people or other.people, packed)


def _packed(files: Iterable[tuple[str, HandIn]]) -> str:
    assignments: dict[Assignment, int] = {}
    kept: dict[tuple[str, int, str], None] = {}
    for name, hand_in in files:
        index = assignments.setdefault(hand_in.assignment, len(assignments))
        data = vars(hand_in) | {"assignment": Assignment()}
        kept[name, index, json.dumps(data, default=vars, ensure_ascii=False)] = None
    head = records.dumps(
        {
            "assignments": tuple(assignments),
            "names": [name for name, _index, _text in kept],
            "indexes": [index for _name, index, _text in kept],
        },
        FORMAT,
    )
    # `json` alone writes a class several times faster than `records` does.
    texts = ",".join(text for _name, _index, text in kept)
    return packing.pack(f'{head[:-1]},"hand_ins":[{texts}]}}', level=4)


def read_handed(source: bytes | str) -> Handed:
    """The checked results in stored text. Its files are checked when they are asked for."""
    handed = records.loads(Handed, source, MAX_BYTES, FORMAT)
    for each in handed.results:
        each.check()
    return handed


class Column(NamedTuple):
    """One assignment of the semester's table."""

    title: str
    results: Sequence[Result]
    marking: Marking


class Line(NamedTuple):
    """One student's marks, each on its own scale; `None` where nothing of theirs counts.

    `percent` is the mean of their shares of full marks, with 0 for each that is missing.
    """

    student: str
    name: str
    marks: tuple[float | None, ...]
    percent: float


def semester_table(columns: Sequence[Column]) -> list[Line]:
    """Everyone who has a mark in any of the assignments, in order of ID."""
    people: dict[str, tuple[str, str]] = {}
    shares: dict[tuple[str, int], float] = {}
    for index, (_title, results, marking) in enumerate(columns):
        for result in (each for each in results if each.counts(marking)):
            share = result.share(marking)
            for person in result.earners or (Person(name=result.name, student=result.student),):
                key = student_key(person.student or person.name)
                people[key] = person.student, people.get(key, ("", ""))[1] or person.name
                shares.setdefault((key, index), share)
    lines = []
    for key in sorted(people):
        found = [shares.get((key, index)) for index in range(len(columns))]
        marks = tuple(
            None if share is None else round(share * column.marking.scale, 2)
            for share, column in zip(found, columns, strict=True)
        )
        lines.append(
            Line(*people[key], marks, round(100 * sum(filter(None, found)) / len(found), 1))
        )
    return lines


def headings(columns: Sequence[Column]) -> list[str]:
    """Of the marks and their mean."""
    scales = (format_number(each.marking.scale, trim=True) for each in columns)
    titles = (f"{each.title} (0–{scale})" for each, scale in zip(columns, scales, strict=True))
    return [*titles, f"{_('Mean')} (%)"]


def semester_csv(columns: Sequence[Column]) -> list[list[Cell]]:
    """The semester's table for a spreadsheet."""
    rows: list[list[Cell]] = [[_("ID"), _("Name"), *headings(columns)]]
    return rows + [[e.student, e.name, *e.marks, e.percent] for e in semester_table(columns)]
