"""The preview: open questions, and each column with what it was taken to be."""

from app.screens.importer.draft import Draft
from app.ui.widgets import button, checkbox, notice, select
from lab_core.base.i18n import _
from lab_core.base.markup import Child, Html, h
from lab_core.importing.body import list_rows
from lab_core.importing.columns import Column
from lab_core.importing.grid import cell_text, column_letter
from lab_core.importing.preview import Preview, Question
from lab_core.importing.roles import ROLES

_SAMPLES = 4


def columns_card(draft: Draft) -> Html:
    """Questions first; then the columns, of which empty ones are not shown."""
    preview, corrections = draft.preview, draft.request.corrections
    shown = [c for c in preview.columns if c.source.heading or c.source.sample]
    sheets = {str(index): sheet.name for index, sheet in enumerate(draft.request.sheets)}
    chosen = next(
        index for index, sheet in enumerate(draft.request.sheets) if sheet is preview.sheet
    )
    signs = {"": _("As the table suggests"), ",": _("Comma: 1,5"), ".": _("Point: 1.5")}
    skipped = list_rows(list(corrections.skipped_rows))
    return h(
        "section",
        h("h3", _("Check the columns")),
        h("div", [_question(q) for q in preview.questions], class_="stack", aria_live="polite"),
        select(_("Sheet"), sheets, str(chosen), "sheet", id="sheet") if len(sheets) > 1 else None,
        h("div", [_column(column, preview) for column in shown], class_="import-columns"),
        select(_("Decimal sign"), signs, corrections.decimal or "", "decimal", id="decimal")
        if preview.signs
        else None,
        checkbox(_("Also read the hidden rows"), corrections.with_hidden_rows, "hidden-rows")
        if preview.sheet.hidden_rows
        else None,
        h(
            "div",
            h("p", _("Left out: row {rows}.", rows=skipped)),
            button(_("Put back"), "keep-rows"),
            class_="row",
        )
        if skipped
        else None,
        class_="card stack",
    )


def _question(question: Question) -> Html:
    answers: Child = None
    if question.about == "decimal":
        answers = [
            button(_("Comma: 1,5"), "decimal", value=","),
            button(_("Point: 1.5"), "decimal", value="."),
        ]
    elif question.about == "cell":
        answers = button(_("Leave the row out"), "skip-row", value=question.row)
    return h(
        "div",
        notice("", question.text, "warning"),
        h("div", answers, class_="row") if answers else None,
        # Its own id, so that its buttons never turn into another question's under the finger.
        id=f"question-{question.about}-{question.column and question.column.index}-{question.row}",
        class_="stack",
        data_question=question.about,
    )


def _column(column: Column, preview: Preview) -> Html:
    index, positions = column.index, preview.positions
    samples = [cell_text(column.source.cells[at], 16) or "—" for at in positions[:_SAMPLES]]
    roles = {"": _("Not used"), **{str(role): _(meaning.label) for role, meaning in ROLES.items()}}
    in_doubt = any(q.column and q.column.index == index for q in preview.questions)
    return h(
        "fieldset",
        h("legend", h("span", column_letter(index)), " ", cell_text(column.source.heading)),
        h("p", [h("span", text) for text in samples], "…" if len(positions) > _SAMPLES else None),
        select(_("Quantity"), roles, column.role or "", "role", id=f"role-{index}", name=index),
        _unit(column, preview),
        h("p", column.remark, class_="small") if column.remark else None,
        class_="in-doubt" if in_doubt else "used" if column.role else "unused",
        id=f"column-{index}",
    )


def _unit(column: Column, preview: Preview) -> Html | None:
    if column.role is None:
        return None
    figures = column.source.figures
    if any(figures) and all(f.unit for at in preview.positions if (f := figures[at])):
        beside = sorted({figure.unit.symbol for figure in figures if figure and figure.unit})
        text = _("Unit beside each value: {units}", units=", ".join(beside[:6]))
        return h("p", text, class_="small")
    chosen = column.unit.symbol if column.unit else ""
    symbols = list(ROLES[column.role].symbols())
    if column.role == "flow":
        symbols += [f"10^{power} m³/s" for power in (-4, -5)]
    choices = {} if chosen in symbols else {chosen: chosen or _("Choose…")}
    return select(
        _("Unit"),
        choices | {symbol: symbol for symbol in symbols},
        chosen,
        "column-unit",
        id=f"unit-of-{column.index}",
        name=column.index,
        aria_invalid=not chosen,
    )
