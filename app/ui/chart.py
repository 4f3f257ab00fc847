"""A chart's markup: title, legend, a canvas, and the same in words."""

from collections.abc import Callable

from app.ui.widgets import button
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.graphics.chart import Chart

shown: dict[str, Chart] = {}  # what each canvas on the page is to show, by key

_TABLE_ICON = Html(
    '<svg viewBox="0 0 16 16" aria-hidden="true"><path d="M2 3h12v10H2zM2 6.5h12M6 3v10"/></svg>'
)
_SAVE_ICON = Html(
    '<svg viewBox="0 0 16 16" aria-hidden="true"><path d="M8 2v8M4 7l4 4l4-4M2 14h12"/></svg>'
)


def chart_figure(chart: Chart, *, readable: bool = True, enlarged: bool | None = None) -> Html:
    """The chart as a figure, painted in the same frame. Its table is withheld unless `readable`.

    One that is or is not `enlarged` has the action `enlarge` when it is tapped.
    """
    shown[chart.key] = chart
    legend = [
        h("li", h("i", class_=series.style, style=f"color:var(--{series.colour})"), name)
        for name, series in chart.legend.items()
    ]
    icon, action, label = (
        (_TABLE_ICON, "chart-data", _("Data and image: {title}", title=chart.title))
        if readable
        else (_SAVE_ICON, "chart-image", f"{_('Save image')}: {chart.title}")
    )
    data = button(icon, action, data_key=chart.key, aria_label=label, title=label)
    canvas = h(
        "canvas",
        data_chart=chart.key,
        data_readable=readable,
        data_action=None if enlarged is None else "enlarge",
        data_key=chart.key,
        role="img",
        aria_label=f"{chart.title}. {chart.summary if readable else ''}",
    )
    return h(
        "figure",
        h("figcaption", h("b", chart.title), h("ul", legend), data),
        h("div", canvas, h("p", chart.notice) if chart.notice else None, class_="plot"),
        id=f"chart-{chart.key}",
        class_="chart enlarged" if enlarged else "chart",
    )


def charts_in(markup: Callable[[], object]) -> list[Chart]:
    """The charts of whatever figures `markup` makes. No canvas is given them."""
    before = dict(shown)
    shown.clear()
    try:
        markup()
        return list(shown.values())
    finally:
        shown.clear()
        shown.update(before)
