"""The turbine's screen."""

from dataclasses import replace

from app.notebook import store
from app.notebook.results import sections_of
from app.rigs import shapes as s
from app.rigs.instruments import reading
from app.rigs.panel import room_facts
from app.rigs.screen import PRESS_ANY_PART, RigScreen
from app.rigs.supply import supply_heading
from app.rigs.turbine.machine import MACHINE_HEIGHT, machine_parts
from app.rigs.turbine.names import part_name, part_purpose
from app.rigs.turbine.pumps import PUMPS_HEIGHT, pumps_parts
from app.rigs.turbine.triangles import triangles_drawing
from app.shell.readouts import readout, remarks
from app.shell.state import lab
from app.ui.browser import Element, document, options
from app.ui.chart import chart_figure
from app.ui.widgets import one_of
from lab_core.base.i18n import N_, _
from lab_core.base.markup import Html, h, join
from lab_core.base.quantities import Facts
from lab_core.graphics.chart import Chart
from lab_core.measurement.notebook import Row
from lab_core.measurement.plots import measured
from lab_core.measurement.points import Point
from lab_core.rigs.scenario import solved
from lab_core.rigs.turbine.apparatus import machine
from lab_core.rigs.turbine.charts import CURVES, HILLS, curve_chart, energy_chart, hill_chart
from lab_core.rigs.turbine.quantities import TURBINE_QUANTITIES
from lab_core.rigs.turbine.rig import INLET
from lab_core.rigs.turbine.scenario import TurbineScenario
from lab_core.rigs.turbine.waterway import INLET_BORE

_VIEWS = {
    **dict(zip(CURVES, (N_("Torque"), N_("Power"), N_("Efficiency")), strict=True)),
    "hills": N_("Hill"),
    "energy": N_("Energy"),
}
_COEFFICIENT = "wheel.bucket_coefficient"
_BUCKETS = {0.35: N_("A bench's buckets"), 0.85: N_("A textbook's buckets")}
_DRAWN_RPM = 1800  # at which the drawing turns once a second


class Screen(RigScreen[TurbineScenario]):
    """The machine, with its velocity triangles and one chart at a time beside it."""

    invitation = PRESS_ANY_PART
    on_stage = ("open_valves", "running_pumps", "brake_torque_n_m", "load_resistance_ohm")

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        self.view = "turbine_power_w"
        self._rotors: list[Element] = []  # the animations that turn with the wheel

    @property
    def pinned(self) -> tuple[str, ...]:  # type: ignore[override]
        return ("brake_torque_n_m" if self.scenario.load == "brake" else "load_resistance_ohm",)

    def describe_part(self, part: str) -> tuple[str, str]:
        return part_name(part), part_purpose(part)

    def figures(self, shown: Row) -> Html:
        """While an experiment asks for the results, the load's instruments take their place."""
        scenario = self.scenario
        result, has_brake = solved(scenario), scenario.load == "brake"
        results = {
            "torque_n_m": _("Torque"),
            "turbine_power_w": _("Power"),
            **(
                {"turbine_efficiency": _("Efficiency")}
                if has_brake
                else {"electric_power_w": _("Lamps")}
            ),
        }
        instruments = (
            ("tight_force_n", "slack_force_n") if has_brake else ("voltage_v", "current_a")
        )
        figures = (
            [reading(shown, key, TURBINE_QUANTITIES[key].name) for key in instruments]
            if lab.withholds_results
            else [
                readout(
                    label,
                    key,
                    getattr(result, key),
                    lab.units.of(TURBINE_QUANTITIES[key].dimension),
                )
                for key, label in results.items()
            ]
        )
        speed = reading(shown, "speed_rpm", TURBINE_QUANTITIES["speed_rpm"].name)
        said = [each.title for each in self.declared.remarks(scenario, result, lab.units)]
        # A warning takes the heading's place: a second line would move the slider under the finger.
        heading = supply_heading(scenario)
        if alarm := " ".join(filter(None, said)):
            heading = h("h2", h("span", alarm), id="bench-state", aria_live="polite")
        return join(heading, h("div", speed, figures, class_="readouts"))

    def cards(self, shown: Row) -> dict[str, Html]:
        scenario, inside = self.scenario, self._inside()
        flowing = solved(scenario).flow_m3_s > 0
        machine_layers = machine_parts(scenario, solved(scenario), shown)
        return {
            "turbine-rig": join(
                s.layered(360, MACHINE_HEIGHT, _("The turbine and its load"), machine_layers),
                s.layered(
                    360,
                    PUMPS_HEIGHT,
                    _("Pumps and valves"),
                    pumps_parts(scenario, shown, is_flowing=flowing),
                ),
            ),
            "turbine-triangles": join(
                h("div", inside["turbine-remarks"], id="turbine-remarks", class_="stack"),
                h("div", inside["turbine-vectors"], id="turbine-vectors"),
                self._presets(),
            ),
            "turbine-charts": join(
                self._tabs(), h("div", inside["turbine-plots"], id="turbine-plots")
            ),
        }

    def moving_cards(self, shown: Row) -> dict[str, Html]:
        self._turn()
        scenario, result = self.scenario, solved(self.scenario)
        pumps = pumps_parts(scenario, shown, is_flowing=result.flow_m3_s > 0)
        return machine_parts(scenario, result, shown) | pumps | self._inside()

    def beside(self) -> Html:
        return self.run_and_numbers()

    def data(self) -> Facts:
        scenario, units = self.scenario, lab.units
        paths = ["wheel.pitch_diameter_m"]
        paths += ["brake_radius_m"] if scenario.load == "brake" else ["generator.constant_v_s"]
        controls = filter(
            None, (scenario.control(path) for path in paths if path not in lab.hidden)
        )
        return (
            (INLET.name, units.of(INLET.dimension).show(INLET_BORE)),
            *((_(each.label), each.words(scenario, units)) for each in controls),
            *room_facts(self.declared.apparatus.nameplate(scenario))[:1],
        )

    def drawn(self) -> None:
        super().drawn()
        wheel = document.getElementById("turbine-wheel")
        self._rotors = list(wheel.getAnimations(options(subtree=True)))
        self._turn()

    def _turn(self) -> None:
        """A new duration in the markup would make the wheel jump; a new rate does not."""
        rate = solved(self.scenario).speed_rpm / _DRAWN_RPM
        for rotor in self._rotors:
            rotor.playbackRate = rate

    def _inside(self) -> dict[str, Html]:
        scenario, result = self.scenario, solved(self.scenario)
        velocities = scenario.wheel.triangles(result.jet, result.speed)
        return {
            "turbine-remarks": join(remarks(self.declared.remarks(scenario, result, lab.units))),
            "turbine-vectors": triangles_drawing(velocities, scenario.wheel),
            "turbine-plots": join(
                chart_figure(each, readable=not lab.withholds_results) for each in self._charts()
            ),
        }

    def _charts(self) -> list[Chart]:
        """With the points that the student has recorded on this machine."""
        scenario, units, view = self.scenario, lab.units, self._shown_view()
        result = solved(scenario)
        if view == "energy":
            return [energy_chart(scenario, result, units)]
        points = self._recorded()
        if view == "hills":
            charts = [hill_chart(key, scenario, units, result) for key in HILLS]
        else:
            charts = [curve_chart(view, scenario, result, units)]
            points = [point for point in points if point.scenario.spear == scenario.spear]
        if not points:
            return charts
        dots = replace(
            measured(points, "spear" if view == "hills" else view, "speed_rpm"), colour="fourth"
        )
        return [replace(chart, series=(*chart.series, dots)) for chart in charts]

    def _recorded(self) -> list[Point]:
        run = store.latest_run(self.rig)
        if run is None or lab.hidden:
            return []
        studies = [section.study for section in sections_of(run) if section.study]
        now = machine(self.scenario)
        return [
            p for each in studies if machine(each.points[0].scenario) == now for p in each.points
        ]

    def _shown_view(self) -> str:
        """The hills and the energy are labelled with what an experiment may be asking for."""
        return CURVES[1] if lab.hidden and self.view not in CURVES else self.view

    def _tabs(self) -> Html:
        names = {key: _(name) for key, name in _VIEWS.items() if key in CURVES or not lab.hidden}
        return one_of(_("Views"), names, self._shown_view(), "view")

    def _presets(self) -> Html:
        names = {str(coefficient): _(name) for coefficient, name in _BUCKETS.items()}
        now, is_locked = self.scenario.wheel.bucket_coefficient, lab.is_locked(_COEFFICIENT)
        return one_of(_("Buckets"), names, str(now), "buckets", disabled=is_locked)

    def on_view(self, element: Element) -> None:
        self.view = element.value

    def on_buckets(self, element: Element) -> None:
        self.set(_COEFFICIENT, float(element.value))

    def on_load(self, _element: Element) -> None:
        self.set("load", "generator" if self.scenario.load == "brake" else "brake")

    def on_valve(self, element: Element) -> None:
        self.toggle("open_valves", self.on_name(element))

    def on_pump(self, element: Element) -> None:
        self.toggle("running_pumps", self.on_name(element))
