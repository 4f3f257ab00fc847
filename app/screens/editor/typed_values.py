"""What a field's contents mean in the file. What makes no sense is kept, for the checks to name."""

import json
from typing import Any

from lab_core.base.errors import InputError
from lab_core.base.numbers import parse_number
from lab_core.teaching.experiments.formulas import tidied
from lab_core.teaching.teacher.drafts import words_of
from lab_core.teaching.teacher.typed_lists import read_list


def typed_value(kind: str, typed: str, before: Any, language: str, size: float = 1.0) -> Any:
    """The new value for a field of this `kind`; `None` leaves the key out."""
    typed = typed.strip()
    match kind:
        case "text" | "optional-text":
            words = {k: v for k, v in (words_of(before) | {language: typed}).items() if v}
            return words if words or kind == "text" else None
        case "number":
            return _number(typed, size) if typed else None
        case "setting":  # a number in the unit shown, or a formula; either keeps its place
            value = _number(typed, size)
            return tidied(value) if isinstance(value, str) else value
        case "formula":
            return tidied(typed)
        case "numbers":
            try:
                return [_plain(each) for each in read_list(typed)]
            except InputError:
                return [typed]
        case "json":
            return json.loads(typed)
        case _:
            return typed


def _number(typed: str, size: float) -> float | str:
    try:
        return _plain(parse_number(typed) * size)
    except InputError:
        return typed


def _plain(value: float) -> float:
    value = float(f"{value:.12g}")
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
