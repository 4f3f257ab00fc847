"""The working of a small circuit: Hardy Cross, loop by loop."""

from lab_core.base.i18n import _
from lab_core.documents.blocks import Block
from lab_core.documents.equations import Equation, answer_in, term
from lab_core.hydraulics.networks.hardy_cross import Correction, Working, hardy_cross
from lab_core.hydraulics.networks.moments import network_of
from lab_core.rigs.network.concerns import pumps_at_work
from lab_core.rigs.network.pipe_network import PipeNetwork
from lab_core.rigs.network.result import NetworkResult
from lab_core.rigs.viscosity import viscosity_working


def cross_working(result: NetworkResult) -> Working | None:
    """Hardy Cross on the moment that `result` is of."""
    if result.supply_m3_s is None:
        return None
    return hardy_cross(network_of(result.timed, result.moment), result.moment.state)


def link_name(circuit: PipeNetwork, result: NetworkResult, link: int) -> str:
    """An outlet's jet counts as a link, under the outlet's id."""
    is_drawn = link < len(circuit.links)
    return circuit.links[link].id if is_drawn else circuit.nodes[result.timed.ends[link][0]].id


def correction_equation(loop: Correction) -> Equation:
    """ΔQ with its numbers, in SI."""
    lost = term(loop.excess + loop.fall)
    symbols, numbers = ("(Σh − Δz)", f"({lost} − {term(loop.fall)})") if loop.fall else ("Σh", lost)
    text = f"ΔQ = −{symbols} / Σ(n h/Q) = −{numbers} / {term(loop.slope)}"
    return Equation(text, answer_in(loop.change, "m³/s"))


def working(circuit: PipeNetwork, result: NetworkResult) -> dict[str, list[Block]]:
    """Any pump's factors for viscosity, and each loop's correction in the first iterations and the
    last.
    """
    pumps = pumps_at_work(circuit, result.timed, result.moment).values()
    curves = {f" ({each.pump.id})": each.own.curve for each in pumps if each.own.curve}
    factors = list(viscosity_working(curves))
    found = cross_working(result)
    count = len(found.iterations) if found else 0
    parts = {_("Viscosity"): factors} if factors else {}
    for number, loops in enumerate(found.iterations if found else (), 1):
        if number <= 3 or number == count:
            title = _("Iteration {number} of {count}", number=number, count=count)
            parts[title] = [correction_equation(loop) for loop in loops]
    return parts
