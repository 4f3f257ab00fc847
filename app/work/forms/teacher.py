"""What a teacher makes: assignments, the class's hand-ins, markings, and drafts of experiments."""

from dataclasses import replace

from app.work.slot import Form
from lab_core.base import records
from lab_core.base.i18n import N_
from lab_core.teaching.experiments import assignment
from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.teacher import drafts, manual_marks, semester
from lab_core.teaching.teacher.drafts import Drafts
from lab_core.teaching.teacher.manual_marks import Marking, Markings


def _parse_assignment(text: str) -> Assignment:
    found = records.loads(Assignment, text, drafts.MAX_BYTES, assignment.FORMAT)
    semester.check_draft(found)
    return found


def _put_back_markings(
    present: Markings, lost: Markings, _at: str
) -> tuple[Markings, Markings | None]:
    both = present.joined(lost)
    displaced = _overruled(present, both)
    return both, displaced if displaced.assignments else None


def _overruled(markings: Markings, other: Markings) -> Markings:
    """The rules, reviews and decisions of `markings` that `other` has otherwise."""
    found: dict[str, Marking] = {}
    for code, each in markings.assignments.items():
        theirs = other.assignments.get(code, each)
        reviews = {k: r for k, r in each.reviews.items() if theirs.reviews.get(k, r) != r}
        decisions = {k: d for k, d in each.decisions.items() if theirs.decisions.get(k, d) != d}
        rules = replace(theirs, reviews=each.reviews, decisions=each.decisions)
        if reviews or decisions or each != rules:
            found[code] = replace(each, reviews=reviews, decisions=decisions)
    return Markings(found)


def _put_back_drafts(present: Drafts, lost: Drafts, _at: str) -> tuple[Drafts, Drafts | None]:
    displaced = {k: t for k, t in present.texts.items() if lost.texts.get(k, t) != t}
    return Drafts(present.texts | lost.texts), Drafts(displaced) if displaced else None


ASSIGNMENT = Form(
    N_("Assignment"),
    Assignment(),
    _parse_assignment,
    lambda each: records.dumps(each, assignment.FORMAT),
)
ENTRY = Form(
    N_("Assignment"),
    semester.Entry(),
    semester.read_entry,
    lambda each: records.dumps(each, semester.FORMAT),
    semester.Entry.joined,
    covers=lambda joined, version: not version.is_own or joined.assignment == version.assignment,
)
HANDED = Form(
    N_("Hand-ins"),
    semester.Handed(),
    semester.read_handed,
    lambda each: records.dumps(each, semester.FORMAT),
    semester.Handed.joined,
)
MARKING = Form(
    N_("Marking"),
    Markings(),
    manual_marks.loads,
    manual_marks.dumps,
    lambda ours, theirs: theirs.joined(ours),
    _put_back_markings,
    lambda joined, version: not _overruled(version, joined).assignments,
)
DRAFTS = Form(
    N_("Your drafts"),
    Drafts(),
    drafts.loads,
    drafts.dumps,
    lambda ours, theirs: Drafts(theirs.texts | ours.texts),
    _put_back_drafts,
    lambda joined, version: version.texts.items() <= joined.texts.items(),
)
