"""What each of the form's fields and buttons does to the draft."""

import json
from typing import Any, Protocol

from app.screens.editor.typed_values import typed_value
from app.shell.state import lab
from app.ui.browser import Element
from app.ui.view import View
from lab_core.base import records
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.assignment import scenario_text
from lab_core.teaching.experiments.gauges import symbol_for
from lab_core.teaching.teacher import drafts
from lab_core.teaching.teacher.drafts import Data, Path, value_at, with_value


class Save(Protocol):
    """Keeps a draft."""

    def __call__(self, data: Data, words: str = "") -> None:
        """With `words`, as a step that can be undone."""


_FIRST_VALUES = {"range": [1, 10, 1], "values": [1, 2, 3], "formula": "", "read": ""}


class Edits(View):
    """The handlers of one draft's form. `save` keeps each change."""

    def __init__(self, data: Data, scenario: AnyScenario, language: str, save: Save) -> None:
        self._data, self._scenario, self._language, self._save = data, scenario, language, save

    def _put(self, path: Path, value: Any, words: str = "") -> None:
        self._save(with_value(self._data, path, value), words)

    def on_edit(self, element: Element) -> None:
        """Take what a field holds."""
        path, kind = _path(element), element.getAttribute("data-kind")
        size = float(element.getAttribute("data-size") or 1)
        before = value_at(self._data, path)
        self._put(path, typed_value(kind, element.value, before, self._language, size))

    def on_put(self, element: Element) -> None:
        """Add an item, or remove one."""
        path, value = _path(element), json.loads(element.value)
        data, right = with_value(self._data, path, value), ("prediction", "answer")
        answer, is_choice = value_at(data, right), path[:2] == ("prediction", "choices")
        if value is None and is_choice and isinstance(answer, int) and answer > int(path[2]):
            # The right choice stays the right one; if it is gone, another must be named.
            data = with_value(data, right, answer - 1 if answer > int(path[2]) + 1 else 0)
        self._save(data, _("Removed.") if value is None else "")

    def on_move(self, element: Element) -> None:
        """Swap an item with its neighbour."""
        path = _path(element)
        items, at = list(value_at(self._data, path[:-1])), int(path[-1])
        items.insert(at + int(element.value), items.pop(at))
        self._put(path[:-1], items)

    def on_switch(self, element: Element) -> None:
        """Turn a key on, or leave it out."""
        self._put(_path(element), element.checked or None)

    def on_tick(self, element: Element) -> None:
        """Put a value in a list. A tick box also takes it out."""
        path, value = _path(element), json.loads(element.value)
        before = value_at(self._data, path)
        others = [each for each in before if each != value] if isinstance(before, list) else []
        is_off = element.tagName == "INPUT" and not element.checked
        self._put(path, others if is_off else [*others, value])

    def on_draw_from(self, element: Element) -> None:
        """Change the way in which a given gets its value."""
        path, data = _path(element)[:-1], self._data
        for way, first in _FIRST_VALUES.items():
            data = with_value(data, (*path, way), first if way == element.value else None)
        self._save(data)

    def on_add_step(self, _element: Element) -> None:
        """Add a step. The first one brings a prediction."""
        steps = self._data.get("steps")
        needed = {"prediction": drafts.blank_prediction(), "theory": {}, "conclusion": {}}
        path = ("steps", len(steps) if isinstance(steps, list) else 0)
        self._save(with_value(needed | self._data, path, {"text": {}}))

    def on_add_setting(self, element: Element) -> None:
        """Add a setting, at the value that the rig has."""
        value = records.write(self._scenario.settings()[element.value].value(self._scenario))
        self._put((*_path(element), element.value), value if value == value else 0)  # not NaN

    def on_add_reading(self, element: Element) -> None:
        """Add a reading, under its usual symbol."""
        name = drafts.free_name(self._data, symbol_for(self._scenario, element.value))
        self._put((*_path(element), name), element.value)

    def on_rename(self, element: Element) -> None:
        """Give a reading another symbol, in its place."""
        path, new = _path(element), element.value.strip()
        readings = value_at(self._data, path[:-1])
        if new != path[-1] and new in readings:
            element.value = path[-1]
            raise InputError(_("This step has a reading called {name} already.", name=new))
        self._put(path[:-1], {new if key == path[-1] else key: v for key, v in readings.items()})

    def on_take_rig(self, element: Element) -> None:
        """Start from a rig as it is now."""
        words = _("The experiment now starts from that rig, as you have it.")
        self._put(("scenario",), json.loads(scenario_text(lab.scenario(element.value))), words)


def _path(element: Element) -> Path:
    return tuple(json.loads(element.getAttribute("data-path")))
