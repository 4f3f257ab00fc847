"""Keeps every chart's canvas painted: axes held during a drag, a faint copy, read-offs."""

from collections.abc import Callable
from operator import is_not
from typing import Any, get_args

from app.ui import chart as charts
from app.ui.browser import document, listen, window
from app.ui.painter import Painter
from lab_core.graphics.chart import Chart, Colour

zoom = 1.0  # how much larger than usual type and lines are painted
_painters: dict[str, Painter] = {}
_painted: dict[str, tuple[Chart, Chart | None, bool, float | None]] = {}
_ghosts: dict[str, Chart] = {}
_ghost_slider: str | None = None
_holding = False
_pointer: dict[str, float] = {}


def start(request_paint: Callable[[], None]) -> None:
    """Follow the pointer over charts; `request_paint` asks for a frame."""

    def moved(event: Any) -> None:
        if _holding:
            return
        had = bool(_pointer)
        _pointer.clear()
        if event.target.matches("canvas[data-readable]"):
            _pointer[event.target.getAttribute("data-chart")] = event.offsetX / zoom
        if had or _pointer:
            request_paint()

    for name in ("pointermove", "pointerdown"):
        listen(document.getElementById("app"), name, moved)


def palette() -> dict[str, str]:
    """The present theme's colours, from the style sheet."""
    style = window.getComputedStyle(document.getElementById("app"))
    names = (*get_args(Colour), "grid", "surface", "text")
    return {name: style.getPropertyValue(f"--{name}").strip() for name in names}


def find_canvases() -> None:
    """Catch up with a page that has been drawn anew, resized or given another theme."""
    previous, colours = dict(_painters), palette()
    _painters.clear()
    for canvas in document.querySelectorAll("canvas[data-chart]"):
        key = canvas.getAttribute("data-chart")
        width, height = round(canvas.clientWidth / zoom), round(canvas.clientHeight / zoom)
        setup = (width, height, window.devicePixelRatio * zoom, colours)
        painter = previous.get(key)
        if painter and painter.canvas == canvas and painter.setup == setup:
            _painters[key] = painter
        elif setup[0] and setup[1]:
            _painters[key] = Painter(canvas, *setup)
            _painted.pop(key, None)
            _pointer.pop(key, None)


def paint() -> None:
    """Paint each canvas whose chart has changed."""
    for key in _painters:
        paint_one(key)


def to_paint() -> list[str]:
    """The keys of the canvases whose charts have changed, the largest first."""
    keys = [key for key in _painters if _is_stale(key)]
    return sorted(keys, key=lambda key: -_painters[key].setup[0] * _painters[key].setup[1])


def _is_stale(key: str) -> bool:
    """Without comparing two charts point by point, as `paint_one` then does."""
    painted, state = _painted.get(key), _state(key)
    return bool(state) and (not painted or any(map(is_not, painted, state or ())))


def paint_one(key: str) -> None:
    """Paint a canvas, if its chart has changed."""
    if not (state := _state(key)):
        return
    before, _painted[key] = _painted.get(key), state
    if before != state:
        chart, ghost, _held, pointer = state
        _painters[key].paint(chart, ghost if ghost and _holding else chart, ghost, pointer)


def _state(key: str) -> tuple[Chart, Chart | None, bool, float | None] | None:
    chart = charts.shown.get(key)
    return (chart, _ghosts.get(key), _holding, _pointer.get(key)) if chart else None


def remember_ghosts(slider: str | None) -> None:
    """Keep a faint copy of the charts as they are, unless `slider` was the last to move."""
    global _ghosts, _ghost_slider
    if slider is None or slider != _ghost_slider:
        _ghosts, _ghost_slider = dict(charts.shown), slider


def forget_ghosts() -> None:
    """Drop the faint copies, after a change that they would not explain."""
    global _ghosts, _ghost_slider
    _ghosts, _ghost_slider = {}, None


def hold_axes(slider: str) -> None:
    """A drag starts: the axes hold still, so that the curve is what moves."""
    global _holding
    forget_ghosts()
    remember_ghosts(slider)
    _pointer.clear()
    _holding = True


def is_holding() -> bool:
    """Whether a drag is holding the axes still."""
    return _holding


def release_axes() -> bool:
    """Let the axes follow the charts again. True if they were held."""
    global _holding
    was_holding, _holding = _holding, False
    return was_holding
