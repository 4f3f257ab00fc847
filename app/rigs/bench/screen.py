"""The bench's screen."""

from collections.abc import Callable

from app.rigs.bench.drawing import TALL, WIDE, bench_drawing, layers
from app.rigs.bench.names import part_name, part_purpose
from app.rigs.bench.segments import dye_words
from app.rigs.instruments import reading
from app.rigs.panel import room_facts
from app.rigs.run_panel import RawPoint
from app.rigs.screen import PRESS_ANY_PART, RigScreen
from app.rigs.supply import supply_heading
from app.shell import pages
from app.shell.controls import Fields
from app.shell.readouts import remarks
from app.shell.state import lab
from app.ui.browser import Element, document, window
from app.ui.toast import toast
from app.ui.widgets import notice
from lab_core.base.i18n import C_, _
from lab_core.base.markup import Html, h, join
from lab_core.base.numbers import UNKNOWN
from lab_core.base.quantities import QUANTITIES, Facts
from lab_core.measurement.nameplate import BETWEEN_TAPS, nameplate_facts
from lab_core.measurement.notebook import Row
from lab_core.rigs.bench.instruments import meter_reads_the_taps, nameplate, tapped_segment
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.bench.words import way_out_advice
from lab_core.rigs.pump_remarks import bench_pump_remarks
from lab_core.rigs.scenario import solved
from lab_core.rigs.supply_words import pump_advice

# In pixels. The last two are also in bench.css and frame.css.
_LEAST_FOR_WIDE, _LEAST_FOR_SIDE, _LEAST_FOR_PANEL = 600, 940, 1000


class Screen(RigScreen[BenchScenario]):
    """Readouts, the flow-control valve and Record stay in sight above the drawing."""

    invitation, pinned, plots = PRESS_ANY_PART, ("flow_valve",), 2
    on_stage = (*pinned, "open_valves", "open_segments", "running_pumps", "taps", "gauge_liquid")

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        self._layout = WIDE if window.innerWidth >= _LEAST_FOR_WIDE else TALL
        self._is_cramped = False

    def describe_part(self, part: str) -> tuple[str, str]:
        return part_name(part), part_purpose(part)

    def cards(self, shown: Row) -> dict[str, Html]:
        return {"bench-rig": bench_drawing(self._layout, self.scenario, shown)}

    def moving_cards(self, shown: Row) -> dict[str, Html]:
        return layers(self._layout, self.scenario, shown)

    def trailing_parts(self) -> dict[str, Callable[[], Html]]:
        return {"bench-notes": lambda: self._notes(self.collection.showing(self.scenario))}

    def beside(self) -> Html:
        liquid = h("div", Fields(self.scenario)("gauge_liquid"), class_="card")
        return h("div", liquid, None if self._is_docked else self._run(), class_="stack bench-side")

    def panel_foot(self) -> Html | None:
        return h("div", self._run(), class_="stack bench-foot") if self._is_docked else None

    def drawn(self) -> None:
        """Take the layout that suits the room that the drawing has. A lecture's is wide."""
        super().drawn()
        if not (room := document.getElementById("bench-rig").clientWidth):
            return
        is_lecture = "lecture" in pages.views and window.innerWidth > window.innerHeight
        layout = WIDE if room >= _LEAST_FOR_WIDE or is_lecture else TALL
        stage = document.querySelector("#main .cards").clientWidth
        is_cramped = window.innerWidth >= _LEAST_FOR_PANEL and stage < _LEAST_FOR_SIDE
        if (layout, is_cramped) != (self._layout, self._is_cramped):
            self._layout, self._is_cramped = layout, is_cramped
            pages.invalidate()

    @property
    def _is_docked(self) -> bool:
        """On a small laptop, the only room beside the drawing is at the foot of the panel."""
        return self._is_cramped and "lecture" not in pages.views

    def _run(self) -> Html:
        notes = self._notes(self.collection.showing(self.scenario))
        return join(h("div", notes, id="bench-notes", class_="stack"), self.run_panel())

    def raw_point(self, row: Row) -> RawPoint | None:
        for name in ("deflection_m", "discharge_pressure_pa"):
            if row.values.keys() >= {"flow_m3_s", name}:
                quantities = QUANTITIES["flow_m3_s"], QUANTITIES[name]
                return quantities, (row.values["flow_m3_s"], row.values[name])
        return None

    def figures(self, shown: Row) -> Html:
        scenario = self.scenario
        taps = "–".join(scenario.taps)
        return join(
            supply_heading(scenario),
            h(
                "div",
                reading(shown, "flow_m3_s", _("Flow")),
                reading(shown, "deflection_m", f"Δ {taps}" if taps else _("Manometer")),
                reading(shown, "discharge_pressure_pa", _(C_("a manifold", "Header"))),
                class_="readouts",
            ),
        )

    def _notes(self, shown: Row) -> Html:
        scenario, result = self.scenario, solved(self.scenario)
        advice = filter(None, (*self._valve_advice(), self._manometer_advice(shown)))
        return join(
            h("p", dye_words(result.tanks[-1]), id="dye") if 8 in scenario.open_segments else None,
            [notice("", words, "warning") for words in advice],
            remarks(bench_pump_remarks(scenario, result)),
        )

    def _valve_advice(self) -> list[str]:
        return [*filter(None, (*pump_advice(self.scenario), way_out_advice(self.scenario)))]

    def _work(self, path: str, part: str, member: object) -> None:
        """On a phone the notes are far below, so what has just gone wrong is said at once."""
        before = self._valve_advice()
        self.toggle(path, member)
        fresh = [words for words in self._valve_advice() if words not in before]
        if fresh and self._layout is TALL:
            toast(fresh[0], title=f"{part_name(part)}.")

    def _manometer_advice(self, shown: Row) -> str:
        scenario = self.scenario
        number = tapped_segment(scenario)
        if "deflection_m" in shown.over_range:
            return _("The liquid is off the scale. Reduce the flow, or choose mercury.")
        if number is None:
            return _("To measure a loss, choose two taps of one segment.")
        if number not in scenario.open_segments:
            return _("Segment {number} is shut. Open its valve.", number=number)
        if not meter_reads_the_taps(scenario):
            return _(
                "The open segments share the flow. To work this one out, shut the others.",
            )
        if solved(scenario).flow_m3_s and abs(shown.values["deflection_m"]) < 0.02:
            return _("The deflection is small. Raise the flow, or choose another gauge liquid.")
        return ""

    def data(self) -> Facts:
        setup, keys = nameplate(self.scenario), [*BETWEEN_TAPS, "gauge_density_kg_m3"]
        if "steel_roughness_m" in lab.hidden:
            keys.remove("roughness_m")
        taps = (_("Taps"), "–".join(self.scenario.taps) or UNKNOWN)
        return (taps, *nameplate_facts(setup, lab.units, keys), *room_facts(setup))

    def on_valve(self, element: Element) -> None:
        valve = self.on_name(element)
        self._work("open_valves", valve, valve)

    def on_pump(self, element: Element) -> None:
        pump = self.on_name(element)
        self._work("running_pumps", pump, pump)

    def on_segment(self, element: Element) -> None:
        valve = self.on_name(element)
        self._work("open_segments", valve, int(valve[-1]))

    def on_tap(self, element: Element) -> None:
        """A free hose goes on the tap. With none free, both come off and the first goes on it."""
        taps, tap = self.scenario.taps, self.on_name(element)
        if tap in taps:
            self.set("taps", tuple(other for other in taps if other != tap))
        else:
            self.set("taps", (*taps, tap) if len(taps) < 2 else (tap,))
