"""A document as the text of a command."""

import re
from collections.abc import Sequence

from lab_core.documents.blocks import Blank, Block, Document, FactList, Figure, Heading, Text, Title
from lab_core.documents.equations import Equation
from lab_core.documents.tables import Table

# A file's words may not steer a terminal, nor turn its text round.
_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def as_text(blocks: Document) -> str:
    """An empty line sets off each heading and table. Figures are left out.

    >>> print(as_text([Heading("Pipe"), Equation("v = Q/A", "2 m/s"), Table("", ["Q"], [["1.5"]])]))
    Pipe
    v = Q/A = 2 m/s
    <BLANKLINE>
      Q
    1.5
    """
    text = "\n".join(filter(None, map(_block, blocks)))
    return re.sub(r"\n{3,}", "\n\n", _CONTROLS.sub(" ", text)).strip("\n")


def _block(block: Block) -> str:
    match block:
        case Title(text) | Heading(text):
            return f"\n{text}"
        case Text(text):
            return text
        case Equation():
            return " = ".join(filter(None, block))
        case Table(title, headings, _rows, notes):
            columns = map(_aligned, zip(headings, *block.texts(), strict=True))
            lines = ("  ".join(row).rstrip() for row in zip(*columns, strict=True))
            return "\n".join(["", *filter(None, [title]), *lines, *notes, ""])
        case FactList(facts, link):
            return "\n".join(": ".join(pair) for pair in (*facts, *filter(None, [link])))
        case Blank(count, name, unit):
            return "\n" * count + (f"{name} = __________ {unit}".rstrip() if name else "")
        case Figure():
            return ""


def _aligned(column: Sequence[str]) -> list[str]:
    """Numbers to the right, and words to the left."""
    cells = [cell.replace("\n", " ") for cell in column]
    has_numbers = any(re.match(r"[−+]?\d", cell) for cell in cells[1:])
    width = max(map(len, cells))
    return [cell.rjust(width) if has_numbers else cell.ljust(width) for cell in cells]
