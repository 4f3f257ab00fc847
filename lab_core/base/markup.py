"""HTML and SVG built from Python values. Plain strings are always escaped."""

from collections.abc import Hashable, Iterable
from functools import lru_cache


class Html(str):
    """Markup that is safe to put in the page."""

    __slots__ = ()


Child = str | None | Iterable["Child"]
_VOID = frozenset({"br", "col", "hr", "img", "input"})


def escape(text: str) -> str:
    """`text` made safe for an element's content or a quoted attribute."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")


def join(*children: Child) -> Html:
    """The children one after another; lists are flattened and `None` is skipped."""
    return Html(_flatten(children))


def h(tag: str, /, *children: Child, **attributes: object) -> Html:
    """An element. `class_="a", data_x=1` gives `class="a" data-x="1"`.

    An attribute that is `None` or `False` is left out, except that ARIA spells out its booleans.
    """
    start = _start_tag(tag, **attributes)
    return Html(start if tag in _VOID else f"{start}{_flatten(children)}</{tag}>")


@lru_cache(maxsize=512, typed=True)  # most tags are the same from one frame to the next
def _start_tag(tag: str, /, **attributes: Hashable) -> str:
    text = tag
    for key, value in attributes.items():
        name = key.rstrip("_").replace("_", "-")
        if isinstance(value, bool) and key.startswith("aria_"):
            text += f' {name}="{str(value).lower()}"'
        elif value is True:
            text += " " + name
        elif value is not None and value is not False:
            text += f' {name}="{escape(str(value))}"'
    return f"<{text}>"


def _flatten(children: Iterable[Child]) -> str:
    text = ""
    for child in children:
        if isinstance(child, str):
            text += child if isinstance(child, Html) else escape(child)
        elif child is not None:
            text += _flatten(child)
    return text
