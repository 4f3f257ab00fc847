"""Whose work is on screen, and the way to change that."""

from app.notebook import owners
from app.ui.widgets import button, group
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.teaching.assignment import MAX_NAME
from lab_core.teaching.hand_in import HandIn


def identity(folder: HandIn) -> Html:
    """The form that asks for an ID; or, once there is one, whose it is and the way to leave."""
    if not folder.student:
        return _asking()
    who = " · ".join(filter(None, (folder.student, folder.name)))
    leave = button(_("Leave, or switch student"), "sign-out", id="sign-out")
    box = _field(_("Name"), "person", folder.name, data_action="rename")
    adopt = button(_("Add the readings taken with no ID to my notebook"), "adopt", id="adopt")
    return h(
        "section",
        h("div", h("p", _("Working as"), " ", h("b", who), id="who"), leave, class_="row"),
        group("name", _("Correct my name") if folder.name else _("Add my name"), box),
        h("div", adopt, class_="row") if owners.has_waiting("") else None,
        class_="card stack identity",
    )


def _asking() -> Html:
    about = _(
        "To hand work in, type your ID before you start. It gives you your own numbers, and keeps "
        "your notebook and answers apart from those of others on this device."
    )
    return h(
        "form",
        h("h3", _("Who is working?")),
        h("p", about, class_="small"),
        h(
            "div",
            _field(_("Student ID"), "code", ""),
            _field(_("Name"), "person", ""),
            h("button", _("Use this ID"), id="identify", class_="primary"),
            class_="row entries",
        ),
        id="asking",
        class_="card stack",
        data_action="identify",
    )


def _field(label: str, name: str, value: str, **attributes: object) -> Html:
    box = h(
        "input",
        type="text",
        id=f"student-{name}",
        name=name,
        value=value,
        maxlength=MAX_NAME,
        autocomplete="off",  # or a shared computer offers the last student's
        **attributes,
    )
    return h("label", h("span", label), box, class_="entry")
