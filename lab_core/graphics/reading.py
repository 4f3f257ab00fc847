"""A chart's numbers: read off at one place, or listed."""

from lab_core.graphics.chart import Chart, Colour, Series
from lab_core.hydraulics.numerics import interpolate


def read_off(chart: Chart, x: float) -> list[tuple[str, float, Colour]]:
    """Each curve's name, value and colour at `x`. A band's value is its thickness."""
    values: dict[str, tuple[str, float, Colour]] = {}
    for name, series in named_series(chart):
        points = series.points
        is_curve = series.style not in ("dots", "rings", "contour")
        if is_curve and points and points[0][0] <= x <= points[-1][0]:
            values.setdefault(name, (name, interpolate(points, x), series.colour))
    return list(values.values())


def named_series(chart: Chart) -> list[tuple[str, Series]]:
    """The series that have a name or continue a named one of their colour; bands are unstacked."""
    names = {series.colour: series.name for series in reversed(chart.series) if series.name}
    named = []
    for series in chart.series:
        if series.base:
            pairs = zip(series.points, series.base, strict=True)
            series = Series(
                series.name, tuple((x, y - low) for (x, y), low in pairs), series.colour
            )
        if name := series.name or series.tag or names.get(series.colour):
            named.append((name, series))
    return named or [(chart.y.label, series) for series in chart.series]
