"""The base of every screen, side panel and dialog."""

from collections.abc import Callable
from typing import Any

from lab_core.base.markup import Html


class View:
    """Markup as a function of state, and methods that change that state.

    An element with `data-action="add-tank"` calls `on_add_tank(element)`, which may be async: on
    `change` for a field (on `input` too if it has `data-live`), on `submit` for a form, on a drop
    for `data-drop`, and otherwise on a click. Every view is then drawn again in the next frame.
    An `InputError` is shown to the user.
    """

    has_config = False  # whether it has a `.config` panel, for the phone's button to open

    def markup(self) -> Html:
        """The whole view."""
        raise NotImplementedError

    def moving_parts(self) -> dict[str, Html] | None:
        """The contents, by element id, of all that a slider changes; `None` for everything."""
        return None

    def trailing_parts(self) -> dict[str, Callable[[], Html]]:
        """What makes each further part, which on a slow device may be a few frames behind."""
        return {}

    def handler(self, action: str) -> Callable[[Any], Any] | None:
        """The method for a `data-action`."""
        return getattr(self, "on_" + action.replace("-", "_"), None)

    def opened(self, query: dict[str, str]) -> None:
        """Called before it is first drawn, and when its route's query changes."""

    def drawn(self) -> None:
        """Called after its markup has reached the page."""

    def closed(self) -> None:
        """Called when it leaves the page."""
