"""Instruments read as text."""

import math

from app.notebook.measuring import known_value
from app.shell.state import lab
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.base.numbers import UNKNOWN, decimal_sign
from lab_core.measurement.notebook import Row
from lab_core.rigs.readings import apparatus_of


def reading_text(shown: Row, name: str) -> str:
    """A reading with its unit."""
    return "\u00a0".join(filter(None, _number_and_unit(shown, name)))


def reading(shown: Row, name: str, label: str = "") -> Html:
    """One figure of a `.readouts` row, with its SI value for programs."""
    number, symbol = _number_and_unit(shown, name)
    value = known_value(shown, name) if name in shown.values else None
    figure = h("span", number, data_reading=name, data_value="" if value is None else value)
    return h(
        "div",
        h("span", label or _(apparatus_of(shown.scenario).instruments[name].label)),
        h("b", figure, " ", h("small", symbol)),
        class_="readout over" if name in shown.over_range else "readout",
    )


def _number_and_unit(shown: Row, name: str) -> tuple[str, str]:
    """To as many decimals as the instrument resolves."""
    if name not in shown.values:
        return _("over range") if name in shown.over_range else UNKNOWN, ""
    unit = lab.units.of(apparatus_of(shown.scenario).quantity(name, shown.scenario).dimension)
    if (value := known_value(shown, name)) is None:
        return "?", unit.symbol
    step = apparatus_of(shown.scenario).instruments[name].step(value) / unit.size
    decimals = max(-math.floor(math.log10(step) + 1e-6), 0)
    number = f"{value / unit.size + 0.0:.{decimals}f}"
    return number.replace(".", decimal_sign()).replace("-", "−"), unit.symbol
