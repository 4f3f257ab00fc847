"""A student who follows the checklist, reads the noisy instruments and works on paper."""

from dataclasses import replace
from math import ceil
from types import SimpleNamespace
from zlib import crc32

from lab_core import DesignRules, Duty, Pump, design
from lab_core.base.paths import set_path
from lab_core.rigs.readings import observe
from lab_core.teaching.experiments.rig_changes import controls_of, setting
from lab_core.teaching.student.answers import units_of
from lab_core.teaching.student.experiment_work import Work
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.readings import take
from lab_core.teaching.student.solvability import solvable_variant
from lab_core.teaching.student.steps import known_values, step_state
from tests.teaching.solutions import solve


def do_steps(variant, student):
    work, rig = Work(variant.experiment.id, variant.draw, prediction=1), variant.start
    for number, step in enumerate(variant.experiment.steps):
        state = step_state(variant, work.records, rig)
        for path in state.pending:
            wanted, control = setting(state.target, path), controls_of(rig).get(path)
            rig = (
                control.set(rig, float(f"{wanted:.4g}")) if control else set_path(rig, path, wanted)
            )
        if step.adjust:
            rig = slide(variant, work, rig, controls_of(rig)[step.adjust.control])
        if step.choose:
            rig = best_pump(rig, variant.numbers["Q_d"])
        dials = observe(rig, seed=crc32(f"{student} {number}".encode())).values
        record = take(step_state(variant, work.records, rig), dials)
        work = replace(work, records=(*work.records, record))
    return work


def best_pump(rig, flow):
    """The design's choice of one pump at its own speed, with its trim to a tenth of a percent."""
    rules = DesignRules(pumps_on_duty=1, way="trim")
    pumps = design(replace(rig, duty=Duty(flow), design=rules)).pumps
    best = next(each for each in pumps if each.speed_ratio == 1)
    return replace(rig, pumps=(Pump(best.model, trim_ratio=ceil(1000 * best.trim_ratio) / 1000),))


def slide(variant, work, rig, control):
    """Hunt among the slider's own notches, led by "too low" and "too high"."""

    def tried(notch):
        moved = control.set(rig, control.usual[0] + notch * control.step)
        window = step_state(variant, work.records, moved).window
        return moved, window.is_met, window.now < window.low

    low, high = 0, round((control.usual[1] - control.usual[0]) / control.step)
    starts_low = tried(low)[2]
    while low <= high:
        middle = (low + high) // 2
        moved, is_met, is_low = tried(middle)
        if is_met:
            return moved
        low, high = (middle + 1, high) if is_low == starts_low else (low, middle - 1)
    raise AssertionError(f"no notch of {control.path} meets the step")


def on_screen(variant, work):
    units = units_of(variant)
    known = known_values(variant, work.records)
    return SimpleNamespace(**{k: float(f"{v / units[k].size:.4g}") for k, v in known.items()})


def right_answers(variant, work):
    names = [question.name for question in variant.experiment.questions]
    return dict(zip(names, solve(variant.experiment.id, on_screen(variant, work)), strict=True))


def complete(experiment, seed):
    variant = solvable_variant(experiment, seed)
    work = do_steps(variant, seed)
    for name, value in right_answers(variant, work).items():
        work = work.answered(name, value)
    return variant, replace(work, conclusion="It agrees with the theory.")


def hand_in_for(assignment, student, saved="2026-03-01T10:00:00.000Z"):
    works = tuple(complete(each, assignment.seed(student))[1] for each in assignment.listed)
    return HandIn(student, saved=saved, assignment=assignment, works=works)
