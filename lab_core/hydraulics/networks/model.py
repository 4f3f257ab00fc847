"""A network as the solver sees it. Nodes and links go by their place in its lists."""

from collections.abc import Callable
from typing import Literal, NamedTuple

NO_FLOW = 2e-9  # m³/s: less is rounding, or what shut links leak
# The head that a link loses at a flow, which is negative in a pump, and its slope dh/dQ.
Characteristic = Callable[[float], tuple[float, float]]
Ends = tuple[tuple[int, int], ...]
Status = Literal["open", "shut", "regulating"]


class Branch(NamedTuple):
    """A link at one moment. It may pass flow `forward`, `backward`, both ways or neither.

    A reducing valve lets the head at its second node rise no higher than `ceiling`. A pump of
    constant power `stalls` with no flow, since its head would have no limit. `cavitation` is the
    head that a pump loses besides, at a flow and a head at its first node, and `power` is what
    its shaft takes at a flow and a head, where that is known.
    """

    loss: Characteristic
    usual_flow: float  # where the iteration starts
    forward: bool = True
    backward: bool = True
    ceiling: float | None = None
    stalls: bool = False
    cavitation: Callable[[float, float], float] | None = None
    power: Callable[[float, float], float | None] | None = None


class Throttle(NamedTuple):
    """A float valve. Its `links`, each with the sign of its flow, all lose whatever further head
    keeps the tank at `node` from rising or falling.
    """

    node: int
    links: tuple[tuple[int, int], ...]


class Network(NamedTuple):
    """Each node has a known head, or else `None` and a demand.

    Nodes from `open_air` on are where outlets discharge: their head is known, but they feed none.
    A known head in `stores` yields: it rises by a metre for that much flow into its node.
    """

    ends: Ends
    branches: list[Branch]
    heads: list[float | None]
    demands: list[float]
    open_air: int
    stores: tuple[tuple[int, float], ...] = ()
    throttles: tuple[Throttle, ...] = ()
    accuracy: float = 1e-6  # of the flows' sum, in the last step; the error left is near its square


class Balance(NamedTuple):
    """A steady state. The head of a node that is not `fed` means nothing.

    `throttled` is the head that each float valve takes, by its tank's node.
    """

    flows: list[float]
    heads: list[float]
    statuses: list[Status]
    fed: list[bool]
    throttled: dict[int, float]
    is_settled: bool = True
