"""A network's steady state: balance it, set the valves that the balance contradicts, and repeat."""

import math

from lab_core.hydraulics.networks.couplings import throttle_losses
from lab_core.hydraulics.networks.effort import Effort
from lab_core.hydraulics.networks.gradient import converge
from lab_core.hydraulics.networks.graph import Tree, neighbours, spread
from lab_core.hydraulics.networks.model import NO_FLOW, Balance, Branch, Network, Status

_NO_HEAD = 1e-7
_STALLED = 1e-7  # m³/s
_MOST_ROUNDS = 200


def balance(network: Network, start: Balance | None, effort: Effort) -> Balance:
    """The steady state. A `start` near it, on the same topology, saves iterations.

    Every valve that is wrong changes at once. Should that lead back to statuses already tried,
    they change one at a time from then on, to statuses not yet tried, so that none can cycle.
    It is left unsettled once `effort` is spent.
    """
    state = _first_guess(network, start)
    tried: set[tuple[Status, ...]] = set()
    singly = is_settled = False
    for round_ in range(_MOST_ROUNDS):
        tried.add(tuple(state.statuses))
        tree = _feed(network, state.statuses)
        state.fed[:] = [node in tree for node in range(len(state.heads))]
        converged = converge(network, state, effort, is_blind=not (start or round_))
        changes = _contradicted(network, state)
        if not changes or effort.is_spent:
            is_settled = converged and not changes
            break
        singly = singly or _after(state, changes) in tried
        if singly:
            options = ({link: status} for link, status in changes.items())
            changes = next((one for one in options if _after(state, one) not in tried), changes)
        for link, status in changes.items():
            if state.statuses[link] == "shut":
                branch = network.branches[link]
                state.flows[link] = branch.usual_flow * (1 if branch.forward else -1)
            state.statuses[link] = status
    for link, (first, _second) in enumerate(network.ends):
        is_still = state.statuses[link] == "shut" or not state.fed[first]
        if is_still or abs(state.flows[link]) < NO_FLOW:
            state.flows[link] = 0.0
    return state._replace(is_settled=is_settled)


def _first_guess(network: Network, start: Balance | None) -> Balance:
    flows: list[float] = []
    statuses: list[Status] = []
    for link, branch in enumerate(network.branches):
        status: Status = start.statuses[link] if start else "open"
        was_reducer = status == "regulating" and branch.ceiling is None
        if not (branch.forward or branch.backward):
            status = "shut"
        elif branch.stalls or branch.backward == branch.forward or was_reducer:
            status = "open"
        elif start and branch.forward and branch.ceiling is None:
            status = _foreseen(branch, status, start, network.ends[link])
        statuses.append(status)
        flows.append((start.flows[link] if start else 0) or branch.usual_flow)
    guesses = start.heads if start else [0.0] * len(network.heads)
    heads = [own if h is None else h for h, own in zip(network.heads, guesses, strict=True)]
    taken = start.throttled if start else {}
    throttled = {each.node: taken.get(each.node, 0.0) for each in network.throttles}
    return Balance(flows, heads, statuses, [False] * len(heads), throttled)


def _foreseen(branch: Branch, status: Status, start: Balance, ends: tuple[int, int]) -> Status:
    """Spare a round where a pump has just been switched: it starts, or its check valve shuts."""
    (inlet, outlet), gain = (start.heads[node] for node in ends), -branch.loss(0)[0]
    if status == "open":
        return "shut" if not gain and outlet > inlet + 1 else "open"
    is_drawing = branch.cavitation is None or not branch.cavitation(0.0, inlet)
    return "open" if gain > max(outlet - inlet, 0) + 1 and is_drawing else status


def _after(state: Balance, changes: dict[int, Status]) -> tuple[Status, ...]:
    return tuple(changes.get(link, status) for link, status in enumerate(state.statuses))


def _feed(network: Network, statuses: list[Status]) -> Tree:
    """The nodes that a source reaches. A reducing valve shuts if it cannot regulate: its outlet's
    head is given, or held higher by another, or its inlet is fed through its outlet alone.
    """
    ends, known = network.ends, network.heads
    around = neighbours(ends, len(known))
    sources = [node for node in range(network.open_air) if known[node] is not None]
    held: dict[int, int] = {}
    regulating = [link for link, status in enumerate(statuses) if status == "regulating"]
    for link in sorted(regulating, key=lambda link: -(network.branches[link].ceiling or 0)):
        if known[ends[link][1]] is not None or held.setdefault(ends[link][1], link) != link:
            statuses[link] = "shut"

    def passes(link: int, node: int) -> bool:
        if node in held:
            return held[node] == link
        return statuses[link] == "open" and node < network.open_air

    while True:
        tree = spread(around, sources, passes)
        if inflows := _draining_inflows(network, statuses, tree):
            tree = spread(around, sources + inflows, passes)
        starved = next((node for node in held if node not in tree), None)
        if starved is None:
            return tree
        statuses[held.pop(starved)] = "shut"


def _draining_inflows(network: Network, statuses: list[Status], fed: Tree) -> list[int]:
    """Nodes where water is put in that no source reaches, if its surplus can leave by an outlet."""
    found, around = [], neighbours(network.ends, len(network.heads))
    for node, demand in enumerate(network.demands) if len(fed) < network.open_air else ():
        if demand < 0 and node not in fed:
            part = spread(around, [node], lambda link, _to: statuses[link] == "open")
            if max(part) >= network.open_air and sum(network.demands[each] for each in part) < 0:
                found.append(node)
    return found


def _leads_anywhere(network: Network, pump: int) -> bool:
    """Whether what a pump delivers could reach a free surface, a demand or its own inlet."""

    def passes(link: int, node: int) -> bool:
        branch = network.branches[link]
        return branch.forward if network.ends[link][1] == node else branch.backward

    inlet, outlet = network.ends[pump]
    reached = spread(neighbours(network.ends, len(network.heads)), [outlet], passes)
    is_drawn = sum(network.demands[node] for node in reached) > 0
    return is_drawn or inlet in reached or any(network.heads[n] is not None for n in reached)


def _contradicted(network: Network, state: Balance) -> dict[int, Status]:
    heads, taken, changes = _felt_heads(network, state), throttle_losses(network, state), {}
    for link, branch in enumerate(network.branches):
        if branch.forward == branch.backward:
            continue
        (first, second), status = network.ends[link], state.statuses[link]
        if status == "shut" or state.fed[first]:
            inlet, outlet = heads[first] - taken.get(link, 0.0), heads[second]
            if status == "shut" and state.fed[first]:
                inlet -= branch.cavitation(0.0, heads[first]) if branch.cavitation else 0.0
                is_empty = not state.fed[second] and second < network.open_air and outlet < math.inf
                if is_empty and branch.forward and inlet - branch.loss(0)[0] >= heads[first]:
                    outlet = -math.inf  # so that still water fills what nothing else feeds
            wanted = _status(branch, status, state.flows[link], inlet, outlet)
            if branch.stalls and status == "shut":
                can_start = state.fed[first] and inlet - branch.loss(0)[0] > heads[second]
                wanted = "open" if can_start and _leads_anywhere(network, link) else "shut"
            if wanted != status:
                changes[link] = wanted
    return changes


def _felt_heads(network: Network, state: Balance) -> list[float]:
    """A part that is cut off sucks without limit if it has a demand, and so opens what it can."""
    heads, around = state.heads.copy(), neighbours(network.ends, len(state.heads))
    seen: set[int] = set()
    for node, demand in enumerate(network.demands):
        if demand and not state.fed[node] and node not in seen:
            part = spread(around, [node], lambda link, _to: state.statuses[link] == "open")
            seen.update(part)
            total = sum(network.demands[each] for each in part)
            for each in part:
                heads[each] = -math.copysign(math.inf, total)
    return heads


def _status(branch: Branch, status: Status, flow: float, inlet: float, outlet: float) -> Status:
    """What a one-way link should be. A pump opens against less than its shut-off head."""
    way, ceiling = 1 if branch.forward else -1, branch.ceiling
    if status == "shut":
        is_pushed = way * (inlet - outlet - branch.loss(0)[0]) > _NO_HEAD
        return "open" if is_pushed and (ceiling is None or outlet < ceiling - _NO_HEAD) else "shut"
    if way * flow < (_STALLED if branch.stalls else -NO_FLOW):
        return "shut"
    if ceiling is None:
        return "open"
    if status == "open":
        return "regulating" if outlet > ceiling + _NO_HEAD else "open"
    return "open" if inlet - branch.loss(flow)[0] < ceiling - _NO_HEAD else "regulating"
