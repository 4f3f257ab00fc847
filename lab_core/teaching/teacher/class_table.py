"""A class's files as one table, with the questions most often missed and the survey."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lab_core.base.csv_export import Cell
from lab_core.base.i18n import C_, _
from lab_core.base.numbers import format_number
from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.experiments.experiment import Experiment, Question
from lab_core.teaching.experiments.texts import say, symbol
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.answers import Mark, hint
from lab_core.teaching.student.survey import TOPICS, TopicSummary, summarize
from lab_core.teaching.teacher.automatic_marks import Graded
from lab_core.teaching.teacher.manual_marks import Marking
from lab_core.teaching.teacher.senders import sender_of

MAX_FILES = 2000


class Refusal(NamedTuple):
    """A file that is left out, and why."""

    file: str
    reason: str

    @property
    def sender(self) -> str:
        """Whose it is, if a course site named it."""
        return sender_of(self.file).name


@dataclass(frozen=True)
class Tally:
    """How the class did on one question. `slip` is the hint that most students were given."""

    experiment: Experiment
    question: Question
    right: int
    right_at_once: int
    tried: int
    slip: str

    @property
    def missed(self) -> int:
        """How many tried it and were not right at once."""
        return self.tried - self.right_at_once

    @property
    def heading(self) -> str:
        """The experiment's title and the question's symbol."""
        return f"{say(self.experiment.title)}: {symbol(self.question.name)}"


@dataclass(frozen=True)
class ClassTable:
    """One row for each student, in order of ID, and one tally for each question.

    `shared_ids` came from more than one person, as a course site's names show.
    """

    assignment: Assignment
    experiments: tuple[Experiment, ...]
    rows: tuple[Graded, ...]
    tallies: tuple[Tally, ...]
    survey: tuple[TopicSummary, ...]
    refusals: tuple[Refusal, ...]
    shared_ids: frozenset[str] = frozenset()
    has_others: bool = False  # whether files of other assignments were left out

    def share(self, row: Graded, marking: Marking) -> float:
        """A student's mark, from 0 to 1."""
        right = row.score - (row.copied if marking.discounts_solutions else 0)
        scores = [marking.review(row.hand_in, e.id).score for e in self.experiments if e.conclusion]
        return marking.share(right / max(len(self.tallies), 1), scores)

    def mark(self, row: Graded, marking: Marking) -> float:
        """A student's mark on the teacher's scale, to two decimals."""
        return round(marking.scale * self.share(row, marking), 2)

    def conclusions_scored(self, marking: Marking) -> tuple[int, int]:
        """How many conclusions have a score, and how many the class was asked for."""
        asked = [each.id for each in self.experiments if each.conclusion]
        scores = [marking.review(row.hand_in, key).score for row in self.rows for key in asked]
        return len(scores) - scores.count(None), len(scores)

    def most_missed(self, count: int = 5) -> list[Tally]:
        """The questions that most students got wrong at their first try."""
        missed = (tally for tally in self.tallies if tally.missed)
        return sorted(missed, key=lambda tally: (-tally.missed, tally.right))[:count]


def class_table(
    files: Sequence[Graded], refusals: Sequence[Refusal] = (), assignment: Assignment | None = None
) -> ClassTable:
    """The table of `assignment`, or else of the one that most students did.

    Of one student's files, the last saved counts.
    """
    if assignment is None:
        votes = {(f.hand_in.assignment.identity, f.hand_in.seed): 1 for f in files}
        common = Counter(identity for identity, _seed in votes).most_common(1)
        assignment = common[0][0] if common else Assignment()
    left_out = list(refusals)
    kept: dict[str, Graded] = {}
    named: dict[str, str] = {}  # each ID's first file from a course site
    shared, has_others = set(), False
    # Of two that were saved together, the one that a course site puts a name to counts.
    order = sorted(files, key=lambda f: (f.hand_in.saved, any(sender_of(f.file))), reverse=True)
    for graded in order:
        theirs, key = graded.hand_in.assignment, student_key(graded.hand_in.student)
        is_wanted = theirs.identity == assignment.identity
        if is_wanted and any(sender_of(graded.file)):
            named.setdefault(key, graded.file)
        first_named = named.get(key, "")
        if not is_wanted:
            reason = _("It belongs to another assignment: “{title}”.", title=theirs.name)
            has_others = True
        elif key in kept and _are_from_two(graded.file, first_named):
            reason = _(
                "{name} sent a hand-in with the same ID, {student}. Ask them both.",
                name=sender_of(first_named).name,
                student=graded.hand_in.student,
            )
            shared.add(key)
        elif key in kept and _is_same_file(graded, kept[key]):
            continue
        elif key in kept:
            reason = _(
                "Duplicate: {file} has the same ID and is not older, so that one counts.",
                file=kept[key].file,
            )
        else:
            kept[key] = graded
            continue
        left_out.append(Refusal(graded.file, reason))
    rows = tuple(kept[key] for key in sorted(kept))
    experiments = assignment.listed if assignment.code else _practised(rows)
    tallies = tuple(_tally(e, question, rows) for e in experiments for question in e.questions)
    survey = summarize([row.hand_in.survey for row in rows])
    refused = tuple(sorted(set(left_out)))
    return ClassTable(
        assignment, experiments, rows, tallies, survey, refused, frozenset(shared), has_others
    )


def _are_from_two(first: str, second: str) -> bool:
    ours, theirs = (each.participant or each.name for each in map(sender_of, (first, second)))
    return bool(ours and theirs and ours != theirs)


def _is_same_file(first: Graded, second: Graded) -> bool:
    """A zip may be dropped twice, and Moodle gives an online text in the zip and the worksheet."""
    is_same_source = first.file == second.file or sender_of(first.file).participant
    return bool(is_same_source) and first.hand_in == second.hand_in


def _practised(rows: Sequence[Graded]) -> tuple[Experiment, ...]:
    started = {key for row in rows for key in row.works}
    known = {k: e for row in rows for k, e in row.hand_in.assignment.available.items()}
    return tuple(experiment for key, experiment in known.items() if key in started)


def _tally(experiment: Experiment, question: Question, rows: Sequence[Graded]) -> Tally:
    found = (row.mark(experiment.id, question.name) for row in rows)
    marks = [mark for mark in found if mark and mark.slips]
    hints = Counter(
        words
        for mark in marks
        for words in dict.fromkeys(hint(s) for s in mark.slips if s and s.kind != "unknown")
    )
    return Tally(
        experiment,
        question,
        right=sum(mark.is_right for mark in marks),
        right_at_once=sum(mark.is_right_at_once for mark in marks),
        tried=len(marks),
        slip=hints.most_common(1)[0][0] if hints else "",
    )


def sign(mark: Mark | None) -> str:
    """✓ right at once, + right after more tries, ✗ wrong, · not answered."""
    if not mark or not mark.slips:
        return "·"
    return "✓" if mark.is_right_at_once else "+" if mark.is_right else "✗"


def doubts(row: Graded) -> list[str]:
    """What is wrong with a student's readings, by experiment."""
    available = row.hand_in.assignment.available
    return [f"{say(available[k].title)}. {w.doubt}" for k, w in row.works.items() if w.doubt]


def csv_rows(table: ClassTable, marking: Marking | None = None) -> list[list[Cell]]:
    """The whole table for a spreadsheet: 1 for right, 0 for wrong, nothing where not answered."""
    marking = marking or Marking()
    reviewed = _("Conclusion's score"), _("Your comment")
    titles = [say(experiment.title) for experiment in table.experiments]
    heading: list[Cell] = [
        *(_("ID"), _("Name"), _(C_("right answers", "Right")), _("Questions")),
        *(tally.heading for tally in table.tallies),
        *(f"{tally.heading} ({_('tries')})" for tally in table.tallies),
        *(f"{title}: {_('Conclusion')}" for title in titles),
        *(f"{_('Survey')}: {_(label)}" for label in TOPICS.values()),
        *(_("Comment"), _("Doubts"), _("File")),
        f"{_(C_('a grade', 'Mark'))} (0–{format_number(marking.scale, trim=True)})",
        *(f"{tally.heading} ({_('help')})" for tally in table.tallies),
        *(f"{title}: {words}" for title in titles for words in reviewed),
    ]
    return [heading, *(_csv_row(table, row, marking) for row in table.rows)]


def _csv_row(table: ClassTable, row: Graded, marking: Marking) -> list[Cell]:
    hand_in = row.hand_in
    marks = [row.mark(tally.experiment.id, tally.question.name) for tally in table.tallies]
    works = [hand_in.work(experiment.id) for experiment in table.experiments]
    return [
        *(hand_in.student, row.name, row.score, len(marks)),
        *(int(mark.is_right) if mark and mark.slips else None for mark in marks),
        *(len(mark.slips) if mark else 0 for mark in marks),
        *(work.conclusion if work else None for work in works),
        *(hand_in.survey.scores.get(topic) for topic in TOPICS),
        *(hand_in.survey.comment, " ".join(doubts(row)), row.file),
        table.mark(row, marking),
        *(mark.help if mark else 0 for mark in marks),
        *(
            cell
            for each in (marking.review(hand_in, e.id) for e in table.experiments)
            for cell in (None if each.score is None else each.score * marking.scale, each.comment)
        ),
    ]
