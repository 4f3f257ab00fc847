"""A document on the screen, ready for the browser's Print."""

from app.ui.widgets import button
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.documents.blocks import Document
from lab_core.documents.page import paper


def printable(blocks: Document, back: Html) -> Html:
    """The sheet, under the way `back` and a button that calls the view's `on_print`."""
    tools = h("div", back, button(_("Print"), "print", class_="primary"), class_="row no-print")
    return h("div", tools, paper(blocks), class_="page reading")
