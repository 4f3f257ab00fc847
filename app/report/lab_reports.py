"""The lab reports on a student's experiments: their rigs' pictures, and their markup for print."""

from dataclasses import replace

from app.notebook.results import facts_list
from app.shell import screens
from app.shell.state import lab
from app.ui.chart import chart_figure
from app.ui.maths import equation, line
from app.ui.pictures import picture
from app.ui.rig_picture import picture_in
from app.ui.widgets import table
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.graphics.chart import Chart
from lab_core.teaching.grading import variant_of
from lab_core.teaching.hand_in import HandIn
from lab_core.teaching.lab_report import Block, Drawing, Formula, Grid, LabReport, Paragraph
from lab_core.teaching.steps import rigs_of
from lab_core.teaching.work import Work


async def rig_picture(folder: HandIn, work: Work) -> str:
    """The data address of the rig's drawing at the last step, or else of its card's picture."""
    experiment = folder.assignment.available[work.experiment]
    if not experiment.uses_rig:
        return ""
    scenario = rigs_of(variant_of(experiment, folder.seed, work), work.records)[-1]
    with lab.borrowed(scenario, hidden=frozenset(experiment.hidden)):
        markup = screens.screen_of(scenario.rig).markup()
    return await picture_in(markup, picture(f"experiments/{experiment.id}", scenario.rig))


def report_markup(report: LabReport, drawing: str) -> Html:
    """One report, with the picture at the address `drawing`."""
    sections = [
        h("section", h("h3", f"{n}. {title}"), [_block(each, report, drawing) for each in blocks])
        for n, (title, blocks) in enumerate(report.sections.items(), 1)
    ]
    head = h("p", _("Laboratory report"), class_="small"), h("h2", report.title)
    facts = facts_list(report.identification)
    return h("section", head, facts, sections, class_="card prose lab-report")


def _block(block: Block, report: LabReport, drawing: str) -> Html | None:
    match block:
        case Paragraph(text, style):
            return h("p", text if style == "own" else line(text), class_=style)
        case Formula(text, answer):
            return equation(text, answer)
        case Grid(headings, rows):
            return table(f"{report.title}: {_('Readings')}", headings, rows)
        case Drawing(caption):
            return h("img", src=drawing, alt=caption) if drawing else None
        case Chart():
            return chart_figure(replace(block, key=f"report-{report.experiment}"))
