"""The operating point: the zero of H_station(Q) − H_system(Q)."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from lab_core.base.constants import GRAVITY
from lab_core.hydraulics import viscous
from lab_core.hydraulics.cavitation import npsh_warning, safe_margin
from lab_core.hydraulics.circuit import Circuit
from lab_core.hydraulics.fed_station import FedStation, Shares
from lab_core.hydraulics.lines import is_absent, line_flow
from lab_core.hydraulics.numerics import Halving, bisect, evenly, find_maximum, find_root
from lab_core.hydraulics.pipework import Pipework
from lab_core.hydraulics.pumps import efficiency
from lab_core.hydraulics.result import NoFlowCause, PumpPoint, Result

# Water's vapour pressure at 100 °C is 0.1 % above the standard atmosphere: it counts as saturated.
SATURATED = 1.01
_GRID = 16


class _Point(NamedTuple):
    flow: float
    head: float
    shares: Shares
    cause: NoFlowCause | None = None
    missing_head: float | None = None


def solve_circuit(circuit: Circuit) -> Result:
    """Where the station and the system agree. Of two crossings, the one at the higher flow."""
    pipework, fed = Pipework(circuit), FedStation(circuit)
    point = sound = _on_curves(circuit, pipework)
    if not point.flow:
        point = _at_rest(circuit, point.cause, point.missing_head)
    elif fed.cavitates(point.flow):
        point = _cavitating(circuit, pipework, sound.flow)
    point = _past_stopped_pumps(circuit, pipework) or point
    result = _result(circuit, pipework, point)
    if fault := _impossible(result):
        result = _result(circuit, pipework, point := _at_rest(circuit, *fault))
    if point == sound or result.max_suction_lift_m is None:
        return result
    # The lift that is safe is that for the flow which the pump would then give.
    return replace(result, max_suction_lift_m=_result(circuit, pipework, sound).max_suction_lift_m)


def _impossible(result: Result) -> tuple[NoFlowCause, float] | None:
    """Why flows that balance on paper cannot exist, with the head that is missing."""
    circuit, liquid = result.circuit, result.circuit.conditions.liquid
    flowing = zip(circuit.lines, result.lines, strict=True)
    fastest = max(
        (abs(each.velocity_m_s) for line, each in flowing if not is_absent(line)), default=0
    )
    if not (fastest or result.flow_m3_s):
        return None
    vacuum = circuit.npsh_available(0.0) + circuit.pump_elevation_m
    if liquid.vapor_pressure_pa > circuit.atmospheric_pressure_pa * SATURATED:
        return "boiling", -vacuum
    if result.flow_m3_s and (lowest := result.npsh_available_m + min(result.head_m, 0.0)) < 0:
        return "column_parts", -lowest
    # A pipe with no loss at its ends can be faster than a fall from the highest head to a vacuum.
    levels = [0.0, *(branch.elevation_m for branch in circuit.branches)]
    fall = max(*levels, result.head_m) - min(*levels, circuit.pump_elevation_m) + max(vacuum, 10.0)
    excess = fastest**2 / (2 * GRAVITY) - fall
    return ("too_fast", excess) if excess > 0 else None


def bisection_steps(result: Result) -> tuple[Halving, ...]:
    """The search as it is taught, in flow and in head to spare; nothing where no pump delivers."""
    circuit, station = result.circuit, result.circuit.station
    if not any(pump.flow_m3_s and pump.state != "off" for pump in result.pumps):
        return ()
    pipework, fed = Pipework(circuit), FedStation(circuit)

    def spare_head(flow: float) -> float:
        head = max(fed.head(flow), 0.0) if station.has_free_path else fed.head(flow)
        return head - pipework.system_head(flow)

    low, _spare = _last_surplus(spare_head, min(station.rising_until, result.flow_m3_s))
    return bisect(spare_head, low, _past_the_root(spare_head, station.runout_flow)[0])


def _on_curves(circuit: Circuit, pipework: Pipework) -> _Point:
    """The operating point of running pumps that have all the NPSH they need."""
    station = circuit.station

    def spare_head(flow: float) -> float:
        return station.head(flow) - pipework.system_head(flow)

    def point(flow: float, cause: NoFlowCause | None = None, short: float | None = None) -> _Point:
        return _Point(flow, station.head(flow), station.shares(flow), cause, short)

    if not station.running:
        return point(0.0, "pumps_off")
    if not pipework.is_open:
        return point(0.0, "valve_shut")
    low, spare = _last_surplus(spare_head, station.rising_until)
    if spare <= 0:
        return point(0.0, "too_high", abs(spare))
    return point(pipework.crossing(station.head, (low, spare), station.runout_flow))


def _cavitating(circuit: Circuit, pipework: Pipework, most: float) -> _Point:
    """The operating point where the pumps cannot keep up the flow `most` of their curves."""
    fed = FedStation(circuit)
    if circuit.station.is_levelled:
        flows = fed.parallel_flows(pipework.system_head, most)
        if not (flow := sum(flows)):
            return _at_rest(circuit, "cavitation")
        head = pipework.system_head(flow)
        return _Point(flow, head, _in_parallel(circuit, flows, head))

    def spare_head(flow: float) -> float:
        return fed.head(flow) - pipework.system_head(flow)

    low, spare = _last_surplus(spare_head, most)
    if spare <= 0 or not (flow := bisect(spare_head, low, min(low + most / _GRID, most))[-1].low):
        return _at_rest(circuit, "cavitation")
    head = pipework.system_head(flow)
    return _Point(flow, head, fed.shares(flow, head))


def _past_stopped_pumps(circuit: Circuit, pipework: Pipework) -> _Point | None:
    """The flow downhill, where it is more than the running pumps take and so opens the others."""
    station, fed = circuit.station, FedStation(circuit)
    if not (station.has_free_path and pipework.is_open) or pipework.system_head(0.0) >= 0:
        return None

    def fall(flow: float) -> float:
        return -pipework.system_head(flow)

    flow = find_root(fall, (0.0, fall(0.0)), _past_the_root(fall, 1e-3), 1e-11 * fall(0.0))
    pumped = fed.flows_against(0.0, fed.available(flow))
    if sum(pumped) >= flow:
        return None
    each = flow if station.in_series else (flow - sum(pumped)) / station.pumps.count(None)
    flows = (own if pump else each for pump, own in zip(station.pumps, pumped, strict=True))
    return _Point(flow, 0.0, [(own, 0.0) for own in flows])


def _at_rest(circuit: Circuit, cause: NoFlowCause | None, missing: float | None = None) -> _Point:
    shares = FedStation(circuit).shares(0.0)
    heads = [head for _own, head in shares]
    return _Point(0.0, (sum if circuit.station.in_series else max)(heads), shares, cause, missing)


def _in_parallel(circuit: Circuit, flows: list[float], head: float) -> Shares:
    at_rest = FedStation(circuit).shares(0.0)
    return [(own, head) if own else shut for own, shut in zip(flows, at_rest, strict=True)]


def _past_the_root(spare_head: Callable[[float], float], flow: float) -> tuple[float, float]:
    """A flow with no head to spare, and that head. A tank below the source pulls past run-out."""
    while (spare := spare_head(flow)) > 0 and flow < 1e9:
        flow *= 2
    return flow, spare


def _last_surplus(spare_head: Callable[[float], float], rising_until: float) -> tuple[float, float]:
    """A flow short of the last crossing with its head to spare, or else the nearest miss.

    A search needs a low end where the pump gives more than the system asks. Past the hump the
    spare head only falls, so zero flow will do for a curve with none. On a hump the surplus may be
    a narrow window: it is sought on a grid from the peak down, and then around the best point.
    """
    if rising_until == 0:
        return 0.0, spare_head(0.0)
    tried = []
    for flow in reversed(evenly(0.0, rising_until, _GRID + 1)):
        tried.append((spare_head(flow), flow))
        if tried[-1][0] > 0:
            return flow, tried[-1][0]
    spare, flow = max(tried)
    step = rising_until / _GRID
    between = find_maximum(spare_head, max(flow - step, 0.0), flow + step)
    spare, flow = max((spare, flow), (spare_head(between), between))
    return flow, spare


def _result(circuit: Circuit, pipework: Pipework, point: _Point) -> Result:
    station, conditions = circuit.station, circuit.conditions
    (flow, head, shares, cause, missing_head), density = point, conditions.liquid.density_kg_m3
    power = station.power(shares, density)
    suction = line_flow(circuit.suction, flow, conditions)
    discharge = line_flow(circuit.discharge, flow, conditions)
    is_impossible = cause in ("column_parts", "boiling", "too_fast")
    tanks = tuple(
        line_flow(branch.line, 0.0 if is_impossible else own, conditions)
        for branch, own in zip(circuit.branches, pipework.branch_flows(flow), strict=True)
    )
    available = circuit.npsh_available(suction.loss_m)
    pumps = _pump_points(circuit, shares, available)
    margins = [(p.npsh_margin_m, p.npsh_required_m) for p in pumps if p.npsh_margin_m is not None]
    margin, required = min(margins, key=lambda pair: pair[0], default=(None, None))
    suction_side = {
        npsh_warning(p.npsh_available_m, p.npsh_required_m)
        for p in pumps
        if p.npsh_available_m is not None
    }
    static_head = pipework.junction_head(0.0) if pipework.has_outlet else None
    on_level_stretch = station.is_levelled and any(
        curve and 0 < point.flow_m3_s < curve.peak_flow
        for curve, point in zip(station.pumps, pumps, strict=True)
    )
    crosses_twice = static_head is not None and flow > 0 and station.head(0.0) < static_head
    warnings = {
        "cavitation": "cavitation" in suction_side,
        "thin_npsh_margin": suction_side - {None} == {"thin_npsh_margin"},
        "unstable_curve": crosses_twice or on_level_stretch,
        "beyond_curve": any(pump.beyond_curve for pump in pumps),
        "pump_held_shut": flow > 0 and any(pump.state == "held_shut" for pump in pumps),
        "past_runout": any(pump.state == "past_runout" for pump in pumps),
        "law_out_of_range": not all(line.law_applies for line in (suction, discharge, *tanks)),
        **viscous.warnings(station.running, conditions.liquid.viscosity_m2_s),
    }
    return Result(
        status="impossible" if is_impossible else "no_flow" if cause else "ok",
        flow_m3_s=flow,
        head_m=head,
        efficiency=efficiency(flow, head, power, density),
        shaft_power_w=power,
        useful_power_w=conditions.liquid.specific_weight * flow * head,
        npsh_available_m=available,
        npsh_required_m=required,
        npsh_margin_m=None if required is None else margin,
        max_suction_lift_m=(
            None
            if margin is None or required is None
            else circuit.pump_elevation_m + margin - safe_margin(required)
        ),
        static_head_m=static_head,
        junction_head_m=pipework.junction_head(flow) if pipework.has_outlet else head,
        no_flow_cause=cause,
        missing_head_m=missing_head,
        pumps=pumps,
        suction=suction,
        discharge=discharge,
        tanks=tanks,
        warnings=tuple(code for code, applies in warnings.items() if applies),
        circuit=circuit,
    )


def _pump_points(circuit: Circuit, shares: Shares, available: float) -> tuple[PumpPoint, ...]:
    station, density = circuit.station, circuit.conditions.liquid.density_kg_m3
    points = []
    for pump, (own, head) in zip(station.pumps, shares, strict=True):
        if pump is None:
            points.append(PumpPoint("off", own))
            continue
        power, (least, most) = pump.power(own, density), pump.flow_range
        points.append(
            PumpPoint(
                state="held_shut" if own == 0 else "past_runout" if head < 0 else "delivering",
                flow_m3_s=own,
                head_m=head,
                efficiency=efficiency(own, head, power, density),
                shaft_power_w=power,
                npsh_available_m=available,
                npsh_required_m=pump.npsh_required(own),
                beyond_curve=own > 0 and not least <= own <= most,
            )
        )
        if station.in_series:
            available += head  # the next pump is fed by this one
    return tuple(points)
