"""A station behind its suction line: what its pumps give once cavitation has taken its share."""

from collections.abc import Callable

from lab_core.hydraulics.cavitation import cavitating_head, choking_loss, head_drop
from lab_core.hydraulics.circuit import Circuit
from lab_core.hydraulics.lines import loss_curve
from lab_core.hydraulics.numerics import bisect, find_root
from lab_core.hydraulics.pumps import PumpCurve

Shares = list[tuple[float, float]]  # each pump's own (flow, head)


class FedStation:
    """The circuit's station, at the NPSH that each flow leaves it.

    Unequal pumps in parallel need a search for every answer, which is found to `figures`.
    """

    def __init__(self, circuit: Circuit, figures: int = 10) -> None:
        self._circuit, self._station, self._figures = circuit, circuit.station, figures
        self._suction_loss = loss_curve(circuit.suction, circuit.conditions)

    def available(self, flow: float) -> float:
        """NPSH available at the station's inlet."""
        return self._circuit.npsh_available(self._suction_loss(flow))

    def cavitates(self, flow: float) -> bool:
        """Whether any pump gives less than its curve at `flow`."""
        shares = self._station.shares(flow)
        return _is_lowered(shares, *self._heads(flow, shares))

    def head(self, flow: float) -> float:
        """The station's head. It plunges below zero at a flow that the suction cannot pass."""
        station = self._station
        heads, choking = self._heads(flow, shares := station.shares(flow))
        if not _is_lowered(shares, heads, choking):
            return station.head(flow)
        if station.is_levelled and flow > 0:
            top, available = max(pump.peak_head for pump in station.running), self.available(flow)

            def surplus(head: float) -> float:
                return sum(self.flows_against(head - top, available)) - flow

            return bisect(surplus, 0.0, 2 * top, self._figures)[-1].middle - top
        if station.in_series:
            return sum(heads) - sum(choking)
        each = zip(station.pumps, heads, choking, strict=True)
        return max(head - lost for pump, head, lost in each if pump)

    def shares(self, flow: float, head: float | None = None) -> Shares:
        """Equal pumps, or pumps in series or at rest, when the system asks them for `head`.

        Choked pumps would give more than that: the rest is lost in the vapour, from the first of
        them onward.
        """
        station, shares = self._station, self._station.shares(flow)
        heads, choking = self._heads(flow, shares)
        running = [index for index, pump in enumerate(station.pumps) if pump]
        if head is None:
            heads = [0.0 if lost else own for own, lost in zip(heads, choking, strict=True)]
        elif not station.in_series:
            heads = [head if pump else 0.0 for pump in station.pumps]
        else:
            first = next((index for index in running if choking[index]), running[0])
            for index in running[running.index(first) :]:
                wanted = heads[index] - (sum(heads) - head)
                heads[index] = wanted if index == running[-1] else max(wanted, min(heads[index], 0))
        return [(own, given) for (own, _head), given in zip(shares, heads, strict=True)]

    def flows_against(self, head: float, available: float) -> list[float]:
        """What each pump in parallel passes against `head`."""
        return [_flow_at(pump, head, available) if pump else 0.0 for pump in self._station.pumps]

    def parallel_flows(self, system_head: Callable[[float], float], most: float) -> list[float]:
        """Each of unequal pumps' flow at the operating point, whose total is at most `most`."""

        def flows(total: float) -> list[float]:
            return self.flows_against(system_head(total), self.available(total))

        if not any(flows(0.0)):
            return flows(0.0)
        last = bisect(lambda total: sum(flows(total)) - total, 0.0, 1.01 * most, 12)[-1]
        # A pump on a level stretch, or a choked one, takes any flow between its two at the ends.
        more, less = flows(last.low), flows(last.high)
        gap = sum(more) - sum(less)
        part = min(max((last.low - sum(less)) / gap, 0.0), 1.0) if gap > 0 else 0.0
        return [low + part * (high - low) for high, low in zip(more, less, strict=True)]

    def _heads(self, flow: float, shares: Shares) -> tuple[list[float], list[float]]:
        """Each pump's head after its drop, and its choking loss. In series, one feeds the next."""
        available, heads, choking = self.available(flow), [], []
        for pump, (own, head) in zip(self._station.pumps, shares, strict=True):
            required = pump.npsh_required(own) if pump else None
            heads.append(head - max(head, 0.0) * head_drop(available, required))
            choking.append(choking_loss(available, required) if pump else 0.0)
            available += heads[-1] if self._station.in_series else 0.0
        return heads, choking


def _is_lowered(shares: Shares, heads: list[float], choking: list[float]) -> bool:
    return any(choking) or heads != [head for _own, head in shares]


def _flow_at(pump: PumpCurve, head: float, available: float) -> float:
    """The pump's flow against `head`. So that there is one answer, its head is taken as level up
    to its peak, and its NPSH required as level up to its lowest point.
    """

    def spare(flow: float) -> float:
        required = pump.npsh_required(flow)
        if required is not None:
            required = min([required, *(need for at, need in pump.npsh_points if at > flow)])
        return cavitating_head(pump.head(max(flow, pump.peak_flow)), available, required) - head

    most, tolerance = pump.flow_at(head), 1e-11 * pump.peak_head
    if (at_most := spare(most)) >= -tolerance:
        return most
    if (at_rest := spare(0.0)) <= 0:
        return 0.0
    return find_root(spare, (0.0, at_rest), (most, at_most), tolerance)
