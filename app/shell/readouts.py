"""A result's numbers and remarks as markup, less what an experiment is asking for."""

import json
import math
from collections.abc import Iterable

from app.shell.state import lab
from app.ui.widgets import button, notice
from lab_core.base.markup import Html, escape, h, join
from lab_core.base.numbers import UNKNOWN, format_number
from lab_core.base.units import Unit
from lab_core.rigs.contract import Fix, Remark


def result(path: str, value: float | None, unit: Unit, digits: int = 3) -> Html:
    """A result's number, with its SI value for programs; `?` while it is the student's to find."""
    if lab.is_hidden(path) or lab.is_read_by_eye:
        return h("span", "?", data_result=path)
    exact, text = (
        ("", UNKNOWN)
        if value is None or math.isnan(value)
        else (value, format_number(value / unit.size, digits))
    )
    return Html(f'<span data-result="{escape(path)}" data-value="{exact}">{text}</span>')


def readout(label: str, path: str, value: float | None, unit: Unit) -> Html:
    """One large figure of a `.readouts` row."""
    figure = h("b", result(path, value, unit), " ", h("small", unit.symbol))
    return h("div", h("span", label), figure, class_="readout")


def remarks(said: Iterable[Remark]) -> list[Html]:
    """Each as a notice. The explanation under a title may give an answer away."""
    return [
        notice(
            title,
            "" if title and lab.hidden else join(text, _fixes(fixes)),
            level,
            data_warning=code,
        )
        for code, level, title, text, fixes in said
    ]


def _fixes(fixes: Iterable[Fix]) -> Html | None:
    buttons = [
        button(fix.label, "fix", value=json.dumps(fix.settings))
        for fix in fixes
        if not any(map(lab.is_locked, fix.settings))
    ]
    return h("span", buttons, class_="row") if buttons else None
