"""A rig's tables and working as markup."""

from collections.abc import Iterable

from app.ui.widgets import card
from lab_core.base.markup import Html, h
from lab_core.documents.blocks import Block, Text
from lab_core.documents.page import markup, untitled
from lab_core.documents.tables import Table


def table_card(found: Table) -> Html:
    """A table, with its notes."""
    return card(found.title, untitled(found))


def working_card(title: str, working: Iterable[Block], *notes: str) -> Html:
    """Equations with their numbers in them, one a line, and remarks between them."""
    lines = markup(working)
    return card(title, h("div", lines, class_="working"), markup(Text(n, "small") for n in notes))
