"""A hand-in's contents as text to paste in a message, where a browser will not save a file.

Between its two marks there are only capitals and digits (zlib, then Base32), which no chat or mail
program takes for formatting. Line breaks, quoting and HTML tags that they add do no harm.
"""

import base64
import re
import zlib

from lab_core.base.errors import InputError
from lab_core.base.i18n import _

BEGIN, END = "PUMPLAB1-BEGIN", "PUMPLAB1-END"
_WORD = 30  # letters between spaces, so that a phone can wrap it
_ADDED = re.compile(r"<[^<>]{0,500}>|&#?\w{1,8};|[^A-Z2-7]")


def wrap(contents: str) -> str:
    """`contents`, packed between the marks."""
    letters = base64.b32encode(zlib.compress(contents.encode(), 9)).decode().rstrip("=")
    words = (letters[at : at + _WORD] for at in range(0, len(letters), _WORD))
    return f"{BEGIN}\n{' '.join(words)}\n{END}"


def pieces(text: str) -> list[str]:
    """Each hand-in's own part of a text that may hold several, or none."""
    return [BEGIN + part for part in text.split(BEGIN)[1:]]


def unwrap(text: str, limit: int) -> bytes:
    """What `wrap` was given, if `text` has it once, whole, and of at most `limit` bytes."""
    found = pieces(text)
    if len(found) > 1:
        raise InputError(_("This text has several hand-ins. Give one at a time."))
    letters = _ADDED.sub("", "".join(found).removeprefix(BEGIN).partition(END)[0])
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(base64.b32decode(letters + "=" * (-len(letters) % 8)), limit)
    except (ValueError, zlib.error):
        data = b""
    if not inflater.eof:
        raise InputError(
            _(
                "This hand-in's text is cut short or damaged. Copy all of it, "
                "from {begin} to {end}.",
                begin=BEGIN,
                end=END,
            )
        )
    return data
