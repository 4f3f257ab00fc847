"""The global gradient method (Todini and Pilati, 1988): Newton's, on all flows and heads at once.

Each link is replaced by its tangent, a conductance p = 1/(dh/dQ). Continuity at the nodes is then
a linear system for the corrections to the heads, and these give the corrections to the flows.
"""

from collections.abc import Container
from operator import add

from lab_core.hydraulics.networks import couplings
from lab_core.hydraulics.networks.effort import Effort
from lab_core.hydraulics.networks.model import Balance, Characteristic, Network
from lab_core.hydraulics.networks.sparse import factorise, ordering

# Every link loses this many metres more for each m³/s, so that no slope is zero. A centimetre of
# a pipe 10 m across loses more than that.
LEAST_SLOPE = 1e-12
_LEAK = 1e-12  # m³/s for each metre: a shut link, so that what it cuts off still has a head
_ASTRAY = 1e40  # m³/s: one more such step would overflow
_FREE_STEPS, _MOST_STEPS = 8, 200
_OVERHEAD = 10  # of one step, as a number of links
_Live = tuple[int, int, int, int, Characteristic]  # a link, its two nodes, its slot and its loss


def _shut(flow: float) -> tuple[float, float]:
    return flow / _LEAK, 1 / _LEAK


def _idle(flow: float) -> tuple[float, float]:
    """An open link among nodes that nothing feeds: it only levels their heads."""
    return flow, 1.0


def converge(network: Network, state: Balance, effort: Effort, *, is_blind: bool = False) -> bool:
    """Bring the flows and heads of `state` into balance, with its statuses as they are.

    Where the flows are a `blind` guess, the first step takes each loss as proportional to the
    flow, which finds the directions at once.
    """
    ends, flows, heads, fed = network.ends, state.flows, state.heads, state.fed
    is_free = [head is None for head in network.heads]
    for node, _conductance in network.stores:
        is_free[node] = True
    order = ordering(ends, tuple(is_free))
    demands = [-each if is_fed else 0.0 for each, is_fed in zip(network.demands, fed, strict=True)]
    links: list[_Live] = []
    valves: list[tuple[int, int, int, float]] = []
    pumps: list[int] = []
    for link, (branch, status) in enumerate(zip(network.branches, state.statuses, strict=True)):
        first, second = ends[link]
        if status == "regulating":
            valves.append((link, first, second, branch.ceiling or 0.0))
            continue
        loss = _shut if status == "shut" else branch.loss if fed[first] else _idle
        if loss is not branch.loss:
            flows[link] = 0.0
        elif branch.cavitation:
            pumps.append(link)
        links.append((link, first, second, order.slots[link], loss))
    floating = [node for node, is_fed in enumerate(fed) if not is_fed]
    further = couplings.further_losses(network, state, () if is_blind else pumps)
    for count in range(_MOST_STEPS):
        effort.done += len(ends) + order.size + _OVERHEAD
        between, ground, surplus = [0.0] * order.size, [0.0] * len(heads), demands.copy()
        steps, conductances = [0.0] * len(flows), [0.0] * len(flows)
        for link, first, second, slot, loss in links:
            flow = flows[link]
            lost, slope = loss(flow)
            if is_blind and lost * flow > 0:
                slope = lost / flow
            if link in further:
                lost, slope = lost + further[link].head, slope + further[link].by_flow
            conductances[link] = conductance = 1 / (slope + LEAST_SLOPE)
            steps[link] = step = (
                heads[first] - heads[second] - lost - LEAST_SLOPE * flow
            ) * conductance
            surplus[first] -= flow + step
            surplus[second] += flow + step
            if slot < 0:
                ground[first] += conductance
                ground[second] += conductance
            else:
                between[slot] += conductance
        is_blind = False
        for node in floating:
            ground[node] += _LEAK * 1e-9
        for node, conductance in network.stores:
            ground[node] += conductance
            surplus[node] += conductance * ((network.heads[node] or 0.0) - heads[node])
        for link, first, second, ceiling in valves:
            # A tie to the wanted head, through which nothing flows once that head is met.
            ground[second] += 1
            surplus[second] += flows[link] + ceiling - heads[second]
            surplus[first] -= flows[link]
        solve = factorise(order, between, ground)
        rises = solve(surplus)
        # In a link with next to no loss, the step is the rough difference of two vast ones.
        noise = 1e-15 * max(map(abs, steps), default=0.0)
        if valves or further or network.throttles:
            tangents = couplings.Tangents(conductances, steps, solve)
            rises = couplings.couple(network, state, further, tangents, rises)
        noise += 1e-15 * max(conductances, default=0.0) * max(map(abs, rises), default=0.0)
        steps = [
            step + conductance * (rises[first] - rises[second])
            for step, conductance, (first, second) in zip(steps, conductances, ends, strict=True)
        ]
        if not (change := sum(map(abs, steps))) < _ASTRAY:
            return False
        heads[:] = map(add, heads, rises)
        allowed = network.accuracy * sum(map(abs, flows)) + 1e-11
        is_done = change <= allowed and (100 * noise <= allowed or count > _FREE_STEPS)
        if change > allowed and count >= _FREE_STEPS:
            share = _best_share(links, state, steps, further, effort)
            steps = [share * step for step in steps]
        flows[:] = map(add, flows, steps)
        if pumps or network.throttles:
            further = couplings.further_losses(network, state, pumps)
            is_done = is_done and couplings.are_met(network, state, further)
        if is_done or effort.is_spent:
            return is_done
    return False


def _best_share(
    links: list[_Live], state: Balance, steps: list[float], coupled: Container[int], effort: Effort
) -> float:
    """Newton's steps can leap to and fro across a corner in a curve. The balance is the lowest
    point of a convex function of the flows, so go only as far along the step as is downhill.
    The `coupled` links, whose losses follow more than their flows, are not part of that function.
    """

    def uphill(share: float) -> float:
        total = 0.0
        effort.done += len(links)
        for link, first, second, _slot, loss in links:
            if link in coupled:
                continue
            flow = state.flows[link] + share * steps[link]
            drop = state.heads[first] - state.heads[second]
            total += (loss(flow)[0] + LEAST_SLOPE * flow - drop) * steps[link]
        return total

    near_enough = 0.1 * abs(uphill(0))
    low, high, share = 0.0, 1.0, 1.0
    for _halving in range(40):
        slope = uphill(share)
        if abs(slope) <= near_enough or (slope < 0 and share == 1):
            break
        low, high = (share, high) if slope < 0 else (low, share)
        share = (low + high) / 2
    return share
