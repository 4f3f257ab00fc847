"""A notebook's charts, with a fit and its confidence band laid under the measured points."""

from dataclasses import replace

from lab_core.base.i18n import _
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import Chart, Series
from lab_core.hydraulics.numerics import Points
from lab_core.measurement.confidence import Band, polynomial_band, power_band
from lab_core.measurement.fits import plain_points, pump_parabola
from lab_core.measurement.head_losses import by_regime
from lab_core.measurement.points import Study


def with_bands(chart: Chart, study: Study | None) -> Chart:
    """`chart` with what can be fitted: a pump's parabola, a power of flow, or a Venturi's line."""
    if study is None or study.kind not in ("pump", "loss"):
        return chart
    bands: list[Band | None] = []
    name = ""  # the notebook draws the parabola itself
    if chart.key.endswith("-head_m") and pump_parabola(study.points):
        bands = [polynomial_band(plain_points(study.points, "head_m"), 2)]
    elif chart.key.endswith("-loss_m"):
        name = _("Fitted h = k Qⁿ")
        bands = [
            power_band(plain_points(alike, "loss_m")) for alike in by_regime(study.points).values()
        ]
    elif chart.key.endswith("-flow_m3_s"):
        name = _("Fitted line")
        swapped = tuple((y, x) for x, y in plain_points(study.points, "ideal_flow_m3_s"))
        bands = [polynomial_band(swapped, 1)]
    found = [band for band in bands if band]
    if not found:
        return chart
    shaded = [
        Series(_("95 % confidence band"), _points(band.x, band.high), "pump", "area", band.low)
        for band in found
    ]
    curves = [Series(name, _points(band.x, band.y)) for band in found if name]
    series = (*shaded, *chart.series[:-1], *curves, chart.series[-1])
    # A band from few points can be far wider than the readings; it may not squeeze them flat.
    top = min(max(max(band.high) for band in found), 1.25 * chart.y.high)
    y = linear_axis(chart.y.label, chart.y.unit, (chart.y.low, chart.y.high, top))
    return replace(chart, series=series, y=y)


def _points(x: tuple[float, ...], y: tuple[float, ...]) -> Points:
    return tuple(zip(x, y, strict=True))
