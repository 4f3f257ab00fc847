"""The system rig's screen: one solve a frame, shared by everything that shows it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from app import bundles
from app.rigs.system import markup, readouts, start_here
from app.rigs.system.actions import PanelActions, current
from app.rigs.system.drawing.layout import Scale, scale_for
from app.rigs.system.drawing.picture import layers
from app.shell import dragging, pages
from app.shell.controls import Fields
from app.shell.state import lab
from app.ui import canvas, chart
from app.ui.browser import Element, document, options, window
from app.ui.view import View
from app.ui.widgets import notice
from lab_core import Scenario, Valve
from lab_core.base.i18n import _
from lab_core.base.markup import Html
from lab_core.rigs.scenario import solved
from lab_core.rigs.system.charts import shown_charts

_GIVE_NOTHING_AWAY = ("curves", "cavitation")


class Screen(PanelActions):
    """The drawing, and beside it the four curves or one further view in their place."""

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        self._view = "curves"
        self._panels: dict[str, View] = {}
        self._values: dict[str, float] = {}  # what each control's row shows
        self._scale: Scale | None = None
        self._picked = ""  # the setting that a tap in the drawing has led to
        self._to_show = ""  # what is to be scrolled into view, once it is in its new place
        self._has_hint = start_here.is_first_visit()

    def markup(self) -> Html:
        scenario = current()
        self._values = {control.path: control.value(scenario) for control in scenario.controls()}
        if _closed_sheet_button():
            self._picked = ""
        self._has_hint &= scenario == Scenario()
        state = markup.State(
            self._view,
            self._further(),
            self.pump_choices(),
            self._present_scale(),
            self._picked,
            start_here.hint() if self._has_hint else None,
        )
        return markup.screen(scenario, solved(scenario), state)

    def moving_parts(self) -> dict[str, Html] | None:
        scenario = current()
        if self._has_hint and scenario != Scenario():
            return None  # it has been taken, and goes
        result = solved(scenario)
        parts = {
            **({} if dragging.held() else Fields(scenario).changed(self._values)),
            "figures": readouts.figures(scenario, result),
            **layers(scenario, result, self._present_scale(), self._picked),
        }
        if (further := self._further()) is not None:
            return parts | {"view": further}
        chart.shown.update((each.key, each) for each in shown_charts(scenario, result, lab.units))
        return parts

    def trailing_parts(self) -> dict[str, Callable[[], Html]]:
        solution = current(), solved(current())
        parts = {name: partial(make, *solution) for name, make in readouts.DETAILS.items()}
        if (path := dragging.held()) and (control := current().control(path)):
            parts[f"row-{path}"] = partial(Fields(current()).contents, control)
        return dict(parts)

    def handler(self, action: str) -> Callable[[Any], Any] | None:
        panel = self._panels.get(self._view)
        return (panel.handler(action) if panel else None) or super().handler(action)

    def drawn(self) -> None:
        if self._to_show:
            document.querySelector(self._to_show).scrollIntoView(options(block="nearest"))
            self._to_show = ""

    def closed(self) -> None:
        self._has_hint, self._picked = False, ""

    async def on_view(self, element: Element) -> None:
        if element.value == "design":
            window.location.hash = "#/design"
        else:
            await self.show_view(element.value)

    async def show_view(self, name: str) -> None:
        """Fetch a view if need be, and open it."""
        if name != "curves" and name not in self._panels:
            self._panels[name] = (
                await bundles.import_module(f"app.rigs.system.views.{name}")
            ).Panel()
        self._view, self._to_show = name, ".switcher"
        if name in self._panels:
            self._panels[name].opened({})

    def on_dismiss_hint(self, _element: Element) -> None:
        self._has_hint = False

    def on_switch_pump(self, element: Element) -> None:
        index = int(element.getAttribute("data-part"))
        self.set(f"pumps.{index}.running", not current().pumps[index].running)

    def on_fit_valve(self, _element: Element) -> None:
        self.set("discharge_valve", Valve())
        pages.draw()
        document.getElementById("drag-discharge_valve.opening").focus()

    def on_pick(self, element: Element) -> None:
        """Bring a part's controls into view, with the keyboard's focus on the first."""
        self._picked = path = element.getAttribute("data-part")
        self._has_hint = False
        if toggle := _closed_sheet_button():
            toggle.click()
        field = document.getElementById(f"slider-{path}") or document.getElementById(f"pick-{path}")
        if group := field.closest("details"):
            group.open = True
        panel, part = field.closest(".config"), field.closest(".set") or field.parentElement
        box, room = part.getBoundingClientRect(), panel.getBoundingClientRect()
        if box.top < room.top or box.bottom > room.bottom:
            panel.scrollTop += box.top - room.top - 8
        field.focus(options(preventScroll=True))
        self._to_show = "#schematic"

    def _present_scale(self) -> Scale:
        if not self._scale or not (dragging.held() or canvas.is_holding()):
            self._scale = scale_for(current(), solved(current()))
        return self._scale

    def _further(self) -> Html | None:
        if self._view == "curves":
            return None
        if lab.hidden and self._view not in _GIVE_NOTHING_AWAY:
            return notice(
                _("This view comes back once you have answered the experiment's question.")
            )
        return self._panels[self._view].markup()


def _closed_sheet_button() -> Element:
    """On a narrow screen whose panel is put away, the button that brings it out."""
    toggle = document.querySelector("html:not([data-config]) #toggle-config")
    return toggle if toggle and toggle.offsetWidth else None
