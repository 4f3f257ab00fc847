"""Pumps in series, where heads add, or in parallel, where flows add at one head."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from lab_core.hydraulics.numerics import find_root
from lab_core.hydraulics.pumps import PumpCurve

Arrangement = Literal["parallel", "series"]


@dataclass(frozen=True)
class Station:
    """Pumps at their running speed, each behind a check valve; `None` is one switched off."""

    pumps: tuple[PumpCurve | None, ...]
    arrangement: Arrangement = "parallel"

    @cached_property
    def running(self) -> tuple[PumpCurve, ...]:
        """The pumps that are on."""
        return tuple(pump for pump in self.pumps if pump is not None)

    @cached_property
    def in_series(self) -> bool:
        """Whether pumps follow one another; those that are off are then bypassed."""
        return self.arrangement == "series" and len(self.pumps) > 1

    @cached_property
    def has_free_path(self) -> bool:
        """Whether liquid can run through with no pump working on it. A stopped one has no loss."""
        return not self.running or (None in self.pumps and not self.in_series)

    @cached_property
    def is_levelled(self) -> bool:
        """Unequal pumps in parallel: each curve is taken as level at its peak for lower flows."""
        return not self.in_series and len(set(self.running)) > 1

    @cached_property
    def rising_until(self) -> float:
        """A flow beyond which the station's head only falls."""
        if self.is_levelled or not self.running:
            return 0.0
        peaks = [pump.peak_flow for pump in self.running]
        return max(peaks) if self.in_series else sum(peaks)

    @cached_property
    def runout_flow(self) -> float:
        """A flow at which no pump has any head left."""
        flows = [pump.runout_flow for pump in self.running]
        return max(flows, default=0.0) if self.in_series else sum(flows)

    def head(self, flow: float) -> float:
        """The head that the station gives at `flow`."""
        if self.is_levelled:
            return self._common_head(flow)
        if self.in_series or not self.running:
            return sum((pump.head(flow) for pump in self.running), 0.0)
        return self.running[0].head(flow / len(self.running))

    def shares(self, flow: float) -> list[tuple[float, float]]:
        """Each pump's own (flow, head) when the station delivers `flow`.

        In series each carries it all, and equal pumps in parallel share it equally. Unequal ones
        meet at one head: each gives what its falling side gives there, nothing if its peak is
        lower, and one whose peak is that very head takes whatever flow is left.
        """
        if not self.is_levelled or flow == 0:
            each = flow if self.in_series else flow / max(len(self.running), 1)
            return [(each, pump.head(each)) if pump else (0.0, 0.0) for pump in self.pumps]
        head = self._common_head(flow)
        falling = [p.flow_at(head) if p and p.peak_head > head else 0.0 for p in self.pumps]
        level = [p.peak_flow if p and p.peak_head == head else 0.0 for p in self.pumps]
        # Pumps on their level stretch take what is left; otherwise that is only rounding.
        takers = level if any(level) else falling
        if not any(takers):
            takers = [float(pump is not None and pump.peak_head >= head) for pump in self.pumps]
        rest = (flow - sum(falling)) / sum(takers)
        flows = [max(own + rest * weight, 0.0) for own, weight in zip(falling, takers, strict=True)]
        return [
            (0.0, 0.0) if pump is None else (own, head if own else pump.head(0.0))
            for pump, own in zip(self.pumps, flows, strict=True)
        ]

    def power(self, shares: list[tuple[float, float]], density: float) -> float | None:
        """The shaft power of all running pumps at their `shares`, if each one's is known."""
        total = 0.0
        for pump, (own, _) in zip(self.pumps, shares, strict=True):
            power = pump.power(own, density) if pump else 0.0
            if power is None:
                return None
            total += power
        return total

    @cached_property
    def _levels(self) -> list[tuple[float, float, float]]:
        """For each peak head, from the highest: the total flows at which it starts and ends."""
        return [
            (
                head,
                start := sum(p.flow_at(head) for p in self.running if p.peak_head > head),
                start + sum(p.peak_flow for p in self.running if p.peak_head == head),
            )
            for head in sorted({pump.peak_head for pump in self.running}, reverse=True)
        ]

    def _common_head(self, flow: float) -> float:
        """Going down the peaks, total flow alternates between slopes and level steps."""

        def excess(head: float) -> float:
            return sum([pump.flow_at(head) for pump in self.running]) - flow

        upper = (0.0, 0.0)
        for head, start, end in self._levels:
            if flow < start:
                return find_root(excess, upper, (head, start - flow), 1e-12 * flow)
            if flow <= end:
                return head
            upper = (head, end - flow)
        # The common head lies among those that the pumps would give on equal shares.
        share = flow / len(self.running)
        lowest, *_, highest = sorted([p.head(max(share, p.peak_flow)) for p in self.running])
        if highest < upper[0]:
            upper = (highest, excess(highest))
        return find_root(excess, upper, (lowest, excess(lowest)), 1e-12 * flow)
