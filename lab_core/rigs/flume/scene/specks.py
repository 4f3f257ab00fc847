"""Specks that float along the flume at the water's mean velocity."""

import math
from bisect import bisect_left
from itertools import pairwise

from lab_core.base.markup import Html
from lab_core.graphics.kit import polyline
from lab_core.hydraulics.channels.stream import Stream
from lab_core.hydraulics.numerics import interpolate
from lab_core.rigs.flume.result import FlumeResult
from lab_core.rigs.flume.scene.layout import Pixels, thinned

_SPECKS = 14  # in a channel at critical velocity; slower water holds more
_MOST_SPECKS = 36


def specks(stream: Stream, result: FlumeResult, xs: list[float], surface: Pixels) -> Html:
    """The surface is cut into lengths of equal travel time, and one dash runs along each.

    As it reaches the end of its own, the next one's sets out, so that a speck seems to float on.
    """
    area, critical = stream.shape.area, stream.shape.area(stream.critical_depth)
    slowness = [area(depth) / critical for depth in result.profile.depth_m]
    times, time = [(0.0, xs[0])], 0.0
    for (x0, x1), (s0, s1) in zip(pairwise(xs), pairwise(slowness), strict=True):
        time += (x1 - x0) * (s0 + s1) / 2
        times.append((time, x1))
    period = max((xs[-1] - xs[0]) / _SPECKS, time / _MOST_SPECKS)
    clock, line = tuple(times), tuple(surface)
    cuts = [interpolate(clock, index * period) for index in range(math.ceil(time / period) + 1)]
    ends = [(x, interpolate(line, x)) for x in cuts]
    paths = []
    for first, last in pairwise(ends):
        inner = surface[bisect_left(surface, first) : bisect_left(surface, last)]
        is_bent = len(inner) > 1 and abs(last[1] - first[1]) > 2
        points = thinned([first, *inner, last]) if is_bent else (first, last)
        paths.append(f'<path class="cue" pathLength="16" d="M{polyline(points)}"/>')
    return Html("".join(paths))
