"""The design's verdict, and a card for each step."""

from app.shell.state import lab
from app.ui.browser import window
from app.ui.chart import chart_figure
from app.ui.widgets import button, group, notice, table
from lab_core.base.i18n import _
from lab_core.base.markup import Child, Html, h, join
from lab_core.base.units import Unit
from lab_core.documents.page import facts_list, markup
from lab_core.rigs.system.design import words
from lab_core.rigs.system.design.charts import choice_chart, cost_chart
from lab_core.rigs.system.design.method import Design
from lab_core.rigs.system.design.selection import Candidate
from lab_core.rigs.system.design.steps import STAGES, pipe_equations

CHARTS = {"diameter": cost_chart, "pump": choice_chart}
SHORT_LIST = 4
_WIDE = 1200  # px, from which the working has a column beside the table
_KEYS = ("discharge", "suction", "head_m", "pump", "motor", "yearly_cost")
# The panel's group that holds each step's rule.
_RULES = {
    "diameter": "bores",
    "head": "design-law",
    "npsh": "motor",
    "motor": "motor",
    "energy": "prices",
}


def verdict(found: Design) -> Html:
    """What to buy, which stays in view."""
    values = {"head_m": found.head_m, "yearly_cost": found.yearly_cost}
    return join(
        h(
            "div",
            h("dt", name),
            h("dd", text, data_result=f"design.{key}", data_value=values.get(key)),
            class_=key,
        )
        for key, (name, text) in zip(_KEYS, words.verdict(found, lab.units), strict=True)
    )


def card(key: str, found: Design, *, shows_all: bool) -> Html:
    """A step's text, and its chart if it has one."""
    chart = chart_figure(CHARTS[key](found, lab.units)) if key in CHARTS else None
    text = h("div", step(key, found, shows_all=shows_all), id=f"step-{key}", class_="stack")
    return h("section", text, chart, class_=f"card step {key}")


def step(key: str, found: Design, *, shows_all: bool) -> Html:
    """What changes in a step's card during a drag."""
    worked = STAGES[key](found, lab.units)
    change = None
    if key in _RULES:
        label = f"{_('Change')}: {worked.title}"
        change = button(_("Change"), "change-rule", value=_RULES[key], aria_label=label)
    body: Child = None
    if key == "pump":
        change = button(_("Catalogue…"), "design-catalogue", id="design-catalogue")
        body = _ranking(found, shows_all)
    elif worked.table:
        working = [
            (h("h4", name), h("div", markup(each), class_="working"))
            for name, each in pipe_equations(found).items()
        ]
        body = (
            table(worked.table.title, worked.table.headings, worked.table.texts()),
            group("pipe-working", _("Show the working"), working, open=window.innerWidth >= _WIDE),
        )
    number = h("span", str([*STAGES].index(key) + 1))
    return join(
        h("header", h("h3", number, worked.title), change),
        [notice("", text, "warning") for text in worked.warnings],
        h("div", markup(worked.working), class_="working") if worked.working else None,
        body,
        facts_list(worked.facts),
        h("p", worked.source, class_="small"),
    )


def _ranking(found: Design, shows_all: bool) -> Child:
    rows = [
        _candidate(found, rank, each)
        for rank, each in enumerate(found.pumps, 1)
        if shows_all or rank <= SHORT_LIST or each is found.chosen
    ]
    more = _("Show all {count}", count=len(found.pumps))
    return (
        h("ol", rows, class_="ranking") if rows else None,
        button(more, "all-pumps", id="all-pumps") if len(rows) < len(found.pumps) else None,
    )


def _candidate(found: Design, rank: int, pump: Candidate) -> Html:
    is_chosen, head = pump is found.chosen, found.scenario.unit_of("head", lab.units)
    figures = (
        lab.units.of("flow").show(pump.flow_m3_s),
        head.show(pump.head_m),
        f"η\u00a0{words.PERCENT.show(pump.efficiency, 2)}",
        Unit("kWh/m³").show(pump.energy_kwh_m3),
        words.motor_name(pump.motor_cv),
    )
    label = [h("b", f"{rank}. {words.station_name(pump)}"), h("small", " · ".join(figures))]
    details = None
    if is_chosen:
        details = (
            h("h4", _("To give just the wanted flow, with the shaft power:")),
            facts_list(words.ways_words(found, pump, lab.units)),
        )
    return h(
        "li",
        button(label, "choose-model", value=pump.model, aria_pressed=is_chosen),
        button(
            _("Put in the rig"),
            "apply-design",
            value=pump.model,
            class_="primary" if is_chosen else None,
        ),
        details,
    )
