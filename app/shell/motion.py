"""Rests the drawings' animations while they are out of sight, or nobody is at the lab.

Running water makes the browser paint a whole drawing in every frame, which drains a battery.
"""

from typing import Any

from app.ui.browser import Timer, create_proxy, document, listen, window

_UNATTENDED_MS = 30_000
_DRAWINGS = ":is(#main, #lecture) svg.equipment:not([aria-hidden])"


class Motion:
    """Sets `data-resting` on the page, for the style sheet. A lecture's drawing never rests."""

    def __init__(self) -> None:
        self._in_sight: list[Any] = []
        self._is_resting = False
        self._timer = Timer(lambda: self._rest(True), _UNATTENDED_MS)
        self._watcher = window.IntersectionObserver.new(create_proxy(self._crossed))
        for name in ("pointerover", "pointerdown", "keydown"):
            listen(window, name, lambda _event: self._wake())

    def find_drawings(self) -> None:
        """Catch up with a page that has been drawn anew."""
        self._watcher.disconnect()
        self._in_sight.clear()
        for drawing in document.querySelectorAll(_DRAWINGS):
            self._watcher.observe(drawing)

    def _crossed(self, entries: Any, _observer: object) -> None:
        for entry in entries:
            others = [each for each in self._in_sight if each != entry.target]
            self._in_sight = [*others, entry.target] if entry.isIntersecting else others
        self._rest(not self._in_sight)
        self._timer.start()

    def _wake(self) -> None:
        if self._in_sight:
            self._rest(False)
            self._timer.start()

    def _rest(self, is_resting: bool) -> None:
        if is_resting != self._is_resting:
            self._is_resting = is_resting
            document.documentElement.toggleAttribute("data-resting", is_resting)
