"""Axes that end on round numbers, and their ticks."""

import math
from collections.abc import Iterable

from lab_core.base.numbers import format_number, power_of_ten, round_up
from lab_core.base.units import Unit
from lab_core.graphics.chart import Axis


def linear_axis(label: str, unit: Unit, values: Iterable[float], *, zero: bool = True) -> Axis:
    """An axis that holds `values`, and zero too unless told otherwise.

    >>> linear_axis("H", Unit("m"), [3, 19.2]).high
    20.0
    """
    shown = [value / unit.size for value in values] + ([0.0] if zero else []) or [0.0]
    low, high = min(shown), max(shown)
    if high - low <= 1e-9 * abs(high):
        low, high = (low - abs(low) / 10, high + abs(high) / 10) if high else (0.0, 1.0)
    step = round_up((high - low) / 10)
    low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
    return Axis(label, unit, low * unit.size, high * unit.size)


def log_axis(label: str, unit: Unit, values: Iterable[float]) -> Axis:
    """An axis of whole decades that holds the positive `values`."""
    powers = [math.log10(value / unit.size) for value in values if value > 0] or [0.0]
    low = math.floor(min(powers) + 1e-9)
    high = max(math.ceil(max(powers) - 1e-9), low + 1)
    return Axis(label, unit, 10.0**low * unit.size, 10.0**high * unit.size, log=True)


def ticks(axis: Axis, most: int = 6) -> list[tuple[float, str]]:
    """Round places on the axis, in SI, with their labels; about `most` of them at the most.

    >>> [label for _, label in ticks(Axis("H", Unit("m"), 0, 20), most=5)]
    ['0', '5', '10', '15', '20']
    """
    if not axis.label:
        return []
    size = axis.unit.size
    low, high = axis.low / size, axis.high / size
    if not axis.log:
        step = round_up((high - low) / most)
        indices = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        return [(i * step * size, format_number(i * step, 9, trim=True)) for i in indices]
    decades = math.log10(high / low)
    multiples = (1, 2, 5) if 3 * decades <= most + (high <= 1e5) else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return [
        (
            value * size,
            f"{multiple}×".removeprefix("1×") + power_of_ten(power)
            if high > 1e5
            else format_number(value, trim=True),
        )
        for power in powers[:: math.ceil(decades / (most + 1))]
        for multiple in multiples
        if low * 0.999 <= (value := multiple * 10.0**power) <= high * 1.001
    ]
