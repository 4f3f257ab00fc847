"""An experiment's words and symbols, in the student's language."""

import re
from collections.abc import Mapping

from lab_core.base.i18n import language
from lab_core.teaching.experiments.formulas import NAME

Text = dict[str, str]  # by language code

PLACEHOLDER = re.compile(rf"\{{({NAME})\}}")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def say(text: Text, shown: Mapping[str, str] | None = None) -> str:
    """`text` in the present language, else English, else any, with each `{name}` as `shown`.

    >>> say({"es": "Suba a {z}."}, {"z": "12 m"})
    'Suba a 12 m.'
    """
    words = text.get(language()) or text.get("en") or next(iter(text.values()), "")
    return PLACEHOLDER.sub(lambda found: (shown or {}).get(found[1], found[0]), words)


def symbol(name: str) -> str:
    """A value's name with its digits lowered.

    >>> symbol("Q12")
    'Q₁₂'
    """
    return name.translate(_SUBSCRIPTS)
