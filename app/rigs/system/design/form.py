"""The design's panel: what a problem gives, then folded groups for each rule."""

from collections.abc import Iterator

from app.rigs.system.design.entries import entry
from app.rigs.system.fittings import fitting_list
from app.rigs.system.panel import liquid_fields
from app.shell.controls import Fields, scenario_tools
from app.shell.state import lab
from app.ui.widgets import button, group, select
from lab_core import Scenario
from lab_core.base.i18n import _
from lab_core.base.markup import Child, Html, h
from lab_core.hydraulics.laws import LAWS
from lab_core.rigs.controls import Control
from lab_core.rigs.system.checks import MAX_CURRENCY
from lab_core.rigs.system.design.bores import HOURS_A_YEAR, SERIES, size_of
from lab_core.rigs.system.design.method import Design
from lab_core.rigs.system.design.motors import motor_margin
from lab_core.rigs.system.design.words import BORES, bore_name, currency


class DesignFields(Fields):
    """The rig's sliders are sized for its pump; here they span the catalogue.

    A margin that is left to its rule shows the rule's value.
    """

    def __init__(self, scenario: Scenario, found: Design) -> None:
        super().__init__(scenario)
        self._found = found

    def contents(self, control: Control, label: str = "") -> Html:
        found = self._found
        if control.path == "duty.target_flow_m3_s":
            control = control._replace(usual=(1 / 3600, 200 / 3600), step=1 / 3600)
        elif control.path.endswith(".elevation_m"):
            control = control._replace(usual=(0, 150), step=0.5)
        elif control.path == "design.npsh_margin_m":
            control = control._replace(fallback=lambda _scenario: found.npsh_safety_m)
        elif control.path == "design.motor_margin":
            power = (found.chosen and found.chosen.pump_power_w) or found.estimated_power_w
            control = control._replace(fallback=lambda _scenario: motor_margin(power))
        return super().contents(control, label)


def form(scenario: Scenario, found: Design) -> Html:
    """The whole panel."""
    row, rules, duty = DesignFields(scenario, found), found.rules, found.duty
    hours = 24 * duty.hours_per_year / HOURS_A_YEAR
    materials = {key: _(series.name) for key, series in SERIES.items()}
    sign = currency(rules)
    return h(
        "section",
        h("h2", _("The data")),
        row("duty.target_flow_m3_s"),
        [row(f"tanks.{index}.elevation_m") for index in range(len(scenario.tanks))],
        row("pump_elevation_m"),
        h("p", _("Both heights count from the lower tank's surface."), class_="small"),
        entry(_("Hours a day"), hours, "hours", "h", id="hours-a-day"),
        select(_("Material"), materials, rules.material, "series", id="series"),
        row("fitting_method"),
        [_pipe(row, path, pipe.diameter_m) for path, pipe in found.scenario.pipes.items()],
        scenario_tools(),
        group("bores", _("Diameter"), _bores(row, found)),
        group(
            "prices",
            _("Prices"),
            entry(_("Currency"), sign, "currency", id="currency", maxlength=MAX_CURRENCY),
            row("duty.tariff_per_kwh"),
            [row(f"design.{key}") for key in ("pipe_price", "interest", "years")],
            h(
                "p",
                _("The prices given are only examples. A pipe's grows with its bore."),
                class_="small",
            ),
        ),
        group(
            "motor",
            _("Efficiencies and margins"),
            row("design.pump_efficiency"),
            row("duty.motor_efficiency"),
            row("design.motor_margin"),
            row("design.npsh_margin_m"),
            button(
                _("Use the usual margins"),
                "usual-margins",
                disabled=(rules.motor_margin, rules.npsh_margin_m) == (None, None),
            ),
        ),
        group("design-site", _("Liquid"), liquid_fields(row), row("altitude_m")),
        group("design-law", _("Friction law"), row("friction", _("Law"))),
        class_="config",
        aria_label=_("Configuration"),
    )


def _pipe(row: Fields, path: str, bore: float) -> Child:
    if path == "tanks.0.pipe" and row.scenario.lone_pipe == "none":
        return None
    return (
        h("h3", row.scenario.part_name(path)),
        row(f"{path}.length_m"),
        fitting_list(row.scenario, path, bore),
    )


def _bores(row: Fields, found: Design) -> Iterator[Child]:
    rules, scenario = found.rules, row.scenario
    ways = {key: _(name) for key, name in BORES.items()}
    formulas = {"bresse": _("Bresse: all day"), "forchheimer": _("Forchheimer: part of the day")}
    yield select(_("Formula"), formulas, rules.formula, "rule", id="formula", name="formula")
    yield row("design.bresse_k") if rules.formula == "bresse" else None
    yield select(_("Sizes"), ways, rules.bores, "bores", id="bores")
    for path, pipe in found.scenario.pipes.items():
        control = scenario.control(f"{path}.diameter_m")
        if not control.when(found.scenario):
            continue
        size, sold = size_of(rules.material, pipe.diameter_m), SERIES[rules.material].sizes
        sizes = {name: bore_name(found, mm / 1000, lab.units) for name, mm in sold.items()}
        sizes |= {} if size else {"": _("Other")}
        yield select(scenario.part_name(path), sizes, size, "size", id=f"size-{path}", name=path)
        if rules.bores == "own":
            yield row(control.path), row(f"{path}.{LAWS[scenario.friction].wall}")
