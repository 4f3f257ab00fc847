"""The lab's notation as markup: scripts in running text, and equations with fractions and roots.

It is plain HTML, because MathML needs a font for mathematics, which many phones lack.
"""

from functools import lru_cache

from lab_core.base import notation
from lab_core.base.markup import Html, h, join
from lab_core.base.notation import Brackets, Fraction, Root, Script, Shape, Word


def line(words: str) -> Html:
    """`words`, with what follows an underscore lowered, and what follows a caret raised."""
    pieces = notation.scripts(words.replace(" = ", "\u00a0=\u00a0"))
    return join(h(level, text) if level else text for text, level in pieces)


def equation(formula: str, answer: str = "") -> Html:
    """A formula on a line of its own, and what it comes to. A screen reader hears it as written."""
    ending = f" =\u00a0{answer}" if answer else ""
    shapes = _markup(notation.typeset(formula))
    spoken = (formula + ending).strip()
    result = (" =\u00a0", h("b", answer)) if answer else None
    return h("p", shapes, result, class_="typeset", role="img", aria_label=spoken)


@lru_cache(maxsize=128)
def _markup(shapes: notation.Shapes) -> Html:
    return join(map(_shape, shapes))


def _shape(shape: Shape) -> Html:
    match shape:
        case Word(text, slanted):
            return h("i", text) if slanted else join(text)
        case Script(base, below, above):
            is_tall = notation.is_tall((base,))
            raised = h("sup", _markup(above)) if above else None
            parts = _shape(base), h("sub", below) if below else None, raised
            return h("span", parts, class_="tall-power") if is_tall else join(parts)
        case Fraction(above, below):
            return h(
                "span", h("span", _markup(above)), h("span", _markup(below)), class_="fraction"
            )
        case Root(inside, degree):
            return join(
                h("sup", degree) if degree else None, h("span", _markup(inside), class_="root")
            )
        case Brackets(inside) if notation.is_tall(inside):
            return h("span", _markup(inside), class_="brackets")
        case Brackets(inside):
            return join("(", _markup(inside), ")")
