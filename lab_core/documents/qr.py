"""QR codes for links."""

import io
from collections.abc import Sequence
from functools import lru_cache

import segno

from lab_core.base.markup import Html, h

_BORDER = 4  # the quiet zone that the standard asks for, in modules
_LONGEST_ON_PAPER = 1000  # bytes: across 30 mm, a module is then above 0.25 mm


@lru_cache(maxsize=4)
def _code(link: str) -> segno.QRCode | None:
    try:
        return segno.make_qr(link, error="l", mask=0)  # trying all eight masks takes seconds here
    except segno.DataOverflowError:
        return None


def fits_on_paper(link: str) -> bool:
    """Whether a phone could read the code at the size that a document gives it."""
    return len(link.encode(errors="replace")) <= _LONGEST_ON_PAPER


def modules(link: str) -> Sequence[Sequence[int]]:
    """The code's rows, with 1 for black; none for a link too long for a code."""
    code = _code(link)
    return code.matrix if code else ()


def qr_svg(link: str, label: str) -> Html | None:
    """The code, black on white in any theme; `None` for a link too long for one."""
    code = _code(link)
    if code is None:
        return None
    side = len(code.matrix) + 2 * _BORDER
    squares = "".join(
        f"M{x + _BORDER} {y + _BORDER}h1v1h-1z"
        for y, row in enumerate(code.matrix)
        for x, is_dark in enumerate(row)
        if is_dark
    )
    return h(
        "svg",
        h("rect", width=side, height=side, fill="#fff"),
        h("path", d=squares, fill="#000"),
        viewBox=f"0 0 {side} {side}",
        shape_rendering="crispEdges",
        class_="qr",
        role="img",
        aria_label=label,
    )


def qr_png(link: str) -> bytes:
    """The code as an image for a slide."""
    file = io.BytesIO()
    if code := _code(link):
        code.save(file, kind="png", scale=10, border=_BORDER)
    return file.getvalue()
