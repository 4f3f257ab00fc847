"""Work on a long table, done a little at a time so that the page stays alive."""

import asyncio
import time
from typing import TypeVar

from app.shell import pages
from app.ui.browser import document
from app.ui.widgets import button
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.importing.time_slices import Steps

T = TypeVar("T")

_QUICK = 0.15  # seconds: work shorter than this shows no bar
_STRETCH = 0.04  # seconds of work between two turns for the browser
_PAUSE = 0.005  # long enough to be a timer, which lets the browser paint


class Progress:
    """One piece of work at a time: a new one takes the place of the last."""

    def __init__(self) -> None:
        self._steps: object = None
        self._fraction: float | None = None

    @property
    def running(self) -> bool:
        """Whether there is something to cancel."""
        return self._steps is not None

    def markup(self) -> Html:
        """The bar with its button, or the empty place for them."""
        label = _("Working…")
        parts = (
            h("span", label),
            h("progress", value=self._fraction, id="import-progress", aria_label=label),
            button(_("Cancel"), "cancel"),
        )
        shown = parts if self._fraction is not None else None
        return h("div", shown, role="status", class_="import-busy")

    def cancel(self) -> None:
        """End the work at its next pause."""
        self._steps = self._fraction = None

    async def announce(self) -> bool:
        """Show the bar ahead of work that cannot pause. False if the user cancels meanwhile."""
        self._steps = mark = object()
        self._show(1.0)
        await asyncio.sleep(_QUICK)
        is_wanted = self._steps is mark
        if is_wanted:
            self.cancel()
        return is_wanted

    async def run(self, steps: Steps[T]) -> T | None:
        """The result of `steps`, or `None` if they were cancelled or replaced."""
        self._steps, pause_at = steps, time.monotonic() + _QUICK
        try:
            while self._steps is steps:
                fraction = next(steps)
                if time.monotonic() > pause_at:
                    self._show(fraction)
                    await asyncio.sleep(_PAUSE)
                    pause_at = time.monotonic() + _STRETCH
        except StopIteration as end:
            result: T = end.value
            return result
        finally:
            if self._steps is steps:
                self.cancel()
        return None

    def _show(self, fraction: float) -> None:
        if self._fraction is None:
            pages.invalidate()
        elif bar := document.getElementById("import-progress"):
            bar.value = fraction  # drawing the whole screen again would slow the work
        self._fraction = fraction
