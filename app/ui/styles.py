"""Style sheets that travel in the later download, with the code that needs them."""

from functools import cache

from app.ui.browser import document
from lab_core.base.resources import ROOT


@cache
def use_sheet(name: str, folder: str = "styles") -> None:
    """Add `assets/<folder>/<name>.css` to the page, once, if there is such a file."""
    if (file := ROOT / "assets" / folder / f"{name}.css").is_file():
        sheet = document.createElement("style")
        sheet.textContent = file.read_text(encoding="utf-8")
        document.head.append(sheet)
