"""A pump's points with the curve fitted to them."""

from lab_core.base.constants import WATER_DENSITY
from lab_core.base.i18n import _
from lab_core.base.numbers import format_number
from lab_core.base.units import Unit, Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import Chart
from lab_core.graphics.station import station_curves
from lab_core.hydraulics.numerics import Parabola, r_squared
from lab_core.hydraulics.pumps import PumpCurve
from lab_core.hydraulics.stations import Station


def fit_chart(pump: PumpCurve, units: Units) -> Chart:
    """Head against flow; the summary is the fitted equation in `units`, with its R²."""
    flow, head, fit = units.of("flow"), units.of("head"), pump.head_fit
    quality = format_number(r_squared(fit, pump.head_points), 4)
    summary = f"{head_equation(fit, flow, head)}; R² = {quality}"
    if pump.head_by == "table":
        summary = _("The curve follows the table. A parabola would be {fit}.", fit=summary)
    heads = [pump.peak_head, *(value for _flow, value in pump.head_points)]
    return Chart(
        "fit",
        _("Pump head"),
        linear_axis(_("Flow"), flow, [min(pump.runout_flow, 2 * pump.flow_range[1])]),
        linear_axis(_("Head"), head, [1.05 * max(heads)]),
        station_curves(Station((pump,)), WATER_DENSITY).head,
        summary=summary,
    )


def head_equation(fit: Parabola, flow: Unit, head: Unit) -> str:
    """H = a + bQ + cQ², with the coefficients for these units, which it names."""
    # A term that is only the fit's rounding error is left out.
    b = fit.b if fit.b**2 > 1e-18 * abs(fit.a * fit.c) else 0
    c = fit.c if abs(fit.a * fit.c) > 1e-9 * fit.b**2 or not fit.a else 0
    terms = "".join(
        f" {'−' if size < 0 else '+'} {format_number(abs(size) / head.size, 4)} {name}"
        for size, name in ((b * flow.size, "Q"), (c * flow.size**2, "Q²"))
        if size
    )
    return f"H = {format_number(fit.a / head.size, 4)}{terms} ({head.symbol}; {flow.symbol})"
