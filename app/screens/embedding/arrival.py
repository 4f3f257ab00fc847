"""Takes in the work that a link has brought from an embedded lab."""

from app.notebook import store as notebook
from app.screens.experiments import session
from app.shell.state import lab
from app.ui.browser import window
from app.ui.toast import toast
from app.work.forms.notebook import joined
from lab_core.base.i18n import _
from lab_core.teaching.student import transfer_link


def take_in(link: str) -> None:
    """Add it to what is here, and go to its rig. The rig's earlier settings can be had back."""
    work = transfer_link.from_link(link)
    hand_in = work.hand_in
    if hand_in.works or hand_in.assignment.code or hand_in.student:
        session.go_on_with(hand_in, _("Your work is here, and is kept in this browser."))
    notebook.change(lambda book: joined(book, work.notebook))
    if running := hand_in.work(work.running):
        session.start(hand_in.assignment.available[work.running], running)
    words = _("Your work is here, and is kept in this browser.")
    is_a_step = bool(running or not lab.locked) and lab.replace_scenario(work.scenario, words)
    toast(words, undo=is_a_step)
    window.location.replace(f"#/{work.scenario.rig}")
