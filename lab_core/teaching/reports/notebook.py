"""The report on a notebook's runs, after those on any experiments."""

import math
from collections.abc import Iterator

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.numbers import UNKNOWN
from lab_core.base.units import Units
from lab_core.documents.blocks import (
    Block,
    Document,
    FactList,
    Figure,
    Heading,
    Link,
    Text,
    Title,
    numbered,
)
from lab_core.documents.tables import Table
from lab_core.measurement.bands import with_bands
from lab_core.measurement.notebook import Notebook, Run
from lab_core.rigs.figures import rig_figure
from lab_core.rigs.registry import rig_title
from lab_core.rigs.runs import first_settings, readings_table, remarks, sections
from lab_core.rigs.scenario_file import to_link
from lab_core.teaching.reports.experiment import lab_report, reportable
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.write_up import split_notes

MOST_ROWS = 120
MOST_CHARACTERS = 100_000


def report(
    notebook: Notebook, units: Units, site: str, hand_in: HandIn | None = None, date: str = ""
) -> Document:
    """A lab report on each finished experiment of `hand_in`, and then the report on every run.

    Its links reopen scenarios in the lab at the address `site`.
    """
    if len(notebook.conclusions) + sum(len(run.notes) for run in notebook.runs) > MOST_CHARACTERS:
        raise InputError(
            _(
                "A report takes up to {limit} characters of notes and conclusions. Shorten them.",
                limit=MOST_CHARACTERS,
            )
        )
    blocks: list[Block] = []
    if hand_in:
        for work in reportable(hand_in):
            blocks += lab_report(hand_in, work, date, notebook.group)
    kind = _("Laboratory report")
    if notebook.runs or not blocks:
        title = Title(_("Notebook"), kind) if blocks else Title(kind)
        blocks += [title._replace(author=notebook.student), *_runs(notebook, units, site)]
    return numbered(blocks)


def notes_of(run: Run) -> list[Text]:
    """A write-up has its subscripts, and typed text stays as it is."""
    written_up, typed = split_notes(run)
    return [*map(Text, written_up.splitlines()), *([Text(typed, "typed")] if typed else [])]


def _runs(notebook: Notebook, units: Units, site: str) -> Iterator[Block]:
    people = ((_("Name"), notebook.student), (_("Class or group"), notebook.group))
    yield FactList(tuple((label, text or UNKNOWN) for label, text in people))
    key = _(
        "± and error bars are one standard uncertainty. A shaded band holds the true curve "
        "with 95 % confidence, judged from the scatter of the points about the fit."
    )
    yield Text(key, "small")
    for number, run in enumerate(notebook.runs, 1):
        yield Heading(f"{number}. {run.name or rig_title(run.rig)}")
        yield from _run(run, units, site)
    if not notebook.runs:
        yield Text(_("The notebook has no readings."))
    if notebook.conclusions.strip():
        yield Heading(_("Conclusions"))
        yield Text(notebook.conclusions.strip(), "typed")


def _run(run: Run, units: Units, site: str) -> Iterator[Block]:
    yield from notes_of(run)
    first, link = next((row for row in run.rows if row.scenario), None), None
    if first:
        link = Link(_("Open the rig with these settings"), site + to_link(first.scenario))
        if drawing := rig_figure(first.scenario, units, first):
            rig = rig_title(first.scenario.rig)
            yield Figure(drawing, _("The rig, as it was at the first reading: {rig}.", rig=rig))
    yield Heading(_("Settings at the first reading") if first else _("Settings"), 3)
    yield FactList(first_settings(run, units), link)
    yield from _thinned(readings_table(run, units))
    yield from (Text(words, "small") for words in remarks(run))
    for section in sections(run, units):
        yield Heading(section.title, 2)
        yield from [FactList(section.facts)] if section.facts else []
        for table in section.sheets:
            yield from _thinned(table)
        for chart in section.charts:
            yield Figure(with_bands(chart, section.study), f"{section.title}: {chart.title}")


def _thinned(table: Table) -> Iterator[Table]:
    if (step := math.ceil(len(table.rows) / MOST_ROWS)) > 1:
        note = _(
            "One row in {step} of the {count} is shown. Results and fits use them all.",
            step=step,
            count=len(table.rows),
        )
        yield table._replace(rows=table.rows[::step], notes=[note])
    elif table.rows:
        yield table
