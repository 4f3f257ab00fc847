"""Remembers a function's last answer, for what a drag asks again in every frame."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from lab_core.base.i18n import language

P = ParamSpec("P")
T = TypeVar("T")


def remember_last(function: Callable[P, T]) -> Callable[P, T]:
    """`lru_cache(1)` for each language, which compares its arguments and never hashes them.

    Hashing walks the whole of a scenario or a result. Comparing stops at once at the same object.
    """
    last: list[tuple[object, T]] = []

    @wraps(function)
    def remembering(*arguments: P.args, **named: P.kwargs) -> T:
        key = arguments, named, language()
        if not last or last[0][0] != key:
            last[:] = [(key, function(*arguments, **named))]
        return last[0][1]

    return remembering
