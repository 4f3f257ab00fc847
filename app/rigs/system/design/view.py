"""The design view. It fills the system's screen; the rig gets the design only when asked."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from app.rigs.system.actions import change, current
from app.rigs.system.design import cards
from app.rigs.system.design.catalogue_dialog import Catalogue
from app.rigs.system.design.entries import entry, typed_number
from app.rigs.system.design.form import DesignFields, form
from app.rigs.system.screen import Screen
from app.shell import events, pages, screens
from app.shell.job import Job
from app.shell.state import lab
from app.ui import chart, files, focus
from app.ui.browser import Element, document, window
from app.ui.styles import use_sheet
from app.ui.toast import toast
from app.ui.view import View
from app.ui.widgets import button
from lab_core import Scenario, dumps
from lab_core.base import records
from lab_core.base.i18n import _
from lab_core.base.markup import Child, Html, h
from lab_core.base.numbers import format_number
from lab_core.base.paths import set_path
from lab_core.base.units import UNITS
from lab_core.rigs.registry import takers_of
from lab_core.rigs.scenario_file import to_link
from lab_core.rigs.system.design import bores
from lab_core.rigs.system.design.method import Design, designed
from lab_core.rigs.system.design.start import example, ready_to_design
from lab_core.rigs.system.design.steps import STAGES


def _found() -> Design:
    return designed(ready_to_design(current()))


class Panel(View):
    """Everything that it sets is a key of the scenario, but for the author's name."""

    def __init__(self) -> None:
        use_sheet("design")
        self._job = Job("report")
        self._author, self._shows_all = "", False
        self._values: dict[str, float] = {}

    def opened(self, query: dict[str, str]) -> None:
        _start_at_the_top()

    def _prepare(self) -> None:
        """An untouched rig gives way to a worked example; any other keeps its line."""
        if current() == Scenario():
            lab.set_scenario(example())
        elif ready_to_design(current()) != current():
            lab.set_scenario(ready_to_design(current()))

    def markup(self) -> Html:
        self._prepare()  # each time, since Reset and Open may take the duty away
        found = _found()
        self._values = {each.path: each.value(current()) for each in current().controls()}
        flow = lab.units.of("flow").show(found.target_flow_m3_s, trim=True)
        height = lab.units.of("length").show(found.static_head_m, trim=True)
        top = h(
            "header",
            h(
                "h2",
                _("Design a station"),
                " ",
                h("small", _("{flow}, lifted {height}", flow=flow, height=height)),
            ),
            button(_("Change the data"), "toggle-config", class_="narrow-only"),
            button(_("Back to the rig"), "leave-design", id="leave-design"),
        )
        stage = h(
            "div",
            h("dl", cards.verdict(found), id="verdict"),
            top,
            [cards.card(key, found, shows_all=self._shows_all) for key in STAGES],
            h("section", self._ending(found), class_="card stack"),
            class_="stage",
        )
        return h("div", form(current(), found), stage, class_="rig design")

    def moving_parts(self) -> dict[str, Html]:
        found = _found()
        for make in cards.CHARTS.values():
            made = make(found, lab.units)
            chart.shown[made.key] = made
        rows = DesignFields(current(), found).changed(self._values)
        return rows | {"verdict": cards.verdict(found)}

    def trailing_parts(self) -> dict[str, Callable[[], Html]]:
        found, shows_all = _found(), self._shows_all
        return {
            f"step-{key}": partial(cards.step, key, found, shows_all=shows_all) for key in STAGES
        }

    def _ending(self, found: Design) -> Child:
        job = self._job
        making: Child = button(
            _("Make the PDF"),
            "design-pdf",
            id="design-pdf",
            class_="primary",
            disabled=not job.size,
        )
        if job.running:
            words = _("Downloading the PDF tools…") if job.downloading else _("Working…")
            making = (
                h("span", words, role="status"),
                job.bar(words),
                button(_("Cancel"), "cancel-pdf"),
            )
        size = format_number(round(job.size / 1e6), trim=True)
        note = _("The first PDF downloads {size} MB of tools.", size=size)
        others = [
            button(label, "hand-over", value=rig, id=f"open-in-{rig}", disabled=not found.chosen)
            for rig, label in takers_of("system").items()
        ]
        return (
            h("h3", _("Calculation report")),
            entry(_("Name"), self._author, "author", id="design-author", maxlength=200),
            h("div", making, class_="row"),
            h("p", note, class_="small") if job.size and not job.stored else None,
            h("h3", _("Check the station further")),
            h("div", others, class_="row"),
        )

    def on_leave_design(self, _element: Element) -> None:
        _leave()

    def on_change_rule(self, element: Element) -> None:
        toggle = document.querySelector("html:not([data-config]) #toggle-config")
        if toggle and toggle.offsetWidth:
            toggle.click()
        group = document.getElementById(f"group-{element.value}")
        group.open, panel = True, group.parentElement
        panel.scrollTop += group.getBoundingClientRect().top - panel.getBoundingClientRect().top
        group.firstElementChild.focus()

    def on_hours(self, element: Element) -> None:
        hours = typed_number(element, (0, 24), _("Hours a day"), UNITS[""])
        change("duty.hours_per_year", hours * bores.HOURS_A_YEAR / 24)

    def on_currency(self, element: Element) -> None:
        change("design.currency", element.value.strip() or None)

    def on_rule(self, element: Element) -> None:
        change(f"design.{element.name}", element.value)

    def on_usual_margins(self, _element: Element) -> None:
        change("design", replace(_found().rules, motor_margin=None, npsh_margin_m=None))

    def on_series(self, element: Element) -> None:
        """The fittings' table follows the material, and so do bores of one's own."""
        scenario = set_path(current(), "design.material", element.value)
        if scenario.fitting_method.endswith("_table"):
            scenario = replace(
                scenario, fitting_method="pvc_table" if element.value == "pvc" else "metal_table"
            )
        if _found().rules.bores == "own":
            size = bores.nearest_size(element.value, scenario.discharge.diameter_m)
            scenario = bores.with_size(scenario, element.value, size)
        lab.set_scenario(scenario)

    def on_bores(self, element: Element) -> None:
        lab.set_scenario(set_path(_sized(), "design.bores", element.value))

    def on_size(self, element: Element) -> None:
        if bore := bores.SERIES[_found().rules.material].sizes.get(element.value):
            own = set_path(_sized(), "design.bores", "own")
            lab.set_scenario(set_path(own, f"{element.name}.diameter_m", round(bore / 1000, 6)))

    def on_choose_model(self, element: Element) -> None:
        self._choose(element.value)

    def _choose(self, model: str) -> None:
        """The best pump is not pinned, so that the choice goes on following the data."""
        is_best = [each.model for each in _found().pumps[:1]] == [model]
        change("design.model", None if is_best else model)

    def on_all_pumps(self, _element: Element) -> None:
        self._shows_all = True

    def on_design_catalogue(self, _element: Element) -> None:
        found = _found()
        station = found.chosen or found.nearest_miss
        assert station
        pages.open_dialog(
            _("Pump catalogue"), Catalogue(found.scenario, station.model, self._choose)
        )

    def on_apply_design(self, element: Element) -> None:
        before = current()
        self._choose(element.value)
        lab.set_scenario(_found().scenario)
        _leave()
        toast(
            _("The designed pipes and pump are in the rig."), undo=lambda: lab.set_scenario(before)
        )

    def on_hand_over(self, element: Element) -> None:
        lab.set_scenario(_found().scenario)
        # Or else Back would reopen the link of the rig as it was before the design went in.
        window.history.replaceState(None, "", f"{to_link(current())}&view=design")
        window.location.hash = f"#/{element.value}?from=system"

    def on_author(self, element: Element) -> None:
        self._author = element.value

    def on_cancel_pdf(self, _element: Element) -> None:
        self._job.stop()

    async def on_design_pdf(self, _element: Element) -> None:
        pdf = await self._job.call(
            "app.in_worker.reports:of_design",
            dumps(current()),
            json.dumps(records.write(lab.units)),
            self._author,
            files.site_address(),
        )
        if pdf is not None:
            name = files.file_name(_("Report"), "pdf")
            files.download(name, pdf, "application/pdf")
            toast(_("Look for {name} in your downloads.", name=name))


def _sized() -> Scenario:
    """The rig with the designed pipes, and its own pumps."""
    return replace(_found().scenario, pumps=current().pumps, arrangement=current().arrangement)


def _leave() -> None:
    screen = screens.screen_of("system")
    assert isinstance(screen, Screen)
    events.run(screen.show_view("curves"))
    _start_at_the_top()


def _start_at_the_top() -> None:
    """As for a new screen, since the design view takes the whole of this one."""
    document.documentElement.removeAttribute("data-config")
    focus.start_of_screen()
    for part in document.querySelectorAll("#main :is(.config, .stage)"):
        part.scrollTop = 0
