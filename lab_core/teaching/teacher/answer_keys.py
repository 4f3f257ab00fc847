"""The key that shows an assignment's answers to whoever set it.

The assignment's code is a digest of its key. So a link or a hand-in can tell the right key without
holding it, and whoever edits the code to fit a key of their own gets other numbers.
"""

import re
from hashlib import sha256

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.teaching.experiments.variants import student_key

KEY_BYTES = 16


def code_of(key: str) -> str:
    """The code of the assignment that has this key, however it is spaced.

    >>> code_of("a-b-c")  # SHA-256 of “abc”, from FIPS 180-2
    'kba7816bf8f01cfea4141'
    """
    return "k" + sha256(student_key(key).encode()).hexdigest()[:20]


def has_key(code: str) -> bool:
    """False for free practice, and for an assignment from before there were keys."""
    return bool(re.fullmatch("k[0-9a-f]{20}", code))


def check_key(key: str, code: str) -> None:
    """Raise `InputError` unless it is the key of the assignment with that code."""
    if code_of(key) != code:
        raise InputError(
            _("This is not this assignment's key. Copy it from Class, where the link was made.")
        )
