"""An experiment in which the student chooses a pump, and is marked on whether it works."""

from dataclasses import replace

import pytest

from lab_core import InputError, Pump
from lab_core.base.paths import set_path
from lab_core.teaching.experiments.assignment import new_assignment
from lab_core.teaching.experiments.experiment_file import library
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.student.answers import hint
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.readings import take
from lab_core.teaching.student.steps import rigs_of, step_state
from lab_core.teaching.teacher.automatic_marks import grade
from tests.teaching.scripted_student import complete, right_answers

HAND_IN = HandIn("A", assignment=replace(new_assignment("c0de"), experiments=("pump-and-motor",)))
VARIANT, WORK = complete(library()["pump-and-motor"], HAND_IN.seed)
RIG = rigs_of(VARIANT, WORK.records)[-1]


def graded(work):
    return grade("", hand_in_file.loads(hand_in_file.dumps(HAND_IN.with_work(work)))).works[
        work.experiment
    ]


def test_right_sums_on_a_pump_that_does_not_work_lose_that_mark_and_say_why():
    oversize = replace(RIG, pumps=(Pump("schneider-bc22-rf2-177"),))
    record = take(step_state(VARIANT, WORK.records[:1], oversize), {})
    work = replace(WORK, records=(WORK.records[0], record), answers={})
    for name, value in right_answers(VARIANT, work).items():
        work = work.answered(name, value)
    flow, *_checks, motor, _saving = graded(work).marks
    assert flow.expected > 110 and not flow.is_right and motor.is_right
    assert "does not work" in hint(flow.slips[-1])


def test_only_the_pump_and_a_trim_on_its_slider_are_free():
    def state(path, value):
        return step_state(VARIANT, WORK.records[:1], set_path(RIG, path, value))

    assert state("pumps.0.trim_ratio", 0.9).is_ready
    assert state("pumps.0.trim_ratio", 1.2).pending == ("pumps.0.trim_ratio",)
    assert state("pumps.0.speed_ratio", 0.9).unasked == ("pumps.0.speed_ratio",)


def test_readings_that_are_another_pumps_are_doubted_and_a_broken_choice_is_refused():
    def claiming(model):
        record = replace(WORK.records[1], chosen=WORK.records[1].chosen | {"pumps.0.model": model})
        return graded(replace(WORK, records=(WORK.records[0], record)))

    assert claiming('"schneider-bc23-rf2-225"').doubted_step == 2
    assert claiming('"no-such-pump"').doubted_step == 2
    with pytest.raises(InputError, match="does not fit"):
        claiming("{")
