"""A4 pages with the few kinds of block that a report is made of."""

import io
import math
import re
from collections.abc import Sequence

import segno
from fpdf import FPDF, FontFace
from fpdf.enums import Align, XPos, YPos

from lab_core.base.i18n import _, language
from lab_core.base.notation import Level, Word, scripts, typeset
from lab_core.graphics.chart import Chart
from lab_core.report.equations import MM_PER_POINT, Box, lay_out
from lab_core.report.figures import chart_png
from lab_core.report.lettering import BOLD, REGULAR, SLANTED, can_slant, printable

_INK, _MUTED, _ACCENT = (25, 32, 40), (90, 100, 112), (20, 98, 184)
_RULE, _TINT = (205, 212, 220), (238, 243, 249)
_FIGURE_INCHES = (6.85, 2.65)
_CODE_SIDE, _LONGEST_IN_CODE = 34, 1000  # in mm and bytes: modules stay above 0.3 mm
_LONGEST_CELL = 300  # a table's row cannot break across pages
_INDENT = 8  # mm, of an equation
_SKETCH = (80.0, 50.0)  # mm
_SHIFTS = {"": 0.0, "sub": 0.7, "sup": -1.2}  # mm, downwards


class Pages(FPDF):
    """A document to which blocks are added in order.

    Only `prose` and `equation` read the lab's notation; all other text is set as it is.
    """

    def __init__(self, title: str, author: str, kind: str = "") -> None:
        super().__init__(format="A4")
        self.alias_nb_pages("")  # or else a user's “{nb}” would become the number of pages
        self.add_font("text", "", REGULAR)
        self.add_font("text", "B", BOLD)
        self.set_margins(18, 18)
        self.set_auto_page_break(True, 20)
        self.set_title(printable(title))
        self.set_author(_cell(author))
        self._signature = _cell(author)[:80]
        self.set_lang(language())
        self.title_page(title, kind)

    def title_page(self, title: str, kind: str = "") -> None:
        """Start a page under a title, below a line that may name the `kind` of work."""
        self.add_page()
        self._write(" · ".join(filter(None, (_("Virtual Pump Lab"), kind))), 9, _ACCENT, bold=True)
        self._write(title, 20, bold=True)
        self.ln(2)

    def footer(self) -> None:
        """The author and the page's number, at the foot of every page."""
        self.set_y(-14)
        self.set_font("text", size=7.5)
        self.set_text_color(*_MUTED)
        self.cell(self.epw - 30, 5, self._signature)
        self.cell(30, 5, _("Page {number}", number=self.page_no()), align=Align.R)

    def keep(self, height: float) -> None:
        """Start a page, unless this one has `height` millimetres left."""
        if self.will_page_break(height):
            self.add_page()

    def section(self, title: str, room: float = 70) -> None:
        """A main heading, kept with `room` millimetres of what follows, and put in the outline."""
        self.keep(room)
        self.ln(5)
        self.start_section(_cell(title))
        self._write(_cell(title), 13, _ACCENT, bold=True)
        self.set_draw_color(*_RULE)
        self.line(self.l_margin, self.y, self.l_margin + self.epw, self.y)
        self.ln(2)

    def subsection(self, title: str, *, major: bool = False, rows: int = 4) -> None:
        """A lesser heading, kept with so many `rows` of what follows it."""
        self.keep(22 + 5.5 * rows)
        self.ln(3 if major else 1.5)
        self._write(_cell(title), 11 if major else 9, _ACCENT if major else _INK, bold=True)
        self.ln(0.5)

    def paragraph(self, text: str) -> None:
        """Running text, with its line breaks."""
        self._write(text, 9.5)
        self.ln(1)

    def prose(self, text: str, *, bold: bool = False, muted: bool = False) -> None:
        """A paragraph in which `h_f` has a subscript and `Q^1.75` an exponent."""
        size, height = (8.5, 4.6) if muted else (9.5, 5.1)
        words: list[list[tuple[str, Level]]] = [[]]
        for piece, level in scripts(printable(text).replace("\n", " ")):
            for part in re.findall(r"[^ ]{1,40} *| +", piece):
                words[-1].append((part, level))
                if part.endswith(" ") or len(part) >= 40:
                    words.append([])
        self.keep(25 if bold else height)  # bold text heads what follows
        x = self.l_margin
        for word in words:
            sizes = [0.72 * size if level else size for _part, level in word]
            widths = []
            for (part, _level), points in zip(word, sizes, strict=True):
                self._pen(points, _INK, bold=bold)
                widths.append(self.get_string_width(part))
            if x + sum(widths) > self.l_margin + self.epw + 1:
                self.ln(height)
                self.keep(height)
                x = self.l_margin
            for (part, level), points, width in zip(word, sizes, widths, strict=True):
                self._pen(points, _MUTED if muted else _INK, bold=bold)
                self.text(x, self.y + 0.72 * height + _SHIFTS[level], part)
                x += width
        self.ln(height + 1)

    def equation(self, formula: str, answer: str = "") -> None:
        """A formula in the lab's notation, typeset, and then `= answer` as plain text.

        It shrinks to fit the page. `lab_core.base.notation` has the rules.
        """
        box = self._laid_out(formula, answer)
        self.keep(box.ascent + box.descent + 3)
        x, y = self.l_margin + _INDENT, self.y + 1 + box.ascent
        self.set_text_color(*_INK)
        for each in (each for each in box.texts if each.text.strip()):
            self._face(each.text, each.size, each.slanted)
            self.text(x + each.x, y + each.y, each.text)
        with self.local_context(draw_color=_INK, line_width=0.55 * MM_PER_POINT):
            for stroke in box.strokes:
                self.polyline([(x + across, y + down) for across, down in stroke])
        self.set_y(y + box.descent + 2)

    def equation_height(self, formula: str, answer: str = "") -> float:
        """The millimetres that `equation` takes."""
        box = self._laid_out(formula, answer)
        return box.ascent + box.descent + 3

    def picture_size(self, picture: bytes, tallest: float) -> tuple[float, float]:
        """At most `tallest` millimetres high, unless that would make it too narrow to read."""
        if is_svg(picture):
            return _SKETCH
        across, down = (int.from_bytes(picture[at : at + 4]) for at in (16, 20))
        width = min(self.epw, max(tallest * across / down, min(60, 200 * across / down)))
        return width, width * down / across

    def picture(self, picture: bytes, caption: str, tallest: float = 85) -> None:
        """A PNG, or a sketch's SVG, in the middle of the page, over its caption."""
        width, height = self.picture_size(picture, tallest)
        self.keep(height + 10)
        self.image(io.BytesIO(picture), x=Align.C, w=width, h=height, alt_text=printable(caption))
        self.ln(1)
        self.caption(caption)

    def caption(self, text: str) -> None:
        """Small print."""
        self._write(text, 7.5, _MUTED)
        self.ln(1)

    def linked_facts(self, pairs: Sequence[tuple[str, str]], label: str, address: str) -> None:
        """Facts with a link to follow on a screen, and its QR code if a phone could read one."""
        self.keep(_CODE_SIDE)
        top, page, margin = self.y, self.page, self.r_margin
        has_code = len(address.encode(errors="replace")) <= _LONGEST_IN_CODE
        if has_code:
            picture = io.BytesIO()
            segno.make(address, error="l", mask=0).save(picture, kind="png", scale=6, border=2)
            left = self.l_margin + self.epw - _CODE_SIDE
            self.image(picture, left, top - 4, _CODE_SIDE, link=address, alt_text=label)
            self.set_right_margin(margin + _CODE_SIDE)
        self.facts(pairs)
        self._write(f"{label} →", 8.5, _ACCENT, link=address)
        self.set_right_margin(margin)
        if has_code and self.page == page:
            self.set_y(max(self.y, top + _CODE_SIDE - 8))

    def facts(self, pairs: Sequence[tuple[str, str]], widths: Sequence[int] = (6, 5, 6, 5)) -> None:
        """Labels with their values, down one pair of columns or two, of these `widths`."""
        if not pairs:
            return
        self._pen(8.5, _INK)
        columns = len(widths) // 2
        label, depth = FontFace(color=_MUTED), math.ceil(len(pairs) / columns)
        padded = [*pairs, ("", "")]
        with self.table(
            first_row_as_headings=False,
            borders_layout="NONE",
            line_height=4,
            text_align="LEFT",
            v_align="TOP",
            padding=(0.3, 2, 0.3, 0),
            col_widths=widths,
            align="LEFT",
        ) as table:
            for line in range(depth):
                row = table.row()
                for name, value in padded[line::depth][:columns]:
                    row.cell(_cell(name), style=label)
                    row.cell(_cell(value))
        self.ln(1)

    def grid(self, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
        """A table whose headings repeat on each page, in type small enough for its columns."""
        lines = [[_cell(text) for text in line] for line in (headings, *rows)]
        self._pen(8, _INK, bold=True)
        needs = [self._width_needed(column) for column in zip(*lines, strict=True)]
        size = min(8.0, 8 * (self.epw - 1.7 * len(needs)) / sum(needs))
        self._pen(size, _INK)
        self.set_draw_color(*_RULE)
        with self.table(
            lines,
            col_widths=[need * size / 8 + 1.7 for need in needs],
            borders_layout="HORIZONTAL_LINES",
            headings_style=FontFace(emphasis="BOLD", fill_color=_TINT),
            line_height=size / 2,
            text_align="RIGHT",
            padding=(0.6, 0.8),
        ):
            self.set_fill_color(255)
        self.ln(2)

    def figure(self, chart: Chart, caption: str) -> None:
        """`chart` across the page, with `caption` beneath it."""
        width, height = _FIGURE_INCHES
        self.keep(self.epw * height / width + 14)
        self.ln(2)
        picture = io.BytesIO(chart_png(chart, _FIGURE_INCHES))
        self.image(picture, w=self.epw, alt_text=printable(chart.summary or chart.title))
        self.caption(caption)

    def _laid_out(self, formula: str, answer: str) -> Box:
        if "textI" not in self.fonts:
            self.add_font("text", "I", SLANTED)
        ending = [Word(f" = {printable(answer)}")] if answer else []
        shapes, room = (*typeset(printable(formula)), *ending), self.epw - _INDENT
        box = lay_out(shapes, 10, self._width_of)
        if box.width > room:
            box = lay_out(shapes, 10 * room / box.width, self._width_of)
        return box

    def _face(self, text: str, size: float, slanted: bool) -> None:
        self.set_font("text", "I" if slanted and can_slant(text) else "", size)

    def _width_of(self, text: str, size: float, slanted: bool) -> float:
        self._face(text, size, slanted)
        return self.get_string_width(text)

    def _width_needed(self, column: Sequence[str]) -> float:
        """Room for the heading's longest word and for the longest cell, unless that is prose."""
        texts = [*column[0].split(" "), max(column[1:], key=len, default="")[:30], "00"]
        return max(self.get_string_width(text) for text in texts)

    def _pen(self, size: float, colour: tuple[int, int, int], *, bold: bool = False) -> None:
        self.set_font("text", "B" if bold else "", size)
        self.set_text_color(*colour)
        self.c_margin = 0

    def _write(
        self,
        text: str,
        size: float,
        colour: tuple[int, int, int] = _INK,
        *,
        bold: bool = False,
        link: str = "",
    ) -> None:
        self._pen(size, colour, bold=bold)
        self.multi_cell(
            0,
            0.53 * size,
            printable(text),
            align=Align.L,
            link=link,
            new_x=XPos.LMARGIN,
            new_y=YPos.NEXT,
        )


def is_svg(picture: bytes) -> bool:
    """Whether a picture is an SVG, and not a PNG."""
    return picture.startswith(b"<")


def _cell(text: str) -> str:
    line = printable(text).replace("\n", " ")
    return line if len(line) <= _LONGEST_CELL else line[: _LONGEST_CELL - 1] + "…"
