"""A notebook as a PDF report, in the present language."""

import json
import math
from collections.abc import Iterator, Sequence
from itertools import count

from lab_core.base import records
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.numbers import UNKNOWN
from lab_core.base.units import Units
from lab_core.documents.tables import Table
from lab_core.measurement.notebook import Notebook, Run
from lab_core.measurement.presenter import Section
from lab_core.report.bands import with_bands
from lab_core.report.experiments import add_lab_report
from lab_core.report.pages import Pages
from lab_core.rigs import notebook_file
from lab_core.rigs.registry import rig_title
from lab_core.rigs.runs import first_settings, readings_sheet, remarks, sections
from lab_core.rigs.scenario_file import to_link
from lab_core.teaching.hand_in import HandIn
from lab_core.teaching.lab_report import LabReport, lab_report, reportable
from lab_core.teaching.write_up import split_notes

MOST_ROWS = 120
MOST_CHARACTERS = 100_000


def make_report(
    notebook: Notebook, units: Units, site: str, reports: Sequence[tuple[LabReport, bytes]] = ()
) -> bytes:
    """The report on every run. Its links reopen scenarios in the lab at the address `site`.

    `reports` on experiments come first, each with a picture of its rig, or with no bytes.
    """
    if len(notebook.conclusions) + sum(len(run.notes) for run in notebook.runs) > MOST_CHARACTERS:
        raise InputError(
            _(
                "A report takes up to {limit} characters of notes and conclusions. Shorten them.",
                limit=MOST_CHARACTERS,
            )
        )
    kind, figures = _("Laboratory report"), count(1)
    first = (reports[0][0].title, notebook.student, kind) if reports else (kind, notebook.student)
    pages = Pages(*first)
    for index, (report, drawing) in enumerate(reports):
        if index:
            pages.title_page(report.title, kind)
        add_lab_report(pages, report, drawing, figures)
    if reports and notebook.runs:
        pages.title_page(_("Notebook"), kind)
    if notebook.runs or not reports:
        _notebook(pages, notebook, units, site, figures)
    return bytes(pages.output())


def _notebook(
    pages: Pages, notebook: Notebook, units: Units, site: str, figures: Iterator[int]
) -> None:
    people = ((_("Name"), notebook.student), (_("Class or group"), notebook.group))
    pages.facts([(label, text or UNKNOWN) for label, text in people], widths=(1, 6))
    pages.caption(
        _(
            "± and error bars are one standard uncertainty. A shaded band holds the true curve "
            "with 95 % confidence, judged from the scatter of the points about the fit."
        )
    )
    for number, run in enumerate(notebook.runs, 1):
        pages.section(f"{number}. {run.name or rig_title(run.rig)}")
        _run(pages, run, units, site)
        for section in sections(run, units):
            _section(pages, section, figures)
    if not notebook.runs:
        pages.paragraph(_("The notebook has no readings."))
    if notebook.conclusions.strip():
        pages.section(_("Conclusions"))
        pages.paragraph(notebook.conclusions.strip())


def from_page(
    notebook: str, units: str, site: str, folder: str = "{}", date: str = "", *drawings: bytes
) -> bytes:
    """`make_report` for the page's worker, which is sent a notebook file, JSON and PNG files."""
    book, work = notebook_file.loads(notebook), records.read(HandIn, json.loads(folder))
    reports = [lab_report(work, each, date, book.group) for each in reportable(work)]
    pairs = list(zip(reports, drawings, strict=True))
    return make_report(book, records.read(Units, json.loads(units)), site, pairs)


def _run(pages: Pages, run: Run, units: Units, site: str) -> None:
    scenario = next((row.scenario for row in run.rows if row.scenario), None)
    written_up, typed = split_notes(run)
    for line in written_up.splitlines():
        pages.prose(line)
    for line in typed.splitlines():
        pages.paragraph(line)
    pages.subsection(_("Settings at the first reading") if scenario else _("Settings"))
    facts = first_settings(run, units)
    if scenario:
        pages.linked_facts(facts, _("Open the rig with these settings"), site + to_link(scenario))
    else:
        pages.facts(facts)
    _table(pages, readings_sheet(run, units))
    for words in remarks(run):
        pages.caption(words)


def _section(pages: Pages, section: Section, figures: Iterator[int]) -> None:
    pages.subsection(section.title, major=True, rows=8)
    pages.facts(section.facts, widths=(3, 5))
    for sheet in section.sheets:
        _table(pages, sheet)
    for chart in section.charts:
        caption = _("Figure {number}. {title}.", number=next(figures), title=section.title)
        pages.figure(with_bands(chart, section.study), f"{caption} {chart.summary}")


def _table(pages: Pages, sheet: Table) -> None:
    if not sheet.rows:
        return
    step = math.ceil(len(sheet.rows) / MOST_ROWS)
    pages.subsection(sheet.title, rows=min(len(sheet.rows), 7))
    pages.grid(sheet.headings, sheet._replace(rows=sheet.rows[::step]).texts())
    if step > 1:
        pages.caption(
            _(
                "One row in {step} of the {count} is shown. Results and fits use them all.",
                step=step,
                count=len(sheet.rows),
            )
        )
