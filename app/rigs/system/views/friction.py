"""The Moody chart, and every friction law on the present pipes."""

from app.rig_frame.results import table_card
from app.rigs.system.views.base import FurtherView
from app.ui.chart import chart_figure
from lab_core import Result, Scenario
from lab_core.base.markup import Html, h, join
from lab_core.graphics.moody import moody_chart
from lab_core.graphics.scene import Viewing
from lab_core.hydraulics.laws import LAWS
from lab_core.rigs.circuits import as_shown, line_names
from lab_core.rigs.system.friction_laws import laws_table


class Panel(FurtherView):
    """A chart and a table."""

    def show(self, scenario: Scenario, result: Result, viewing: Viewing) -> Html:
        laws = laws_table(scenario, result, viewing.units)
        rows = [
            (h("b", name) if law == scenario.friction else name, *cells)
            for law, (name, *cells) in zip(LAWS, laws.texts(), strict=True)
        ]
        pipes = dict(zip(line_names(len(result.tanks)).values(), as_shown(result), strict=True))
        return join(chart_figure(moody_chart(pipes)), table_card(laws._replace(rows=rows)))
