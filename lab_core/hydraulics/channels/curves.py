"""Gradually varied flow along one straight bed, by the direct step method.

Each step chooses the next depth, and finds how far away it lies: Δx = ΔE / (S₀ − mean S_f). That
needs no iteration, cannot cross critical depth, and puts stations where the surface bends.
"""

import math
from bisect import bisect_left

from lab_core.hydraulics.channels.stream import TOLERANCE, Stream, normal_depth
from lab_core.hydraulics.numerics import find_root

Station = tuple[float, float, float]  # place, depth and specific energy
Curve = list[Station]  # in the direction of the flow

# The longest step, as a share: of the depth; of what is left to critical depth, and of the depth
# besides; and of what is left to normal depth, far from it and near it.
_STEPS = (0.03, 0.3, 0.004, 0.15, 0.4)
_SETTLED = 1e-4  # a depth within this share of the normal one stays as it is
_ALIKE = 2e-3  # depths within this share of each other go by one name


def surface_curve(stream: Stream, slope: float, start: float, depth: float, end: float) -> Curve:
    """From `depth` at `start` to `end`: upstream for subcritical flow, downstream for fast flow.

    A curve that reaches critical depth on the way stays there.
    """
    critical, normal = stream.critical_depth, normal_depth(stream, slope)
    energy_at, friction_at = stream.energy, stream.friction_slope
    energy, friction = energy_at(depth), friction_at(depth)
    # Followed the way that it is computed, any curve deepens where friction exceeds the slope.
    sense, way = (1 if friction > slope else -1), (1 if end > start else -1)
    ahead = normal if normal and (normal - depth) * sense > -_SETTLED * depth else math.inf
    ends_critical = sense == way
    place, stations = start, [(start, depth, energy)]
    of_depth, of_critical, at_critical, far, near = _STEPS
    while place != end:
        to_normal, to_critical = abs(ahead - depth), abs(critical - depth)
        if to_normal < _SETTLED * depth or friction == slope or (ends_critical and not to_critical):
            stations.append((end, depth, energy))
            break
        step = min(
            of_depth * depth,
            of_critical * to_critical + at_critical * depth,
            to_normal * (far if to_normal > 0.005 * depth else near),
        )
        depth = critical if ends_critical and step >= to_critical else depth + sense * step
        last_energy, last_friction = energy, friction
        energy, friction = energy_at(depth), friction_at(depth)
        place += way * abs((energy - last_energy) / (slope - (friction + last_friction) / 2))
        station = (place, depth, energy)
        if (place - end) * way > 0:
            place, station = end, between(stream, stations[-1], station, end)
        stations.append(station)
    return stations if way > 0 else stations[::-1]


def between(stream: Stream, first: Station, second: Station, place: float) -> Station:
    """The station at `place`. Energy is what varies evenly: the depth is steep near critical."""
    (x0, y0, e0), (x1, y1, e1) = first, second
    if e0 == e1 or x0 == x1:
        return place, y1, e1
    energy = e0 + (e1 - e0) * (place - x0) / (x1 - x0)
    depth = find_root(
        lambda y: stream.energy(y) - energy,
        (y0, e0 - energy),
        (y1, e1 - energy),
        TOLERANCE * energy,
    )
    return place, depth, energy


def station_at(stream: Stream, curve: Curve, place: float) -> Station:
    """The station of a curve at a place along it."""
    index = min(bisect_left(curve, (place,)), len(curve) - 1)
    if not index or curve[index][0] <= place:
        return curve[index]
    return between(stream, curve[index - 1], curve[index], place)


def curve_name(stream: Stream, slope: float, curve: Curve) -> str:
    """M1 to A3, or `uniform`. The letter is the bed's, and the number counts zones from the top."""
    critical, normal = stream.critical_depth, normal_depth(stream, slope)
    first, last = curve[0][1], curve[-1][1]
    if normal and max(abs(first - normal), abs(last - normal)) < _ALIKE * normal:
        return "uniform"
    if normal is None:
        letter = "H" if abs(slope) < 1e-12 else "A" if slope < 0 else "M"
    else:
        is_critical = abs(normal - critical) < _ALIKE * critical
        letter = "C" if is_critical else "M" if normal > critical else "S"
    depth = (first + last) / 2
    zone = 1 + (depth < critical) + (depth < (normal or math.inf))
    return f"{letter}{zone}"
