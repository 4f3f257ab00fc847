"""From files to students: one row for each ID and sender, with their files merged by experiment."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from lab_core.base.i18n import _
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.experiment_work import SOLUTION
from lab_core.teaching.student.survey import Survey
from lab_core.teaching.teacher.automatic_marks import Graded, GradedWork
from lab_core.teaching.teacher.roster import Person, Roster, is_own
from lab_core.teaching.teacher.senders import sender_of


@dataclass(frozen=True)
class Row(Graded):
    """One student's `files` as one hand-in. `people` are those on the roster who get its mark.

    `rival` names someone else whose work it may be. It then earns nothing until that is decided.
    """

    files: tuple[str, ...] = ()
    people: tuple[Person, ...] = ()
    rival: str = ""

    @property
    def sender(self) -> str:
        """Who sent it, if a course site says."""
        is_one = len(self.people) == 1 and not self.people[0].group
        return (self.people[0].name if is_one else "") or sender_of(self.file).name

    @property
    def claim(self) -> str:
        """What the teacher's decision is kept under; empty if there is nothing to decide."""
        sender = sender_of(self.file)
        who = student_key(sender.name + sender.participant)
        return f"{student_key(self.hand_in.student)}/{who}" if self.rival else ""

    @property
    def dispute(self) -> str:
        """The doubt about whose it is, in words."""
        return _(
            "{sender} sent the hand-in of ID {student}, which may be the work of {other}.",
            sender=self.sender,
            student=self.hand_in.student,
            other=self.rival,
        )


def rows_of(files: Sequence[Graded], people: Sequence[Person] = ()) -> tuple[Row, ...]:
    """In order of ID. `people` are the worksheet's, if there is one."""
    senders = {each.file: sender_of(each.file) for each in files}
    roster = Roster(people, senders.values())
    by_id: dict[str, dict[tuple[Person, ...], list[Graded]]] = defaultdict(dict)
    for each in files:
        sender = senders[each.file]
        unknown = (Person(sender.participant, sender.name),) if any(sender) else ()
        source = roster.behind(sender) or unknown
        by_id[student_key(each.hand_in.student)].setdefault(source, []).append(each)
    return tuple(row for key in sorted(by_id) for row in _rows_of_one_id(by_id[key], roster))


def _rows_of_one_id(sent: dict[tuple[Person, ...], list[Graded]], roster: Roster) -> list[Row]:
    loose = sent.pop((), [])
    rivals = {source: _rival(source, sent, roster) for source in sent}
    owner = next((source for source in sent if not rivals[source]), None)
    rows = [
        _merged(files + (loose if source == owner else []), source, rivals[source])
        for source, files in sent.items()
    ]
    if loose and owner is None:
        row = _merged(loose, (), "")
        rows.append(replace(row, people=roster.named_in(row.hand_in)))
    return sorted(rows, key=lambda row: (bool(row.rival), row.file))


def _rival(
    source: tuple[Person, ...], sent: dict[tuple[Person, ...], list[Graded]], roster: Roster
) -> str:
    for each in sent[source]:
        if other := roster.other_owner(each.hand_in, source):
            return other.name or other.student or other.number
    others = [each for each in sent if each != source]
    owners = [who for who in sent if any(is_own(each.hand_in, who) for each in sent[who])]
    if not others or owners == [source]:
        return ""
    return sender_of(sent[next((who for who in owners if who != source), others[0])][0].file).name


def _merged(files: list[Graded], people: tuple[Person, ...], rival: str) -> Row:
    """Of two works on one experiment the further on counts; of equals, the last saved."""
    files = sorted(files, key=lambda each: (each.hand_in.saved, each.file), reverse=True)
    works: dict[str, GradedWork] = {}
    for key in dict.fromkeys(key for each in files for key in each.works):
        versions = [each.works[key] for each in files if key in each.works]
        best = max(range(len(versions)), key=lambda index: _progress(versions[index]))
        works[key] = _with_solutions_seen(versions[best], versions[best + 1 :])
    hand_ins = [each.hand_in for each in files]
    hand_in = hand_ins[0]
    if len(files) > 1:
        own = dict.fromkeys(text for each in hand_ins for text in each.assignment.own)
        hand_in = replace(
            hand_in,
            assignment=replace(hand_in.assignment, own=tuple(own)[::-1])
            if not hand_in.assignment.code
            else hand_in.assignment,
            name=next((each.name for each in hand_ins if each.name), ""),
            works=tuple(each.work for each in works.values()),
            survey=next((each.survey for each in hand_ins if each.survey != Survey()), Survey()),
        )
    names = tuple(dict.fromkeys(each.file for each in files))
    named = next((name for name in names if any(sender_of(name))), names[0])
    return Row(named, hand_in, works, names, people, rival)


def _progress(graded: GradedWork) -> tuple[bool, int, int, int, bool]:
    work = graded.work
    has_conclusion = bool(work.conclusion.strip())
    return not graded.doubted_step, work.draw, len(work.answers), len(work.records), has_conclusion


def _with_solutions_seen(graded: GradedWork, older: Sequence[GradedWork]) -> GradedWork:
    """A solution that was seen on one device is known on the next."""
    seen = {
        name
        for each in older
        if each.work.draw == graded.work.draw
        for name, level in (each.work.help or {}).items()
        if level == SOLUTION
    }
    marks = (replace(m, help=SOLUTION) if m.question.name in seen else m for m in graded.marks)
    return replace(graded, marks=tuple(marks)) if seen else graded
