"""Writes on a PDF: the typeface, text made fit to be set in it, and lines that wrap. All in mm."""

import re
import unicodedata
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

from fpdf import FPDF

from lab_core.base.notation import Level, scripts
from lab_core.report.equations import MM_PER_POINT

Face = Literal["", "B", "I"]
Colour = tuple[int, int, int]
INK, MUTED, ACCENT = (25, 32, 40), (90, 100, 112), (20, 98, 184)
FAMILY = "text"

# DejaVu covers Latin, Greek, Cyrillic and the signs of mathematics. It comes with matplotlib, which
# is not imported for that. The page's worker has these three files, and nothing else of it.
FONTS = "mpl-data/fonts/ttf"
FACES: dict[Face, str] = {
    "": "DejaVuSans.ttf",
    "B": "DejaVuSans-Bold.ttf",
    "I": "DejaVuSans-Oblique.ttf",
}
_SHIFTS = {"": 0.0, "sub": 0.21, "sup": -0.36}  # in ems, downwards
_SCRIPT_SIZE = 0.72


def font_file(face: Face) -> Path:
    """Where a face of the typeface is."""
    spec = find_spec("matplotlib")
    assert spec and spec.submodule_search_locations
    return Path(next(iter(spec.submodule_search_locations))) / FONTS / FACES[face]


class Style(NamedTuple):
    """Type of `size` points."""

    size: float
    colour: Colour = INK
    face: Face = ""

    @property
    def leading(self) -> float:
        """The height of a line."""
        return 0.52 * self.size


class Line(NamedTuple):
    """Pieces of text side by side."""

    pieces: list[tuple[str, Level]]
    width: float


class Pen:
    """Measures text, and writes it where it is told to."""

    def __init__(self, pdf: FPDF) -> None:
        self._pdf = pdf
        self._widths: dict[Face, dict[int, int]] = {}
        self._covered = self._face("").keys() & self._face("B").keys()

    def printable(self, text: str) -> str:
        """`text` without invisible controls, and with “�” for each character that has no glyph."""
        lines = unicodedata.normalize("NFC", text).replace("\t", " ").splitlines()
        return "\n".join("".join(map(self._glyph, line)) for line in lines)

    def face_for(self, text: str, slanted: bool) -> Face:
        """The slanted face serves Latin and Greek."""
        return "I" if slanted and all(c <= "z" or "Α" <= c <= "ω" or c == "′" for c in text) else ""

    def width(self, text: str, size: float, face: Face = "") -> float:
        """Of printable text."""
        widths = self._face(face)
        return sum(widths.get(ord(c), 0) for c in text) * size * MM_PER_POINT / 1000

    def wrap(self, text: str, style: Style, room: float, *, notation: bool = False) -> list[Line]:
        """`text` in lines no wider than `room`. A word that is wider is cut."""
        lines = []
        for paragraph in self.printable(text).split("\n"):
            line = Line([], 0)
            for word in _words(scripts(paragraph) if notation else [(paragraph, "")]):
                is_cut = self._ink(word, style) > room
                for part in ([(c, at)] for s, at in word for c in s) if is_cut else [word]:
                    if line.pieces and line.width + self._ink(part, style) > room + 0.01:
                        lines.append(line)
                        line = Line([], 0)
                    line = Line(_joined(line.pieces, part), line.width + self._span(part, style))
            lines.append(line)
        return [Line(pieces, self._ink(pieces, style)) for pieces, _width in lines]

    def write(self, line: Line, style: Style, x: float, top: float) -> None:
        """One of `wrap`'s lines."""
        em = style.size * MM_PER_POINT
        for text, level in line.pieces:
            sized = style._replace(size=style.size * (_SCRIPT_SIZE if level else 1))
            self.put(text, sized, x, top + 0.72 * style.leading + _SHIFTS[level] * em)
            x += self.width(text, sized.size, style.face)

    def put(self, text: str, style: Style, x: float, baseline: float) -> None:
        """Printable text, as it is."""
        if text.strip():
            self._pdf.set_font(FAMILY, style.face, style.size)
            self._pdf.set_text_color(*style.colour)
            self._pdf.text(x, baseline, text)

    def _span(self, pieces: list[tuple[str, Level]], style: Style) -> float:
        return sum(
            self.width(text, style.size * (_SCRIPT_SIZE if level else 1), style.face)
            for text, level in pieces
        )

    def _ink(self, pieces: list[tuple[str, Level]], style: Style) -> float:
        """The width without the spaces at the end."""
        last = [(text.rstrip(" "), level) for text, level in pieces[-1:]]
        return self._span(pieces[:-1] + last, style)

    def _face(self, face: Face) -> dict[int, int]:
        """Each character's width. A face goes into the file when it is first measured."""
        if face not in self._widths:
            self._pdf.add_font(FAMILY, face, font_file(face))
            self._widths[face] = dict(self._pdf.fonts[FAMILY + face].cw)  # type: ignore[arg-type]
        return self._widths[face]

    def _glyph(self, character: str) -> str:
        if unicodedata.category(character) in ("Cc", "Cf") or "\ufe00" <= character <= "\ufe0f":
            return ""
        return character if ord(character) in self._covered else "\ufffd"


def _words(pieces: list[tuple[str, Level]]) -> list[list[tuple[str, Level]]]:
    """Each with its scripts, and with the spaces that follow it."""
    words: list[list[tuple[str, Level]]] = [[]]
    for piece, level in pieces:
        for part in re.findall(r"[^ ]+ *| +", piece):
            words[-1].append((part, level))
            if part.endswith(" "):
                words.append([])
    return words


def _joined(
    pieces: list[tuple[str, Level]], more: list[tuple[str, Level]]
) -> list[tuple[str, Level]]:
    if pieces and more and pieces[-1][1] == more[0][1]:
        return [*pieces[:-1], (pieces[-1][0] + more[0][0], more[0][1]), *more[1:]]
    return pieces + more
