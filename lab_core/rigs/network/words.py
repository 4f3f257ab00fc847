"""A circuit's outcomes, and its results as tables."""

from collections.abc import Iterator
from typing import Literal

from lab_core.base.csv_export import Cell
from lab_core.base.i18n import C_, N_, _
from lab_core.base.numbers import format_number
from lab_core.base.quantities import QUANTITIES, Facts, Quantity
from lab_core.base.units import UNITS, Units
from lab_core.documents.tables import Table
from lab_core.rigs.contract import Remark
from lab_core.rigs.equipment import fitting_names
from lab_core.rigs.network.circuit import Circuit
from lab_core.rigs.network.parts import KINDS, Link, Pipe, Pump
from lab_core.rigs.network.quantities import NETWORK_QUANTITIES
from lab_core.rigs.network.result import NetworkResult

NODE_RESULTS = {
    "head_m": NETWORK_QUANTITIES["node_head_m"],
    "pressure_m": NETWORK_QUANTITIES["pressure_m"],
    "demand_m3_s": NETWORK_QUANTITIES["demand_m3_s"],
}
LINK_RESULTS = {key: QUANTITIES[key] for key in ("flow_m3_s", "velocity_m_s", "loss_m")}
PUMP_RESULTS = {key: QUANTITIES[key] for key in ("flow_m3_s", "head_m")}
STATUSES = {
    "open": C_("a link's state", "open"),
    "closed": C_("a link's state", "closed"),
    "held_shut": N_("held shut"),
    "regulating": N_("regulating"),
}
_Level = Literal["info", "warning", "danger"]
_OUTCOMES: dict[str, tuple[_Level, str, str]] = {
    "empty": ("info", N_("The sheet is empty."), N_("Start with a reservoir or a tank.")),
    "no_source": (
        "info",
        N_("There is no water yet."),
        N_("Add a reservoir or a tank, and join it to the rest."),
    ),
    "no_link": ("info", N_("Nothing is joined yet."), N_("Join two nodes with a pipe.")),
    "cut_short": (
        "danger",
        N_("The run stops at {time}: it takes too much work."),
        N_(
            "The figures are those of that time. Check for a demand or a size that is far out, "
            "lengthen the time steps, or use fewer switches."
        ),
    ),
    "unmet_demand": (
        "danger",
        N_("Nothing can meet the demand at {parts}."),
        N_("No open path comes from a source with water. Add a pipe, or open what is shut."),
    ),
    "vapour_pressure": (
        "danger",
        N_("The water column breaks at {parts}."),
        N_(
            "The pressure would be below the vapour pressure, so these flows cannot happen. "
            "Lower that point, widen the pipes before it, or draw less."
        ),
    ),
    "cut_off": (
        "info",
        N_("Cut off from every source: {parts}."),
        N_("No open path comes from a source with water. Add a pipe, or open what is shut."),
    ),
    "not_joined": ("info", N_("Not joined yet: {parts}."), N_("Join two nodes with a pipe.")),
    "negative_pressure": (
        "warning",
        N_("The pressure is negative at {parts}."),
        N_(
            "The pipe is above its grade line: a tap there would suck air. Unless it is a siphon "
            "or a suction pipe, lower it or widen the pipes before it."
        ),
    ),
    "pump_held_shut": (
        "warning",
        N_("Pump held shut: {parts}."),
        N_(
            "It faces more than its shut-off head, a full tank or an empty one. "
            "Raise its speed, or lower what it feeds."
        ),
    ),
    "pump_past_curve": (
        "warning",
        N_("Pump past its curve: {parts}."),
        N_("It carries more than its catalogue shows. Throttle it, or choose a larger pump."),
    ),
    "tank_full": ("info", N_("Full: {parts}."), N_("A full tank takes no more, or spills it.")),
    "tank_empty": (
        "warning",
        N_("Empty: {parts}."),
        N_("An empty tank gives no more. Feed it sooner, or make it larger."),
    ),
    "unsettled": (
        "danger",
        N_("Valves or switches keep undoing one another."),
        N_("The figures are those of one of their states. Move their settings further apart."),
    ),
    "coarse_steps": (
        "warning",
        N_("Tanks or switches act too often to follow."),
        N_("Levels are now less exact. Move the switches' levels apart, or widen the tanks."),
    ),
}


def results_of(link: Link) -> dict[str, Quantity]:
    """A pump has a head, where any other link has a velocity and a loss."""
    return PUMP_RESULTS if isinstance(link, Pump) else LINK_RESULTS


def remarks(_circuit: Circuit, result: NetworkResult, _units: Units) -> Iterator[Remark]:
    """What the circuit lacks, or what is amiss in it, the gravest first."""
    time = UNITS["h"].show(result.time_s, trim=True)
    for code, (level, title, text) in _OUTCOMES.items():
        if (parts := result.concerns.get(code)) is not None:
            named = ", ".join(parts[:6]) + (f" (+{len(parts) - 6})" if len(parts) > 6 else "")
            yield Remark(code, level, _(title, parts=named, time=time), _(text))
    if result.status == "no_flow" and not result.warnings:
        words = _("Give a junction a demand, add an outlet, or join two different water levels.")
        yield Remark("", "info", _("Nothing flows."), words)
    if result.passed_over:
        title = _("Passed over in the file: {parts}.", parts=", ".join(result.passed_over))
        yield Remark("passed_over", "info", title, _("They change no flow and no pressure."))


def sheets(circuit: Circuit, result: NetworkResult, units: Units) -> dict[str, list[list[Cell]]]:
    """The nodes, the links and any pumps under their headings, with numbers in `units`."""

    def headings(columns: dict[str, Quantity]) -> list[Cell]:
        return [circuit.unit_of(q.dimension, units).heading(q.name) for q in columns.values()]

    def cells(found: object, columns: dict[str, Quantity]) -> list[Cell]:
        return [
            None if value is None else value / circuit.unit_of(quantity.dimension, units).size
            for key, quantity in columns.items()
            for value in [getattr(found, key)]
        ]

    nodes = [
        [f"{_(KINDS[node.kind])} {node.id}", *cells(found, NODE_RESULTS)]
        for node, found in zip(circuit.nodes, result.nodes.values(), strict=True)
    ]
    found = {_("Nodes"): [[_("Node"), *headings(NODE_RESULTS)], *nodes]}
    for title, columns in ((_("Links"), LINK_RESULTS), (_("Pumps"), PUMP_RESULTS)):
        links = [
            [
                f"{_(KINDS[link.kind])} {link.id}",
                f"{link.start} → {link.end}",
                *cells(each, columns),
                _(STATUSES[each.status]),
            ]
            for link, each in zip(circuit.links, result.links.values(), strict=True)
            if results_of(link) is columns
        ]
        if links or columns is LINK_RESULTS:
            found[title] = [[_("Link"), _("Ends"), *headings(columns), _("State")], *links]
    return found


def tables(circuit: Circuit, result: NetworkResult, units: Units) -> Iterator[Table]:
    """The sheets as text."""
    for title, rows in sheets(circuit, result, units).items():
        texts = [[c if isinstance(c, str) else format_number(c, 4) for c in row] for row in rows]
        yield Table(title, texts[0], texts[1:])


def facts(circuit: Circuit, _units: Units) -> Facts:
    """What each link joins and what it is, which no setting says."""
    found = []
    for link in circuit.links:
        words = [f"{link.start} → {link.end}"]
        words += [fitting_names(link)] if isinstance(link, Pipe) and link.fittings else []
        words += [link.fitted.name] if isinstance(link, Pump) and link.fitted else []
        found.append((f"{_(KINDS[link.kind])} {link.id}", "; ".join(words)))
    return tuple(found)
