"""The screen of the water hammer rig."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from app.notebook import store
from app.rigs import shapes as s
from app.rigs.hammer import works
from app.rigs.hammer.scale import HEIGHT, Scale
from app.rigs.hammer.wave import envelope, wave
from app.rigs.instruments import reading
from app.rigs.long_drawing import LongDrawing
from app.rigs.player import Player
from app.rigs.screen import RigScreen
from app.shell.controls import Fields, drag_handle
from app.shell.readouts import readout, remarks
from app.shell.state import lab
from app.ui import canvas
from app.ui.browser import Element
from app.ui.chart import chart_figure
from app.ui.chart import shown as shown_charts
from app.ui.styles import use_sheet
from app.ui.widgets import button, notice, one_of
from lab_core.base.i18n import C_, N_, _, language
from lab_core.base.markup import Html, h, join
from lab_core.base.numbers import round_up
from lab_core.base.units import UNITS
from lab_core.graphics.chart import Chart, Marker
from lab_core.hydraulics.transients.history import Frame, value_at
from lab_core.measurement.notebook import Row
from lab_core.rigs.hammer.apparatus import at_the_instruments
from lab_core.rigs.hammer.charts import class_head, envelope_chart, head_range, trace_chart
from lab_core.rigs.hammer.controls import EVENTS
from lab_core.rigs.hammer.result import HammerResult
from lab_core.rigs.hammer.scenario import HammerScenario
from lab_core.rigs.hammer.words import caveats, verdict

_CROSSING, _WHOLE = 2.5, 60  # seconds of playing that a wave's crossing, or the run, takes at most


class _Run(NamedTuple):
    """A scenario's results, and all that is drawn of them which playing leaves as it is."""

    scenario: HammerScenario
    result: HammerResult
    scale: Scale
    surge: float
    shown: Row
    trace: Chart
    envelope: Chart
    layers: dict[str, Html]
    verdict: Html
    is_fine: bool


@lru_cache(maxsize=2)  # sizing a protection leaves the main without it as it was
def _solve_bare(scenario: HammerScenario, is_draft: bool) -> HammerResult:
    return scenario.solve(draft=is_draft)


class Screen(RigScreen[HammerScenario]):
    """The main under its line of head, the verdict, and the two charts."""

    invitation = N_("Play the wave. Drag the water level or the gauge.")

    def __init__(self, rig: str) -> None:
        super().__init__(rig)
        use_sheet("hammer")
        self._drawing = LongDrawing("hammer-rig", zoom=1.3, in_a_lecture=520)
        self._player = Player()
        self._run: _Run | None = None
        self._has_arrived = False  # from another rig, and what was simplified is not yet read

    def opened(self, query: dict[str, str]) -> None:
        self._has_arrived = "from" in query
        super().opened(query)

    def markup(self) -> Html:
        self._run = self._solve(store.showing(self.scenario))
        self._advance()
        return super().markup()

    def moving_parts(self) -> dict[str, Html]:
        """A frame of playback solves nothing, and one of a drag solves on a coarse grid."""
        rows, run = {}, self._present
        if self.scenario is not run.scenario or lab.refused:
            rows = Fields(self.scenario).changed(self._values)
            self._run = run = self._solve(None)
            shown_charts[run.envelope.key] = run.envelope
        self._advance()
        frame = self._frame()
        shown_charts[run.trace.key] = self._trace(frame)
        return rows | {
            **self._layers(frame),
            "hammer-verdict": run.verdict,
            "hammer-figures": self._figures(frame),
            "scrubber": self._player.slider(self._clock()),
        }

    def figures(self, _shown: Row) -> Html:
        return h("div", self._figures(self._frame()), id="hammer-figures", class_="readouts")

    def outcome(self) -> Html:
        said = verdict(self.scenario, self._present.result, lab.units)
        return notice(said.title, "", said.level, data_warning=said.code)

    def player(self) -> Html:
        return self._player.markup(self._clock())

    def cards(self, _shown: Row) -> dict[str, Html]:
        run, frame = self._present, self._frame()
        layers = self._layers(frame) | {"hammer-grips": self._grips()}
        names = {event: _(name) for event, name in EVENTS.items()}
        events = one_of(
            _("Event"), names, self.scenario.event, "event", disabled=lab.is_locked("event")
        )
        charts = (self._trace(frame), run.envelope)
        close = button("×", "noted", aria_label=_(C_("a message or dialog", "Close")))
        news = self._caveats(on_top=True)
        return {
            "hammer-rig": join(
                h("div", news, close, id="hammer-news") if news else None,
                s.layered(run.scale.width, HEIGHT, _("The main, and the head along it"), layers),
                h("div", run.verdict, id="hammer-verdict"),
                events,
            ),
            "hammer-charts": join(chart_figure(each, readable=not lab.hidden) for each in charts),
        }

    def beside(self) -> Html:
        return self.run_and_numbers(self._caveats(on_top=False))

    def drawn(self) -> None:
        super().drawn()
        self._drawing.fit()

    def closed(self) -> None:
        super().closed()
        self._player.rewind()

    @property
    def _present(self) -> _Run:
        if self._run is None:
            self._run = self._solve(store.showing(self.scenario))
        return self._run

    def _solve(self, shown: Row | None) -> _Run:
        """With nothing `shown` on the instruments, a drag is under way."""
        scenario, last = self.scenario, self._run
        is_same = last and last.is_fine and last.result.main == scenario.main
        is_draft = not (shown or is_same)
        result, bare = scenario.solve(draft=is_draft), _solve_bare(scenario.unprotected(), is_draft)
        main, unit = result.main, scenario.unit_of("head", lab.units)
        scale = Scale(self._drawing.width, *head_range(scenario, result, bare), main.rise)
        if last and canvas.is_holding():
            scale = last.scale._replace(rise=main.rise)
        length = lab.units.of("length").show(main.length, 4, trim=True)
        names = _("Pressure class"), _("Vapour")
        layers = {
            "hammer-ground": works.ground(scale, unit, length, language()),
            "hammer-envelope": envelope(result, bare, scale),
            "hammer-limits": works.limits(scale, class_head(scenario), main.vapour_head, names),
        }
        return _Run(
            scenario,
            result,
            scale,
            max(bare.max_head_m - bare.steady_head_m, bare.steady_head_m - bare.min_head_m, 0.1),
            shown or Row(at_the_instruments(result), scenario=scenario),
            trace_chart(scenario, result, lab.units),
            envelope_chart(scenario, result, bare, lab.units),
            layers,
            join(remarks([verdict(scenario, result, lab.units)])),
            is_fine=not is_draft,
        )

    def _caveats(self, *, on_top: bool) -> list[Html]:
        return remarks(
            each
            for each in caveats(self.scenario, self._present.result)
            if (each.code == "simplified" and self._has_arrived) == on_top
        )

    def _advance(self) -> None:
        result = self._present.result
        speed = max(result.main.crossing / _CROSSING, result.duration_s / _WHOLE)
        self._player.advance(result.duration_s, round_up(speed))

    def _frame(self) -> Frame:
        return self._present.result.history.at(self._player.time)

    def _clock(self) -> str:
        return UNITS["s"].show(self._player.time)

    def _head(self, frame: Frame) -> float:
        return value_at(frame.heads, self._present.scenario.gauge_place)

    def _trace(self, frame: Frame) -> Chart:
        return replace(self._present.trace, markers=(Marker(frame.time, self._head(frame)),))

    def _figures(self, frame: Frame) -> Html:
        run = self._present
        unit = run.scenario.unit_of("head", lab.units)
        return join(
            readout(_("Time"), "time_s", frame.time, UNITS["s"]),
            readout(_("Head now"), "gauge.head_m", self._head(frame), unit),
            reading(run.shown, "max_head_m", _("Highest")),
            reading(run.shown, "min_head_m", _("Lowest")),
        )

    def _layers(self, frame: Frame) -> dict[str, Html]:
        scenario, result, scale, surge = self._present[:4]
        ends = works.gravity_main if scenario.is_closure else works.pumping_main
        return self._present.layers | {
            "hammer-wave": wave(result, frame, scale, surge, class_head(scenario)),
            "hammer-ends": ends(scenario, result, frame, scale),
            "hammer-gauge": works.gauge(scenario.gauge_place, frame, scale),
        }

    def _grips(self) -> Html:
        scenario, scale = self.scenario, self._present.scale
        place, axis = scenario.gauge_place, scale.axis(0)
        if scenario.is_closure:
            label, start = _("Shut the valve"), s.around(scale.x(1) + 12, axis - 8)
            level, grip = "source_head_m", s.around(40, scale.y(scenario.source_head_m) + 10)
        else:
            label, start = _("Cut the power"), s.around(works.PUMP_X, axis - 8)
            level, grip = "tank_elevation_m", s.around(scale.x(1) + 12, scale.axis(1))
        dial = s.around(works.gauge_x(place, scale), scale.axis(place) - 30)
        return join(
            s.part("start", label, start, action="replay"),
            drag_handle(scenario, level, grip, down=-1 / scale.metre),
            drag_handle(scenario, "gauge_position", dial, right=1 / scale.span),
        )

    def on_event(self, element: Element) -> None:
        self.set("event", element.value)
        self._player.rewind()

    def on_noted(self, _element: Element) -> None:
        self._has_arrived = False

    def on_play(self, _element: Element) -> None:
        self._player.toggle()

    def on_replay(self, _element: Element) -> None:
        self._player.rewind()
        self._player.toggle()

    def on_scrub(self, element: Element) -> None:
        self._player.scrub(element.value)

    def on_pace(self, element: Element) -> None:
        self._player.pace = float(element.value)
