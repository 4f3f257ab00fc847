"""Every mistake in a file at once, each at its place."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import MISSING, fields, is_dataclass
from types import NoneType, UnionType
from typing import Any, NamedTuple, get_args, get_origin

from lab_core.base import records
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.paths import is_within

_MOST_TOLD = 12


class Problem(NamedTuple):
    """A dotted `place` in the file, and the cure."""

    place: str
    text: str

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


class Problems(list[Problem]):
    """Those found so far. What could not be read at all gets no second complaint."""

    def __init__(self) -> None:
        super().__init__()
        self._unread: list[str] = []

    def add(self, place: str, text: str) -> None:
        """Note a problem."""
        if not any(is_within(place, part) for part in self._unread):
            self.append(Problem(place, text.removeprefix(f"{place}: ")))

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        """Note an `InputError` raised inside, and go on."""
        try:
            yield
        except InputError as error:
            self.add(place, str(error))

    def refuse(self) -> None:
        """Raise one `InputError` with a line for each problem, if there are any."""
        if self:
            lines = [*map(str, self[:_MOST_TOLD]), *["…"][: len(self) > _MOST_TOLD]]
            raise InputError("\n".join(lines))

    def read(self, kind: Any, data: Any, place: str = "") -> Any:
        """`records.read`, going on past each mistake with a blank in its place."""
        try:
            return records.read(kind, data, place)
        except InputError as error:
            complaint = str(error)
        if get_origin(kind) is UnionType:
            kind = next(option for option in get_args(kind) if option is not NoneType)
        if get_origin(kind) is tuple and isinstance(data, list) and len(data) <= 100:
            inner = get_args(kind)[0]
            return tuple(self.read(inner, item, f"{place}.{i}") for i, item in enumerate(data))
        if is_dataclass(kind) and isinstance(data, dict) and len(data) <= 100:
            return self._read_record(kind, data, place)
        return self._give_up(kind, place, complaint)

    def _read_record(self, kind: Any, data: dict[str, Any], place: str) -> Any:
        known, values = {field.name: field for field in fields(kind)}, {}
        for key in (key for key in data if key not in known):
            self.add(place, str(records.unknown_name("", key, known)))
        for key, field in known.items():
            inner = f"{place}.{key}".lstrip(".")
            if key in data:
                values[key] = self.read(field.type, data[key], inner)
            elif field.default is MISSING and field.default_factory is MISSING:
                missing = _("{place}: this key is missing. Add it.", place=inner)
                values[key] = self._give_up(field.type, inner, missing)
        return kind(**values)

    def _give_up(self, kind: Any, place: str, complaint: str) -> Any:
        inner, joint, text = complaint.partition(": ")
        self.add(*((inner, text) if joint and is_within(inner, place) else (place, complaint)))
        self._unread.append(place)
        return _blank(kind)


def _blank(kind: Any) -> Any:
    if isinstance(kind, type) and is_dataclass(kind):
        needed = (f for f in fields(kind) if f.default is MISSING and f.default_factory is MISSING)
        return kind(**{field.name: _blank(field.type) for field in needed})
    plain = get_origin(kind) or kind
    return plain() if plain in (tuple, dict, str, int, float, bool) else get_args(kind)[0]
