"""A curve that follows a table and keeps its shape, and the test of when a parabola will not do."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from lab_core.hydraulics.numerics import Points, find_root, fit_parabola

# Our choices, as shares of a table's largest value. Makers' curves miss their parabola by 1 % in
# head and 1.4 % in power at most; a bench's scatter may reach 3 %.
_CLOSE, _BEYOND_SCATTER = 0.015, 0.04


@dataclass(frozen=True)
class TableCurve:
    """The monotone cubic through two or more `points` (Fritsch and Butland, 1984).

    Between two points it never leaves their range. Beyond the ends it goes on straight.

    >>> curve = TableCurve(((0, 10), (1, 10), (2, 8), (3, 2)))
    >>> curve(0.5), curve(1.5), curve(4)
    (10.0, 9.375, -6.0)
    """

    points: Points

    @cached_property
    def _xs(self) -> list[float]:
        return [x for x, _y in self.points]

    @cached_property
    def _slopes(self) -> list[float]:
        """Inside, a weighted harmonic mean of the two chords; at an end, a parabola's slope."""
        chords = [(x1 - x0, (y1 - y0) / (x1 - x0)) for (x0, y0), (x1, y1) in pairwise(self.points)]
        if len(chords) == 1:
            return [chords[0][1]] * 2
        inner = [
            3 * (w0 + w1) / ((2 * w1 + w0) / s0 + (w1 + 2 * w0) / s1) if s0 * s1 > 0 else 0.0
            for (w0, s0), (w1, s1) in pairwise(chords)
        ]
        return [_end_slope(*chords[0], *chords[1]), *inner, _end_slope(*chords[-1], *chords[-2])]

    @cached_property
    def last_slope(self) -> float:
        """Past the last point: the curve's own slope, or the last chord's if that is steeper."""
        (x0, y0), (x1, y1) = self.points[-2:]
        return max(self._slopes[-1], (y1 - y0) / (x1 - x0), key=abs)

    def __call__(self, x: float) -> float:
        index = bisect_right(self._xs, x)
        if index == 0:
            return self.points[0][1] + self._slopes[0] * (x - self._xs[0])
        x0, y0 = self.points[index - 1]
        if index == len(self.points):
            return y0 + self.last_slope * (x - x0)
        (x1, y1), s0, s1 = self.points[index], *self._slopes[index - 1 : index + 1]
        t, chord = (x - x0) / (x1 - x0), (y1 - y0) / (x1 - x0)
        return y0 + (x - x0) * (s0 + t * (3 * chord - 2 * s0 - s1 + t * (s0 + s1 - 2 * chord)))

    def last_crossing(self, y: float) -> float:
        """The greatest x at which a curve that ends falling is `y`; zero if it is never so high."""
        x1, y1 = self.points[-1]
        if y <= y1:
            return x1 + (y - y1) / self.last_slope
        for x0, y0 in (*self.points[-2::-1], (0.0, self(0.0))):
            if y0 >= y:
                return find_root(lambda x: self(x) - y, (x0, y0 - y), (x1, y1 - y), 1e-14 * y0)
            x1, y1 = x0, y0
        return 0.0


def _end_slope(width: float, chord: float, next_width: float, next_chord: float) -> float:
    slope = chord + width * (chord - next_chord) / (width + next_width)
    return min(slope, 3 * chord, key=abs) if slope * chord > 0 else 0.0


def averaged(points: Points) -> Points:
    """Sorted points, with the mean of those that share an x."""
    groups = ((x, [y for _x, y in same]) for x, same in groupby(points, key=lambda each: each[0]))
    return tuple((x, sum(ys) / len(ys)) for x, ys in groups)


def one_peaked(points: Points) -> Points:
    """Sorted points, made to fall all the way from their highest: any that do not are pooled.

    >>> one_peaked(((0, 9), (1, 10), (2, 7), (3, 8), (4, 2)))
    ((0, 9.0), (1, 10.0), (2.5, 7.5), (4.0, 2.0))
    """
    points = averaged(points)
    top = max(range(len(points)), key=lambda index: (points[index][1], index))
    pools: list[tuple[float, float, int]] = []  # sums of x and y, and their count
    for x, y in points[top + 1 :]:
        count = 1
        while pools and y / count >= pools[-1][1] / pools[-1][2]:
            more_x, more_y, more = pools.pop()
            x, y, count = x + more_x, y + more_y, count + more
        pools.append((x, y, count))
    return (*points[: top + 1], *((x / count, y / count) for x, y, count in pools))


def parabola_misfits(points: Points) -> bool:
    """Whether the table has a shape that its least-squares parabola lacks.

    A miss is a matter of shape, and not of scatter, where each point is foretold better by its
    neighbours than by the parabola; or where it is large and the table has a single bend.
    """
    parabola, points = fit_parabola(points), averaged(points)
    misses = [y - parabola(x) for x, y in points]
    worst, top = max(map(abs, misses)), max(y for _x, y in points)
    if worst <= _CLOSE * top:
        return False
    rises = [y1 > y0 for (_x0, y0), (_x1, y1) in pairwise(points) if abs(y1 - y0) > worst / 2]
    if worst > _BEYOND_SCATTER * top and sum(a != b for a, b in pairwise(rises)) <= 1:
        return True
    # Scatter leaves misses that are unrelated from point to point, and shape leaves a smooth wave.
    wave = tuple((x, miss) for (x, _y), miss in zip(points, misses, strict=True))
    foretold = [
        miss - TableCurve((*wave[max(i - 2, 0) : i], *wave[i + 1 : i + 3]))(x)
        for i, (x, miss) in enumerate(wave[1:-1], 1)
    ]
    return sum(each**2 for each in foretold) < 0.5 * sum(each**2 for each in misses[1:-1])
