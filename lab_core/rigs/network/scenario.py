"""The network rig's scenario."""

from dataclasses import dataclass

from lab_core.rigs.network.pipe_network import PipeNetwork
from lab_core.rigs.network.result import NetworkResult
from lab_core.rigs.network.solution import result_at, timeline_of


@dataclass(frozen=True)
class NetworkScenario(PipeNetwork):
    """Any circuit, at `time_s`. With no arguments, three reservoirs that meet at a junction.

    >>> 45 < NetworkScenario().solve().nodes["J"].head_m < 60  # so the middle one fills
    True
    """

    def solve(self) -> NetworkResult:
        return result_at(self, timeline_of(self), self.time_s)
