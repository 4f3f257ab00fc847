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
        changed.hand_in.check()
        return changed

    stored_work.change(checked)


def change_hand_in(**changes: object) -> None:
    """Change fields of the work in hand."""
    change(lambda now: replace(now, hand_in=replace(now.hand_in, **changes)))  # type: ignore[arg-type]


def _signed(saved: Progress) -> Progress:
    """With the owner's ID, and free practice on the present edition; reading stores neither."""
    global _last
    student = stored_work.store.owner.student
    if _last[0] is not saved or _last[1] != student:
        hand_in = (
            saved.hand_in if saved.hand_in.student else replace(saved.hand_in, student=student)
        )
        _last = saved, student, replace(saved, hand_in=hand_in.up_to_date())
    return _last[2]
