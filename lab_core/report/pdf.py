"""A document as a PDF of A4 pages."""

from collections.abc import Iterator

from fpdf import FPDF

from lab_core.base.i18n import _, language
from lab_core.documents.blocks import Blank, Block, Document, Text, Title
from lab_core.documents.equations import Equation
from lab_core.documents.pictures import WIDTH
from lab_core.documents.tables import Table
from lab_core.report.pen import MUTED, Style
from lab_core.report.strips import LEFT, Strip, Typesetter, height_of

_TOP, _BOTTOM, _FOOT = 18, 277, 286  # mm from the top of the page
_LONGEST_KEPT = 190  # mm of strips that are moved to the next page to keep them together


def as_pdf(blocks: Document) -> bytes:
    """The file, which is named for the first title and signed by its author."""
    pdf = FPDF(format="A4")
    pdf.alias_nb_pages("")  # or else a user's “{nb}” would become the number of pages
    pdf.set_auto_page_break(False)
    setter = Typesetter(pdf)
    pen, foot = setter.pen, Style(7.5, MUTED)
    title = next((block for block in blocks if isinstance(block, Title)), Title(""))
    author = " ".join(pen.printable(title.author).split())[:80]
    pdf.set_title(pen.printable(title.text))
    pdf.set_author(author)
    pdf.set_lang(language())
    for number, page in enumerate(_pages(blocks, setter), 1):
        pdf.add_page()
        top = float(_TOP)
        for strip in page:
            strip.draw(top)
            top += strip.height
        words = _("Page {number}", number=number)
        pen.put(author, foot, LEFT, _FOOT)
        pen.put(words, foot, LEFT + WIDTH - pen.width(words, foot.size), _FOOT)
    return bytes(pdf.output())


def _pages(blocks: Document, setter: Typesetter) -> Iterator[list[Strip]]:
    page: list[Strip] = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        if isinstance(block, Title) and page:
            yield page
            page = []
        *strips, last = setter.strips(block)
        for strip in (*strips, last._replace(leads=last.leads or _belongs(following, block))):
            # Room between blocks draws nothing, and may hang below the page's last line.
            if strip.height > 2 and height_of(page) + strip.height > _BOTTOM - _TOP:
                cut = len(page)
                while cut and page[cut - 1].leads and height_of(page[cut - 1 :]) < _LONGEST_KEPT:
                    cut -= 1
                yield page[:cut]
                page = [*filter(None, [[*page[cut:], strip][0].header]), *page[cut:]]
            page.append(strip)
    yield page


def _belongs(following: Block | None, block: Block) -> bool:
    """Whether two blocks are read as one, and so stay on one page."""
    match block, following:
        case Equation() | Table(), Text(style="small"):  # a verdict, or a key
            return True
        case Equation(answer=""), Equation():  # its numbers
            return True
        case _, Blank() | Table(to_fill_in=True) | Text(style="typed"):  # an answer, or its room
            return True
    return False
