"""The report as markup, for the browser to print where the PDF's packages are out of reach."""

from app.notebook.results import PAGE_ROWS, facts_list, section_markup
from app.notebook.run_card import notes_markup
from app.shell.state import lab
from app.ui.widgets import table
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.measurement.notebook import Notebook, Run
from lab_core.rigs.runs import first_settings, readings_sheet, sections


def paper(notebook: Notebook, lab_reports: list[Html]) -> Html:
    """The `lab_reports`; every run with its settings, readings and results; the conclusions."""
    if not notebook.runs:
        return h("article", lab_reports, class_="stack notebook", id="paper")
    people = ((_("Name"), notebook.student or "—"), (_("Class or group"), notebook.group or "—"))
    conclusions = h(
        "section", h("h3", _("Conclusions")), _prose(notebook.conclusions), class_="card stack"
    )
    return h(
        "article",
        lab_reports,
        h("h2", _("Laboratory report")),
        facts_list(people),
        [_run(number, run) for number, run in enumerate(notebook.runs, 1)],
        conclusions if notebook.conclusions.strip() else None,
        class_="stack notebook",
        id="paper",
    )


def _prose(text: str) -> Html | None:
    return h("p", text, class_="prose") if text.strip() else None


def _run(number: int, run: Run) -> list[Html]:
    readings = readings_sheet(run, lab.units, 0, PAGE_ROWS)
    more = _("The first {count} rows. The CSV file has them all.", count=PAGE_ROWS)
    card = h(
        "section",
        h("h2", f"{number}. {run.name}"),
        h("p", notes_markup(run), class_="prose") if run.notes.strip() else None,
        facts_list(first_settings(run, lab.units)),
        h("h3", readings.title),
        table(f"{run.name}: {readings.title}", readings.headings, readings.texts()),
        h("p", more, class_="small") if len(run.rows) > PAGE_ROWS else None,
        class_="card stack",
    )
    return [card, *map(section_markup, sections(run, lab.units))]
