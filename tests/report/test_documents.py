"""One list of blocks, and its three painters."""

import io
import re
from html import unescape

import pytest
from pypdf import PdfReader

from lab_core.base.units import Unit
from lab_core.documents.blocks import (
    Blank,
    Block,
    FactList,
    Figure,
    Heading,
    Link,
    Text,
    Title,
    numbered,
)
from lab_core.documents.equations import Equation
from lab_core.documents.page import paper
from lab_core.documents.tables import Table
from lab_core.documents.terminal import as_text
from lab_core.graphics.chart import Axis, Chart, Series
from lab_core.report.pdf import as_pdf

ODD = "<b>Ñandú_x^2</b> {nb} Łódź Жуков"
AXES = Axis("Vazão η", Unit("m³/h"), 0, 1), Axis("H", Unit("m"), 0, 1)
CHART = Chart("k", "", *AXES, (Series("<i>ρ₁", ((0, 0), (1, 1))),), summary="It rises.")
BLOCKS = [
    Title("Title", "Kind", "Ana"),
    Heading("Heading"),
    Text(ODD, "typed"),
    Text("Mind it.", "warning"),
    Equation("v = 7 Q", "2.5 m/s"),
    Table("Table", ["Row", "Depth (mm)"], [[ODD, (12.3456, 0.0234)], ["b", None]], ["Note."]),
    FactList((("Label", ODD),), Link("Open", "https://example.org/#/system")),
    Blank(2, "y", "kW"),
    *numbered([Figure(CHART, "Chart")]),
]
WORDS = ["Title", "Heading", ODD, "Mind it.", "2.5 m/s", "Table", "Depth (mm)", ODD]
WORDS += ["12.346 ± 0.023", "—", "Note.", "Label", ODD, "Open", "kW"]


def pages_of(blocks):
    return [page.extract_text() for page in PdfReader(io.BytesIO(as_pdf(blocks))).pages]


def on_the_page(blocks):
    return unescape(re.sub("<[^>]*>", " ", paper(blocks)))


def in_a_pdf(blocks):
    return " ".join(pages_of(blocks))


@pytest.mark.parametrize("painter", [on_the_page, in_a_pdf, as_text])
def test_each_painter_gives_every_block_in_order_and_users_text_as_it_is(painter):
    assert {type(block) for block in BLOCKS} == set(Block.__args__)
    text = " ".join(painter(BLOCKS).split())
    assert re.search(".*".join(map(re.escape, WORDS)), text)
    if painter is not as_text:
        for words in ("Vazão η (m³/h)", "<i>ρ₁", "Figure 1. Chart. It rises."):
            assert words in text


def test_a_files_words_cannot_steer_a_terminal():
    assert as_text([Text("a\x1b[2Jb")]) == "a [2Jb"


def test_a_long_table_has_its_headings_on_every_page_and_loses_no_row():
    pages = pages_of([Table("", ["Number"], [[f"r{n}"] for n in range(150)])])
    assert len(pages) > 2 and all(page.startswith("Number") for page in pages)
    assert re.findall(r"r(\d+)", " ".join(pages)) == [str(n) for n in range(150)]


def test_nothing_is_written_outside_the_margins():
    row = [(1234.5678, 0.0123)] * 14
    blocks = [Title("W" * 99), Text("x" * 9000, "typed"), Table("", ["Piezométrica"] * 14, [row])]
    blocks += [FactList((("a" * 200, "b" * 200),) * 6), Equation("+".join("a" * 300))]
    places = []
    for page in PdfReader(io.BytesIO(as_pdf(blocks))).pages:
        found = re.findall(rb"([\d.-]+) ([\d.-]+) Td", page.get_contents().get_data())
        places += [(float(x) / 72 * 25.4, float(y) / 72 * 25.4) for x, y in found]
    assert len(places) > 300
    assert all(17.9 < x < 192 and 10 < y < 279 for x, y in places)


def test_a_wide_table_puts_its_uncertainties_under_their_values_on_both_kinds_of_paper():
    wide = Table("", ["Q"] * 10, [[(12.3456, 0.0234)] * 10])
    narrow = wide._replace(headings=["Q"] * 3, rows=[wide.rows[0][:3]])
    assert ["crowded" in paper([table]) for table in (wide, narrow)] == [True, False]
    assert ["12.346\n±" in in_a_pdf([table]) for table in (wide, narrow)] == [True, False]


def test_a_long_equation_breaks_at_its_equals_signs_and_keeps_its_size():
    numbers = " + ".join(["1234.5"] * 8)
    pdf = as_pdf([Equation(f"h = {numbers} = {numbers}", "9876 m")])
    page = PdfReader(io.BytesIO(pdf)).pages[0]
    assert [line[0] for line in page.extract_text().splitlines()[:2]] == ["h", "="]
    assert set(re.findall(rb"([\d.]+) Tf", page.get_contents().get_data())) == {b"10.00", b"7.50"}
