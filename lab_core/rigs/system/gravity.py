"""With every pump off, the tanks still feed one another: the problem of the three reservoirs."""

from lab_core.base.i18n import _
from lab_core.base.units import Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import PART_COLOURS, Chart, Marker, Series
from lab_core.hydraulics.lines import is_shut, loss_curve
from lab_core.hydraulics.numerics import Points, evenly
from lab_core.hydraulics.pipework import Pipework
from lab_core.hydraulics.result import Result

_POINTS = 25
_FINER_THAN_A_PIXEL = 1e-5


def gravity_flow(result: Result) -> float:
    """All that the tanks receive while no pump runs; zero while one does."""
    if result.circuit.station.running:
        return 0.0
    return sum(max(tank.flow_m3_s, 0.0) for tank in result.tanks)


def gravity_charts(result: Result, units: Units) -> tuple[Chart, Chart]:
    """The junction's head against each tank's flow, and against their sum. Needs a flow."""
    circuit, junction = result.circuit, result.junction_head_m
    reach = 1.5 * gravity_flow(result)
    x = linear_axis(_("Flow into the tank"), units.of("flow"), (-reach, reach))
    flows = evenly(x.low, x.high, _POINTS)
    levels = [branch.elevation_m for branch in circuit.branches] + [0.0] * bool(result.flow_m3_s)
    spare = 0.3 * (max(levels) - min(levels))
    head = units.of("head", circuit.conditions.liquid.density_kg_m3)
    y = linear_axis(
        _("Head at the junction"), head, (min(levels) - spare, max(levels) + spare), zero=False
    )
    level = Series("", ((x.low, junction), (x.high, junction)), "point", "dashed")
    curves, markers = [], []
    for index, (branch, tank) in enumerate(zip(circuit.branches, result.tanks, strict=True)):
        if not is_shut(branch.line):
            loss, colour = loss_curve(branch.line, circuit.conditions), PART_COLOURS[index]
            points = tuple((flow, branch.elevation_m + loss(flow)) for flow in flows)
            curves.append(Series(_("Tank {number}", number=index + 1), points, colour))
            markers.append(Marker(tank.flow_m3_s, junction, str(index + 1), colour))
    pipework = Pipework(circuit, _FINER_THAN_A_PIXEL)
    together = tuple((flow, pipework.junction_head(flow)) for flow in flows)
    supply: Points = ((0.0, y.low), (0.0, y.high))  # nothing runs back through the pumps
    if result.flow_m3_s:
        lost = pipework.suction_loss, pipework.discharge_loss
        supply = tuple((q, -lost[0](q) - lost[1](q)) for q in flows if q >= 0)
    summary = _(
        "The junction settles at {head}, where as much flows in as flows out.",
        head=head.show(junction),
    )
    return (
        Chart("head", _("Each tank's flow"), x, y, (level, *curves), tuple(markers), summary),
        Chart(
            "losses",
            _("The junction's balance"),
            linear_axis(_("Net flow into the tanks"), x.unit, (x.low, x.high)),
            y,
            (
                Series(_("All the tanks"), together, "system"),
                Series(_("From the lower tank"), supply, "pump"),
            ),
            (Marker(result.flow_m3_s, junction),),
            summary,
        ),
    )
