"""Marking one hand-in afresh: the student's numbers, the rig at each step, then the answers."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.experiment import Experiment, Step
from lab_core.teaching.experiments.formulas import Values
from lab_core.teaching.experiments.gauges import Reader, gauge
from lab_core.teaching.experiments.variants import Variant, draw_variant
from lab_core.teaching.student.answers import Mark, mark_work
from lab_core.teaching.student.experiment_work import Record, Work
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.readings import could_show
from lab_core.teaching.student.solvability import MAX_DRAWS, variant_of
from lab_core.teaching.student.steps import known_values, off_the_slider, step_rig, window_of
from lab_core.teaching.teacher.released_readings import released_readers
from lab_core.teaching.teacher.senders import sender_of


@dataclass(frozen=True)
class GradedWork:
    """A work has `marks` once its steps are all done, unless its readings raise a doubt.

    `doubted_step` is the first, counting from 1, whose readings the rig could not have shown.
    """

    work: Work
    marks: tuple[Mark, ...] = ()
    doubted_step: int = 0

    @property
    def doubt(self) -> str:
        """The doubt in words."""
        if not self.doubted_step:
            return ""
        return _(
            "Step {step}: this student's rig could not have shown these readings.",
            step=self.doubted_step,
        )


@dataclass(frozen=True)
class Graded:
    """A file's hand-in, with its works by experiment."""

    file: str
    hand_in: HandIn
    works: dict[str, GradedWork]

    @property
    def score(self) -> int:
        """How many questions are right."""
        return sum(mark.is_right for work in self.works.values() for mark in work.marks)

    @property
    def copied(self) -> int:
        """How many of those had their solution shown."""
        marks = (mark for work in self.works.values() for mark in work.marks)
        return sum(mark.is_copied for mark in marks)

    @property
    def name(self) -> str:
        """The student's name, as they gave it, or else as the course site has it."""
        return self.hand_in.name or sender_of(self.file).name

    def mark(self, experiment: str, question: str) -> Mark | None:
        """A question's mark, if the student got as far as the questions."""
        marks = self.works[experiment].marks if experiment in self.works else ()
        return next((mark for mark in marks if mark.question.name == question), None)


def grade(file: str, hand_in: HandIn) -> Graded:
    """Mark a checked hand-in."""
    available, earlier = hand_in.assignment.available, released_readers(hand_in.assignment)
    works = {
        work.experiment: _grade(available[work.experiment], hand_in.seed, work, earlier)
        for work in hand_in.works
    }
    return Graded(file, hand_in, works)


def _grade(experiment: Experiment, seed: str, work: Work, earlier: Sequence[Reader]) -> GradedWork:
    """By today's rig; or by an `earlier` one, where that gave the student other numbers."""
    readers, best, tried = (gauge, *earlier), GradedWork(work, doubted_step=1), []
    with suppress(InputError):
        tried.append(variant_of(experiment, seed, work))
        best = _grade_variant(tried[0], work, readers)
    is_open = work.draw or any(number.read for number in experiment.numbers)
    for read in earlier if is_open and 0 <= work.draw < MAX_DRAWS else ():
        if best.marks and all(mark.is_right for mark in best.marks):
            break
        with suppress(InputError):
            if (variant := draw_variant(experiment, seed, work.draw, read)) not in tried:
                tried.append(variant)
                best = max(best, _grade_variant(variant, work, readers), key=_merit)
    return best


def _merit(graded: GradedWork) -> tuple[bool, int]:
    return not graded.doubted_step, sum(mark.is_right for mark in graded.marks)


def _grade_variant(variant: Variant, work: Work, readers: Sequence[Reader]) -> GradedWork:
    rig = variant.start
    for index, record in enumerate(work.records):
        step = variant.experiment.steps[index]
        values = known_values(variant, work.records[:index])
        try:
            rig = step_rig(step, rig, values, record.adjusted, record.chosen)
            is_sound = any(_is_sound(rig, step, values, record, read) for read in readers)
        except InputError:
            is_sound = False
        if not is_sound:
            return GradedWork(work, doubted_step=index + 1)
    if len(work.records) < len(variant.experiment.steps):
        return GradedWork(work)
    return GradedWork(work, mark_work(variant, work))


def _is_sound(rig: AnyScenario, step: Step, values: Values, record: Record, read: Reader) -> bool:
    is_adjusted = not step.adjust or window_of(step.adjust, rig, values, read).is_met
    return (
        is_adjusted
        and not off_the_slider(step, rig)
        and could_show(rig, step, record.readings, read)
    )
