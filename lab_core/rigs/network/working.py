"""The working of a small circuit: Hardy Cross, loop by loop."""

from lab_core.base.i18n import _
from lab_core.documents.equations import Equation, answer_in, term
from lab_core.hydraulics.networks.hardy_cross import Correction, Working, hardy_cross
from lab_core.hydraulics.networks.period import network_of
from lab_core.rigs.network.circuit import Circuit
from lab_core.rigs.network.result import NetworkResult


def cross_working(result: NetworkResult) -> Working | None:
    """Hardy Cross on the moment that `result` is of."""
    return hardy_cross(network_of(result.plant, result.moment), result.moment.state)


def link_name(circuit: Circuit, result: NetworkResult, link: int) -> str:
    """An outlet's jet counts as a link, under the outlet's id."""
    is_drawn = link < len(circuit.links)
    return circuit.links[link].id if is_drawn else circuit.nodes[result.plant.ends[link][0]].id


def correction_equation(loop: Correction) -> Equation:
    """ΔQ with its numbers, in SI."""
    lost = term(loop.excess + loop.fall)
    symbols, numbers = ("(Σh − Δz)", f"({lost} − {term(loop.fall)})") if loop.fall else ("Σh", lost)
    text = f"ΔQ = −{symbols} / Σ(n h/Q) = −{numbers} / {term(loop.slope)}"
    return Equation(text, answer_in(loop.change, "m³/s"))


def working(circuit: Circuit, result: NetworkResult) -> dict[str, list[Equation]]:
    """Each loop's correction in the first iterations and the last."""
    found = cross_working(result)
    count = len(found.iterations) if found else 0
    return {
        _("Iteration {number} of {count}", number=number, count=count): [
            correction_equation(loop) for loop in loops
        ]
        for number, loops in enumerate(found.iterations if found else (), 1)
        if number <= 3 or number == count
    }
