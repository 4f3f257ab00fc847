"""Readings as they stand in tables and in text."""

from lab_core.base.numbers import UNKNOWN, format_uncertain
from lab_core.base.units import Unit
from lab_core.measurement.notebook import Reading


def show(reading: Reading | None, unit: Unit | None = None) -> str:
    """A value with its uncertainty. With a `unit`, the reading is given in SI."""
    if reading is None:
        return UNKNOWN
    if unit:
        return f"{show(in_unit(reading, unit))}\u00a0{unit.symbol}".rstrip()
    return format_uncertain(*reading)


def in_unit(reading: Reading | None, unit: Unit) -> Reading | None:
    """An SI reading in `unit`."""
    return reading and Reading(*map(unit.count, reading))
