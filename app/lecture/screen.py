"""The bars around a lecture's subject: what to show, its figures and its controls."""

import math
import re
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from app.lecture.subjects import Subject, subjects
from app.rigs.panel import settings_on_offer
from app.rigs.screen import RigScreen
from app.shell import pages
from app.shell.controls import Fields
from app.shell.readouts import readout
from app.shell.rig_view import RigView
from app.shell.state import lab
from app.ui import canvas, toast
from app.ui.browser import Element, JsException, document, listen, window
from app.ui.styles import use_sheet
from app.ui.widgets import button, select
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.rigs.controls import Control
from lab_core.rigs.registry import RIGS, load_rig
from lab_core.rigs.scenario import AnyScenario, solved

_FIGURES = 3
_MOST_TRIED = 8  # controls, each of which takes a solution
_CHART_SIZE = (480, 270)  # a chart is painted as if it were about this large, and magnified
_SIDE, _BELOW = 0.3, 0.27  # about how much of the window the controls take, beside or below
_BUTTONS = "#main .console > button, #main button[data-in-lecture]"
_root, _placing = document.documentElement, document.createElement("style")


class Lecture(RigView[AnyScenario]):
    """One for each route, so that the teacher's choices last. It works the rig, if there is one."""

    def __init__(self, route: str) -> None:
        super().__init__(route)
        self.subject = ""
        self._subjects: dict[str, Subject] = {}
        self._controls = ["", ""]
        self._is_picked = False  # or else the first control is the lab's choice

    def markup(self) -> Html:
        if pages.route != self.rig:  # the browser's Back, say; `drawn` ends the lecture
            return Html()
        self._subjects = subjects()
        if self.subject not in self._subjects:
            self.subject = next(iter(self._subjects), "")
        subject = self._subjects.get(self.subject)
        titles = {key: each.title for key, each in self._subjects.items()}
        tools = h(
            "div",
            select(_("Show"), titles, self.subject, "subject", id="lecture-subject"),
            self._pickers() if self.rig in RIGS else None,
            button(_("Save image"), "chart-image", data_key=subject.chart)
            if subject and subject.chart
            else None,
            button("×", "end", id="end-lecture", aria_label=_("Leave lecture mode")),
            class_="lecture-tools",
        )
        parts = [h("div", part, id=name) for name, part in self.moving_parts().items()]
        buttons = [
            button(each.textContent, "press", value=index, disabled=each.disabled)
            for index, each in enumerate(document.querySelectorAll(_BUTTONS))
            if not each.closest(".chart")
        ]
        panel = h("div", parts, h("div", buttons, class_="row"), class_="lecture-panel")
        return h(
            "div",
            tools,
            h("div", id="lecture-space"),
            panel if parts else None,
            class_="beside" if subject and _is_larger_beside(subject) else None,
        )

    def moving_parts(self) -> dict[str, Html]:
        if self.rig not in RIGS:
            return {}
        field, offered = Fields(self.scenario), settings_on_offer(self.scenario)
        fields = join(
            self._field(field, path) for path in dict.fromkeys(self._controls) if path in offered
        )
        return {"lecture-figures": _twin(self._figures()), "lecture-controls": _twin(fields)}

    def drawn(self) -> None:
        """Fit the subject to the space that the bars have left."""
        subject = self._subjects.get(self.subject)
        if pages.route != self.rig or not subject:
            end()
            return
        space = document.getElementById("lecture-space").getBoundingClientRect()
        rule = subject.rule((space.x, space.y, space.width, space.height))
        if rule != _placing.textContent:
            _placing.textContent = rule
            canvas.zoom = max(min(space.width / _CHART_SIZE[0], space.height / _CHART_SIZE[1]), 1)
            _root.style.setProperty("--zoom", f"{canvas.zoom:.2f}")
            pages.invalidate()

    def _field(self, field: Fields, path: str) -> Html:
        """Named with its part, since no heading says which that is."""
        name = self.scenario.name_of(self.scenario.settings()[path])
        if not (control := self.scenario.control(path)):
            return field(path, name)
        return h("div", field.contents(control, name), class_="control")

    def _pickers(self) -> list[Html]:
        settings = self.scenario.settings()
        names = {"": "—"} | {
            path: self.scenario.name_of(settings[path])
            for path in settings_on_offer(self.scenario)
            if not isinstance(settings[path].value(self.scenario), tuple)
        }
        return [
            select(_("Control {number}", number=n), names, path, "pick", id=f"lecture-{n}", name=n)
            for n, path in enumerate(self._controls, 1)
        ]

    def _figures(self) -> Html:
        scenario, screen = self.scenario, pages.views.get("main")
        if isinstance(screen, RigScreen):
            return join(screen.figures(screen.collection.showing(scenario)), screen.outcome())
        headlines = [each for each in load_rig(self.rig).readouts(scenario) if not each.part]
        figures = [
            readout(
                each.name,
                each.path,
                each.value(solved(scenario)),
                scenario.unit_of(each.quantity.dimension, lab.units),
            )
            for each in headlines[:_FIGURES]
        ]
        return h("div", figures, class_="readouts")

    def on_subject(self, element: Element) -> None:
        """Show another chart or drawing."""
        self.subject = element.value

    def on_pick(self, element: Element) -> None:
        """Put another control in the first or the second place."""
        self._controls[int(element.name) - 1] = element.value
        self._is_picked |= element.name == "1"

    def begin(self, chart: str) -> None:
        """Show `chart`, if one is named, with a control that suits the rig as it now stands."""
        self.subject = chart or self.subject
        if self.rig in RIGS and not self._is_picked:
            self._controls[0] = _first_control(self.scenario)

    def on_press(self, element: Element) -> None:
        """Press the rig's own button, such as Record."""
        document.querySelectorAll(_BUTTONS)[int(element.value)].click()

    def on_end(self, _element: Element) -> None:
        """Go back to the whole screen."""
        end()


_lectures: dict[str, Lecture] = {}


def start(chart: str = "") -> None:
    """Fill the screen with the chart of this key, or else with what was last shown here."""
    if not subjects():
        raise InputError(_("This screen has no chart or drawing yet. Record some readings first."))
    use_sheet("lecture")
    pages.close_dialog()
    toast.dismiss()  # it would lie over the pickers
    lecture = _lectures.get(pages.route) or _lectures.setdefault(pages.route, Lecture(pages.route))
    lecture.begin(chart)
    _root.removeAttribute("data-config")
    _root.setAttribute("data-lecture", "")
    pages.open_extra("lecture", lecture, _("Lecture mode"))
    pages.draw()
    document.getElementById("end-lecture").focus()
    with suppress(JsException, AttributeError):  # an iPhone has none; the window will do
        _root.requestFullscreen().add_done_callback(lambda answer: answer.exception())


def end() -> None:
    """Leave lecture mode, if the lab is in it."""
    if "lecture" in pages.views:
        pages.open_extra("lecture", None)
        _root.removeAttribute("data-lecture")
        _placing.textContent, canvas.zoom = "", 1.0
        if getattr(document, "fullscreenElement", None):
            document.exitFullscreen()
        (document.querySelector("#start-lecture") or document.body).focus()


def _first_control(scenario: AnyScenario) -> str:
    """The first that changes a result: in the console, else in sight, else any, the folded last.

    The drawing goes ahead of an open panel that has none of the controls that it moves.
    """

    def found(place: str, name: str = "data-param") -> list[str]:
        return [e.getAttribute(name) for e in document.querySelectorAll(f"#main {place} [{name}]")]

    offered, folded, dragged = settings_on_offer(scenario), found("details"), found("", "data-drag")
    unfolded = [path for path in found("") if path not in folded]
    panel_first = any(path in unfolded for path in dragged)
    in_sight = (*unfolded, *dragged) if panel_first else (*dragged, *unfolded)
    others = sorted(offered, key=folded.__contains__)
    paths = [p for p in dict.fromkeys((*found(".console"), *in_sight, *others)) if p in offered]
    controls = islice(filter(None, map(scenario.control, paths)), _MOST_TRIED)
    telling = (each.path for each in controls if _changes_a_result(scenario, each))
    return next(chain(telling, paths), "")


def _changes_a_result(scenario: AnyScenario, control: Control) -> bool:
    """Whether it does so, by 1 % or more, halfway to the far end of its slider."""
    now = control.value(scenario)
    far = max(control.usual, key=lambda end: abs(end - now))
    try:
        moved = control.set(scenario, (now + far) / 2)
        moved.check()
        before, after = solved(scenario), solved(moved)
    except InputError:
        return False
    return not all(
        math.isclose(each.value(before) or 0, each.value(after) or 0, rel_tol=0.01, abs_tol=1e-9)
        for each in load_rig(scenario.rig).readouts(scenario)
    )


def _is_larger_beside(subject: Subject) -> bool:
    """Whether a drawing comes out larger with the controls beside it than below it."""
    _x, _y, wide, high = subject.area
    width, height = window.innerWidth, window.innerHeight
    is_larger = (1 - _SIDE) * width / wide > (1 - _BELOW) * height / high
    return bool(
        width > height and (height < 2 * _CHART_SIZE[1] or (is_larger and not subject.chart))
    )


def _twin(markup: Html) -> Html:
    """The same, with ids of its own."""
    return Html(re.sub(r' (id|for)="', r' \1="lecture-', markup))


def _on_key(event: Any) -> None:
    if getattr(event, "key", "") == "Escape" and "dialog" not in pages.views:
        end()


def _on_full_screen(_event: Any) -> None:
    """There the browser keeps Escape for itself."""
    if not document.fullscreenElement:
        end()


document.head.append(_placing)
listen(window, "keydown", _on_key)
listen(document, "fullscreenchange", _on_full_screen)
