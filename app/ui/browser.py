"""The browser's own objects, by way of PyScript. Modules that only build markup do without."""

from collections.abc import Callable
from typing import Any

from pyodide.ffi import JsException  # PyScript has no name for what JavaScript throws
from pyscript import document, window
from pyscript.ffi import create_proxy, to_js

from lab_core.base.i18n import language

__all__ = ["JsException", "create_proxy", "document", "to_js", "window"]

Element = Any  # a proxy of a DOM object
_set_timeout, _clear_timeout = window.setTimeout, window.clearTimeout


def options(**values: object) -> Any:
    """A plain JavaScript object."""
    return to_js(values)


def listen(target: Any, event: str, handler: Callable[[Any], object]) -> None:
    """Call `handler` for as long as the page lives; also for events that do not bubble."""
    target.addEventListener(event, create_proxy(handler), True)


class Timer:
    """Calls back once, `milliseconds` after it was last started. One proxy serves every start."""

    def __init__(self, callback: Callable[[], object], milliseconds: int) -> None:
        self._proxy, self._milliseconds, self._handle = create_proxy(callback), milliseconds, 0

    def start(self, longer_by: int = 0) -> None:
        """Start afresh, this once for so many milliseconds more."""
        self.cancel()
        self._handle = _set_timeout(self._proxy, self._milliseconds + longer_by)

    def cancel(self) -> None:
        """Do not call back."""
        _clear_timeout(self._handle)


def today() -> str:
    """The device's date, written out in the present language."""
    return str(window.Date.new().toLocaleDateString(language(), options(dateStyle="long")))
