"""The pack that a worker adds to the page's own, to make PDFs: fpdf2, fontTools and the typeface.

It has none of the lab's code, so that it stays on a device from one release to the next.
"""

import io
from collections.abc import Mapping
from pathlib import Path

import fontTools
from fontTools import subset

from lab_core.report.pen import FACES, FONTS, Face, font_file
from lab_tools.site.bytecode import Module
from lab_tools.site.cache import cached_folder, digest
from lab_tools.site.imports import reach

PACKAGES = "fpdf", "fontTools"
# fontTools imports a font's tables by computed names.
_BY_NAME = "fontTools.ttLib.tables."
_SLANTED = [*range(0x20, 0x7B), *range(0x391, 0x3CA), 0x2032]  # as `Pen.face_for` has it


def modules(packages: Mapping[str, Module], library: Mapping[str, Module]) -> set[str]:
    """Those of `packages` and of the standard `library` that making a PDF may import."""
    needs = {name: module.needs for name, module in {**library, **packages}.items()}
    loaded = reach(["fpdf", *(n for n in packages if n.startswith(_BY_NAME))], needs, lazy=False)
    later = [wanted for name in loaded & packages.keys() for wanted in needs[name].lazy]
    return reach([*loaded, *later], needs, lazy=False)


def fonts() -> dict[str, bytes]:
    """The typeface, at the paths where `font_file` looks, less what a PDF has no use for."""

    def fill(folder: Path) -> None:
        for face, name in FACES.items():
            (folder / name).write_bytes(_trimmed(face))

    sources = (font_file(face).read_bytes() for face in FACES)
    key = digest(*sources, fontTools.version.encode(), Path(__file__).read_bytes())
    folder = cached_folder(f"fonts-{key[:12]}", fill)
    return {f"matplotlib/{FONTS}/{name}": (folder / name).read_bytes() for name in FACES.values()}


def _trimmed(face: Face) -> bytes:
    options = subset.Options(hinting=False, layout_features=[], notdef_outline=True)
    options.glyph_names = True  # fontTools would spend longer on making them up
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern"]
    font, file = subset.load_font(font_file(face), options, dontLoadGlyphNames=False), io.BytesIO()
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=_SLANTED if face == "I" else font.getBestCmap())
    cutter.subset(font)
    subset.save_font(font, file, options)
    return file.getvalue()
