"""An experiment's text as markup: paragraphs, equations on lines of their own, and subscripts."""

from app.ui.maths import equation, line
from lab_core.base.markup import Html, h, join
from lab_core.base.notation import marked_name
from lab_core.teaching.texts import Text, say, symbol
from lab_core.teaching.variants import Variant

__all__ = ["givens", "line", "name_of", "paragraphs", "phrase"]


def name_of(name: str) -> Html:
    """A given, reading or answer by its symbol."""
    return line(marked_name(name))


def phrase(text: Text, variant: Variant) -> Html:
    """A short text, with the student's numbers in it."""
    return line(say(text, variant.shown()))


def paragraphs(text: Text, variant: Variant) -> Html:
    """A paragraph for each line. One that starts with `>` is an equation."""
    return join(
        equation(words[1:]) if words[0] == ">" else h("p", line(words))
        for words in say(text, variant.shown()).splitlines()
        if words
    )


def givens(variant: Variant) -> Html:
    """The experiment's own account of its numbers, or else a list of them."""
    if variant.experiment.given:
        return paragraphs(variant.experiment.given, variant)
    return h("p", line("; ".join(f"{symbol(k)} = {v}" for k, v in variant.shown().items())))
