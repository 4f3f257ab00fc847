"""A lab report's figures of the rig, as the student left it at the last step."""

from collections.abc import Iterator, Sequence

from lab_core.base.i18n import _
from lab_core.documents.blocks import Figure
from lab_core.measurement.notebook import Row
from lab_core.rigs.figures import rig_figure
from lab_core.rigs.registry import load_rig
from lab_core.teaching.answers import Mark
from lab_core.teaching.steps import rigs_of
from lab_core.teaching.variants import Variant
from lab_core.teaching.work import SOLUTION, Work


def apparatus(variant: Variant, work: Work, marks: Sequence[Mark]) -> Iterator[Figure]:
    """The drawing, in the units of the readings. Its dials show what the student wrote down."""
    experiment, rig = variant.experiment, rigs_of(variant, work.records)[-1]
    steps = zip(experiment.steps[-1:], work.records[-1:], strict=True)
    read = {source: at.readings[name] for step, at in steps for name, source in step.read.items()}
    is_open = any(not mark.is_right and mark.help != SOLUTION for mark in marks)
    hidden = frozenset(experiment.hidden if is_open else ())
    if drawing := rig_figure(rig, load_rig(rig.rig).units, Row(read), hidden):
        caption = _("The rig, as it was at the last step: {rig}.", rig=experiment.venue)
        yield Figure(drawing, caption)


def traces(variant: Variant, work: Work) -> Iterator[Figure]:
    """What the rig's recording instruments wrote at the last step."""
    rig = rigs_of(variant, work.records)[-1]
    declared = load_rig(rig.rig)
    for chart in declared.apparatus.traces(rig, declared.units) if work.records else ():
        yield Figure(chart, _("{chart}, at step {step}", chart=chart.title, step=len(work.records)))
