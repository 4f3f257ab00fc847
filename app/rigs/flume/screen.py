"""The flume's screen."""

from collections.abc import Callable
from dataclasses import replace

from app.rigs import shapes as s
from app.rigs.flume.drawing import flume_layers
from app.rigs.flume.names import part_name, part_purpose
from app.rigs.flume.parts import grips
from app.rigs.flume.scale import HEIGHT, Scale, fitted_scale
from app.rigs.flume.section import section_view
from app.rigs.flume.tools import further_tools, toolbox
from app.rigs.flume.water import floating
from app.rigs.instruments import reading
from app.rigs.long_drawing import LongDrawing
from app.rigs.screen import RigScreen
from app.shell import dragging
from app.shell.readouts import readout, remarks, result
from app.shell.state import lab
from app.ui.browser import Element
from app.ui.chart import chart_figure
from app.ui.chart import shown as shown_charts
from lab_core.base.i18n import C_, N_, _
from lab_core.base.markup import Html, h, join
from lab_core.base.units import UNITS, Unit
from lab_core.graphics.chart import Chart
from lab_core.measurement.notebook import Row
from lab_core.rigs.flume.editing import with_slope_break, with_structure
from lab_core.rigs.flume.scenario import FlumeScenario
from lab_core.rigs.flume.words import JUMP_KINDS, depth_unit
from lab_core.rigs.scenario import solved


class Screen(RigScreen[FlumeScenario]):
    """The whole flume with its depths, over the diagrams of the gauge's section."""

    invitation = N_("Drag a round handle, or put in a structure.")

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        self._drawing = LongDrawing("flume-rig", zoom=1.15, in_a_lecture=700)
        self._scale: Scale | None = None

    def describe_part(self, part: str) -> tuple[str, str]:
        return part_name(part), part_purpose(part)

    def unfolded(self) -> set[str]:
        return {self.scenario.part_name(path) for path in self.scenario.settings()}

    def figures(self, shown: Row) -> Html:
        gauge, unit = solved(self.scenario).gauge, depth_unit(self.scenario, lab.units)
        return h(
            "div",
            reading(shown, "flow_m3_s", _("Flow")),
            reading(shown, "depth_m", _("Depth")),
            readout("Fr", "gauge.froude", gauge.froude, UNITS[""]),
            readout("E", "gauge.specific_energy_m", gauge.specific_energy_m, unit),
            class_="readouts",
        )

    def cards(self, shown: Row) -> dict[str, Html]:
        scenario, solution = self.scenario, solved(self.scenario)
        if not (self._scale and dragging.held()):
            self._scale = fitted_scale(scenario, solution, self._drawing.width)
        scale = self._present_scale()
        layers = flume_layers(scenario, solution, scale) | {"flume-grips": grips(scenario, scale)}
        return {
            "flume-rig": join(
                s.layered(scale.width, HEIGHT, _("The flume, seen from the side"), layers),
                h("ul", self._key(), id="flume-key"),
                toolbox(scenario),
                h("div", self._remarks(on_ranges=False), id="flume-remarks", class_="stack"),
            ),
            "flume-charts": join(
                [chart_figure(each, readable=not lab.withholds_results) for each in self._charts()],
                h(
                    "section",
                    h("h2", _("Section at the gauge")),
                    h("div", self._section(), id="flume-section"),
                ),
            ),
        }

    def moving_cards(self, shown: Row) -> dict[str, Html]:
        """The scale holds still, and the charts' canvases are painted with no new markup."""
        scenario = self.scenario
        shown_charts.update((each.key, each) for each in self._charts())
        layers = flume_layers(scenario, solved(scenario), self._present_scale(), with_specks=False)
        return layers | {"flume-key": self._key()}

    def trailing_parts(self) -> dict[str, Callable[[], Html]]:
        return {
            "flume-specks": lambda: floating(self.scenario, self._present_scale()),
            "flume-remarks": lambda: self._remarks(on_ranges=False),
            "flume-section": self._section,
        }

    def beside(self) -> Html:
        return self.run_and_numbers(further_tools(self.scenario), self._remarks(on_ranges=True))

    def drawn(self) -> None:
        super().drawn()
        self._drawing.fit()

    def _charts(self) -> list[Chart]:
        return list(self.declared.charts(self.scenario, solved(self.scenario), lab.units))

    def _present_scale(self) -> Scale:
        assert self._scale
        return self._scale.stretched(self.scenario.length_m)

    def _section(self) -> Html:
        scenario = self.scenario
        return section_view(scenario, solved(scenario), with_figures=not lab.withholds_results)

    def _remarks(self, *, on_ranges: bool) -> Html:
        """At the bench's sizes some formula is nearly always out of range: that is said below."""
        said = self.declared.remarks(self.scenario, solved(self.scenario), lab.units)
        return join(remarks(each for each in said if (each.code == "out_of_range") == on_ranges))

    def _key(self) -> Html:
        """What each line of the drawing is, with its number."""
        solution, unit = solved(self.scenario), depth_unit(self.scenario, lab.units)

        def figure(path: str, unit: Unit) -> Html:
            value = getattr(solution, path)
            return h("b", result(path, value, unit), value and f"\u00a0{unit.symbol}")

        normal = figure("normal_depth_m", unit)
        if self.scenario.slope_break:
            normal = join(normal, " → ", figure("normal_depth_after_break_m", unit))
        jump = _(JUMP_KINDS[solution.jumps[0].kind]) if solution.jumps else _("Jump")
        entries = {
            "normal": (_(C_("a depth", "Normal")), normal),
            "critical": (
                _(C_("a depth", "Critical")),
                figure("critical_depth_m", unit),
            ),
            "energy": (_("Energy line"), None),
            "jump": (jump, figure("jump_at_m", lab.units.of("length"))),
        }
        return join(
            h("li", h("i", class_=k), name, " ", value) for k, (name, value) in entries.items()
        )

    def on_add(self, element: Element) -> None:
        self.set("structures", with_structure(self.scenario, element.value).structures)

    def on_structure(self, element: Element) -> None:
        """Drop one in, or take out the last of its kind."""
        scenario = self.scenario
        alike = [each for each in scenario.structures if each.kind == element.value]
        if not alike:
            self.on_add(element)
            return
        rest = tuple(each for each in scenario.structures if each is not alike[-1])
        message = _("Taken out: {part}.", part=part_name(element.value))
        self.replace_scenario(replace(scenario, structures=rest), message)

    def on_slope_break(self, _element: Element) -> None:
        has_one = self.scenario.slope_break is not None
        self.set("slope_break", None if has_one else with_slope_break(self.scenario).slope_break)

    def on_pumps(self, _element: Element) -> None:
        self.set("flow_m3_s", None)
