"""Tables as data, for the page, paper, the terminal and spreadsheets."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lab_core.base.numbers import UNKNOWN, format_uncertain

# Words; or a number in its column's unit, with its standard uncertainty; or nothing known.
Cell = str | tuple[float, float] | None
_CROWDED = 110  # letters, past which a row across A4 needs type of less than 7 pt


class Table(NamedTuple):
    """A table over its `notes`. `data` is what a rig's table adds to `pumplab solve --json`.

    One that is `to_fill_in` has room to write in each cell, after a symbol.
    """

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str] = ()
    data: Mapping[str, object] | None = None
    to_fill_in: bool = False

    def texts(self, start: int = 0, stop: int | None = None) -> list[list[str]]:
        """The rows as they are read."""
        return [[*map(_text, row)] for row in self.rows[start:stop]]

    def letters(self) -> tuple[int, bool]:
        """The letters across a row on paper; and whether uncertainties go under their values."""

        def across(cut: str) -> int:
            columns = zip(self.headings, *self.texts(), strict=True)
            parts = ([*top.split(), *(c.partition(cut)[0] for c in rest)] for top, *rest in columns)
            return sum(min(max(map(len, each), default=0), 30) + 1 for each in parts)

        whole = across("\n")
        return (across("±"), True) if whole > _CROWDED else (whole, False)

    def numbers(self) -> list[list[str | float | None]]:
        """The headings and rows for a spreadsheet, with uncertainties in columns of their own."""
        uncertain = [
            any(isinstance(cell := row[column], tuple) and cell[1] for row in self.rows)
            for column in range(len(self.headings))
        ]

        def spread(cells: Sequence[Cell], is_heading: bool) -> list[str | float | None]:
            line: list[str | float | None] = []
            for cell, has_column in zip(cells, uncertain, strict=True):
                value, uncertainty = cell if isinstance(cell, tuple) else (cell, None)
                line.append(value)
                if has_column:
                    line.append(f"± {cell}" if is_heading else uncertainty)
            return line

        return [spread(self.headings, True), *(spread(row, False) for row in self.rows)]


def is_prose(text: str) -> bool:
    """Whether a cell holds words that may wrap, such as settings, which read “label: value”."""
    return ": " in text or (len(text) > 30 and "±" not in text)


def _text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return format_uncertain(*cell) if cell else UNKNOWN
