"""All of a student's work on this device, as it is stored between visits."""

from dataclasses import dataclass, field, replace

from lab_core.base import records
from lab_core.base.paths import is_within
from lab_core.teaching.experiments.assignment import Assignment, new_assignment
from lab_core.teaching.experiments.experiment import Experiment
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.hand_in_file import HandIn

FORMAT = 2  # as the hand-in's
MAX_BYTES = 5_000_000


@dataclass(frozen=True)
class Progress:
    """`hand_in` is the work in hand, and `others` that for other assignments or IDs.

    `running` is the experiment that is on its rig. `put_aside` holds the student's own scenarios,
    as files, while an `experiment` or an `assignment` has the rig.
    """

    hand_in: HandIn = field(default_factory=HandIn, metadata={"key": "folder"})
    others: tuple[HandIn, ...] = ()
    running: str = ""
    put_aside: dict[str, str] = field(default_factory=dict)

    def find(self, assignment: Assignment, student: str) -> HandIn | None:
        """The work that `student` has for `assignment`."""
        wanted = _key(HandIn(student, assignment=assignment))
        return next((each for each in (self.hand_in, *self.others) if _key(each) == wanted), None)

    def with_hand_in(self, hand_in: HandIn) -> "Progress":
        """This with `hand_in` in hand, in place of that student's on that assignment."""
        rest = (each for each in (self.hand_in, *self.others) if _key(each) != _key(hand_in))
        others = tuple(each for each in rest if each.works or each.assignment.own or each.name)
        return replace(self, hand_in=hand_in, others=others)

    def of(self, student: str) -> list[HandIn]:
        """All that is kept under one ID, the work in hand first."""
        hand_ins = (self.hand_in, *self.others)
        return [each for each in hand_ins if student_key(each.student) == student_key(student)]

    def hand_in_for(self, assignment: Assignment, student: str, name: str = "") -> HandIn:
        """That student's work on it, or a new hand-in; under `name`, or the one last given."""
        name = name or next((each.name for each in self.of(student) if each.name), "")
        fresh = assignment if assignment.code else new_assignment()
        found = self.find(assignment, student) or HandIn(assignment=fresh)
        return replace(found, student=student, name=name)

    @property
    def experiment(self) -> Experiment | None:
        """The experiment that is running."""
        is_started = self.hand_in.work(self.running)
        return self.hand_in.assignment.available[self.running] if is_started else None

    @property
    def real_measuring(self) -> bool:
        """Whether the assignment, or the running experiment, has instruments read by eye."""
        return any(
            each and each.real_measuring for each in (self.hand_in.assignment, self.experiment)
        )

    @property
    def locked(self) -> frozenset[str]:
        """The assignment's locks, less those that would stop the running experiment."""
        steps = self.experiment.steps if self.experiment else ()
        needed = [path for step in steps for path in (*step.set, *step.choose)]
        needed += [step.adjust.control for step in steps if step.adjust]
        return frozenset(
            lock
            for lock in self.hand_in.assignment.locked
            if not any(is_within(path, lock) for path in needed)
        )


def _key(hand_in: HandIn) -> tuple[Assignment, str]:
    return hand_in.assignment.identity, student_key(hand_in.student)


def dumps(saved: Progress) -> str:
    """The work as it is stored."""
    return records.dumps(saved, FORMAT)


def loads(source: str) -> Progress:
    """The checked work in stored text."""
    saved = records.loads(Progress, source, MAX_BYTES, FORMAT)
    for hand_in in (saved.hand_in, *saved.others):
        hand_in.check()
    return saved
