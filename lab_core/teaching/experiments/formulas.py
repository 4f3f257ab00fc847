"""The arithmetic that an experiment file may hold. It is read here, and never given to Python."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from lab_core.base.constants import GRAVITY
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.records import unknown_name
from lab_core.equipment.motors import CV, motor_cv
from lab_core.hydraulics import friction
from lab_core.hydraulics.laws import moody_factor

MAX_LENGTH = 300
MAX_DEPTH = 20
CONSTANTS = {"g": GRAVITY, "pi": math.pi}

# Each with the number of values that it takes; `None` is any number.
FUNCTIONS: dict[str, tuple[int | None, Callable[..., float]]] = {
    "sqrt": (1, math.sqrt),
    "ln": (1, math.log),
    "log10": (1, math.log10),
    "abs": (1, abs),
    "mean": (None, lambda *values: sum(values) / len(values)),
    "area": (1, friction.area),
    "colebrook": (2, moody_factor),
    "motor": (1, lambda shaft_power: CV * (motor_cv(shaft_power) or math.nan)),
}
_OPERATORS: dict[str, Callable[[float, float], float]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": math.pow,
}
_NUMBER = r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(rf"{_NUMBER}|{NAME}|\S")
_TYPESET = str.maketrans("−×·", "-**")
_BY_HAND = str.maketrans({"²": "^2", "³": "^3", "√": "sqrt", "÷": "/"})
_OF_SEVERAL = tuple(name for name, (count, _function) in FUNCTIONS.items() if count != 1)

Values = Mapping[str, float]
_Term = Callable[[Values], float]


@dataclass(frozen=True)
class Formula:
    """A formula that has been read, and the `names` of the values that it needs."""

    names: frozenset[str]
    _term: _Term

    def value(self, values: Values) -> float:
        """The result, or NaN where there is none, as for a division by zero."""
        try:
            result = self._term(values)
        except (ArithmeticError, ValueError, KeyError):
            return math.nan
        return result if math.isfinite(result) else math.nan


def evaluate(text: str, values: Values) -> float:
    """The value of the formula in `text`.

    >>> evaluate("-a^2 + 12 / (1 + sqrt(9)) * 2", {"a": 3})
    -3.0
    """
    return parse(text).value(values)


def tidied(typed: str) -> str:
    """A formula as a teacher may type it, in the form that files have.

    A comma between digits is a decimal sign, unless it could be parting a function's values.

    >>> tidied("0,5*π*D² + mean(1,5, Q1,2)**2")
    '0.5*pi*D^2 + mean(1,5, Q1,2)^2'
    """
    tokens = re.findall(rf"{_NUMBER}|{NAME}|(?s:.)", typed.replace("**", "^").translate(_BY_HAND))
    tokens.append("")  # so that the first and the last have a neighbour
    takes_several = [False]  # for each bracket that is open
    for at, token in enumerate(tokens):
        if token == "(":
            takes_several.append(tokens[at - 1] in _OF_SEVERAL)
        elif token == ")" and len(takes_several) > 1:
            takes_several.pop()
        elif token == "," and not takes_several[-1]:
            is_decimal = tokens[at - 1].isdigit() and tokens[at + 1][:1].isdigit()
            tokens[at] = "." if is_decimal else token
    return "".join("pi" if token == "π" else token for token in tokens)


@lru_cache(maxsize=1024)
def parse(text: str) -> Formula:
    """Read numbers, names, `+ - * / ^`, brackets and `FUNCTIONS`."""
    if len(text) > MAX_LENGTH:
        raise _too_long()
    reader = _Reader(text)
    term = reader.sum()
    reader.expect("")
    return Formula(frozenset(reader.names), term)


class _Reader:
    """Recursive descent: one method for each level of precedence."""

    def __init__(self, text: str) -> None:
        self.tokens = ["", *reversed(_TOKEN.findall(text.translate(_TYPESET)))]
        self.names: set[str] = set()
        self.depth = 0

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def expect(self, token: str) -> None:
        if self.tokens[-1] != token:
            raise self.unreadable()
        self.tokens.pop()

    def unreadable(self) -> InputError:
        return InputError(
            _(
                "The formula cannot be read at “{token}”. Use numbers with a decimal point, "
                "names, + - * / ^ and matching brackets.",
                token=self.tokens[-1] or "…",
            )
        )

    def sum(self) -> _Term:
        term = self.product()
        while sign := self.take("+", "-"):
            term = _apply(_OPERATORS[sign], term, self.product())
        return term

    def product(self) -> _Term:
        term = self.power()
        while sign := self.take("*", "/"):
            term = _apply(_OPERATORS[sign], term, self.power())
        return term

    def power(self) -> _Term:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise _too_long()
        if self.take("-"):
            term = _apply(lambda value: -value, self.power())
        else:
            term = self.atom()
            if self.take("^"):
                term = _apply(_OPERATORS["^"], term, self.power())
        self.depth -= 1
        return term

    def atom(self) -> _Term:
        if self.take("("):
            term = self.sum()
            self.expect(")")
            return term
        if not re.fullmatch(f"{_NUMBER}|{NAME}", self.tokens[-1]):
            raise self.unreadable()
        token = self.tokens.pop()
        if self.take("("):
            return self.call(token)
        if token in CONSTANTS or re.fullmatch(_NUMBER, token):
            number = CONSTANTS.get(token) or float(token)
            return lambda _values: number
        self.names.add(token)
        return lambda values: float(values[token])

    def call(self, name: str) -> _Term:
        if name not in FUNCTIONS:
            raise unknown_name("", name, FUNCTIONS)
        count, function = FUNCTIONS[name]
        terms = [self.sum()]
        while len(terms) != count and self.take(","):
            terms.append(self.sum())
        if count is not None and len(terms) < count:
            raise self.unreadable()
        self.expect(")")
        return _apply(function, *terms)


def _apply(function: Callable[..., float], *terms: _Term) -> _Term:
    return lambda values: function(*[term(values) for term in terms])


def _too_long() -> InputError:
    return InputError(
        _(
            "A formula may have {length} characters and {depth} levels of brackets. "
            "Split it into two questions.",
            length=MAX_LENGTH,
            depth=MAX_DEPTH,
        )
    )
