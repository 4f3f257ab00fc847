"""One frame of a drag: what is in sight and has changed is drawn, and the rest waits."""

from collections.abc import Callable, Mapping
from functools import partial
from time import perf_counter

from app.ui import canvas
from app.ui.browser import document, window
from app.ui.view import Region
from lab_core.base.markup import Html

# Seconds of a frame after which nothing that may trail is begun: of 16 ms, the browser's own layout
# and painting take about as much as our drawing does.
_BUDGET = 0.006
_READING = 0.15  # seconds for which words and tables that trail are left standing

_standing: dict[str, Html] = {}  # the contents of elements as they now are in the page, by id
_changed: list[str] = []  # ids and contents, in turns, that are yet to be sent to the page
_waiting: dict[str, Callable[[], object]] = {}  # the longest waiting first
_read_at: dict[str, float] = {}
_in_sight: dict[str, bool] = {}
_root = document.documentElement
_patch, _look = window.pumplab.patchMoving, window.pumplab.isInSight


def forget() -> None:
    """Everything is about to be drawn anyway."""
    _root.removeAttribute("data-dragging")
    for kept in (_standing, _changed, _waiting, _in_sight):
        kept.clear()


def look_again() -> None:
    """The page has scrolled."""
    _in_sight.clear()


def redraw(regions: Mapping[str, Region], began: float) -> bool:
    """The regions that lead and the largest chart; then at least one job that may trail.

    True if any job is left for the next frame.
    """
    if regions and not _standing:
        _root.setAttribute("data-dragging", "")
    for name, region in regions.items():
        if not _is_in_sight(name):
            continue
        if region.trails:
            _waiting[name] = partial(_update, name, region)
        else:
            _update(name, region)
    charts = [key for key in canvas.to_paint() if _is_in_sight(f"chart-{key}")]
    if charts and regions:
        canvas.paint_one(charts.pop(0))
    _waiting.update({f"chart-{key}": partial(canvas.paint_one, key) for key in charts})
    for name in list(_waiting):
        if name in regions and began - _read_at.get(name, 0) < _READING:
            continue
        _waiting.pop(name)()
        _read_at[name] = began
        if perf_counter() - began > _BUDGET:
            break
    if _changed:
        _patch("\0".join(_changed))
        _changed.clear()
    return bool(_waiting)


def _is_in_sight(name: str) -> bool:
    if name not in _in_sight:
        _in_sight[name] = _look(name)
    return _in_sight[name]


def _update(name: str, region: Region) -> None:
    for element, contents in (region.update() if region.update else {name: region.whole()}).items():
        if _standing.get(element) != contents:
            _standing[element] = contents
            _changed.extend((element, contents))
