"""The operating point in figures and in words."""

from functools import lru_cache

from app.shell.readouts import readout, remarks, result
from app.shell.state import lab
from app.ui.widgets import table
from lab_core import Result, Scenario
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.base.units import Unit
from lab_core.hydraulics.lines import LineFlow
from lab_core.rigs.circuits import as_shown, line_names, regime_words
from lab_core.rigs.system.explain import explain
from lab_core.rigs.system.gravity import gravity_flow

_PLAIN = Unit("")
_GRAVE = ("danger", "warning")


def figures(scenario: Scenario, solved: Result) -> Html:
    """The four headline numbers."""
    head = lab.units.of("head", scenario.fluid.properties.density_kg_m3)
    flow, power = lab.units.of("flow"), lab.units.of("power")
    if (running := gravity_flow(solved)) and len(solved.tanks) > 1:
        first = (
            readout(_("Between tanks"), "gravity.flow_m3_s", running, flow),
            readout(_("Head at the junction"), "junction_head_m", solved.junction_head_m, head),
            readout(_("Past the pump"), "flow_m3_s", solved.flow_m3_s, flow),
        )
    else:
        first = (
            readout(_("Flow"), "flow_m3_s", solved.flow_m3_s, flow),
            readout(_("Head"), "head_m", solved.head_m, head),
            readout(_("Efficiency"), "efficiency", solved.efficiency, lab.units.of("fraction")),
        )
    last = readout(_("Power"), "shaft_power_w", solved.shaft_power_w, power)
    return h("div", first, last, class_="readouts", data_status=solved.status)


def words(scenario: Scenario, solved: Result) -> Html:
    """The remarks."""
    return h("div", remarks(explain(scenario, solved, lab.units)), class_="until-ready")


def alarm(scenario: Scenario, solved: Result) -> Html:
    """The gravest remark's title again, for a screen on which the remarks are out of sight."""
    grave = [each for each in explain(scenario, solved, lab.units) if each.level in _GRAVE]
    return h("b", grave[0].title, class_=grave[0].level, aria_hidden=True) if grave else Html()


def tables(scenario: Scenario, solved: Result) -> Html:
    """The pipes, and the pumps if there are several."""
    head = scenario.unit_of("head", lab.units)
    pumps = _pumps(solved, head) if len(solved.pumps) > 1 else None
    return join(_pipes(scenario, solved, head), pumps)


# By the id of the element that holds each.
DETAILS = {"remarks": words, "pipes": tables, "alarm": alarm}


@lru_cache(maxsize=32)
def _heading(name: str, unit: Unit) -> Html:
    return join(name, " ", h("small", unit.symbol))


def _pipes(scenario: Scenario, solved: Result, head: Unit) -> Html:
    flow, velocity = lab.units.of("flow"), lab.units.of("velocity")

    def row(path: str, name: str, line: LineFlow) -> tuple[str, ...]:
        regime = "" if "reynolds" in lab.hidden else regime_words(line)
        return (
            name,
            result(f"{path}.flow_m3_s", line.flow_m3_s, flow),
            result(f"{path}.velocity_m_s", line.velocity_m_s, velocity),
            join(
                result(f"{path}.reynolds", line.reynolds, _PLAIN),
                " ",
                h("small", regime, class_="until-ready"),
            ),
            result(f"{path}.friction_factor", line.friction_factor, _PLAIN),
            result(f"{path}.loss_m", line.loss_m, head),
        )

    headings = (
        _("Pipe"),
        _heading(_("Flow"), flow),
        _heading(_("Velocity"), velocity),
        "Reynolds",
        h("abbr", "f", title=_("Darcy's friction factor")),
        _heading(_("Loss"), head),
    )
    names = line_names(len(solved.tanks)).items()
    rows = [
        row(path, name, line) for (path, name), line in zip(names, as_shown(solved), strict=True)
    ]
    if scenario.lone_pipe == "none" and not scenario.tanks[0].valve:
        rows.pop()
    return table(_("Pipes"), headings, rows)


def _pumps(solved: Result, head: Unit) -> Html:
    columns = {
        "flow_m3_s": (_("Flow"), lab.units.of("flow")),
        "head_m": (_("Head"), head),
        "efficiency": ("η", lab.units.of("fraction")),
        "shaft_power_w": (_("Power"), lab.units.of("power")),
    }
    states = {"off": _("off"), "held_shut": _("held shut"), "past_runout": _("past run-out")}
    rows = [
        (
            join(str(index + 1), " ", h("small", states.get(pump.state))),
            *(
                result(f"pumps.{index}.{key}", getattr(pump, key), unit)
                for key, (_name, unit) in columns.items()
            ),
        )
        for index, pump in enumerate(solved.pumps)
    ]
    return table(_("Pumps"), (_("Pump"), *(_heading(*each) for each in columns.values())), rows)
