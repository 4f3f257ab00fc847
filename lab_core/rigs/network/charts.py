"""A circuit's charts: the grade lines along a path, a pump on its curve, and a run in time."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from lab_core.base.constants import GRAVITY
from lab_core.base.i18n import N_, _
from lab_core.base.quantities import QUANTITIES, Quantity
from lab_core.base.units import UNITS, Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import PART_COLOURS, Axis, Chart, Marker, Series
from lab_core.hydraulics.networks.characteristics import at_speed
from lab_core.hydraulics.networks.graph import Step, neighbours, spread, way_to
from lab_core.hydraulics.networks.period import Moment, Timeline
from lab_core.hydraulics.numerics import Points, evenly
from lab_core.rigs.network.circuit import Circuit
from lab_core.rigs.network.parts import Pump
from lab_core.rigs.network.plant import rated_pump, room_of
from lab_core.rigs.network.quantities import NETWORK_QUANTITIES
from lab_core.rigs.network.result import NetworkResult
from lab_core.rigs.network.solution import energy_used

_MOST_POINTS = 300


def path_through(circuit: Circuit, stops: Sequence[int] = ()) -> list[Step]:
    """The fewest links from each node of `stops` to the next. With no stops, from the first
    source to the node that is farthest from it.
    """
    index = circuit.node_index
    ends = tuple((index[link.start], index[link.end]) for link in circuit.links)
    around, steps = neighbours(ends, len(index)), []
    if not stops and ends:
        joined = (node for node in range(len(index)) if around[node])
        first = min(joined, key=lambda node: circuit.nodes[node].kind != "reservoir")
        stops = first, list(spread(around, [first], lambda _link, _to: True))[-1]
    for start, end in pairwise(stops):
        steps += way_to(spread(around, [start], lambda _link, _to: True), end)
    return steps


def nodes_along(circuit: Circuit, path: Sequence[Step]) -> list[str]:
    """The ids of the nodes that a path passes."""
    pairs = [(circuit.links[k].start, circuit.links[k].end)[::way] for k, way in path]
    return [pairs[0][0], *(end for _start, end in pairs)] if pairs else []


def grade_chart(
    circuit: Circuit, result: NetworkResult, path: Sequence[Step], units: Units
) -> Chart:
    """The heads at the nodes make the energy line; the piezometric one is v²/2g below it."""
    names, along = nodes_along(circuit, path), [0.0]
    for link, _way in path:
        along.append(along[-1] + getattr(circuit.links[link], "length_m", 0.0))
    heads = [result.nodes[name].head_m for name in names]
    nodes = (circuit.nodes[circuit.node_index[name]] for name in names)
    ground = tuple((x, node.elevation_m) for x, node in zip(along, nodes, strict=False))
    energy = tuple((x, head) for x, head in zip(along, heads, strict=False) if head is not None)
    piezometric = tuple(
        (along[end], head - result.links[circuit.links[link].id].velocity_m_s ** 2 / 2 / GRAVITY)
        for step, (link, _way) in enumerate(path)
        for end in (step, step + 1)
        if (head := heads[end]) is not None
    )
    unit, apart, last = units.of("length"), along[-1] / 8, -1e300
    markers = []
    for name, (x, z) in zip(names, ground, strict=True):
        if x - last > apart:
            markers.append(Marker(x, z, name, "muted"))
            last = x
    heights = [y for _x, y in (*ground, *energy, *piezometric)]
    return Chart(
        "grade-lines",
        _("Grade lines"),
        linear_axis(_("Distance"), unit, along),
        linear_axis(_("Elevation"), unit, heights, zero=False),
        (
            Series(_("Pipe"), ground, "muted", "thin"),
            Series(_("Hydraulic grade line"), piezometric, "system", "dashed"),
            Series(_("Energy line"), energy, "second"),
        ),
        tuple(markers),
        summary=" → ".join(names[:40]),
        notice="" if energy else _("No path with water joins these nodes."),
    )


def pump_chart(
    circuit: Circuit, result: NetworkResult, index: int, units: Units, past: Sequence[Moment] = ()
) -> Chart:
    """A pump's curve at its present speed, its point, and where that point has been."""
    pump, (first, second) = circuit.links[index], result.plant.ends[index]
    assert isinstance(pump, Pump)
    rated, usual = rated_pump(pump, room_of(circuit))
    speed, flow = result.moment.settings[index][1] or 1, result.links[pump.id].flow_m3_s
    speed = max(speed, 1e-3)
    curve, least, most = at_speed(rated, speed), 0.0, max(2.5 * usual * speed, 1.1 * flow)
    if pump.useful_power_w:
        least, most = 0.3 * (flow or usual), 2.5 * (flow or usual)
    heads = ((q, -curve(q)[0]) for q in evenly(least, most, 50))
    points = tuple(point for point in heads if point[1] >= 0 or point[0] <= flow)
    been = tuple(
        (each.state.flows[index], each.state.heads[second] - each.state.heads[first])
        for each in past[:: len(past) // _MOST_POINTS + 1]
        if each.state.flows[index]
    )
    runs, head = result.links[pump.id].status != "closed", -curve(flow)[0]
    flow_unit, head_unit = units.of("flow"), circuit.unit_of("head", units)
    label = f"{flow_unit.show(flow)}; {head_unit.show(head)}" if runs else _("off")
    trail = [Series(_("Earlier"), been, "muted", "rings")] if been else []
    return Chart(
        f"pump-{index}",
        f"{_('Pump')} {pump.id}",
        linear_axis(_("Flow"), flow_unit, [q for q, _h in points]),
        linear_axis(_("Head"), head_unit, [h for _q, h in points]),
        (Series(_("Pump"), points), *trail),
        (Marker(flow, head, label),) if runs else (Marker(0, 0, label, "muted"),),
        summary=label,
    )


def time_charts(
    circuit: Circuit, timeline: Timeline, nodes: Sequence[int], links: Sequence[int], units: Units
) -> list[Chart]:
    """Level or pressure, flow and energy, as far as the timeline has been worked out."""
    end = min(circuit.horizon, timeline.known_until)
    moments = [each for each in timeline.moments if each.time <= end]
    moments = moments[:: len(moments) // _MOST_POINTS + 1]
    spans = list(zip(moments, [*(each.time for each in moments[1:]), end], strict=True))
    hours = Axis(_("Time"), UNITS["h"], 0, circuit.horizon)

    def chart(key: str, quantity: Quantity, curves: dict[str, Points]) -> Chart:
        unit = circuit.unit_of(quantity.dimension, units)
        values = [y for points in curves.values() for _t, y in points]
        each = zip(curves.items(), PART_COLOURS, strict=False)
        series = tuple(Series(name, points, colour, tag=name) for (name, points), colour in each)
        low, high = (unit.show(pick(values, default=None)) for pick in (min, max))
        y = linear_axis(quantity.name, unit, values)
        return Chart(key, quantity.name, hours, y, series, summary=f"{low} … {high}")

    def stepped(value: Callable[[Moment], float]) -> Points:
        return tuple((t, value(each)) for each, until in spans for t in (each.time, until))

    def pressure(node: int) -> Points:
        floor = circuit.nodes[node].elevation_m
        return tuple((m.time, m.state.heads[node] - floor) for m in moments if m.state.fed[node])

    def flow(link: int) -> Points:
        return stepped(lambda each: each.state.flows[link])

    are_tanks = all(circuit.nodes[node].kind == "tank" for node in nodes)
    height = Quantity(N_("Level"), "length") if are_tanks else NETWORK_QUANTITIES["pressure_m"]
    used = energy_used(circuit, timeline, end)
    energy = tuple((t, e) for t, e in used[:: len(used) // _MOST_POINTS + 1] if e is not None)
    charts = [
        chart("levels", height, {circuit.nodes[node].id: pressure(node) for node in nodes}),
        chart("flows", QUANTITIES["flow_m3_s"], {circuit.links[k].id: flow(k) for k in links}),
        chart("energy", NETWORK_QUANTITIES["energy_j"], {"": energy} if used[-1][1] else {}),
    ]
    return [each for each in charts if each.series]


def all_charts(circuit: Circuit, result: NetworkResult, units: Units) -> list[Chart]:
    """Those of one moment."""
    pumps = [index for index, link in enumerate(circuit.links) if isinstance(link, Pump)]
    return [
        grade_chart(circuit, result, path_through(circuit), units),
        *(pump_chart(circuit, result, index, units) for index in pumps),
    ]
