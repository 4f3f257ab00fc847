"""The nodes and links of an EPANET file, each checked where its line is still known."""

from dataclasses import replace
from typing import Any, TypeVar

from lab_core.base.errors import at
from lab_core.base.records import given_twice
from lab_core.equipment.checks import check_pipe
from lab_core.rigs.network import checks
from lab_core.rigs.network.inp.lines import Line, Sections
from lab_core.rigs.network.inp.options import Sizes
from lab_core.rigs.network.parts import (
    Demand,
    Junction,
    Link,
    Node,
    Outlet,
    Pairs,
    Pattern,
    Pipe,
    Pump,
    Reducer,
    Reservoir,
    Tank,
    Valve,
)

P = TypeVar("P", Node, Link)
_VALVES = ("PRV", "TCV", "PSV", "PBV", "FCV", "GPV", "PCV")


class Parts:
    """Patterns, nodes and links by id, in SI."""

    def __init__(self, sections: Sections, sizes: Sizes, usual_pattern: str, friction: str) -> None:
        self.sizes, self._is_rough = sizes, friction != "hazen_williams"
        self.patterns = _patterns(sections["PATTERNS"])
        self._usual = usual_pattern if usual_pattern in self.patterns else ""
        self._curves: dict[str, list[tuple[float, float]]] = {}
        for line in sections["CURVES"]:
            self._curves.setdefault(line.word(0), []).append((line.number(1), line.number(2)))
        self.nodes: dict[str, Node] = {}
        self.links: dict[str, Link] = {}
        self.open_losses: dict[str, float] = {}  # each valve's K when it is set wide open
        for section, make in (
            ("JUNCTIONS", self._junction),
            ("RESERVOIRS", self._surface),
            ("TANKS", self._surface),
        ):
            for line in sections[section]:
                self._add(self.nodes, make(line), line)
        for section, join in (
            ("PIPES", self._pipe),
            ("PUMPS", self._pump),
            ("VALVES", self._valve),
        ):
            for line in sections[section]:
                ends = self.node(line, 1).id, self.node(line, 2).id
                link = join(line, {"id": line.word(0), "start": ends[0], "end": ends[1]})
                if link.start == link.end:
                    checks.check_links(link, self.nodes, line.place)
                self._add(self.links, link, line)
        self._demands(sections)

    def node(self, line: Line, index: int) -> Node:
        """The node that a word names."""
        if (name := line.word(index)) not in self.nodes:
            checks.check_known(name, self.nodes, line.place)
        return self.nodes[name]

    def link(self, line: Line, index: int) -> Link:
        """The link that a word names."""
        checks.check_known(line.word(index), self.links, line.place)
        return self.links[line.word(index)]

    def curve(self, line: Line, index: int, size: float) -> Pairs:
        """The curve against flow that a word names, whose values are in units of `size`."""
        checks.check_known(line.word(index), self._curves, line.place)
        return tuple((x * self.sizes.flow, y * size) for x, y in self._curves[line.word(index)])

    def put(self, parts: dict[str, P], part: P, line: Line) -> None:
        """Keep a part as `line` has made or changed it."""
        try:
            checks.check_part.__wrapped__(part, part.id)
            if self._is_rough and isinstance(part, Pipe):
                check_pipe(part, part.id)
        except ValueError:
            with at(line.place):
                raise
        parts[part.id] = part

    def _add(self, parts: dict[str, P], part: P, line: Line) -> None:
        if part.id in parts:
            raise given_twice(line.place, part.id)
        self.put(parts, part, line)

    def _pattern(self, line: Line, index: int, default: str = "") -> str:
        if name := line.optional(index):
            checks.check_known(name, self.patterns, line.place)
        return name or default

    def _junction(self, line: Line) -> Node:
        return Junction(
            id=line.word(0),
            elevation_m=line.number(1, 0) * self.sizes.length,
            demand_m3_s=line.number(2, 0) * self.sizes.flow,
            pattern=self._pattern(line, 3, self._usual),
        )

    def _surface(self, line: Line) -> Node:
        """A short line is a reservoir under either heading, and so is a tank with no diameter."""
        name, floor = line.word(0), line.number(1) * self.sizes.length
        if len(line.words) <= 3:
            return Reservoir(id=name, elevation_m=floor, pattern=self._pattern(line, 2))
        level, low, high, across = (line.number(i) * self.sizes.length for i in range(2, 6))
        line.number(6, 0)  # the volume below the lowest level, which changes no head
        if line.optional(7) not in ("", "*"):
            raise line.refusal(f"VOLUME CURVE {line.word(7)} ({name})")
        if not across:
            return Reservoir(id=name, elevation_m=floor + level)
        return Tank(
            id=name,
            elevation_m=floor,
            level_m=level,
            min_level_m=low,
            max_level_m=high,
            diameter_m=across,
            overflows=bool(line.optional(8)) and line.keyword(8, ("YES", "NO")) == "YES",
        )

    def _pipe(self, line: Line, keys: dict[str, Any]) -> Link:
        has_k = len(line.words) > 7 or not line.optional(6)[:1].isalpha()
        status = line.optional(6 + has_k) and line.keyword(6 + has_k, ("OPEN", "CLOSED", "CV"))
        if self._is_rough:
            keys["roughness_m"] = line.number(5) * self.sizes.length / 1000
        else:
            keys["hazen_williams_c"] = line.number(5)
        return Pipe(
            length_m=line.number(3) * self.sizes.length,
            diameter_m=line.number(4) * self.sizes.bore,
            minor_loss_k=line.number(6, 0) if has_k else 0.0,
            open=status != "CLOSED",
            check_valve=status == "CV",
            **keys,
        )

    def _pump(self, line: Line, keys: dict[str, Any]) -> Link:
        for index in range(3, max(len(line.words), 4), 2):
            match line.keyword(index, ("HEAD", "POWER", "SPEED", "PATTERN")):
                case "HEAD":
                    keys["points"] = self.curve(line, index + 1, self.sizes.length)
                case "POWER":
                    keys["useful_power_w"] = line.number(index + 1) * self.sizes.power
                case "SPEED":
                    keys["speed_ratio"] = line.number(index + 1)
                case _:
                    line.word(index + 1)
                    keys["pattern"] = self._pattern(line, index + 1)
        if not keys.keys() & {"points", "useful_power_w"}:
            line.word(len(line.words))
        return Pump(**keys)

    def _valve(self, line: Line, keys: dict[str, Any]) -> Link:
        kind, keys["diameter_m"] = line.keyword(4, _VALVES), line.number(3) * self.sizes.bore
        if kind not in ("PRV", "TCV"):
            raise line.refusal(f"{kind} ({keys['id']})")
        self.open_losses[keys["id"]] = line.number(6, 0)
        if kind == "TCV":
            return Valve(k=line.number(5), **keys)
        pressure = line.number(5) * self.sizes.pressure
        return Reducer(pressure_m=pressure, minor_loss_k=line.number(6, 0), **keys)

    def _demands(self, sections: Sections) -> None:
        """A junction's first line in [DEMANDS] replaces its own demand, and others add to it."""
        listed: dict[str, tuple[Line, list[Demand]]] = {}
        for line in sections["DEMANDS"]:
            demand = Demand(line.number(1) * self.sizes.flow, self._pattern(line, 2, self._usual))
            listed.setdefault(self.node(line, 0).id, (line, []))[1].append(demand)
        for name, (line, (first, *more)) in listed.items():
            if isinstance(node := self.nodes[name], Junction):
                self.put(self.nodes, replace(node, **vars(first), more_demands=tuple(more)), line)

    def add_outlets(self, lines: list[Line], exponent: float) -> None:
        """Make an outlet of each junction that has an emitter."""
        for line in lines:
            size = self.sizes.flow / self.sizes.outlet_pressure**exponent
            if isinstance(node := self.node(line, 0), Junction) and line.number(1):
                keys: dict[str, Any] = {**vars(node), "kind": "outlet"}
                keys["coefficient"] = line.number(1) * size
                self.put(self.nodes, Outlet(**keys), line)


def _patterns(lines: list[Line]) -> dict[str, Pattern]:
    factors: dict[str, tuple[Line, list[float]]] = {}
    for line in lines:
        own = factors.setdefault(line.word(0), (line, []))[1]
        own.extend(map(line.number, range(1, len(line.words))))
    found = {name: Pattern(name, tuple(own) or (1.0,)) for name, (_line, own) in factors.items()}
    for name, pattern in found.items():
        with at(factors[name][0].place):
            checks.check_part.__wrapped__(pattern, name)
    return found
