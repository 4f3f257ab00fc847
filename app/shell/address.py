"""The address follows the work. What it carries is taken in once, and not again at Back or reload.

Each entry of the browser's history that the lab has read is marked in `history.state`.
"""

import json
from contextlib import suppress
from functools import lru_cache
from time import monotonic

from app.shell.state import lab, store
from app.ui.browser import JsException, Timer, window
from lab_core.rigs import scenario_file
from lab_core.rigs.scenario import AnyScenario

_CARRIERS = ("a", "from", "s", "work")  # keys that bring work, or replace it
# Safari refuses more than 100 changes of the address in 30 s. Past 40, we make one a second.
_SPAN_S, _FREELY, _PAUSE_S = 30.0, 40, 1.0

assignment: dict[str, str] = {}  # by route: the `a=…` that “open in browser” should take along
last_rig = ""  # the latest to have been on screen
_route = _rig = _query = _shown = ""
_changes: list[float] = []


def is_news() -> bool:
    """Whether the address has work to take in: it is a link, or holds what storage does not."""
    if (mark := _mark()) is None:
        return True
    is_needed = mark.get("unsaved") or not (store.names() or store.step_ids())
    return bool(not _route and is_needed and mark.get("owner") == store.owner.key)


def was_anothers() -> bool:
    """Whether this tab was last used under another ID."""
    return (_mark() or {}).get("owner", store.owner.key) != store.owner.key


def without_work(query: str) -> str:
    """A query with only the keys that choose what a screen shows."""
    return "&".join(key for key in query.split("&") if key.partition("=")[0] not in _CARRIERS)


def arrive(route: str, rig: str, query: str) -> None:
    """The router has read the address. `rig` is the one whose scenario it is to carry, if any."""
    global _route, _rig, _query, _shown, last_rig
    last_rig = rig or last_rig
    _route, _rig, _query, _shown = route, rig, without_work(query), window.location.hash
    if _query != query:
        _replace(_shown)


def show_query(query: str) -> None:
    """Give the present screen another query, with no new entry in the browser's history."""
    global _query
    _query = query


def follow() -> None:
    """Make the address a link to what is on screen."""
    if not _route or window.location.hash != _shown:  # the router has yet to read it
        return
    if _rig in lab.embedded:  # its link names the slot that the student's changes are in
        return
    keys = (assignment.get(_route), _query, _rig and _scenario_key(lab.scenario(_rig)))
    query = "&".join(filter(None, keys))
    wanted = f"#/{_route}?{query}".rstrip("?") if query or "?" in _shown else _shown
    if wanted != _shown or window.history.state != _state():
        now = monotonic()
        _changes[:] = [each for each in _changes if now - each < _SPAN_S]
        if len(_changes) >= _FREELY and now - _changes[-1] < _PAUSE_S:
            _later.start()
        else:
            _replace(wanted)


@lru_cache(maxsize=1)
def _scenario_key(scenario: AnyScenario) -> str:
    is_default = scenario == type(scenario)()
    return "" if is_default else scenario_file.to_link(scenario).partition("?")[2]


def _state() -> str:
    return json.dumps({"owner": store.owner.key, "unsaved": bool(store.unsaved_owners())})


def _mark() -> dict[str, object] | None:
    with suppress(TypeError, ValueError):
        return dict(json.loads(window.history.state))
    return None


def _replace(address: str) -> None:
    global _shown
    _changes.append(monotonic())
    try:
        window.history.replaceState(_state(), "", address or None)
    except JsException:
        _later.start()
    _shown = window.location.hash


_later = Timer(follow, int(1000 * _PAUSE_S))
