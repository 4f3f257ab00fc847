"""The dialog that exports the scenario to EPANET."""

from app.rigs.system.actions import current
from app.ui import files
from app.ui.browser import Element
from app.ui.view import View
from app.ui.widgets import button
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.rigs.system.epanet import left_out, to_inp


class Export(View):
    """Says what the file cannot carry, and offers it."""

    def markup(self) -> Html:
        return join(
            h("p", _("The file holds the tanks, pipes and pumps. Some things do not carry over:")),
            h("ul", [h("li", note) for note in left_out(current())]),
            button(_("Save the .inp file"), "save-inp", class_="primary"),
        )

    def on_save_inp(self, _element: Element) -> None:
        files.download(
            "pump-lab.inp", to_inp(current()).replace("\n", "\r\n"), "application/octet-stream"
        )
