"""QR codes for links."""

import io
from functools import lru_cache

import segno

from lab_core.base.markup import Html, h

_BORDER = 4  # the quiet zone that the standard asks for, in modules


@lru_cache(maxsize=4)
def _code(link: str) -> segno.QRCode | None:
    try:
        return segno.make_qr(link, error="l", mask=0)  # trying all eight masks takes seconds here
    except segno.DataOverflowError:
        return None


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
