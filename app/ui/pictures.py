"""The small pictures of rigs and experiments. They are inlined, so that they follow the theme."""

from functools import cache

from lab_core.base.markup import Html, h
from lab_core.base.resources import ROOT

_FOLDER = ROOT / "assets" / "pictures"


@cache
def picture(*names: str) -> Html:
    """The first of `names` that has a file in `assets/pictures`; a blank if none has."""
    found = next((file for name in names if (file := _FOLDER / f"{name}.svg").is_file()), None)
    drawing = Html(found.read_text(encoding="utf-8")) if found else None
    return h("span", drawing, class_="picture equipment", aria_hidden=True)
