"""Where a place and a level fall in the flume's drawing. Heights are drawn larger than lengths."""

from typing import NamedTuple

from lab_core.hydraulics.channels.channel import Channel
from lab_core.rigs.flume.result import FlumeResult
from lab_core.rigs.flume.scenario import FlumeScenario

HEIGHT = 276
RAIL, FLOOR = 13, 256
LEFT, RIGHT_MARGIN = 30, 34
_TOP, _BASE = 32, 212  # of the walls at their highest, and of the bed at the outlet

_HIGHEST = 1.6  # wall heights above the bed that are drawn at most
Pixels = list[tuple[float, float]]


class SideView(NamedTuple):
    """A drawing with `across` and `up` units for each metre, and level zero at `datum`."""

    width: int
    across: float
    up: float
    datum: float

    @property
    def right(self) -> int:
        """Where the outlet is."""
        return self.width - RIGHT_MARGIN

    def x(self, place: float) -> float:
        """How far right a place is."""
        return LEFT + place * self.across

    def y(self, level: float) -> float:
        """How far down a level is."""
        return self.datum - level * self.up

    def line(self, channel: Channel, above: float = 0.0) -> Pixels:
        """The bed, or a line this far above it."""
        return [(self.x(x), self.y(channel.bed(x) + above)) for x in corners(channel)]

    def stretched(self, length: float) -> "SideView":
        """The same heights, for a channel of another length."""
        return self._replace(across=(self.right - LEFT) / length)


def corners(channel: Channel) -> tuple[float, ...]:
    """The places between which the bed is straight."""
    return (0.0, *(channel.slope_break or ())[:1], channel.length)


def fitted_scale(scenario: FlumeScenario, result: FlumeResult, width: int) -> SideView:
    """It leaves room to tilt the flume. Water far over the walls leaves the drawing."""
    channel, height = scenario.channel, scenario.height
    beds = [channel.bed(x) for x in corners(channel)]
    top = max(
        max(beds) + height,
        1.2 * height,
        min(max(result.profile.energy_m), max(beds) + _HIGHEST * height),
    )
    bottom = min(min(beds) + 0.1 * top, 0.0)
    up = (_BASE - _TOP) / (top - bottom)
    return SideView(width, 0, up, _BASE + bottom * up).stretched(channel.length)


def thinned(points: Pixels) -> Pixels:
    """Without the points that are too near the last to be told from it."""
    kept, (last_x, last_y) = [points[0]], points[0]
    for x, y in points[1:-1]:
        if x - last_x > 2 or abs(y - last_y) > 0.5:
            kept.append((x, y))
            last_x, last_y = x, y
    return [*kept, points[-1]]
