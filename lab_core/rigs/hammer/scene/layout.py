"""Where things are in the drawing. Heights are to scale; the pipe's bore is not."""

from collections.abc import Sequence
from typing import NamedTuple

HEIGHT = 196
LEFT = 66  # where the pipe starts
BORE = 7  # half the pipe's, in steady flow
_RIGHT, _TOP, _BOTTOM = 48, 20, 168


class HeadView(NamedTuple):
    """A drawing `width` wide of the heads from `low` to `high`, over a pipe that climbs `rise`."""

    width: int
    low: float
    high: float
    rise: float

    @property
    def span(self) -> int:
        """The pipe's length across the drawing."""
        return self.width - LEFT - _RIGHT

    @property
    def metre(self) -> float:
        """How tall one is."""
        return (_BOTTOM - _TOP) / (self.high - self.low)

    def x(self, place: float) -> float:
        """Of the share `place` of the pipe's length."""
        return LEFT + place * self.span

    def y(self, head: float) -> float:
        """Of a head; one off the scale stays just within the drawing."""
        return min(max(_BOTTOM - (head - self.low) * self.metre, 2), HEIGHT)

    def axis(self, place: float) -> float:
        """The y of the pipe's middle."""
        return self.y(place * self.rise)

    def points(self, heads: Sequence[float]) -> list[str]:
        """The corners of a line through a row of heads."""
        reach, metre = self.span / (len(heads) - 1), self.metre
        zero = _BOTTOM + self.low * metre
        return [f"{LEFT + i * reach:.1f} {zero - head * metre:.1f}" for i, head in enumerate(heads)]
