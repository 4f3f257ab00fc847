"""What a field's contents mean in the file. What makes no sense is kept, for the checks to name."""

import json
import re
from typing import Any

from lab_core.base.errors import InputError
from lab_core.base.numbers import parse_number
from lab_core.teaching.experiments.formulas import tidied
from lab_core.teaching.teacher.drafts import words_of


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
            return [_number(each, 1) for each in re.split(r"\s*;\s*|,?\s+", typed) if each]
        case "json":
            return json.loads(typed)
        case _:
            return typed


def _number(typed: str, size: float) -> float | str:
    try:
        value = float(f"{parse_number(typed) * size:.12g}")
    except InputError:
        return typed
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
