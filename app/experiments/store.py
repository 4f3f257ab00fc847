"""The present student's work on experiments."""

from collections.abc import Callable
from dataclasses import replace

from app.shell.state import slot
from app.work.forms.experiments import EXPERIMENTS
from lab_core.teaching.student.progress import Progress

stored_work = slot("experiments", EXPERIMENTS)
_last = Progress(), "", Progress()  # what `_signed` was last given, and what it gave


def saved() -> Progress:
    """The work, under the ID that this tab is signed in with."""
    return _signed(stored_work.value)


def change(edit: Callable[[Progress], Progress]) -> None:
    """Change the work, as any tab last left it."""

    def checked(now: Progress) -> Progress:
        changed = edit(_signed(now))
        changed.folder.check()
        return changed

    stored_work.change(checked)


def change_folder(**changes: object) -> None:
    """Change fields of the work in hand."""
    change(lambda now: replace(now, folder=replace(now.folder, **changes)))  # type: ignore[arg-type]


def _signed(saved: Progress) -> Progress:
    """With the owner's ID, and free practice on the present edition; reading stores neither."""
    global _last
    student = stored_work.store.owner.student
    if _last[0] is not saved or _last[1] != student:
        folder = saved.folder if saved.folder.student else replace(saved.folder, student=student)
        _last = saved, student, replace(saved, folder=folder.up_to_date())
    return _last[2]
