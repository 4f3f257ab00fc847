"""The cells of an .xlsx workbook (ECMA-376), read as a stream with the standard library.

Formulas are never evaluated: a cell gives the value that the spreadsheet saved with it.
"""

import io
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from string import ascii_letters
from xml.parsers import expat

from lab_core.base.errors import InputError, at
from lab_core.base.i18n import _
from lab_core.importing.cell_formats import BUILT_IN_FORMATS, formatted, meaning_of
from lab_core.importing.figures import read_figure
from lab_core.importing.grid import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_UNPACKED_BYTES,
    Cell,
    Grid,
    Line,
    cell_text,
    check_shape,
    written,
)
from lab_core.importing.time_slices import Steps, gather, part
from lab_core.importing.unit_names import find_unit

_MAX_SHEETS = 100
_TRUE = "1", "true"
_BYTES_A_ROW = 200  # of XML, to tell the progress by
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError)

# An element as it closes: its name, its attributes, its text, and the name of its parent.
_Element = tuple[str, dict[str, str], str, str]


@dataclass(frozen=True)
class _Workbook:
    archive: zipfile.ZipFile
    strings: list[str]
    formats: list[str]


@dataclass(frozen=True)
class _Layout:
    """What a worksheet says beside its cells, gathered as they are read."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[str] = field(default_factory=list)


def read_workbook(data: bytes) -> Steps[list[Grid]]:
    """Each visible sheet."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check(archive)
            strings = yield from part(gather(_strings(archive), 0), 0, 0)
            book = _Workbook(archive, strings, _formats(archive))
            sheets, grids = _sheets(archive), []
            for index, (path, name) in enumerate(sheets.items()):
                share = index / len(sheets), (index + 1) / len(sheets)
                with at(_("Sheet “{name}”", name=cell_text(name))):
                    grids.append((yield from part(_grid(book, path, name), *share)))
            return grids
    except InputError:
        raise
    except (*_DAMAGE, LookupError, ValueError, OverflowError):
        raise InputError(
            _("This .xlsx file is damaged. Open it in a spreadsheet and save it again.")
        ) from None


def _check(archive: zipfile.ZipFile) -> None:
    # zipfile stops at the size that an entry declares, so the sum is a true bound.
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(
            _(
                "Unpacked, this workbook is larger than the limit of {limit} MB. "
                "Copy the table alone into a new file.",
                limit=MAX_UNPACKED_BYTES // 1_000_000,
            )
        )
    if "xl/workbook.xml" not in archive.namelist():
        raise InputError(_("This file is not a table. Save the table as CSV or .xlsx."))


def _elements(archive: zipfile.ZipFile, path: str) -> Iterator[_Element]:
    closed: list[_Element] = []
    opened: list[tuple[str, dict[str, str]]] = [("", {})]
    text: list[str] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        opened.append((name.rpartition(":")[2], attributes))
        text.clear()
        if len(opened) > 100:
            raise ValueError

    def end(_name: str) -> None:
        closed.append((*opened.pop(), "".join(text), opened[-1][0]))
        text.clear()

    def refuse(*_declaration: object) -> None:
        raise ValueError  # a document type could declare entities that grow past the limit

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text.append, refuse
    with archive.open(path) as file:
        while chunk := file.read(1 << 15):
            parser.Parse(chunk, False)
            yield from closed
            closed.clear()
    parser.Parse(b"", True)
    yield from closed


def _optional(archive: zipfile.ZipFile, path: str) -> Iterator[_Element]:
    return _elements(archive, path) if path in archive.namelist() else iter(())


def _sheets(archive: zipfile.ZipFile) -> dict[str, str]:
    paths = {
        keys["Id"]: keys["Target"][1:] if keys["Target"][:1] == "/" else "xl/" + keys["Target"]
        for name, keys, _text, _parent in _elements(archive, "xl/_rels/workbook.xml.rels")
        if name == "Relationship"
    }
    sheets: dict[str, str] = {}
    for name, keys, _text, _parent in _elements(archive, "xl/workbook.xml"):
        if name == "sheet" and keys.get("state", "visible") == "visible":
            link = {key.rpartition(":")[2]: value for key, value in keys.items()}["id"]
            if len(sheets) < _MAX_SHEETS:
                sheets[paths[link]] = keys["name"]
    return sheets


def _strings(archive: zipfile.ZipFile) -> Iterator[str]:
    runs = []
    for name, _keys, text, parent in _optional(archive, "xl/sharedStrings.xml"):
        if name == "t" and parent != "rPh":
            runs.append(text)
        elif name == "si":
            yield "".join(runs).replace("_x000D_", "").strip()
            runs.clear()


def _formats(archive: zipfile.ZipFile) -> list[str]:
    """For each cell style, what its number format adds."""
    codes, styles = dict(BUILT_IN_FORMATS), []
    for name, keys, _text, parent in _optional(archive, "xl/styles.xml"):
        if name == "numFmt" and parent == "numFmts":
            codes[keys["numFmtId"]] = keys["formatCode"][:100].partition(";")[0]
        elif name == "xf" and parent == "cellXfs":
            styles.append(keys.get("numFmtId", "0"))
    meanings = {number: meaning_of(code) for number, code in codes.items()}
    return [meanings.get(style, "") for style in styles]


def _grid(book: _Workbook, path: str, name: str) -> Steps[Grid]:
    layout = _Layout()
    expected = book.archive.getinfo(path).file_size // _BYTES_A_ROW
    lines = yield from gather(written(_lines(book, path, layout)), expected)
    _spread(lines, layout.merged)
    hidden = frozenset(layout.hidden_rows), frozenset(layout.hidden_columns)
    return Grid(name or "?", lines, "", *hidden)


def _lines(book: _Workbook, path: str, layout: _Layout) -> Iterator[Line]:
    cells: list[Cell] = []
    number, column, value, is_formula = 0, -1, "", False
    for name, keys, text, parent in _elements(book.archive, path):
        if name == "v" or (name == "t" and parent != "rPh"):
            value += text
        elif name == "f":
            is_formula = True
        elif name == "c":
            column = _column(keys["r"]) if "r" in keys else column + 1
            if value or (is_formula and keys.get("t") != "str"):
                if column >= MAX_COLUMNS:
                    check_shape(1, column + 1)
                cells.extend([""] * (column + 1 - len(cells)))
                cells[column] = (
                    _cell(book, keys, value) if value else _("=formula never calculated")
                )
            value, is_formula = "", False
        elif name == "row":
            number = int(keys.get("r", number + 1))
            if keys.get("hidden") in _TRUE:
                layout.hidden_rows.add(number)
            yield Line(number, cells)
            cells, column = [], -1
        elif name == "col" and keys.get("hidden") in _TRUE:
            last = min(int(keys["max"]), MAX_COLUMNS)
            layout.hidden_columns.update(range(max(int(keys["min"]), 1), last + 1))
        elif name == "mergeCell":
            layout.merged.append(keys["ref"])


def _spread(lines: list[Line], merged: list[str]) -> None:
    """Give a merged number or unit to all its cells. Words stay in the first, as titles do."""
    numbers, filled = [line.number for line in lines], 0
    for reference in merged:
        first, _colon, last = reference.replace("$", "").partition(":")
        top, bottom = (int(corner.lstrip(ascii_letters)) for corner in (first, last or first))
        left, right = _column(first), min(_column(last or first), MAX_COLUMNS - 1)
        covered = lines[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        value = covered[0].at(left) if covered and covered[0].number == top else ""
        figure = read_figure(value)
        if not (figure or find_unit(str(value))):
            continue
        if figure and len(covered[0].cells) == left + 1 and not any(covered[0].cells[:left]):
            right = left  # alone on its row, as in a title of “1750 rpm”
        filled += len(covered) * (right + 1 - left)
        if filled > MAX_CELLS:
            check_shape(1, MAX_COLUMNS + 1)
        for line in covered:
            line.cells.extend([""] * (right + 1 - len(line.cells)))
            line.cells[left : right + 1] = [value] * (right + 1 - left)


def _column(reference: str) -> int:
    index = 0
    for letter in reference.rstrip("0123456789")[:4].upper():
        index = 26 * index + ord(letter) - ord("A") + 1
    if index < 1:
        raise ValueError
    return index - 1


def _cell(book: _Workbook, keys: dict[str, str], value: str) -> Cell:
    match keys.get("t", "n"):
        case "s":
            return book.strings[int(value)]
        case "b":
            return "TRUE" if value == "1" else "FALSE"
        case "n":
            number, style = float(value), int(keys.get("s", 0))
        case _:
            return value.strip()
    return formatted(number, book.formats[style] if style < len(book.formats) else "")
