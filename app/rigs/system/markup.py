"""The system screen's markup: panel, drawing, operating point and one view of charts."""

from typing import NamedTuple

from app.rigs.system import panel, readouts
from app.rigs.system.drawing.layout import Scale, scale_for
from app.rigs.system.drawing.picture import layers, picture
from app.shell.controls import record_button
from app.shell.state import lab
from app.ui.chart import chart_figure
from app.ui.widgets import button
from lab_core import Result, Scenario
from lab_core.base.i18n import N_, _
from lab_core.base.markup import Child, Html, h
from lab_core.rigs.system.charts import shown_charts

# Each is a module of `app.rigs.system.views` with a class `Panel`.
FURTHER_VIEWS = {
    "cavitation": N_("Cavitation"),
    "grade_lines": N_("Grade lines"),
    "friction": N_("Moody chart and friction laws"),
    "duty": N_("Speed or throttling"),
    "compare": N_("Compare"),
    "sweep": N_("Sweep"),
}


class State(NamedTuple):
    """What the screen shows besides the scenario. `contents` is that of a further `view`."""

    view: str = "curves"
    contents: Html | None = None
    choices: panel.PumpChoices = panel.PumpChoices()
    scale: Scale | None = None
    picked: str = ""
    hint: Html | None = None


def screen(scenario: Scenario, result: Result, state: State = State()) -> Html:  # noqa: B008 - immutable
    """The whole screen."""
    makers = {"figures": readouts.figures, **readouts.DETAILS}
    said = {name: h("div", make(scenario, result), id=name) for name, make in makers.items()}
    drawn = layers(scenario, result, state.scale or scale_for(scenario, result), state.picked)
    drawing = h(
        "section",
        h(
            "header",
            h("h2", _("A pumping system")),
            h("p", _("Drag the tank or the pump. Tap a pipe.")),
            said.pop("alarm"),
        ),
        h("div", picture(drawn), state.hint, class_="scene until-ready"),
        id="schematic",
        class_="card picked" if state.picked else "card",
    )
    point = h(
        "section", h("h2", _("Operating point"), class_="sr-only"), said.values(), class_="point"
    )
    charts = state.contents or [
        chart_figure(chart, readable=not lab.hidden)
        for chart in shown_charts(scenario, result, lab.units)
    ]
    stage = h(
        "div",
        drawing,
        point,
        _switcher(state.view),
        h("div", charts, id="view", class_="further" if state.contents else "four"),
        class_="stage",
    )
    return h("div", panel.panel(scenario, state.choices), stage, class_="rig system")


def _switcher(view: str) -> Html:
    def tab(name: str, label: Child) -> Html:
        return button(label, "view", value=name, id=f"view-{name}", aria_pressed=view == name)

    further = h(
        "select",
        h("option", _("More…"), value="curves"),
        h(
            "option",
            _("Design a station…"),
            value="design",
            disabled=bool(lab.locked or lab.hidden),
        ),
        [h("option", _(t), value=name, selected=view == name) for name, t in FURTHER_VIEWS.items()],
        id="further-views",
        data_action="view",
        aria_label=_("More views"),
        class_="chosen" if view in FURTHER_VIEWS else None,
    )
    return h(
        "div",
        tab("curves", _("Curves")),
        tab(
            "working",
            [
                h("span", _("Show the working"), class_="wide-only"),
                h("span", _("Working"), class_="narrow-only"),
            ],
        ),
        further,
        record_button(),
        class_="switcher",
    )
