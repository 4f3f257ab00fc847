"""Least-squares fits with the confidence band of the fitted curve."""

import math
from functools import cache
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from lab_core.hydraulics.numerics import Points, evenly, interpolate

CONFIDENCE = 0.95
_SAMPLES, _SLICES = 60, 2000


class Band(NamedTuple):
    """A fitted curve `y`, and the bounds that hold the true one at each `x`."""

    x: tuple[float, ...]
    y: tuple[float, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]


@cache
def student_t(freedom: int, confidence: float = CONFIDENCE) -> float:
    """The two-sided quantile of Student's t.

    With t = √ν tan θ, the density is proportional to cos^(ν−1) θ, which is integrated here.

    >>> round(student_t(1), 2), round(student_t(10), 3)
    (12.71, 2.228)
    """
    step = min(math.pi / 2, 12 / math.sqrt(freedom)) / _SLICES
    areas = [*accumulate(math.cos((i + 0.5) * step) ** (freedom - 1) for i in range(_SLICES))]
    angles = tuple((area / areas[-1], i * step) for i, area in enumerate(areas, 1))
    return math.sqrt(freedom) * math.tan(interpolate(angles, confidence))


def polynomial_band(points: Points, degree: int) -> Band | None:
    """ŷ ± t s √(xᵀ(XᵀX)⁻¹x), if there are more points than coefficients to estimate s from.

    The powers of x are made orthonormal over the points, so that XᵀX is the identity.
    """
    count, freedom = len(points), len(points) - degree - 1
    if freedom < 1:
        return None
    xs, ys = zip(*points, strict=True)
    centre, span = sum(xs) / count, max(xs) - min(xs)
    if span <= 1e-9 * abs(centre):
        return None
    places = evenly(min(xs), max(xs), _SAMPLES)
    fitted, basis = [0.0] * (count + _SAMPLES), list[list[float]]()
    for power in range(degree + 1):
        term = [((x - centre) / span) ** power for x in (*xs, *places)]
        for earlier in basis:
            share = sum(map(mul, term[:count], earlier))
            term = [a - share * b for a, b in zip(term, earlier, strict=True)]
        if (length := math.hypot(*term[:count])) < 1e-7:
            return None
        basis.append([each / length for each in term])
        coefficient = sum(map(mul, ys, basis[-1]))
        fitted = [y + coefficient * each for y, each in zip(fitted, basis[-1], strict=True)]
    reach = student_t(freedom) * math.dist(ys, fitted[:count]) / math.sqrt(freedom)
    halves = [reach * math.hypot(*terms) for terms in zip(*(b[count:] for b in basis), strict=True)]
    curve = [(y, y - half, y + half) for y, half in zip(fitted[count:], halves, strict=True)]
    return Band(tuple(places), *zip(*curve, strict=True))


def power_band(points: Points) -> Band | None:
    """The band of y = k xⁿ, a straight line between the logarithms of the positive points."""
    line = polynomial_band(tuple((math.log(x), math.log(y)) for x, y in points if min(x, y) > 0), 1)
    return line and Band(*(tuple(math.exp(min(v, 200)) for v in values) for values in line))
