"""An experiment's readings, answers and conclusion as a run of the notebook, for the report."""

import re
from dataclasses import replace

from lab_core.base.i18n import _
from lab_core.measurement.notebook import Notebook, Row, Run
from lab_core.rigs.readings import apparatus_of, observe
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.experiment import Step
from lab_core.teaching.experiments.texts import say, symbol
from lab_core.teaching.experiments.variants import Variant
from lab_core.teaching.student.answers import units_of
from lab_core.teaching.student.experiment_work import Record, Work
from lab_core.teaching.student.steps import rigs_of

# The goal, the prediction, any outcome and the calculations, in any language; then the conclusion.
_WRITE_UP = re.compile(r"(.*\n\w+: .*\n(?:\w+: .*\n)??\w+: (?:—|\S+ = .*))\n(\w+: (?s:.*))")


def split_notes(run: Run) -> tuple[str, str]:
    """Its notes as the part that the lab wrote, in its notation, and the part that was typed.

    A write-up is known by its shape, since those of earlier releases have no other mark.
    """
    found = _WRITE_UP.fullmatch(run.notes.strip())
    return (found[1], found[2]) if found else ("", run.notes.strip())


def as_run(variant: Variant, work: Work) -> Run:
    """The run of a work whose steps are all done."""
    experiment, shown, units = variant.experiment, variant.shown(), units_of(variant)
    taken = zip(experiment.steps, work.records, rigs_of(variant, work.records)[1:], strict=True)
    rows = tuple(_row(step, record, rig) for step, record, rig in taken if step.read)
    last = {
        q.name: work.answers[q.name][-1] for q in experiment.questions if work.answers.get(q.name)
    }
    answers = [
        f"{symbol(name)} = {units[name].show(typed * units[name].size, 4, trim=True)}"
        for name, typed in last.items()
    ]
    choice = experiment.prediction.choices[work.prediction - 1] if work.prediction else {}
    right = experiment.prediction.choices[experiment.prediction.answer - 1] if choice else {}
    notes = (
        say(experiment.goal, shown),
        f"{_('Prediction')}: {say(experiment.prediction.text, shown)} {say(choice, shown)}",
        *([f"{_('Outcome')}: {say(right, shown)}"] if right else []),
        f"{_('Calculations')}: {'; '.join(answers) or '—'}",
        f"{_('Conclusion')}: {work.conclusion or '—'}",
    )
    return replace(_fresh_run(variant), rows=rows, notes="\n".join(notes), is_closed=True)


def with_fresh_run(notebook: Notebook, variant: Variant) -> Notebook:
    """`notebook` with a run for the experiment, so that the rig's Record adds to no other."""
    fresh = _fresh_run(variant)
    latest = next((run for run in reversed(notebook.runs) if run.rig == fresh.rig), None)
    if latest and latest.name == fresh.name:
        return notebook.with_changed(replace(latest, is_closed=None))
    return notebook.with_run(fresh)


def without_unused_run(notebook: Notebook, variant: Variant) -> Notebook:
    """`notebook` with the experiment's run closed, or taken out if nothing was put in it."""
    fresh = _fresh_run(variant)
    runs = (
        replace(run, is_closed=True) if (run.name, run.rig) == (fresh.name, fresh.rig) else run
        for run in notebook.runs
        if replace(run, id=0) != fresh
    )
    return replace(notebook, runs=tuple(runs))


def written_up(notebook: Notebook, run: Run, student: str) -> Notebook:
    """`notebook` with `run` in its fresh run or its earlier write-up. Other rows there stay."""
    notebook = replace(notebook, student=notebook.student or student)
    for earlier in reversed(notebook.runs):
        is_fresh = (earlier.name, earlier.rig, earlier.notes) == (run.name, run.rig, "")
        if is_fresh or (run.rows and earlier.rows[: len(run.rows)] == run.rows):
            others = (row for row in earlier.rows if not _is_among(row, run.rows))
            merged = replace(earlier, rows=(*run.rows, *others), notes=run.notes, is_closed=True)
            return notebook.with_changed(merged)
    return notebook.with_run(run)


def _fresh_run(variant: Variant) -> Run:
    return Run(say(variant.experiment.title), rig=variant.start.rig)


def _is_among(recorded: Row, rows: tuple[Row, ...]) -> bool:
    """A step keeps only the instruments that it reads, of all that Record wrote down."""
    return any(row.values.items() <= recorded.values.items() for row in rows if row.values)


def _row(step: Step, record: Record, rig: AnyScenario) -> Row:
    typical = observe(rig, seed=0)
    if not apparatus_of(rig).instruments:
        return typical
    read = {source: record.readings[name] for name, source in step.read.items()}
    values = {source: value for source, value in read.items() if source in typical.uncertainties}
    return Row(values, {source: typical.uncertainties[source] for source in values}, scenario=rig)
