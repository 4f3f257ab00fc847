"""What a student typed in an answer box: a number, or arithmetic that gives one."""

import math
import re
from contextlib import suppress

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.numbers import format_entry, plain_figures, readings
from lab_core.teaching.experiments.formulas import evaluate
from lab_core.teaching.experiments.variants import Variant
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.experiment_work import Work

MAX_LENGTH = 120

# “2x10^3” is one number, so that it divides as one; in “3^2x10^3” the 2 is an exponent.
_NUMBER = re.compile(
    r"(?:(?P<raised>\^ ?-?)|(?<![\w.,]))[.,]?\d(?:[\d,]|\.(?!10\^)| (?=\d{3}(?!\d)))*"
    r"(?:e[-+]?\d+|(?(raised)| ?[×.] ?10\^[-+]?\d+))?"
)
_SIGNS = str.maketrans({"÷": "/", "⋅": "*", "π": "pi", "√": "sqrt", "[": "(", "]": ")"})


def answer_readings(text: str) -> tuple[float, ...]:
    """What `text` may mean, the present language's reading first.

    >>> answer_readings("(1,5 + 0.5)² / 8"), answer_readings("2*1,200")
    ((0.5,), (2400.0, 2.4))
    """
    found: list[float] = []
    with suppress(InputError):
        found += readings(text)
    plain = plain_figures(text[: MAX_LENGTH + 1]).lower().lstrip("= ").translate(_SIGNS)
    plain = plain.replace("x", "×").replace("**", "^")
    for choice in (0, -1):
        with suppress(InputError):
            found.append(evaluate(_as_formula(plain, choice), {}))
    values = tuple(dict.fromkeys(float(f"{v:.14g}") for v in found if abs(v) < 1e30))
    if not values or len(text) > MAX_LENGTH:
        raise InputError(_("“{text}” gives no number. {help}", text=text[:40], help=typing_help()))
    return values


def typing_help() -> str:
    """What an answer box takes."""
    return _(
        "Type a number such as {number}, or arithmetic such as {arithmetic}.",
        number=f"{format_entry(1.75)}x10^-2",
        arithmetic=f"{format_entry(1.5)}^2/(2*g)",
    )


def with_answer(variant: Variant, work: Work, name: str, text: str) -> Work:
    """`work` with one more try at a question. It is right if any reading of `text` is.

    Otherwise the reading nearest the answer is kept, so that no hint blames a separator.
    """
    unit = next(each.unit for each in variant.experiment.questions if each.name == name)

    def distance(tried: Work) -> tuple[bool, float]:
        mark = next(each for each in mark_work(variant, tried) if each.question.name == name)
        typed, right = (abs(v) or 1e-300 for v in (tried.answers[name][-1], mark.expected))
        return not mark.is_right, abs(math.log(typed) - math.log(right))

    values = answer_readings(text.strip().removesuffix(unit))
    return min((work.answered(name, value) for value in values), key=distance)


def _as_formula(text: str, choice: int) -> str:
    def number(found: re.Match[str]) -> str:
        raised = found["raised"] or ""
        return f"{raised}{readings(found[0].removeprefix(raised))[choice]!r}"

    return _NUMBER.sub(number, text)
