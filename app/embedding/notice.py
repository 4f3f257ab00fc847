"""What a lab inside another page says of its storage."""

from contextlib import suppress

from app.experiments import store
from app.notebook import store as notebook
from app.shell import pages
from app.shell.state import lab, lent_slot
from app.ui import files
from app.ui.browser import Element, document, window
from app.ui.styles import use_sheet
from app.ui.toast import toast
from app.ui.view import View
from app.ui.widgets import button
from lab_core.base.errors import InputError
from lab_core.base.i18n import _, language
from lab_core.base.markup import Html, h
from lab_core.measurement.notebook import Notebook
from lab_core.rigs import scenario_file
from lab_core.rigs.registry import FIRST_RIG, RIGS, scenario_type
from lab_core.teaching.student import transfer_link
from lab_core.teaching.student.transfer_link import Transfer


class Notice(View):
    """A frame's storage is apart from a tab's, so the work goes over in the new tab's address."""

    def __init__(self) -> None:
        self._rig = lab.only_rig or FIRST_RIG  # the last one on screen

    def markup(self) -> Html:
        self._rig = pages.route if pages.route in RIGS else self._rig
        words = _("Safari forgets the work in an embedded lab when it quits.")
        return h("div", h("p", words), button(_("Open in its own tab"), "own-tab", id="own-tab"))

    def on_own_tab(self, _element: Element) -> None:
        """Open the whole lab, with the rig as it is, the notebook and the experiments."""
        saved, book = store.saved(), notebook.notebook()
        work = Transfer(lab.scenario(self._rig), book, saved.hand_in, saved.running)
        if len(link := transfer_link.to_link(work)) > transfer_link.MAX_LINK:
            link = transfer_link.to_link(work._replace(notebook=Notebook()))
            notebook.export()
            toast(
                _("The notebook is too large for a link, and was saved as a file. Open it there.")
            )
        anchor = document.createElement("a")
        anchor.href, anchor.target = f"{files.site_address()}?lang={language()}{link}", "_blank"
        anchor.click()


def start() -> None:
    """Show the notice, and keep to the rig that the address names, if it names one."""
    rig = window.URLSearchParams.new(window.location.search).get("embed")
    lab.only_rig = rig if isinstance(rig, str) and rig in RIGS else ""
    _lend_to_the_page(lab.only_rig)
    use_sheet("embedded")
    pages.open_extra("embedded", Notice(), _("Open in its own tab"))


def _lend_to_the_page(only_rig: str) -> None:
    """The page's rig gets a slot of its own, since no one chose to replace their own scenario."""
    link = window.location.hash
    start = scenario_type(only_rig)() if only_rig else None
    with suppress(InputError):  # the rig's screen says what is wrong with a link
        start = scenario_file.from_link(link) if "?s=" in link else start
    if start:
        lab.embedded[start.rig] = lent_slot(link, start)
