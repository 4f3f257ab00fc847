"""The standard screen, made from a rig's declaration. A rig's own overrides what differs."""

from collections.abc import Callable, Collection

from app.notebook import measuring, store
from app.rigs.collection import TimedCollection
from app.rigs.instruments import reading
from app.rigs.panel import panel
from app.rigs.results import table_card, working_card
from app.rigs.run_panel import RawPoint, run_panel
from app.shell import pages, persistence
from app.shell.controls import Fields, record_button
from app.shell.readouts import readout, remarks, result
from app.shell.rig_view import RigView
from app.shell.state import lab
from app.ui.browser import Element
from app.ui.chart import chart_figure
from app.ui.toast import dismiss_outdated, toast
from app.ui.widgets import button, card, table
from lab_core.base.i18n import N_, _
from lab_core.base.markup import Child, Html, h, join
from lab_core.base.quantities import Facts
from lab_core.base.units import Unit
from lab_core.measurement.notebook import Row
from lab_core.rigs.contract import Readout
from lab_core.rigs.registry import load_rig
from lab_core.rigs.scenario import S, solved

PRESS_ANY_PART = N_("Press any part to work it, or to learn what it is for.")
_MOST_FIGURES = 4


class RigScreen(RigView[S]):
    """The console, with its readings and Record, stays in sight above the cards."""

    invitation = ""  # in English: what to do with its drawing
    pinned: tuple[str, ...] = ()  # controls that are in the console
    plots = 0  # how many of the run's charts wait beside the rig, empty, for the first point

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        self.declared, self.collection = load_rig(rig), TimedCollection()
        self.published = self.shows_working = False
        self._values: dict[str, float] = {}  # what each control's row shows

    def markup(self) -> Html:
        self._values.clear()
        if pages.route == self.rig:  # and not drawn off screen, as a trial
            lab.is_read_by_eye = bool(measuring.scales_of(self.scenario))
        console, *cards = (
            h("div", contents, id=name, class_="results" if name == "results" else f"card {name}")
            for name, contents in self._parts(self.cards).items()
        )
        touch = _(self.invitation)
        if measuring.scales_of(self.scenario):
            touch = _("Choose an instrument to read it under the magnifier.")
        invitation = h("p", touch, class_="small invitation") if self.invitation else None
        body = h("div", cards, self.beside(), class_=f"cards {self.rig}")
        stage = h("div", console, invitation, body, class_="stage")
        return h(
            "div",
            panel(self.scenario, self.on_stage, self.data(), self.unfolded(), self.panel_foot()),
            stage,
            class_="rig laboratory",
        )

    def moving_parts(self) -> dict[str, Html]:
        return Fields(self.scenario).changed(self._values) | self._parts(self.moving_cards)

    def describe_part(self, part: str) -> tuple[str, str]:
        """A part's name, and what it is for."""
        raise NotImplementedError

    def data(self) -> Facts:
        """The rig's data, for the student's sums."""
        return ()

    def unfolded(self) -> Collection[str]:
        """The titles of the panel's groups that start open."""
        return ()

    def panel_foot(self) -> Child:
        """What comes under the panel's last group."""
        return None

    def player(self) -> Child:
        """What plays the rig's time, in the console."""
        return None

    def outcome(self) -> Child:
        """The few words that a lecture shows with the figures, if the rig has a verdict."""
        return None

    def figures(self, shown: Row) -> Child:
        """The console's numbers: the first instruments, or with none, the first results."""
        scenario, instruments = self.scenario, self.declared.apparatus.instruments
        figures = [reading(shown, name) for name in instruments] or [
            readout(each.name, each.path, each.value(solved(scenario)), self._unit(each))
            for each in self.declared.readouts(scenario)
        ]
        return h("div", figures[:_MOST_FIGURES], class_="readouts")

    def cards(self, shown: Row) -> dict[str, Html]:
        """The contents of each card, by its id. They are drawn at every frame of a drag."""
        return {"results": self.results()}

    def moving_cards(self, shown: Row) -> dict[str, Html]:
        """What a drag draws of the cards, by element id: all of them, unless less will do."""
        return self.cards(shown)

    def results(self) -> Html:
        """The remarks; then the charts, numbers and tables, or in their place the working."""
        rig, scenario = self.declared, self.scenario
        solution = scenario, solved(scenario), lab.units
        said = h("div", remarks(rig.remarks(*solution)), class_="stack wide")
        charts = (
            chart_figure(each, readable=not lab.withholds_results) for each in rig.charts(*solution)
        )
        return join(said, self.numbers_or_working(charts))

    def numbers_or_working(self, charts: Child = None) -> Html:
        """The `charts`, numbers and tables, or the working, under the button that swaps them."""
        rig, scenario = self.declared, self.scenario
        solution, switch = (scenario, solved(scenario), lab.units), None
        if rig.working and not lab.withholds_results:
            toggle = button(_("Show the working"), "working", aria_pressed=self.shows_working)
            switch = h("div", toggle, class_="row wide")
            if self.shows_working:
                parts = rig.working(*solution[:2]).items()
                return join(switch, [working_card(*part) for part in parts])
        tables = () if lab.withholds_results else map(table_card, rig.tables(*solution))
        return join(switch, charts, self._numbers(), tables)

    def beside(self) -> Child:
        """What follows the cards, and holds still during a drag."""
        return self.run_panel()

    def run_and_numbers(self, *notes: Child) -> Html:
        """For `beside`, where the cards leave the numbers and the working out."""
        numbers = h("div", self.numbers_or_working(), class_="results")
        return h("div", notes, self.run_panel(), numbers, class_="stack rest")

    def run_panel(self) -> Html:
        """Where Record writes, and the chart that is growing there."""
        return run_panel(self.rig, self.plots, self.raw_point, published=self.published)

    def raw_point(self, row: Row) -> RawPoint | None:
        """Two of a row's own numbers, to plot while an experiment withholds the results."""
        return None

    def _parts(self, cards: Callable[[Row], dict[str, Html]]) -> dict[str, Html]:
        shown, field = self.collection.showing(self.scenario), Fields(self.scenario)
        collect, can_record = None, True
        if self.declared.apparatus.collected:
            can_record = "time_s" in shown.values and not self.collection.settings
            label = _("Stop") if self.collection.settings else _("Collect for 10 s")
            collect = button(
                label, "collect", id="collect", class_=None if can_record else "primary"
            )
        record = record_button(disabled=not can_record)
        if self.collection.settings:
            record = button(
                _("Faster") + " »", "fast-forward", aria_pressed=self.collection.is_fast
            )
        console = join(self.figures(shown), map(field, self.pinned), self.player(), collect, record)
        return {"console": console, **cards(shown)}

    def _numbers(self) -> Html:
        solution = solved(self.scenario)
        rows = [
            (each.name, join(result(each.path, each.value(solution), unit), " ", unit.symbol))
            for each in self.declared.readouts(self.scenario)
            if not each.part and (unit := self._unit(each))
        ]
        return card(_("Results"), table(_("Results"), (_("Result"), _("Value")), rows))

    def _unit(self, number: Readout) -> Unit:
        return self.scenario.unit_of(number.quantity.dimension, lab.units)

    def closed(self) -> None:
        dismiss_outdated()
        lab.is_read_by_eye = False
        self.collection.cancel()

    def on_name(self, element: Element) -> str:
        """Say what the part is, in a toast: it is in sight wherever the page is scrolled to.

        An instrument that is read by eye goes under the magnifier instead.
        """
        part: str = element.getAttribute("data-part") or ""
        shown = store.showing(self.scenario)
        if part in measuring.scales_of(self.scenario) and part in shown.values:
            measuring.look_at(shown, part)
        elif part:
            name, purpose = self.describe_part(part)
            toast(purpose, title=f"{name}.")
        return part

    def on_collect(self, element: Element) -> None:
        self.on_name(element)
        self.collection.start_or_stop(self.scenario)

    def on_fast_forward(self, _element: Element) -> None:
        self.collection.fast_forward()

    def on_real_measuring(self, element: Element) -> None:
        lab.prefers_real_measuring = element.checked
        persistence.save_preferences(real_measuring=element.checked or None)

    def on_working(self, _element: Element) -> None:
        self.shows_working = not self.shows_working

    def on_published(self, element: Element) -> None:
        self.published = element.checked

    def on_new_run(self, _element: Element) -> None:
        store.add_run(store.new_run(self.rig))
