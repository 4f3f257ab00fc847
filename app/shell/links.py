"""Giving the user a link to pass on."""

from app import bundles
from app.ui import files
from lab_core.base.i18n import _

LONGEST_PLAIN = 3500  # characters. Moodle leaves a link of 4,096 as plain text


async def copy_link(link: str, title: str) -> None:
    """Put `link` on the clipboard; or, if it is too long to travel so, offer other ways."""
    if len(link) > LONGEST_PLAIN:
        (await bundles.import_module("app.screens.embedding.long_link")).offer(link, title)
    else:
        await files.copy_or_show(link, _("Link copied."))
