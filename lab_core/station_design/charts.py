"""The cost of each size, the best stations, and a family's impellers against the system."""

from lab_core.base.i18n import _
from lab_core.base.units import Unit, Units
from lab_core.equipment.catalogue import catalogue
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import PART_COLOURS, Chart, Marker, Series
from lab_core.hydraulics.numerics import evenly
from lab_core.hydraulics.pipework import Pipework
from lab_core.rigs.system.scenario import Scenario
from lab_core.station_design import words
from lab_core.station_design.families import families, printed_curve
from lab_core.station_design.method import Design
from lab_core.station_design.stations import multiples


def cost_chart(found: Design, units: Units) -> Chart:
    """Pipe, energy and their sum, for the sizes around the cheapest."""
    best = found.cheapest
    at = found.size_costs.index(best)
    costs = found.size_costs[max(at - 3, 0) : at + 4]
    bores = [found.rule_diameter_m, *(each.diameter_m for each in costs)]
    x = linear_axis(_("Diameter"), units.of("diameter"), bores, zero=False)
    sign, thousands = words.currency(found.rules), best.total > 1000
    unit = Unit(f"1000 {sign}", 1000) if thousands else Unit(sign)
    y = linear_axis(_("Yearly cost"), unit, [2.5 * best.total])
    pipe, energy, total = (
        tuple((each.diameter_m, getattr(each, key)) for each in costs)
        for key in ("pipe_cost", "energy_cost", "total")
    )
    rule = (found.rule_diameter_m, 0.0), (found.rule_diameter_m, y.high)
    return Chart(
        "design_cost",
        _("Yearly cost"),
        x,
        y,
        (
            Series(_("Pipe"), pipe, "first", "thin"),
            Series(_("Energy lost"), energy, "system", "dashed"),
            Series(_("Sum"), total),
            Series("", total, style="dots"),
            Series(_("By the formula"), rule, "muted", "dashed"),
        ),
        (Marker(best.diameter_m, best.total),),
        _("Least yearly cost, at {size}", size=words.bore_name(found, best.diameter_m, units)),
    )


def family_chart(scenario: Scenario, model: str, units: Units) -> Chart:
    """The impellers of `model`'s family, that one in bold, with the system and its duty."""
    name = catalogue()[model].family_label
    series = [
        Series(
            words.impeller_name(each) if each.id == model else "",
            printed_curve(each.curve),
            "pump" if each.id == model else "muted",
            "line" if each.id == model else "thin",
            tag=words.impeller_name(each).removesuffix(" mm"),
        )
        for each in families()[name]
    ]
    points = [point for each in series for point in each.points]
    pipework, markers = Pipework(scenario.circuit(), 1e-5), []
    if scenario.duty and pipework.is_open:
        flow = scenario.duty.flow_m3_s
        markers.append(Marker(flow, pipework.system_head(flow), colour="danger"))
        points.append((flow, markers[0].y))
    x = linear_axis(_("Flow"), units.of("flow"), [1.05 * flow for flow, _head in points])
    heads = [room * head for _flow, head in points for room in (0.9, 1.05)]
    y = linear_axis(_("Head"), scenario.unit_of("head", units), heads, zero=False)
    if pipework.is_open:
        system = tuple((flow, pipework.system_head(flow)) for flow in evenly(0, x.high, 20))
        series.append(Series(_("System"), system, "system"))
    series += [Series(_("Duty"), ((each.x, each.y),), "danger", "dots") for each in markers]
    return Chart(
        "family",
        name,
        x,
        y,
        tuple(series),
        tuple(markers),
        _("The head of each impeller, named by its diameter in mm."),
    )


def choice_chart(found: Design, units: Units) -> Chart:
    """The best few stations' curves as they run, on the line's; or else the nearest miss's."""
    series, markers = [], []
    for index, (rank, each) in enumerate(found.short_list):
        is_chosen = each is found.chosen
        points = printed_curve(each.curve, *multiples(each.count, each.arrangement))
        colour = "pump" if is_chosen else PART_COLOURS[index % 4]
        series.append(
            Series(str(rank), points, colour, "line" if is_chosen else "thin", tag=str(rank))
        )
        markers += [Marker(each.flow_m3_s, each.head_m)] if is_chosen else []
    summary = _("Each station's curve as it will run, numbered by its rank.")
    if miss := found.nearest_miss:
        points = printed_curve(miss.pump.rated, *multiples(miss.count, miss.arrangement))
        series.append(Series(words.station_name(miss), points, "muted"))
        summary = _("No pump will do")
    flow, head = found.target_flow_m3_s, found.head_m
    ends = [min(each.points[-1][0], 2.5 * flow) for each in series]
    x = linear_axis(_("Flow"), units.of("flow"), [1.3 * flow, *ends])
    tops = [1.03 * max(top for _flow, top in each.points) for each in series]
    y = linear_axis(
        _("Head"), found.line.unit_of("head", units), [0.6 * head, 1.1 * head, *tops], zero=False
    )
    lines = [(_("System"), found.line, "line")]
    if found.chosen and found.chosen.way == "throttle":
        lines.append((_("Throttling"), found.chosen.scenario, "dashed"))
    for name, scenario, style in lines:
        pipework = Pipework(scenario.circuit(), 1e-5)
        points = tuple((at, pipework.system_head(at)) for at in evenly(0, x.high, 20))
        series.append(Series(name, points, "system", "dashed" if style == "dashed" else "line"))
    series.append(Series(_("Duty"), ((flow, head),), "danger", "rings"))
    return Chart(
        "design_pump", _("The best stations"), x, y, tuple(series), tuple(markers), summary
    )
