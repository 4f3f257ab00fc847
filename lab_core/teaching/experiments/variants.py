"""Each student's own repeatable numbers."""

import math
import unicodedata
from dataclasses import dataclass
from random import Random

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.units import UNITS
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments import rig_changes
from lab_core.teaching.experiments.experiment import Experiment, Number
from lab_core.teaching.experiments.formulas import evaluate
from lab_core.teaching.experiments.gauges import Reader, gauge, to_figures


@dataclass(frozen=True)
class Variant:
    """An experiment with its `numbers` drawn, in SI, and the rig as it is at the `start`."""

    experiment: Experiment
    draw: int
    numbers: dict[str, float]
    start: AnyScenario

    def shown(self) -> dict[str, str]:
        """Each number with its unit, for the experiment's text."""
        return {
            number.name: UNITS[number.unit].show(self.numbers[number.name], 4, trim=True)
            for number in self.experiment.numbers
        }


def student_key(student: str) -> str:
    """An ID without its case, accents, spaces and punctuation, which a student may type any way.

    >>> student_key(" 2024.001-A "), student_key("2024001a")
    ('2024001a', '2024001a')
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", student).casefold()))


def draw_variant(experiment: Experiment, seed: str, draw: int = 0, read: Reader = gauge) -> Variant:
    """The numbers that `seed` gives. Python promises the same `random()` in every version."""
    chance = Random(f"{seed}/{experiment.id}/{draw}")
    numbers: dict[str, float] = {}
    for number in experiment.numbers:
        if not number.read:
            value = _draw(number, chance.random(), numbers)
            if math.isnan(value):
                raise no_value(number.name)
            numbers[number.name] = to_figures(value, UNITS[number.unit])
    start = rig_changes.apply(experiment.scenario, experiment.set, numbers)
    for number in experiment.numbers:
        if number.read:
            reading = read(start, number.read).value
            if reading is None:
                raise no_value(number.name)
            numbers[number.name] = to_figures(reading, UNITS[number.unit])
    return Variant(experiment, draw, numbers, start)


def no_value(name: str) -> InputError:
    """The error for a number, reading or answer that comes to nothing."""
    return InputError(
        _("{name} has no value with these numbers. Check its formula and the rig.", name=name)
    )


def _draw(number: Number, share: float, earlier: dict[str, float]) -> float:
    if number.formula:
        return evaluate(number.formula, earlier)
    size = UNITS[number.unit].size
    if number.values:
        return size * number.values[int(share * len(number.values))]
    low, high, step = number.range
    return size * (low + step * int(share * (math.floor((high - low) / step + 1e-9) + 1)))
