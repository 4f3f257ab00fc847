"""A rig's tables and working as markup."""

from collections.abc import Iterable

from app.ui.maths import line
from app.ui.widgets import card, table
from lab_core.base.markup import Html, h
from lab_core.documents.equations import Equation
from lab_core.documents.tables import Table


def table_card(found: Table) -> Html:
    """A table, with its notes."""
    notes = [h("p", note, class_="small") for note in found.notes]
    return card(found.title, table(found.title, found.headings, found.texts()), notes)


def working_card(title: str, equations: Iterable[Equation], *notes: str) -> Html:
    """Equations with their numbers in them, one a line."""
    lines = [
        h("p", line(text), " = " if answer else "", h("b", answer), class_="equation")
        for text, answer in equations
    ]
    return card(title, h("div", lines), [h("p", note, class_="small") for note in notes])
