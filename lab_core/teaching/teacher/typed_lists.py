"""A list of numbers, as a teacher types one. What can be read in two ways is asked about."""

import re

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.numbers import decimal_sign, parse_number, plain_figures, read_written


def read_list(text: str) -> list[float]:
    """Numbers parted by semicolons, commas or spaces.

    >>> read_list("100,150,200"), read_list("1 000; 2 000"), read_list("0,5 1,5")
    ([100.0, 150.0, 200.0], [1000.0, 2000.0], [0.5, 1.5])
    """
    text = plain_figures(text).strip(" ,;")
    items = [each.strip() for each in re.split(";|, ", text) if each.strip()]
    try:
        if len(items) > 1:
            return [parse_number(each) for each in items]
        return [parse_number(each) for each in _parted(text)] if text else []
    except InputError:
        raise InputError(which_numbers(text)) from None


def which_numbers(text: str) -> str:
    """The question about a list that is not clear."""
    return _(
        "Which numbers does “{text}” mean? Put a semicolon between them, as in 25; 32; 40.",
        text=text[:40],
    )


def _parted(text: str) -> list[str]:
    """Spaces and commas also stand inside numbers, so the pieces have to look like a list."""
    pieces = text.split(" " if " " in text else ",")
    whole = read_written(text)
    is_one = bool(whole and not whole[1])
    if len(pieces) == 1:
        return pieces
    if " " not in text and len(pieces) == 2 and whole and is_one:
        is_decimal = decimal_sign() == "," or pieces[0].lstrip("-") == "0" or len(pieces[1]) == 1
        if pieces[1] == "000" or "." in text or (is_decimal and not whole[0].doubtful):
            return [text]
        raise InputError("")
    if any(re.match(r"0\d", each) for each in pieces):  # thousands, and no number by itself
        if is_one:
            return [text]
        raise InputError("")
    values = [parse_number(each) for each in pieces]
    is_in_order = values in (sorted(values), sorted(values, reverse=True))
    if " " in text:
        may_join = re.search(r"(?:^| )\d{1,3} \d{3}(?!\d)", text)
        is_clear = is_in_order and (len(pieces) > 2 or len(pieces[0]) == len(pieces[1]))
        is_range = len(pieces) == 3 and not is_one and values[2] < values[1] - values[0]
    else:
        may_join = re.fullmatch(r"-?\d+,\d+(,-?\d+,\d+)+", text)
        is_clear, is_range = is_in_order, False
    if may_join and not (is_clear or is_range):
        raise InputError("")
    return pieces
