"""NPSH available and required against flow."""

from lab_core.base.i18n import _
from lab_core.base.units import Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import Chart, Marker, Series
from lab_core.hydraulics.numerics import evenly
from lab_core.hydraulics.pipework import Pipework
from lab_core.hydraulics.result import Result
from lab_core.rigs.system.charts import flow_axis
from lab_core.rigs.system.scenario import Scenario


def npsh_chart(scenario: Scenario, result: Result, units: Units) -> Chart:
    """Both at the station's inlet; the pump that needs most there sets what is required."""
    circuit, station = result.circuit, result.circuit.station
    x, suction_loss = flow_axis(scenario, result, units), Pipework(circuit).suction_loss
    flows = sorted([*evenly(0, x.high, 40), result.flow_m3_s])

    def required(flow: float) -> float | None:
        needs, boost = [], 0.0
        for pump, (own, head) in zip(station.pumps, station.shares(flow), strict=True):
            if pump and (need := pump.npsh_required(own)) is not None:
                needs.append(need - boost)
            boost += head if station.in_series else 0.0
        return max(needs, default=None)

    available = tuple((flow, circuit.npsh_available(suction_loss(flow))) for flow in flows)
    needed = tuple(
        (flow, need)
        for flow in flows
        if flow <= max(station.runout_flow, result.flow_m3_s)
        and (need := required(flow)) is not None
    )
    here = required(result.flow_m3_s)
    heads = [12.0, 1.1 * available[0][1], 1.1 * result.npsh_available_m, 1.2 * (here or 0.0)]
    y = linear_axis("NPSH", units.of("head", circuit.conditions.liquid.density_kg_m3), heads)
    series = [Series(_("NPSH available"), available, "system", tag=_("available"))]
    markers = [Marker(result.flow_m3_s, result.npsh_available_m)]
    if here is not None:
        series.append(Series(_("NPSH required"), needed, "pump", tag=_("required")))
        markers.insert(0, Marker(result.flow_m3_s, here, colour="pump"))
    summary = _(
        "At the operating point {available} is available and {required} is required.",
        available=y.unit.show(result.npsh_available_m),
        required=y.unit.show(here),
    )
    return Chart("npsh", _("Cavitation"), x, y, tuple(series), tuple(markers), summary)
