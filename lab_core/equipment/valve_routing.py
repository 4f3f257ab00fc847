"""Where the valves VE-1 to VE-4 send each pump's water.

    tank ── BB-1 ──┬── VE-1 ─────────┬── header
                  VE-3               │
    tank ── VE-4 ──┴── BB-2 ── VE-2 ─┘

The four are taken as lossless, so that every setting reduces to a plain station.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations
from typing import Literal

VALVES = ("VE-1", "VE-2", "VE-3", "VE-4")
PUMPS = ("BB-1", "BB-2")

Role = Literal["delivering", "off", "dead_headed", "starved", "recirculating"]
Mode = Literal["BB-1", "BB-2", "series", "parallel", "none"]


@dataclass(frozen=True)
class Routing:
    """Each pump's role. `chained` says that BB-2's only way in is BB-1's only way out."""

    roles: tuple[Role, ...]
    chained: bool
    short_circuited: bool

    @property
    def mode(self) -> Mode:
        """Which pumps feed the header, and how."""
        first, second = (role == "delivering" for role in self.roles)
        if first and second:
            return "series" if self.chained else "parallel"
        return "BB-1" if first else "BB-2" if second else "none"


def route(open_valves: Collection[str], running: Collection[str]) -> Routing:
    """What the pumps that are `running` do with these valves open.

    >>> route({"VE-2", "VE-3"}, PUMPS).mode, route({"VE-1", "VE-2"}, PUMPS).roles
    ('series', ('delivering', 'starved'))
    """
    outlet_1, outlet_2, link, inlet_2 = (valve in open_valves for valve in VALVES)
    chained = link and outlet_2 and not outlet_1 and not inlet_2
    first: Role
    second: Role
    if link and inlet_2:
        first = "recirculating"
    else:
        first = "delivering" if outlet_1 or chained else "dead_headed"
    if not outlet_2:
        second = "dead_headed"
    elif not link and not inlet_2:
        second = "starved"
    else:
        second = "recirculating" if link and outlet_1 else "delivering"
    return Routing(
        (first if PUMPS[0] in running else "off", second if PUMPS[1] in running else "off"),
        chained,
        short_circuited=outlet_1 and link and inlet_2,
    )


def nearest_working(open_valves: Collection[str], running: Collection[str]) -> frozenset[str]:
    """The open valves, fewest turns away, with which every running pump delivers.

    >>> sorted(nearest_working({"VE-1"}, PUMPS))
    ['VE-1', 'VE-2', 'VE-4']
    """
    settings = (frozenset(some) for count in range(5) for some in combinations(VALVES, count))
    return min(
        (each for each in settings if set(route(each, running).roles) <= {"delivering", "off"}),
        key=lambda each: (len(each ^ set(open_valves)), route(each, running).chained),
    )
