"""Where nodes are drawn. Those that have no place are laid out by their distance from a source."""

from lab_core.hydraulics.networks.graph import neighbours, spread
from lab_core.rigs.network.pipe_network import PipeNetwork

Place = tuple[float, float]
_APART = 70.0


def places(circuit: PipeNetwork) -> list[Place]:
    """Each node's own place, or else one in a column for each step from its source."""
    known = {
        index: (node.x, node.y)
        for index, node in enumerate(circuit.nodes)
        if node.x is not None and node.y is not None
    }
    count = len(circuit.nodes)
    if len(known) < count:
        index = circuit.node_index
        around = neighbours(tuple((index[k.start], index[k.end]) for k in circuit.links), count)
        xs, ys = zip(*known.values(), strict=True) if known else ((0.0,), (0.0,))
        near = max(max(xs) - min(xs), max(ys) - min(ys)) / 20 or _APART
        for node, came in spread(around, list(known), lambda _link, _to: True).items():
            if came:  # beside a neighbour that has a place
                x, y = known[came[0]]
                known[node] = x + near, y + near * (node % 3 - 1)
        top = min(ys) - near * bool(known)
        for root in sorted(range(count), key=lambda i: circuit.nodes[i].kind != "reservoir"):
            if root in known:
                continue
            depths: dict[int, int] = {}
            columns: dict[int, list[int]] = {}
            for node, came in spread(around, [root], lambda _link, _to: True).items():
                depths[node] = depths[came[0]] + 1 if came else 0
                columns.setdefault(depths[node], []).append(node)
            tallest = max(map(len, columns.values()))
            for depth, column in columns.items():
                for row, node in enumerate(column):
                    down = row + (tallest - len(column)) / 2
                    known[node] = min(xs) + near * depth, top - near * down
            top -= near * tallest
    return [known[index] for index in range(count)]
