"""Where everything is on the sheet, in pixels, and what is under a finger."""

import math
from itertools import pairwise
from typing import NamedTuple

from lab_core.base.numbers import round_up
from lab_core.rigs.network.editing import Part
from lab_core.rigs.network.layout import Place
from lab_core.rigs.network.pipe_network import PipeNetwork

_MARGINS = 40, 68, 44, 62  # left, right, top and bottom, of a circuit that is fitted in
_NODE_REACH, _LINK_REACH, _SIDE_BY_SIDE = 22, 18, 52


class Camera(NamedTuple):
    """Pixels for each unit of the drawing, and the place that is at the sheet's centre."""

    scale: float = 1.0
    x: float = 0.0
    y: float = 0.0
    width: float = 340.0
    height: float = 300.0

    def pixel(self, place: Place) -> Place:
        """Where a place is on the sheet."""
        scale, x, y, width, height = self
        return width / 2 + (place[0] - x) * scale, height / 2 - (place[1] - y) * scale

    def place(self, pixel: Place) -> Place:
        """What is at a pixel."""
        scale, x, y, width, height = self
        return x + (pixel[0] - width / 2) / scale, y - (pixel[1] - height / 2) / scale

    @property
    def pitch(self) -> float:
        """A round step of the drawing, of 10 pixels or more."""
        return round_up(9.99 / self.scale)

    def snapped(self, pixel: Place) -> Place:
        """The place on the grid that is nearest to a pixel."""
        x, y = (float(f"{round(v / self.pitch) * self.pitch:.12g}") for v in self.place(pixel))
        return x, y

    def moved(self, before: Place, after: Place, zoom: float = 1.0) -> "Camera":
        """With what was at one pixel now at another, and so many times as large."""
        held, zoomed = (
            self.place(before),
            self._replace(scale=min(max(self.scale * zoom, 1e-9), 1e8)),
        )
        there = zoomed.place(after)
        return zoomed._replace(x=self.x + held[0] - there[0], y=self.y + held[1] - there[1])

    def fitted(self, spots: list[Place]) -> "Camera":
        """With all of `spots` in view."""
        if not spots:
            return self._replace(scale=1.0, x=0.0, y=0.0)
        (xs, ys), (left, right, top, bottom) = zip(*spots, strict=True), _MARGINS
        wide, tall = max(xs) - min(xs), max(ys) - min(ys)
        rooms = (self.width - left - right, wide), (self.height - top - bottom, tall)
        scale = min((max(room, 40) / size for room, size in rooms if size > 1e-6), default=1.0)
        x = (max(xs) + min(xs) + (right - left) / scale) / 2
        return self._replace(scale=scale, x=x, y=(max(ys) + min(ys) + (top - bottom) / scale) / 2)


class Route(NamedTuple):
    """A link's corners, their SVG path, and the middle of its longest leg, with its direction."""

    corners: list[Place]
    path: str
    middle: Place
    angle: float


class Projection:
    """A circuit's nodes and links through a camera."""

    def __init__(self, circuit: PipeNetwork, spots: list[Place], camera: Camera) -> None:
        self.camera, self.nodes = camera, [camera.pixel(spot) for spot in spots]
        index, self.routes = circuit.node_index, list[Route]()
        together: dict[frozenset[str], list[str]] = {}
        for link in circuit.links:
            if not link.bends:
                together.setdefault(frozenset((link.start, link.end)), []).append(link.id)
        for link in circuit.links:
            start, end = self.nodes[index[link.start]], self.nodes[index[link.end]]
            corners = [camera.pixel((x, y)) for x, y in link.bends]
            if not corners and len(twins := together[frozenset((link.start, link.end))]) > 1:
                aside = twins.index(link.id) - (len(twins) - 1) / 2
                corners = _detour(start, end, aside if link.start < link.end else -aside)
            self.routes.append(_route([start, *corners, end]))
        self.nodes_in_view = [i for i, pixel in enumerate(self.nodes) if self._meets([pixel])]
        self.links_in_view = [
            i for i, route in enumerate(self.routes) if self._meets(route.corners)
        ]

    def _meets(self, pixels: list[Place]) -> bool:
        xs, ys = zip(*pixels, strict=True)
        is_across = max(xs) > -20 and min(xs) < self.camera.width + 20
        return bool(is_across and max(ys) > -20 and min(ys) < self.camera.height + 20)

    @property
    def is_crowded(self) -> bool:
        """Whether too much is in view to draw each part with its label."""
        return len(self.links_in_view) > 70 or len(self.nodes_in_view) > 70

    def node_at(self, pixel: Place) -> int | None:
        """The nearest node within a finger's reach."""
        near = min(((math.dist(pixel, self.nodes[i]), i) for i in self.nodes_in_view), default=None)
        return near[1] if near and near[0] <= _NODE_REACH else None

    def part_at(self, circuit: PipeNetwork, pixel: Place) -> Part | None:
        """A node; or a link, if its middle is nearer than any node or no node is in reach."""
        node = self.node_at(pixel)
        legs = ((leg, i) for i in self.links_in_view for leg in pairwise(self.routes[i].corners))
        away, link = min(((_distance(pixel, *leg), i) for leg, i in legs), default=(math.inf, 0))
        if away <= _LINK_REACH and (
            node is None
            or math.dist(pixel, self.routes[link].middle) < math.dist(pixel, self.nodes[node])
        ):
            return Part("links", circuit.links[link].id)
        return None if node is None else Part("nodes", circuit.nodes[node].id)


def _detour(start: Place, end: Place, aside: float) -> list[Place]:
    right, down, length = end[0] - start[0], end[1] - start[1], math.dist(start, end) or 1
    shift = aside * min(_SIDE_BY_SIDE / length, 0.8)
    return [
        (start[0] + share * right - shift * down, start[1] + share * down + shift * right)
        for share in (0.2, 0.8)
    ]


def _route(corners: list[Place]) -> Route:
    (x0, y0), (x1, y1) = max(pairwise(corners), key=lambda leg: math.dist(*leg))
    path = "M" + "L".join([f"{x:.0f} {y:.0f}" for x, y in corners])
    angle = math.degrees(math.atan2(y1 - y0, x1 - x0))
    return Route(corners, path, ((x0 + x1) / 2, (y0 + y1) / 2), angle)


def _distance(pixel: Place, start: Place, end: Place) -> float:
    right, down = end[0] - start[0], end[1] - start[1]
    along = (pixel[0] - start[0]) * right + (pixel[1] - start[1]) * down
    share = min(max(along / (right * right + down * down or 1), 0), 1)
    return math.dist(pixel, (start[0] + share * right, start[1] + share * down))
