"""A run's tables and charts as markup."""

import math
from dataclasses import replace
from typing import NamedTuple

from app.shell.state import lab
from app.ui.chart import chart_figure
from app.ui.widgets import checkbox
from lab_core.base.i18n import _, language
from lab_core.base.markup import Html, h
from lab_core.documents.page import facts_list, untitled
from lab_core.documents.tables import Table
from lab_core.measurement.notebook import Row, Run
from lab_core.measurement.presenter import Section
from lab_core.rigs.runs import has_published_points, sections

PAGE_ROWS = 100
_SAMPLED_PAST, _SAMPLE = 2000, 1000  # rows; the page stands still while results are worked out


class _Kept(NamedTuple):
    rows: tuple[Row, ...]
    conditions: object
    sections: tuple[Section, ...]


_kept: dict[str, _Kept] = {}


def sampling_step(run: Run) -> int:
    """The screen's results come from one row in so many."""
    return math.ceil(len(run.rows) / _SAMPLE) if len(run.rows) > _SAMPLED_PAST else 1


def sections_of(run: Run, *, published: bool = False, step: int = 1) -> tuple[Section, ...]:
    """The results of one row in `step`, worked out again only when something has changed."""
    hidden = bool(lab.hidden)
    conditions = (run.id, run.setup, lab.units, language(), published, hidden, step)
    kept = _kept.get(run.rig)
    if kept is None or kept.rows is not run.rows or kept.conditions != conditions:
        found = sections(
            replace(run, rows=run.rows[::step]), lab.units, published=published, hidden=hidden
        )
        kept = _kept[run.rig] = _Kept(run.rows, conditions, found)
    return kept.sections


def published_switch(run: Run, is_on: bool) -> Html | None:
    """The box that lays the real rig's points over a run's, if there are any."""
    box = checkbox(_("Show the published points"), is_on, "published")
    return box if has_published_points(run) else None


def section_markup(section: Section) -> Html:
    """Findings first, then charts, then tables."""
    return h(
        "section",
        h("h3", section.title),
        facts_list(section.facts),
        h("div", [chart_figure(chart) for chart in section.charts], class_="run-charts"),
        [_sheet(sheet, section.title) for sheet in section.sheets],
        class_="card stack",
    )


def _sheet(sheet: Table, owner: str) -> Html:
    more = _("The first {count} rows. The CSV file has them all.", count=PAGE_ROWS)
    notes = [more] if len(sheet.rows) > PAGE_ROWS else []
    shown = Table(f"{owner}: {sheet.title}", sheet.headings, sheet.rows[:PAGE_ROWS], notes)
    return h("div", h("h4", sheet.title), untitled(shown), class_="sheet")
