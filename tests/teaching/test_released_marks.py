"""Work done on a released lab keeps its marks, though the rigs' numbers have been corrected.

Each `class-edition-N` sample has 60 right hand-ins, made by that release's own code: 8 on every
experiment, 42 on those whose rigs have changed, and 10 on a teacher's own experiments with a thick
oil, a pump too high, hot ethanol and a flat-topped curve.
"""

import lzma
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

from lab_core.teaching.experiments.editions import EDITION
from lab_core.teaching.experiments.experiment_file import library
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.student.solvability import solvable_variant
from lab_core.teaching.teacher.automatic_marks import grade

SAMPLES = Path(__file__).parents[1] / "samples"


@cache
def released(edition):
    lines = lzma.decompress((SAMPLES / f"class-edition-{edition}.jsonl.xz").read_bytes())
    return [hand_in_file.loads(line) for line in lines.splitlines()]


@pytest.mark.parametrize("edition", [1, 2])
def test_a_whole_released_class_still_has_full_marks(edition):
    assert len(released(edition)) == 60
    for each in released(edition):
        for key, work in grade("", each).works.items():
            assert work.marks and all(mark.is_right for mark in work.marks), (each.student, key)


@pytest.mark.parametrize("edition", [1, 2])
def test_a_made_up_reading_is_still_doubted(edition):
    honest = released(edition)[-1]
    for work in honest.works:
        (record,) = work.records
        made_up = replace(record, readings=record.readings | {"Q": 1.02 * record.readings["Q"]})
        graded = grade("", honest.with_work(replace(work, records=(made_up,))))
        assert graded.works[work.experiment].doubted_step == 1


def test_an_assignment_set_today_takes_only_todays_readings():
    honest = released(2)[-1]
    today = replace(honest, assignment=replace(honest.assignment, edition=EDITION))
    assert all(work.doubted_step for work in grade("", today).works.values())


@pytest.mark.parametrize("edition", [1, 2])
def test_a_student_half_way_through_keeps_their_numbers_and_can_finish(edition):
    for each in released(edition)[:50]:
        variant = solvable_variant(library(edition)["cavitation"], each.seed)
        assert variant.draw == each.work("cavitation").draw
