"""An experiment's lab report on the pages of a PDF."""

from collections.abc import Iterator
from itertools import takewhile

from lab_core.base.i18n import _
from lab_core.graphics.chart import Chart
from lab_core.report.pages import Pages, is_svg
from lab_core.teaching.lab_report import Block, Drawing, Formula, Grid, LabReport, Paragraph

_TALLEST = 72  # mm, of a drawing
_HEADING, _LINES = 16, 12  # mm that a heading takes, and that two lines of text do


def add_lab_report(pages: Pages, report: LabReport, drawing: bytes, figures: Iterator[int]) -> None:
    """Under a title that is on the page already. `drawing` is the rig's PNG, if there is one.

    An SVG in its place is a sketch.
    """
    pages.facts(report.identification, widths=(3, 7, 3, 7))
    for number, (heading, blocks) in enumerate(report.sections.items(), 1):
        shown = [block for block in blocks if drawing or not isinstance(block, Drawing)]
        if shown:
            pages.section(f"{number}. {heading}", _HEADING + _room(pages, shown[0], drawing))
        for at, block in enumerate(shown):
            if isinstance(block, Paragraph) and block.style == "bold":
                working = takewhile(lambda each: isinstance(each, Formula), shown[at + 1 :])
                pages.keep(_LINES + 6 + sum(_room(pages, each, drawing) for each in working))
            _add(pages, block, drawing, figures)


def _room(pages: Pages, block: Block, drawing: bytes) -> float:
    """The millimetres of a block that must be on one page with what heads it."""
    match block:
        case Formula(text, answer):
            return pages.equation_height(text, answer)
        case Drawing():
            return pages.picture_size(drawing, _TALLEST)[1] + 10
        case Chart():
            return 89
        case Grid():
            return 34
        case _:
            return 20


def _add(pages: Pages, block: Block, drawing: bytes, figures: Iterator[int]) -> None:
    match block:
        case Paragraph(text, "own"):
            pages.paragraph(text)
        case Paragraph(text, style):
            pages.prose(text, bold=style == "bold", muted=style == "small")
        case Formula(text, answer):
            pages.equation(text, answer)
        case Grid(headings, rows):
            pages.grid(headings, rows)
        case Drawing(caption, sketch_caption):
            title = (sketch_caption if is_svg(drawing) else caption).rstrip(".")
            caption = _("Figure {number}. {title}.", number=next(figures), title=title)
            pages.picture(drawing, caption, _TALLEST)
        case Chart():
            caption = _("Figure {number}. {title}.", number=next(figures), title=block.title)
            pages.figure(block, f"{caption} {block.summary}")
