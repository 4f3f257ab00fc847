"""The energy and hydraulic grade lines along the route."""

from app.rigs.system.views.base import FurtherView
from app.ui.chart import chart_figure
from lab_core import Result, Scenario
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.graphics.scene import Viewing
from lab_core.rigs.system.grade_lines import grade_line_chart


class Panel(FurtherView):
    """One wide chart."""

    def show(self, scenario: Scenario, result: Result, viewing: Viewing) -> Html:
        text = _(
            "The gap between the lines is the velocity head, v²/2g. Slopes are friction; steps "
            "down are valves, at a pipe's start, and fittings, at its end. Where the hydraulic "
            "grade line passes under the pump, the inlet is below atmospheric pressure."
        )
        return join(
            h(
                "div",
                chart_figure(grade_line_chart(scenario, result, viewing.units)),
                class_="wide",
            ),
            h("p", text, class_="small wide"),
        )
