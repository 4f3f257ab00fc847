"""A rig's small picture as an SVG that stands alone, for a report made with no browser.

The pictures have classes and no colours, so the page's own style sheets are read for those.
"""

import re
from functools import cache
from xml.etree import ElementTree

from lab_core.base.resources import ROOT

_PAINT = re.compile(r"(fill|stroke(?:-width|-linecap|-linejoin)?): ([^;]+);")
_RULE = re.compile(r"^(\.equipment \S[^{]*)\{(.*)\}$", re.MULTILINE)


def sketch(rig: str) -> bytes:
    """The picture on the rig's card, in the light theme; or no bytes, if it has none."""
    file = ROOT / "assets" / "pictures" / f"{rig}.svg"
    if not file.is_file():
        return b""
    drawing = ElementTree.fromstring(file.read_bytes())
    for part in drawing.iterfind(".//*"):
        classes = set(part.attrib.pop("class", "").split())
        if not len(part):
            part.attrib.setdefault("fill", "none")
        for wanted, paint in _rules():
            if wanted <= classes:
                part.attrib.update(paint)
        part.tag = part.tag.rpartition("}")[2]
    drawing.tag = "svg"
    written: bytes = ElementTree.tostring(drawing)
    return written


@cache
def _rules() -> list[tuple[set[str], dict[str, str]]]:
    """The classes that each rule asks of one element, with its paint. The last to match wins."""
    base, sheet = (
        (ROOT / "assets" / "scenes" / name).read_text(encoding="utf-8")
        for name in ("colours.css", "kit.css")
    )
    for name, colour in re.findall(r"(--[\w-]+): var\(--light, (#\w+)\)", base):
        sheet = sheet.replace(f"var({name})", colour)
    rules = [
        (set(selector.split(".")[1:]), dict(_PAINT.findall(body)))
        for selectors, body in _RULE.findall(sheet)
        for each in re.sub(r"\.equipment |:is\(|\)", "", selectors).split(",")
        if re.fullmatch(r"(\.[\w-]+)+", selector := each.strip())
    ]
    return sorted(rules, key=lambda rule: len(rule[0]))
