"""Puts the lab together and draws its first screen."""

from contextlib import suppress

import app.rigs.system.screen  # noqa: F401 - so that it travels with the first download
from app import bundles
from app.shell import events, pages, persistence, recovery, router, tabs
from app.shell.header import Header
from app.shell.state import lab, store
from app.ui import canvas, files
from app.ui.browser import listen, window
from app.ui.toast import toast, undo_listeners
from app.work.store import TEACHING
from lab_core.base.errors import InputError


async def start() -> None:
    """Take over from the first picture."""
    persistence.start()
    pages.views["header"] = Header()
    lab.listeners.append(pages.slider_moved)
    undo_listeners.append(pages.invalidate)
    canvas.start(pages.repaint_charts)
    events.start()
    listen(window, "hashchange", lambda _event: events.run(router.follow_address()))
    await tabs.start()
    lab.work_listeners.append(pages.invalidate)
    if store.note(TEACHING):  # before the first frame, which would show what it hides
        try:
            recovery.attempt((await bundles.import_module("app.screens.experiments.manual")).resume)
        except InputError as error:
            toast(str(error), error=True)
    if window.pumplab.isFramed:
        with suppress(InputError):  # the rig still works; the next visit will say it
            (await bundles.import_module("app.screens.embedding.notice")).start()
    await router.follow_address()
    if files.is_in_app():
        with suppress(InputError):  # a download will still say it
            (await bundles.import_module("app.screens.embedding.in_app")).start()
    pages.draw()
