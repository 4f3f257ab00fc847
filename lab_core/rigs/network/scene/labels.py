"""Finds each part's label a spot that covers nothing else. One that has none is left out."""

import math
from itertools import pairwise, product

from lab_core.rigs.network.layout import Place
from lab_core.rigs.network.pipe_network import PipeNetwork
from lab_core.rigs.network.scene.projection import Projection

Spots = dict[tuple[str, int], Place]  # by ("nodes" or "links", index): from the part to its label
MOST_LETTERS = 10
_CELL, _LETTER, _HALF_HEIGHT = 4, 7.0, 12
_Cells = set[tuple[int, int]]


def _cells(x: float, y: float, half_width: float, half_height: float) -> _Cells:
    across = range(int((x - half_width) // _CELL), int((x + half_width) // _CELL) + 1)
    down = range(int((y - half_height) // _CELL), int((y + half_height) // _CELL) + 1)
    return {(column, row) for column in across for row in down}


def label_spots(circuit: PipeNetwork, sheet: Projection) -> Spots:
    """Labels are two lines: the id, and a number. They keep off pipes too, where they can.

    The foot of the sheet is left for a warning.
    """
    width, height = sheet.camera.width, sheet.camera.height
    taken = _cells(width - 24, height - 70, 24, 70)  # the zoom's buttons
    pipes: _Cells = set()
    wanted: list[tuple[tuple[str, int], str, Place, float, list[float]]] = []
    for index in sheet.nodes_in_view:
        node, pixel = circuit.nodes[index], sheet.nodes[index]
        radius: float = 7 if node.kind == "junction" else 18
        taken |= _cells(*pixel, radius - 1, radius - 1)
        wanted.append(
            (("nodes", index), node.id, pixel, radius, [270, 90, 0, 180, 315, 225, 45, 135])
        )
    for index in sheet.links_in_view:
        link, route = circuit.links[index], sheet.routes[index]
        radius = 5 if link.kind == "pipe" else 13
        taken |= _cells(*route.middle, radius - 1, radius - 1)
        side = route.angle % 180
        sides = [side + 90, side - 90] if side > 90 else [side - 90, side + 90]
        sides += [each + turn for turn in (35, -35) for each in sides]
        wanted.append((("links", index), link.id, route.middle, radius + 2, sides))
        for (x0, y0), (x1, y1) in pairwise(route.corners):
            count = min(int(math.hypot(x1 - x0, y1 - y0) / _CELL) + 1, 300)
            along = ((x0 + (x1 - x0) * n / count, y0 + (y1 - y0) * n / count) for n in range(count))
            pipes.update((int(x // _CELL), int(y // _CELL)) for x, y in along)
    spots: Spots = {}
    for key, name, (x, y), radius, angles in wanted:
        half, best = _LETTER * max(min(len(name), MOST_LETTERS), 4.2) / 2, None
        for gap, angle in product((5, 12), map(math.radians, angles)):
            cos, sin = math.cos(angle), math.sin(angle)
            away = radius + gap + half * abs(cos) + _HALF_HEIGHT * abs(sin)
            right, down = away * cos, away * sin
            if half <= x + right <= width - half and 16 <= y + down <= height - 38:
                cells = _cells(x + right, y + down, half, _HALF_HEIGHT)
                if taken.isdisjoint(cells) and (best is None or pipes.isdisjoint(cells)):
                    best = cells, (right, down)
                    if pipes.isdisjoint(cells):
                        break
        if best:
            taken |= best[0]
            spots[key] = best[1]
    return spots
