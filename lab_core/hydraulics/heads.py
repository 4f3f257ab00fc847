"""Head along a solved circuit: grade lines, and the pressure at each tap."""

from lab_core.hydraulics.lines import Conditions, Line, Tap, is_shut, loss_curve, velocity_head
from lab_core.hydraulics.result import Result


def heads_along(result: Result) -> list[list[float]]:
    """Total head before each line's first element and after every element.

    The lines are the suction, the discharge, then the branches. Beyond a shut valve the liquid
    stands at the head of the line's far end.
    """
    circuit, junction = result.circuit, result.junction_head_m
    inlet = -result.suction.loss_m
    # At rest the check valves shut against whichever side is higher.
    outlet = inlet + result.head_m if result.flow_m3_s or is_shut(circuit.discharge) else junction
    walks = [
        (circuit.suction, result.flow_m3_s, 0.0, inlet),
        (circuit.discharge, result.flow_m3_s, outlet, junction),
        *(
            (branch.line, tank.flow_m3_s, junction, branch.elevation_m)
            for branch, tank in zip(circuit.branches, result.tanks, strict=True)
        ),
    ]
    return [_walk(*walk, circuit.conditions) for walk in walks]


def tap_pressures(result: Result) -> dict[str, float]:
    """The static gauge pressure at each tap, by name: p = ρg (H − z − v²/2g)."""
    circuit = result.circuit
    return {
        tap.name: circuit.conditions.liquid.specific_weight
        * (head - tap.elevation_m - velocity_head(state.flow_m3_s, tap.diameter_m))
        for line, state, heads in zip(circuit.lines, result.lines, heads_along(result), strict=True)
        for tap, head in zip(line, heads, strict=False)
        if isinstance(tap, Tap)
    }


def _walk(line: Line, flow: float, start: float, end: float, conditions: Conditions) -> list[float]:
    heads, has_shut = [start], is_shut(line)
    for element in line:
        alone = (element,)
        if has_shut and is_shut(alone):
            heads.append(end)
        else:
            loses = flow and not isinstance(element, Tap)
            heads.append(heads[-1] - loss_curve(alone, conditions)(flow) if loses else heads[-1])
    return heads
