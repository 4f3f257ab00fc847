"""Least squares, interpolation and root finding, on the standard library alone."""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Parabola:
    """y = a + bx + cx²"""

    a: float
    b: float
    c: float

    def __call__(self, x: float) -> float:
        return self.a + x * (self.b + x * self.c)

    def slope(self, x: float) -> float:
        """dy/dx at `x`."""
        return self.b + 2 * self.c * x


def fit_parabola(points: Sequence[tuple[float, float]]) -> Parabola:
    """The least-squares parabola through points at three or more different x.

    It projects on orthogonal polynomials of x scaled to ±1, so that a tiny pump's flows are as
    well conditioned as a large one's. A term that is only rounding error is zero.

    >>> round(fit_parabola([(0, 1), (1, 2), (2, 5)])(3), 9)
    10.0
    """
    count = len(points)
    centre = sum(x for x, _ in points) / count
    span = max(abs(x - centre) for x, _ in points)
    scaled = [((x - centre) / span, y) for x, y in points]
    squares = sum(u * u for u, _ in scaled)
    skew, spread = sum(u**3 for u, _ in scaled) / squares, squares / count
    second = [(u * u - skew * u - spread, y) for u, y in scaled]
    c = sum(p * y for p, y in second) / sum(p * p for p, _ in second)
    b = sum(u * y for u, y in scaled) / squares - c * skew
    a = sum(y for _, y in scaled) / count - c * spread
    b, c = b / span, c / span**2
    terms = a - b * centre + c * centre**2, b - 2 * c * centre, c
    reach, noise = abs(centre) + span, 1e-12 * max(abs(y) for _, y in points)
    return Parabola(*(t if abs(t) * reach**n > noise else 0.0 for n, t in enumerate(terms)))


def r_squared(model: Callable[[float], float], points: Sequence[tuple[float, float]]) -> float:
    """The share of the points' variance that `model` accounts for."""
    mean = sum(y for _, y in points) / len(points)
    total = sum((y - mean) ** 2 for _, y in points)
    return 1 - sum((y - model(x)) ** 2 for x, y in points) / total if total else 1.0


def interpolate(points: Points, x: float) -> float:
    """Straight lines between sorted points, level beyond the ends.

    >>> interpolate(((0, 0), (2, 10)), 0.5)
    2.5
    """
    index = bisect_left(points, (x,))
    if index in (0, len(points)):
        return points[min(index, len(points) - 1)][1]
    (x0, y0), (x1, y1) = points[index - 1], points[index]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


class Halving(NamedTuple):
    """One halving: the bracket, its middle, and the function's value there."""

    low: float
    high: float
    middle: float
    residual: float


def bisect(
    function: Callable[[float], float], low: float, high: float, figures: int = 10
) -> tuple[Halving, ...]:
    """Halve a bracket, positive at `low` and not at `high`, down to `figures` of the root."""
    steps = []
    for _ in range(200):
        middle = (low + high) / 2
        residual = function(middle)
        steps.append(Halving(low, high, middle, residual))
        if high - low <= 10.0**-figures * abs(middle):
            break
        low, high = (middle, high) if residual > 0 else (low, middle)
    return tuple(steps)


def find_root(
    function: Callable[[float], float],
    first: tuple[float, float],
    second: tuple[float, float],
    tolerance: float,
) -> float:
    """Where `function` is within `tolerance` of zero, between two (x, value) of opposite sign.

    False position with the Illinois rule: inner loops need it, since it takes about five
    evaluations where bisection takes forty.
    """
    (a, value_a), (b, value_b) = first, second
    if abs(value_a) <= tolerance:
        return a
    for _ in range(200):
        if abs(value_b) <= tolerance or value_a == value_b:
            break
        x = b - value_b * (b - a) / (value_b - value_a)
        if x == a:  # the value at b dwarfs that at a, as behind a valve that is all but shut
            x = (a + b) / 2
        if x in (a, b):
            return x
        value = function(x)
        if (value > 0) == (value_b > 0):
            value_a *= max(1 - value / value_b, 0.5)
        else:
            a, value_a = b, value_b
        b, value_b = x, value
    return b


def find_maximum(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function with one peak between `low` and `high` has it, by golden section."""
    ratio = (math.sqrt(5) - 1) / 2
    left, right = high - ratio * (high - low), low + ratio * (high - low)
    at_left, at_right = function(left), function(right)
    for _ in range(30):
        if at_left < at_right:
            low, left, at_left = left, right, at_right
            right = low + ratio * (high - low)
            at_right = function(right)
        else:
            high, right, at_right = right, left, at_left
            left = high - ratio * (high - low)
            at_left = function(left)
    return (low + high) / 2


def evenly(low: float, high: float, count: int) -> list[float]:
    """`count` values from `low` to `high`, both included."""
    return [low + (high - low) * index / (count - 1) for index in range(count)]
