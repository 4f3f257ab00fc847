"""Who sent a file, by the name that a course site gave it."""

import re
import unicodedata
from typing import NamedTuple

_MOODLE = re.compile(r"(?:^|/)([^/]*?)_(\d{1,12})_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)([^\W\d_]+)(?:_(?:LATE|late))?_\d+_\d+_[^/]+$")


class Sender(NamedTuple):
    """`participant` is Moodle's number for them, which its grading worksheet has too."""

    name: str = ""
    participant: str = ""


def sender_of(path: str) -> Sender:
    """Nobody, unless Moodle or Canvas made the `path`.

    >>> sender_of("Ana Lima_101_assignsubmission_file/a.json")
    Sender(name='Ana Lima', participant='101')
    >>> sender_of("limaana_LATE_77_9001_a.json").name
    'limaana'
    """
    path = unicodedata.normalize("NFC", path.replace("\\", "/"))
    if found := _MOODLE.search(path):
        return Sender(found[1].replace("_", " "), found[2])
    found = _CANVAS.search(path)
    return Sender(found[1]) if found else Sender()
