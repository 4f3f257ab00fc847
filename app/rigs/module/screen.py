"""The module's screen."""

import math
from collections import Counter

from app.notebook import store
from app.rigs.instruments import reading
from app.rigs.module.drawing import module_drawing, turns_text
from app.rigs.module.names import PARTS
from app.rigs.panel import room_facts
from app.rigs.run_panel import RawPoint
from app.rigs.screen import PRESS_ANY_PART, RigScreen
from app.shell.readouts import remarks
from app.shell.state import lab
from app.ui.browser import Element
from app.ui.toast import toast
from lab_core.base.i18n import C_, _
from lab_core.base.markup import Html, h
from lab_core.base.numbers import format_number
from lab_core.base.quantities import QUANTITIES, Facts
from lab_core.measurement.nameplate import nameplate_facts
from lab_core.measurement.notebook import Row
from lab_core.rigs.module.layout import FITTING_LOSSES
from lab_core.rigs.module.published import PUBLISHED
from lab_core.rigs.module.scenario import ModuleScenario
from lab_core.rigs.scenario import solved

_REPEATS = 3
_FULL_TURNS = PUBLISHED[-1].valve_turns


class Screen(RigScreen[ModuleScenario]):
    """The drawing, beside the count of collections and the growing chart."""

    invitation, on_stage, plots = PRESS_ANY_PART, ("running",), 2

    def describe_part(self, part: str) -> tuple[str, str]:
        name, purpose = PARTS[part]
        return _(name), _(purpose)

    def cards(self, shown: Row) -> dict[str, Html]:
        scenario, collecting = self.scenario, self.collection.settings is not None
        result = solved(scenario)
        drawing = module_drawing(scenario, shown, result.flow_m3_s, collecting=collecting)
        said = remarks(self.declared.remarks(scenario, result, lab.units))
        return {"module-rig": h("div", drawing, said, class_="stack")}

    def beside(self) -> Html:
        return h("div", self._progress(), self.run_panel(), class_="stack")

    def raw_point(self, row: Row) -> RawPoint | None:
        name, turns = "discharge_pressure_pa", self.scenario.control("valve_turns")
        if name not in row.values or not turns or not isinstance(row.scenario, ModuleScenario):
            return None
        return (turns.quantity, QUANTITIES[name]), (row.scenario.valve_turns, row.values[name])

    def figures(self, shown: Row) -> Html:
        labels = {
            "suction_pressure_pa": _("Suction"),
            "discharge_pressure_pa": _(C_("the delivery side", "Discharge")),
            "volume_m3": _("Volume"),
            "time_s": _("Time"),
        }
        return h("div", [reading(shown, *pair) for pair in labels.items()], class_="readouts")

    def _progress(self) -> Html:
        """Three collections at each of the paper's six openings."""
        run = store.latest_run(self.rig)
        taken = Counter(
            row.scenario.valve_turns
            for row in (run.rows if run else ())
            if isinstance(row.scenario, ModuleScenario)
        )
        openings = [
            h(
                "li",
                h("b", turns_text(turns)),
                h("span", ("●" * taken[turns] + "○" * _REPEATS)[:_REPEATS], aria_hidden=True),
                h("span", f": {taken[turns]} / {_REPEATS}", class_="sr-only"),
                aria_current="step" if turns == self.scenario.valve_turns else None,
            )
            for turns, *_printed in PUBLISHED
        ]
        return h(
            "div",
            h("h2", _("Collect three times at each opening")),
            h("ol", openings),
            class_="card openings",
        )

    def data(self) -> Facts:
        setup = self.declared.apparatus.nameplate(self.scenario)
        keys = ("diameter_m", "length_m", "roughness_m", "input_power_w")
        return (
            *nameplate_facts(setup, lab.units, keys),
            (_("Lift"), lab.units.of("length").show(self.scenario.lift_m)),
            *(
                (_(label), f"{number} × K {format_number(k, trim=True)}")
                for label, number, k in FITTING_LOSSES.values()
            ),
            *room_facts(setup),
        )

    def on_open(self, _element: Element) -> None:
        turns = self.scenario.valve_turns
        if turns >= _FULL_TURNS:
            toast(_("The handwheel goes no further."))
        else:
            self.set("valve_turns", math.floor(4 * turns + 1) / 4)

    def on_close(self, _element: Element) -> None:
        self.set("valve_turns", max(math.ceil(4 * self.scenario.valve_turns - 1), 0) / 4)

    def on_pump(self, element: Element) -> None:
        self.on_name(element)
        self.set("running", not self.scenario.running)
