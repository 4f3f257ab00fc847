"""Notices on how safe the notebook is, each with its way out."""

from app.notebook import store
from app.notebook.stored import stored_notebook
from app.ui.widgets import button
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h


def unsaved_notice() -> Html | None:
    """For as long as storage refuses the notebook."""
    if stored_notebook.is_saved:
        return None
    export = button(_("Export"), "export-notebook", class_="primary")
    return _notice("unsaved", "danger", store.unsaved_words(), export)


def notices() -> list[Html | None]:
    """Unsaved, damaged, and whether the work is in a file."""
    damaged = [
        _notice(
            "damaged",
            "warning",
            _("A stored notebook could not be read. It is kept apart, as it was."),
            button(_("Download it"), "download-damaged", data_name=name),
            button(_("Discard it"), "discard-damaged", data_name=name),
        )
        for name in stored_notebook.damaged()
    ]
    if not stored_notebook.is_saved or not stored_notebook.value.runs:
        return [unsaved_notice(), *damaged]
    if stored_notebook.is_exported:
        words = _("Saved in this browser. Check that the file which you exported has arrived.")
        return [*damaged, _notice("exported", "ok", words)]
    words = _(
        "Saved in this browser, but not exported since the last change. "
        "A browser may clear its storage: Safari does after a week unused."
    )
    return [*damaged, _notice("unexported", "warning", words)]


def _notice(state: str, level: str, words: str, *buttons: Html) -> Html:
    return h(
        "div", h("p", words), buttons, class_=f"notice {level} row no-print", data_notebook=state
    )


def owner_line() -> Html | None:
    """Whose notebook it is, with the way to another's."""
    name, switch = stored_notebook.value.student, _("Not you? Switch student")
    link = h("a", switch, href="#/experiments")
    return h("p", h("b", name), " · ", link, class_="small no-print") if name else None
