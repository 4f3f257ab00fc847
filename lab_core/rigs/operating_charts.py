"""Where a laboratory rig's pumps work on their curves, for a rig whose screen has no chart."""

from lab_core.base.i18n import C_, _
from lab_core.base.units import Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import Chart, Marker, Series
from lab_core.graphics.station import station_curves
from lab_core.hydraulics.pipework import Pipework
from lab_core.hydraulics.result import Result


def operating_charts(_scenario: object, result: Result, units: Units) -> list[Chart]:
    """Head, with the head that the open pipes need; and efficiency."""
    circuit, flow, pipework = result.circuit, result.flow_m3_s, Pipework(result.circuit)
    density = circuit.conditions.liquid.density_kg_m3
    curves = station_curves(circuit.station, density)
    x = linear_axis(_("Flow"), units.of("flow"), [circuit.station.runout_flow, flow])
    needed = tuple(
        (q, head + pipework.suction_loss(q) + pipework.discharge_loss(q))
        for q, head in (pipework.junction_curve(x.high, 40) if pipework.is_open else ())
    )
    notice = "" if circuit.station.running else _("No pump is running.")

    def chart(key: str, name: str, series: tuple[Series, ...], *others: Series) -> Chart:
        unit = units.of("head" if key == "head_m" else "fraction", density)
        y = linear_axis(name, unit, [1.08 * max(v, 0) for s in series for _q, v in s.points])
        markers = () if (now := getattr(result, key)) is None or notice else (Marker(flow, now),)
        return Chart(key, name, x, y, (*series, *others), markers, notice=notice)

    system = Series(_(C_("a curve", "System")), needed, "system")
    return [
        chart("head_m", _("Head"), curves.head, system),
        chart("efficiency", _("Efficiency"), curves.efficiency),
    ]
