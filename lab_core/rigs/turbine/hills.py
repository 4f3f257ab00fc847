"""Hill charts: lines of equal efficiency, or of equal power, over speed and the spear's travel."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from lab_core.base.units import Unit
from lab_core.graphics.axes import ticks
from lab_core.graphics.chart import Axis, Series
from lab_core.hydraulics.numerics import Points, find_root
from lab_core.hydraulics.turbines import RPM, Jet, Wheel
from lab_core.rigs.turbine.waterway import Waterway, jets

_OPENINGS = 33


class _Cut(NamedTuple):
    """The hill at one opening. Its height is the shaft's power over `scale`."""

    spear: float
    wheel: Wheel
    jet: Jet
    scale: float

    def height(self, speed: float) -> float:
        return self.wheel.torque(self.jet, speed) * speed / self.scale if self.scale else 0.0

    @property
    def ridge(self) -> float:
        return self.wheel.best_speed(self.jet)

    @property
    def peak(self) -> float:
        return self.height(self.ridge)

    def crossing(self, level: float, foot: float) -> tuple[float, float]:
        """Where the slope from the speed `foot` up to the ridge passes `level`."""
        ends = (foot, -level), (self.ridge, self.peak - level)
        speed = find_root(lambda speed: self.height(speed) - level, *ends, 1e-4 * level)
        return speed / RPM, self.spear


@lru_cache(maxsize=8)
def contours(
    way: Waterway, wheel: Wheel, key: str, unit: Unit, _language: str
) -> tuple[Series, ...]:
    """Of `turbine_efficiency` or `turbine_power_w`, at round levels and one close to the summit."""
    cuts = [
        _Cut(spear, wheel, jet, jet.water_power if key == "turbine_efficiency" else 1.0)
        for spear, jet in jets(way, _OPENINGS)
    ]
    summit = max(cut.peak for cut in cuts)
    if summit < 1e-6:
        return ()
    levels = [level for level, _text in ticks(Axis(key, unit, 0, 0.95 * summit), 7)[1:]]
    levels.append(ticks(Axis(key, unit, 0, 0.995 * summit), 100)[-1][0])
    return tuple(
        Series(
            "",
            _labelled_at(outline, 0.3 + 0.65 * index / len(levels)),
            "pump",
            "contour",
            tag=unit.show(level, trim=True),
        )
        for index, level in enumerate(levels)
        for outline in _outlines(cuts, level)
    )


def _outlines(cuts: Sequence[_Cut], level: float) -> Iterator[Points]:
    """Each opening's curve has one peak, so it crosses a level twice or not at all.

    An outline climbs the slow side of the ridge and comes down the fast side. It closes on the
    ridge, between the last opening that reaches the level and the first that does not.
    """
    for reaches, group in groupby(range(len(cuts)), lambda index: cuts[index].peak > level):
        if reaches:
            run = list(group)
            first, last = run[0], run[-1]
            slow = [cuts[i].crossing(level, 0.0) for i in run]
            fast = [cuts[i].crossing(level, cuts[i].wheel.speed(cuts[i].jet)) for i in run]
            top = [_tip(cuts[last], cuts[last + 1], level)] if last + 1 < len(cuts) else []
            yield (_tip(cuts[first], cuts[first - 1], level), *slow, *top, *reversed(fast))


def _tip(inside: _Cut, outside: _Cut, level: float) -> tuple[float, float]:
    share = (inside.peak - level) / (inside.peak - outside.peak)
    ridge = inside.ridge + share * (outside.ridge - inside.ridge) if outside.ridge else inside.ridge
    return ridge / RPM, inside.spear + share * (outside.spear - inside.spear)


def _labelled_at(outline: Points, spear: float) -> Points:
    """The same outline, ending on its fast side near `spear`: a tag goes by the last point."""
    end = min(range(len(outline) // 2, len(outline)), key=lambda i: abs(outline[i][1] - spear))
    return outline[end + 1 :] + outline[: end + 1]
