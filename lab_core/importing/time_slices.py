"""Long work in short steps, between which a page can paint, and a user can give up."""

from collections.abc import Generator, Iterable
from typing import TypeVar

T = TypeVar("T")

# Yields the fraction that is done, and returns the result.
Steps = Generator[float, None, T]

_ITEMS_A_STEP = 200


def finish(steps: Steps[T]) -> T:
    """The result of `steps`, with no pause."""
    while True:
        try:
            next(steps)
        except StopIteration as end:
            result: T = end.value
            return result


def part(steps: Steps[T], start: float, end: float) -> Steps[T]:
    """`steps` as the stretch from `start` to `end` of a longer work."""
    while True:
        try:
            yield start + (end - start) * next(steps)
        except StopIteration as stop:
            result: T = stop.value
            return result


def gather(items: Iterable[T], expected: int) -> Steps[list[T]]:
    """The list of `items`, which are slow to come and about `expected` in number."""
    found = []
    for item in items:
        found.append(item)
        if len(found) % _ITEMS_A_STEP == 0:
            yield len(found) / max(expected, len(found))
    return found
