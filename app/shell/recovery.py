"""What the lab does when a screen throws: nothing that is stored may keep it from starting."""

import traceback
from collections.abc import Callable

from app.shell.state import lab, slots
from app.ui.browser import window
from app.ui.toast import toast
from lab_core.base.i18n import _


def attempt(action: Callable[[], object], *steps_back: Callable[[], object]) -> bool:
    """Do `action`; if it throws, find the least that has to go for it to work. False if nothing.

    First go the changes not yet drawn, then each of `steps_back`. After that each stored thing in
    turn passes for empty, then all of them, and only what proves to be the cause is set aside.
    """
    if _works(action, is_reported=True):
        return True
    for step_back in (lab.undrawn.clear, *steps_back):
        step_back()
        if _works(action):
            toast(_("That could not be shown, so the lab went back a step."), error=True)
            return True
    suspects = [each for each in list(slots.values()) if each.value != each.form.empty]
    for culprits in (*([each] for each in suspects), suspects):
        for each in culprits:
            each.is_masked = True
        is_cured = _works(action)
        for each in culprits:
            each.is_masked = False
        if is_cured:
            for each in culprits:
                each.set_aside()
            lab.work_changed()
            return _works(action)
    return False


def _works(action: Callable[[], object], *, is_reported: bool = False) -> bool:
    try:
        action()
    except Exception:
        if is_reported:
            window.console.error(traceback.format_exc())
        return False
    return True
