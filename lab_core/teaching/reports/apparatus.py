"""A lab report's figures of the rig, as the student left it at the last step."""

import math
from collections.abc import Iterator, Sequence

from lab_core.base.i18n import _
from lab_core.base.units import UNITS
from lab_core.documents.blocks import Figure
from lab_core.measurement.notebook import Row
from lab_core.rigs.contract import Readout
from lab_core.rigs.figures import rig_figure
from lab_core.rigs.registry import load_rig
from lab_core.rigs.scenario import AnyScenario, solved
from lab_core.teaching.experiments.variants import Variant
from lab_core.teaching.student.answers import Mark
from lab_core.teaching.student.experiment_work import SOLUTION, Work
from lab_core.teaching.student.steps import rigs_of


def apparatus(variant: Variant, work: Work, marks: Sequence[Mark]) -> Iterator[Figure]:
    """The drawing, in the units of the readings. Its dials show what the student wrote down."""
    experiment, rig = variant.experiment, rigs_of(variant, work.records)[-1]
    steps = zip(experiment.steps[-1:], work.records[-1:], strict=True)
    read = {source: at.readings[name] for step, at in steps for name, source in step.read.items()}
    hidden = _unanswered(experiment.hidden, rig, marks)
    if drawing := rig_figure(rig, load_rig(rig.rig).units, Row(read), hidden):
        caption = _("The rig, as it was at the last step: {rig}.", rig=experiment.rig_name)
        yield Figure(drawing, caption)


def _unanswered(hidden: Sequence[str], rig: AnyScenario, marks: Sequence[Mark]) -> frozenset[str]:
    """What stays `hidden`: nothing once all is solved, and until then no result that was found."""
    unsolved = [mark for mark in marks if not mark.is_right and mark.help != SOLUTION]

    def is_found(readout: Readout) -> bool:
        value = abs(readout.value(solved(rig)) or 0)
        answered = [
            mark not in unsolved
            for mark in marks
            if math.isclose(
                value, abs(mark.expected) * UNITS[mark.question.unit].size, rel_tol=0.02
            )
        ]
        return bool(answered) and all(answered)

    left = set()
    for name in hidden if unsolved else ():  # a result's path, or a key that every part has
        named = [r for r in load_rig(rig.rig).readouts(rig) if f".{r.path}".endswith(f".{name}")]
        still = {each.path for each in named if not is_found(each)}
        left |= still if len(still) < len(named) else {name}
    return frozenset(left)


def traces(variant: Variant, work: Work) -> Iterator[Figure]:
    """What the rig's recording instruments wrote at the last step."""
    rig = rigs_of(variant, work.records)[-1]
    declared = load_rig(rig.rig)
    for chart in declared.apparatus.traces(rig, declared.units) if work.records else ():
        yield Figure(chart, _("{chart}, at step {step}", chart=chart.title, step=len(work.records)))
