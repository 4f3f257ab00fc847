"""Every catalogue pump tried on one system: those that will do, ranked, or the nearest miss."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from lab_core.hydraulics import viscous
from lab_core.hydraulics.cavitation import safe_margin
from lab_core.hydraulics.circuit import Circuit
from lab_core.hydraulics.fed_station import FedStation
from lab_core.hydraulics.numerics import find_root
from lab_core.hydraulics.pipework import Pipework
from lab_core.hydraulics.pumps import PumpCurve, efficiency
from lab_core.hydraulics.solver import solve_circuit
from lab_core.hydraulics.stations import Arrangement, Station
from lab_core.rigs.catalogue import catalogue
from lab_core.rigs.system.design.motors import motor_cv
from lab_core.rigs.system.scenario import Scenario
from lab_core.rigs.viscosity import corrected_for

Shortfall = Literal["cavitation", "too_large", "off_curve", "too_weak"]
LEAST_TRIM = 0.75  # as the rig's slider; the affinity laws fail for deeper cuts
# Losing 3 % of its head slows a pump, which then needs less NPSH; but never this much less.
_WORTH_SOLVING_M = 3.0


@dataclass(frozen=True)
class Candidate:
    """`count` equal pumps at their operating point. Flow, head and power are the station's.

    `pump_power_w`, `motor_cv` and `npsh_required_m` are each pump's. Energy is at the shaft.
    """

    model: str
    count: int
    arrangement: Arrangement
    flow_m3_s: float
    head_m: float
    efficiency: float | None
    shaft_power_w: float | None
    pump_power_w: float | None
    motor_cv: float | None
    energy_kwh_m3: float | None
    npsh_available_m: float
    npsh_required_m: float | None
    curve: PumpCurve = field(repr=False)

    @property
    def npsh_margin_m(self) -> float:
        """NPSH available less that required, or less zero where that is unknown."""
        return self.npsh_available_m - (self.npsh_required_m or 0.0)


@dataclass(frozen=True)
class Miss:
    """The pumps that come nearest, and what is `missing_m`: NPSH, or head at the wanted flow."""

    model: str
    count: int
    arrangement: Arrangement
    reason: Shortfall
    flow_m3_s: float
    missing_m: float | None


class Ways(NamedTuple):
    """Bringing a candidate down to the duty: by the head burnt in a valve, or by a `ratio`.

    The ratio is of speed or of impeller diameter, which the affinity laws treat alike.
    """

    valve_loss_m: float
    valve_power_w: float | None
    ratio: float | None
    ratio_power_w: float | None


def multiples(count: int, arrangement: Arrangement) -> tuple[int, int]:
    """How many times one pump's flow, and its head, the station gives."""
    return (1, count) if arrangement == "series" else (count, 1)


def select(
    scenario: Scenario, flow: float, motor_margin: float | None = None
) -> tuple[tuple[Candidate, ...], Miss | None]:
    """The pumps that give at least `flow`, the least energy a cubic metre first.

    Pairs are tried only if no single pump will do, and a miss is given only if no pair will.
    """
    trial = _Trial(scenario, flow, motor_margin)
    stations: tuple[tuple[tuple[int, Arrangement], ...], ...]
    stations = ((1, "parallel"),), ((2, "series"), (2, "parallel"))
    misses = []
    for kinds in stations:
        tried = [each for kind in kinds for each in trial.of_catalogue(*kind)]
        if fit := [each for each in tried if isinstance(each, Candidate)]:
            return tuple(sorted(fit, key=lambda each: each.energy_kwh_m3 or 1e300)), None
        misses += [each for each in tried if isinstance(each, Miss)]

    def distance(miss: Miss) -> tuple[int, float, float]:
        """A pump that only cavitates is nearest; of the rest, the one nearest in flow."""
        if miss.reason == "cavitation":
            return 0, miss.count, miss.missing_m or 0.0
        if not miss.flow_m3_s:
            return 2, miss.missing_m or 0.0, miss.count
        return 1, max(miss.flow_m3_s / flow, flow / miss.flow_m3_s), miss.count

    return (), min(misses, key=distance)


def ways_to(candidate: Candidate, flow: float, head: float, density: float) -> Ways:
    """How the candidate could give just `flow`, at which the system needs `head`."""
    curve, count = candidate.curve, candidate.count
    across, up = multiples(count, candidate.arrangement)
    own = flow / across

    def spare(ratio: float) -> float:
        return up * ratio**2 * curve.head(own / ratio) - head

    burnt, slowest = spare(1.0), own / curve.runout_flow
    throttled = curve.power(own, density) if burnt >= 0 else None
    ratio = slowed = None
    if burnt >= 0 and head > 0:
        ratio = find_root(spare, (slowest, -head), (1.0, burnt), 1e-9 * head)
        slowed = (similar := curve.power(own / ratio, density)) and count * ratio**3 * similar
    return Ways(burnt, throttled and count * throttled, ratio, slowed)


@lru_cache(maxsize=1)
def _system_curve(circuit: Circuit) -> Callable[[float], float]:
    """Where a pump meets a system does not depend on the wanted flow, so a drag asks the same."""
    return lru_cache(maxsize=2048)(Pipework(circuit).system_head)


class _Trial:
    """One system, asked about many pumps. A root is sought only where one can be in range."""

    def __init__(self, scenario: Scenario, flow: float, motor_margin: float | None) -> None:
        self._circuit = scenario.circuit()
        self._available = FedStation(self._circuit).available
        self._flow, self._margin = flow, motor_margin
        self._system_head = _system_curve(self._circuit)
        self._head = self._system_head(flow)
        self._viscosity = corrected_for(scenario)

    def of_catalogue(self, count: int, arrangement: Arrangement) -> Iterator[Candidate | Miss]:
        """A pump of unknown speed cannot be corrected, and would look better than it is."""
        for model, entry in catalogue().items():
            curve = (
                viscous.corrected(entry.curve, self._viscosity) if self._viscosity else entry.curve
            )
            if curve.correction or not self._viscosity:
                yield self._try(model, curve, count, arrangement)

    def _try(
        self, model: str, curve: PumpCurve, count: int, arrangement: Arrangement
    ) -> Candidate | Miss:
        across, up = multiples(count, arrangement)
        first, last = (across * each for each in curve.flow_range)

        def spare(flow: float) -> float:
            return up * curve.head(flow / across) - self._system_head(flow)

        def miss(reason: Shortfall, flow: float, missing: float | None = None) -> Miss:
            return Miss(model, count, arrangement, reason, flow, missing)

        short = self._head - up * curve.head(min(self._flow, last) / across)
        low = max(first, across * curve.peak_flow)
        if (at_low := spare(low)) <= 0 and low > first:
            low = max(first, min(self._flow, low))  # it may yet cross on the hump
            at_low = spare(low)
        if at_low <= 0:
            is_large = self._flow < first and up * curve.head_points[0][1] > self._head
            return miss("too_large", first) if is_large else miss("too_weak", 0.0, short)
        flow, at_last = last, spare(last)
        if at_last <= 0:
            flow = find_root(spare, (low, at_low), (last, at_last), 1e-9 * curve.peak_head)
        required = curve.npsh_required(flow / across)
        margin, safe = self._available(flow) - (required or 0.0), safe_margin(required)
        on_curve, cavitates = flow, margin < 0
        if -_WORTH_SOLVING_M < margin < safe:
            result = solve_circuit(
                replace(self._circuit, station=Station((curve,) * count, arrangement))
            )
            flow, cavitates = result.flow_m3_s, "cavitation" in result.warnings
        if at_last > 0 and (cavitates or flow >= last):
            return miss("off_curve", last)
        if on_curve < self._flow * (1 - 1e-9):
            return miss("too_weak", on_curve, short if self._flow <= last else None)
        if cavitates or flow < max(first, self._flow * (1 - 1e-9)):
            return miss("cavitation", on_curve, -margin if margin < 0 else safe - margin)
        density, own = self._circuit.conditions.liquid.density_kg_m3, flow / across
        each, head = curve.power(own, density), self._system_head(flow)
        power = each and count * each
        return Candidate(
            model,
            count,
            arrangement,
            flow,
            head,
            efficiency=efficiency(flow, head, power, density),
            shaft_power_w=power,
            pump_power_w=each,
            motor_cv=each and motor_cv(each, self._margin),
            energy_kwh_m3=power and power / flow / 3.6e6,
            npsh_available_m=self._available(flow),
            npsh_required_m=curve.npsh_required(own),
            curve=curve,
        )
