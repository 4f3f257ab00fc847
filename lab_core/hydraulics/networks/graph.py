"""Walks through a network, whatever flows in it."""

from collections import deque
from collections.abc import Callable, Iterable
from functools import lru_cache

from lab_core.hydraulics.networks.model import Ends

Hop = tuple[int, int]  # a link, and 1 if it is walked from its first node to its second, or -1
Tree = dict[int, tuple[int, Hop] | None]  # each node reached: from which node, by which step


@lru_cache(maxsize=8)
def neighbours(ends: Ends, count: int) -> list[list[tuple[int, Hop]]]:
    """For each of `count` nodes, the nodes one step away."""
    found: list[list[tuple[int, Hop]]] = [[] for _node in range(count)]
    for link, (first, second) in enumerate(ends):
        found[first].append((second, (link, 1)))
        found[second].append((first, (link, -1)))
    return found


def spread(
    around: list[list[tuple[int, Hop]]], roots: Iterable[int], passes: Callable[[int, int], bool]
) -> Tree:
    """Breadth first from `roots`, wherever `passes(link, next node)`."""
    tree: Tree = dict.fromkeys(roots)
    waiting = deque(tree)
    while waiting:
        node = waiting.popleft()
        for other, step in around[node]:
            if other not in tree and passes(step[0], other):
                tree[other] = node, step
                waiting.append(other)
    return tree


def way_to(tree: Tree, node: int) -> list[Hop]:
    """The steps from the tree's root to `node`; none if it was not reached."""
    steps = []
    while came := tree.get(node):
        node, step = came
        steps.append(step)
    return steps[::-1]
