"""Fingers, mouse, wheel and keys on the sheet."""

import math
from collections.abc import Callable
from typing import Any

from app.rigs.network.editor import Editor
from app.shell import pages
from app.shell.state import lab
from app.ui.browser import Element, create_proxy, options
from app.ui.toast import dismiss_outdated, toast
from lab_core.base.errors import InputError
from lab_core.rigs.network.editing import LINK_TYPES, Part
from lab_core.rigs.network.layout import Place
from lab_core.rigs.network.scenario import NetworkScenario

_TAP_PX = 7
_ARROWS = {"ArrowLeft": (-1, 0), "ArrowRight": (1, 0), "ArrowUp": (0, 1), "ArrowDown": (0, -1)}
_ZOOMS = {"+": 1.4, "=": 1.4, "-": 1 / 1.4}


class Gestures:
    """One finger taps, carries a node, draws a link or pans. Two pan and zoom."""

    def __init__(self, editor: Editor, current: Callable[[], NetworkScenario]) -> None:
        self._editor, self._current = editor, current
        self._fingers: dict[int, Place] = {}
        self._start: Place = (0, 0)
        self._node: int | None = None  # under the finger as it came down
        self._svg: Element = None
        handlers = {
            "pointerdown": self._down,
            "pointermove": self._move,
            "pointerup": self._up,
            "pointercancel": self._up,
            "wheel": self._wheel,
            "keydown": self._key,
        }
        self._proxies = {name: create_proxy(_guarded(each)) for name, each in handlers.items()}

    def watch(self, svg: Element) -> None:
        """Listen on the sheet's element, which is a new one each time the screen is opened."""
        if svg != self._svg:
            self._svg = svg
            self._fingers.clear()
            for name, proxy in self._proxies.items():
                svg.addEventListener(name, proxy, options(passive=False))

    def _pixel(self, event: Any) -> Place:
        matrix = self._svg.getScreenCTM()
        return (event.clientX - matrix.e) / matrix.a, (event.clientY - matrix.f) / matrix.d

    def _down(self, event: Any) -> None:
        if event.button:
            return
        editor, pixel = self._editor, self._pixel(event)
        if event.isPrimary:
            self._fingers.clear()
        self._svg.setPointerCapture(event.pointerId)
        self._fingers[event.pointerId] = self._start = pixel
        editor.is_moving = len(self._fingers) > 1
        self._node = None if editor.is_moving or lab.locked else editor.sheet().node_at(pixel)
        if editor.sheet().is_crowded and not editor.tool:
            self._node = None  # there is a node under every finger, and it means to pan
        editor.carried = editor.loose_end = None
        dismiss_outdated()

    def _move(self, event: Any) -> None:
        editor, before = self._editor, self._fingers.get(event.pointerId)
        if before is None:
            return
        pixel = self._pixel(event)
        if not editor.is_moving and math.dist(pixel, self._start) < _TAP_PX:
            return
        editor.is_moving, self._fingers[event.pointerId] = True, pixel
        others = [at for finger, at in self._fingers.items() if finger != event.pointerId]
        if others:
            zoom = max(math.dist(pixel, others[0]), 8) / max(math.dist(before, others[0]), 8)
            middles = (_midway(at, others[0]) for at in (before, pixel))
            editor.look(editor.camera.moved(next(middles), next(middles), zoom))
        elif self._node is None:
            editor.look(editor.camera.moved(before, pixel))
        elif editor.tool in LINK_TYPES:
            editor.anchor, editor.loose_end = self._current().nodes[self._node].id, pixel
        else:
            editor.is_fitted, editor.carried = False, (self._node, editor.camera.snapped(pixel))
        pages.redraw_regions()

    def _up(self, event: Any) -> None:
        editor = self._editor
        if self._fingers.pop(event.pointerId, None) is None or self._fingers:
            return
        has_moved, end = editor.is_moving, editor.loose_end
        editor.is_moving, editor.loose_end = False, None
        pages.invalidate()
        if event.type == "pointercancel":
            editor.carried = None
        elif end:
            editor.join(editor.anchor, end)
        elif editor.carried:
            editor.select(Part("nodes", self._current().nodes[editor.carried[0]].id))
            editor.put_down()
        elif not has_moved:
            editor.tap(self._start)

    def _wheel(self, event: Any) -> None:
        event.preventDefault()
        pixel, lines = self._pixel(event), event.deltaY / (1 if event.deltaMode else 33)
        self._editor.look(self._editor.camera.moved(pixel, pixel, 0.93 ** max(min(lines, 9), -9)))
        pages.slider_moved()

    def _key(self, event: Any) -> None:
        editor, key = self._editor, event.key
        if event.ctrlKey or event.metaKey:
            if key.lower() not in ("z", "y"):
                return
            editor.step(back=key.lower() == "z" and not event.shiftKey)
        elif key in _ARROWS and not event.altKey:
            editor.nudge(*_ARROWS[key])
        elif key in _ZOOMS:
            editor.zoom(_ZOOMS[key])
        elif key in ("Delete", "Backspace"):
            editor.delete()
        elif key == "Escape":
            editor.tool, editor.anchor, editor.selected = "", "", None
        else:
            return
        event.preventDefault()
        pages.invalidate()


def _midway(first: Place, second: Place) -> Place:
    return (first[0] + second[0]) / 2, (first[1] + second[1]) / 2


def _guarded(handler: Callable[[Any], None]) -> Callable[[Any], None]:
    def guarded(event: Any) -> None:
        try:
            handler(event)
        except InputError as error:
            toast(str(error), error=True)

    return guarded
