"""Any result against any control."""

from functools import lru_cache

from app.rigs.system.views.base import FurtherView
from app.ui.browser import Element
from app.ui.chart import chart_figure
from app.ui.widgets import select
from lab_core import Result, Scenario
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.graphics.scene import Viewing
from lab_core.rigs.registry import load_rig
from lab_core.rigs.sweep import sweep
from lab_core.rigs.system.overlays import sweep_chart

_sweep = lru_cache(maxsize=1)(sweep)


class Panel(FurtherView):
    """Two lists and a chart."""

    def __init__(self) -> None:
        self._chosen = {"control": "tanks.0.elevation_m", "output": "flow_m3_s"}

    def show(self, scenario: Scenario, result: Result, viewing: Viewing) -> Html:
        controls = {c.path: c for c in scenario.controls() if not c.path.startswith("duty.")}
        outputs = {output.path: output for output in load_rig(scenario.rig).readouts(scenario)}
        control = controls.get(self._chosen["control"], controls["tanks.0.elevation_m"])
        output = outputs.get(self._chosen["output"], outputs["flow_m3_s"])
        # With the swept control at a fixed value, dragging that very slider solves nothing again.
        swept = _sweep(control.set(scenario, control.usual[0]), control.path)
        names = {path: scenario.name_of(each) for path, each in controls.items()}
        labels = {path: each.name for path, each in outputs.items()}
        chart = sweep_chart(scenario, result, control, output, swept, viewing.units)
        return join(
            select(_("Plot"), labels, output.path, "sweep", id="sweep-output", name="output"),
            select(_("Against"), names, control.path, "sweep", id="sweep-control", name="control"),
            h("div", chart_figure(chart), class_="wide"),
        )

    def on_sweep(self, element: Element) -> None:
        self._chosen[element.name] = element.value
