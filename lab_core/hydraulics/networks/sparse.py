"""The linear system of one Newton step: nodes joined by conductances, some of them to ground.

Taking a node out joins its neighbours to one another (the star-mesh transform), which is Cholesky's
factorisation. Each pivot is a sum of conductances, with no subtraction, so a shut link's 10⁻¹² can
stand beside an open one's 10⁶. Nodes go in order of fewest neighbours, which keeps it sparse.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from heapq import heapify, heappop, heappush
from itertools import combinations, count
from typing import NamedTuple

from lab_core.hydraulics.networks.model import Ends


class Ordering(NamedTuple):
    """What depends on the topology alone. A slot holds the conductance between two free nodes."""

    slots: list[int]  # of each link; -1 if an end has a known head
    size: int
    # A node, its (neighbour, slot) when it is taken out, and the slot of each pair of those.
    stars: list[tuple[int, list[tuple[int, int]], list[int]]]


@lru_cache(maxsize=4)
def ordering(ends: Ends, is_free: tuple[bool, ...]) -> Ordering:
    """The order in which to take out the nodes whose head is unknown."""
    joined: list[dict[int, int]] = [{} for _node in is_free]
    fresh, slots = count(), []
    for a, b in ends:
        if is_free[a] and is_free[b] and b not in joined[a]:
            joined[a][b] = joined[b][a] = next(fresh)
        slots.append(joined[a].get(b, -1))
    waiting = [(len(joined[node]), node) for node, free in enumerate(is_free) if free]
    heapify(waiting)
    stars, gone = [], set()
    while waiting:
        degree, node = heappop(waiting)
        if node in gone or degree != len(joined[node]):
            continue
        gone.add(node)
        arms = joined[node]
        for other in arms:
            own = joined[other]
            del own[node]
            for new in arms.keys() - own.keys() - {other}:
                own[new] = joined[new][other] = next(fresh)
            heappush(waiting, (len(own), other))
        stars.append((node, list(arms.items()), [joined[a][b] for a, b in combinations(arms, 2)]))
    return Ordering(slots, next(fresh), stars)


def factorise(
    order: Ordering, between: list[float], ground: list[float]
) -> Callable[[list[float]], list[float]]:
    """The function from the flows put into the nodes to their heads. It uses up both lists."""
    for node, arms, mesh in order.stars:
        own = total = ground[node]
        for _other, slot in arms:
            total += between[slot]
        ground[node] = inverse = 1 / total
        if len(mesh) == 1:  # as most nodes are: two links in series
            between[mesh[0]] += between[arms[0][1]] * inverse * between[arms[1][1]]
        elif mesh:
            root = math.sqrt(inverse)
            pairs = combinations([between[slot] * root for _other, slot in arms], 2)
            for target, (first, second) in zip(mesh, pairs, strict=True):
                between[target] += first * second
        for other, slot in arms:
            between[slot] = share = between[slot] * inverse
            ground[other] += share * own

    def solve(inflows: list[float]) -> list[float]:
        for node, arms, _mesh in order.stars:
            inflow = inflows[node]
            for other, slot in arms:
                inflows[other] += between[slot] * inflow
        heads = [0.0] * len(inflows)
        for node, arms, _mesh in reversed(order.stars):
            head = inflows[node] * ground[node]
            for other, slot in arms:
                head += between[slot] * heads[other]
            heads[node] = head
        return heads

    return solve


def solve_dense(rows: list[list[float]]) -> list[float]:
    """A few equations, each row ending in its right-hand side, by Gauss and Jordan.

    >>> solve_dense([[0, 2, 4], [1, 1, 3]])
    [1.0, 2.0]
    """
    for column in range(len(rows)):
        best = max(range(column, len(rows)), key=lambda row: abs(rows[row][column]))
        rows[column], rows[best] = rows[best], rows[column]
        pivot = rows[column][column]
        top = rows[column] = [value / pivot if pivot else 0.0 for value in rows[column]]
        for index, row in enumerate(rows):
            if index != column and (factor := row[column]):
                rows[index] = [own - factor * other for own, other in zip(row, top, strict=True)]
    return [row[-1] for row in rows]
