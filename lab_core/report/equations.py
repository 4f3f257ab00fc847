"""Lays a formula's shapes out as boxes of text and strokes, in millimetres, for a PDF.

Each box sits on a baseline at y = 0, with y growing downwards as on the page.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from lab_core.base.notation import SPACE, Brackets, Fraction, Root, Script, Shape, Shapes, Word

MM_PER_POINT = 25.4 / 72
Measure = Callable[[str, float, bool], float]  # the width of a text, at a size, slanted or not
Stroke = tuple[tuple[float, float], ...]

_AXIS = 0.3  # the height of a minus sign, and so of a fraction's bar, in ems


class Letters(NamedTuple):
    """Letters whose baseline starts at `x`, `y`; `size` is in points."""

    x: float
    y: float
    text: str
    size: float
    slanted: bool


class Box(NamedTuple):
    """What to draw, and how far it reaches right of its start, above the baseline and below."""

    width: float
    ascent: float
    descent: float
    texts: tuple[Letters, ...] = ()
    strokes: tuple[Stroke, ...] = ()


def lay_out(shapes: Shapes, size: float, measure: Measure) -> Box:
    """`shapes` side by side, in type of `size` points."""
    placed, x = [], 0.0
    for shape in shapes:
        box = _box(shape, size, measure)
        placed.append((box, x, 0.0))
        x += box.width
    return _joined(placed, x)


def _box(shape: Shape, size: float, measure: Measure) -> Box:
    em = size * MM_PER_POINT
    match shape:
        case Word(text, slanted):
            width = 0.25 * em if shape == SPACE else measure(text, size, slanted)
            return Box(width, 0.78 * em, 0.22 * em, (Letters(0, 0, text, size, slanted),))
        case Script(base, below, above):
            main = _box(base, size, measure)
            low, high = (lay_out(s, 0.7 * size, measure) for s in ((Word(below),), above))
            placed = [(low, main.width, 0.2 * em), (high, main.width, 0.4 * em - main.ascent)]
            width = main.width + max(low.width, high.width) + 0.04 * em
            return _joined([(main, 0, 0), *placed[not below : 1 + bool(above)]], width)
        case Fraction(above, below):
            top, bottom = (lay_out(part, 0.95 * size, measure) for part in (above, below))
            width, bar, gap = max(top.width, bottom.width) + 0.5 * em, -_AXIS * em, 0.14 * em
            placed = [
                (top, (width - top.width) / 2, bar - gap - top.descent),
                (bottom, (width - bottom.width) / 2, bar + gap + bottom.ascent),
            ]
            return _joined(placed, width, ((0.1 * em, bar), (width - 0.1 * em, bar)))
        case Root():
            return _root(shape, size, measure)
        case Brackets(inside):
            inner = lay_out(inside or (SPACE,), size, measure)
            width = inner.width + 0.8 * em
            sides = _arc(inner, 0.33 * em, -0.2 * em), _arc(inner, width - 0.33 * em, 0.2 * em)
            return _joined([(inner, 0.4 * em, 0)], width, *sides)


def _root(root: Root, size: float, measure: Measure) -> Box:
    em, inner = size * MM_PER_POINT, lay_out(root.inside, size, measure)
    top, foot, width = -inner.ascent - 0.14 * em, inner.descent, inner.width + 0.85 * em
    tick = (0.05 * em, foot - 0.4 * em), (0.17 * em, foot - 0.48 * em), (0.36 * em, foot)
    degree = _box(Word(root.degree), 0.55 * size, measure), 0.05 * em, foot - 0.6 * em
    box = _joined([(inner, 0.72 * em, 0), degree], width, (*tick, (0.64 * em, top), (width, top)))
    return box._replace(ascent=-top + 0.05 * em)


def _arc(inner: Box, x: float, bulge: float) -> Stroke:
    """A bracket as tall as `inner`: a parabola."""
    shares = [step / 12 for step in range(13)]
    height = inner.ascent + inner.descent
    return tuple((x + 4 * bulge * s * (1 - s), s * height - inner.ascent) for s in shares)


def _joined(placed: Iterable[tuple[Box, float, float]], width: float, *strokes: Stroke) -> Box:
    boxes = list(placed)
    return Box(
        width,
        max((box.ascent - y for box, _x, y in boxes), default=0),
        max((box.descent + y for box, _x, y in boxes), default=0),
        tuple(t._replace(x=t.x + x, y=t.y + y) for box, x, y in boxes for t in box.texts),
        strokes
        + tuple(tuple((a + x, b + y) for a, b in s) for box, x, y in boxes for s in box.strokes),
    )
