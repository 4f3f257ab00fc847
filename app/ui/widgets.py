"""Small pieces of markup that every screen uses."""

from collections.abc import Mapping

from lab_core.base.markup import Child, Html, h
from lab_core.documents.table_markup import table as table


def button(label: Child, action: str, **attributes: object) -> Html:
    """A button that calls the view's method for `action`."""
    return h("button", label, type="button", data_action=action, **attributes)


def select(
    label: str, choices: Mapping[str, str], chosen: str, action: str, **attributes: object
) -> Html:
    """A labelled list; `choices` maps each value to its text."""
    options = [
        h("option", text, value=value, selected=value == chosen) for value, text in choices.items()
    ]
    field = h("select", options, data_action=action, **attributes)
    return h("label", h("span", label), field, class_="field")


def one_of(
    label: str, choices: Mapping[str, str], chosen: str, action: str, *, disabled: bool = False
) -> Html:
    """A row of tabs or presets, with the `chosen` one pressed. Each id is `<action>-<value>`."""
    buttons = [
        button(
            text, action, id=f"{action}-{v}", value=v, aria_pressed=v == chosen, disabled=disabled
        )
        for v, text in choices.items()
    ]
    return h("div", buttons, class_="one-of", role="group", aria_label=label)


def checkbox(label: str, checked: bool, action: str, **attributes: object) -> Html:
    """A labelled tick box."""
    box = h("input", type="checkbox", checked=checked, data_action=action, **attributes)
    return h("label", box, h("span", label), class_="check")


def file_button(label: str, action: str, **attributes: object) -> Html:
    """A file input that looks like a button. With an `accept`, iOS would grey out `.inp` files."""
    field = h("input", type="file", data_action=action, **attributes)
    return h("label", label, field, class_="button file")


def notice(title: str, text: str = "", level: str = "info", **attributes: object) -> Html:
    """A remark at the level `ok`, `info`, `warning` or `danger`."""
    return h(
        "p", h("b", title) if title else None, " ", text, class_=f"notice {level}", **attributes
    )


def card(title: str, *children: Child, classes: str = "") -> Html:
    """A titled box."""
    return h("section", h("h3", title), children, class_=f"card stack {classes}")


def group(name: str, title: str, *children: Child, **attributes: object) -> Html:
    """A folded part of a panel; `name` is unique on the page."""
    return h(
        "details", h("summary", title), children, id=f"group-{name}", class_="group", **attributes
    )
