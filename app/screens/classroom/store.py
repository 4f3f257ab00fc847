"""What a teacher has made: the assignment being set, and their marking."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from app.shell.state import slot, store
from app.ui.browser import window
from app.ui.toast import toast
from app.work.forms.teacher import ASSIGNMENT, MARKING
from lab_core.base.i18n import _
from lab_core.teaching.experiments.assignment import Assignment, new_assignment
from lab_core.teaching.experiments.experiment import Experiment

markings = slot("marking", MARKING)
_assignment = slot("assignment", ASSIGNMENT)


def new_code() -> str:
    """Eight random hexadecimal digits."""
    return f"{int(window.Math.random() * 16**8):08x}"


def assignment() -> Assignment:
    """The one that is being set."""
    return _assignment.value if _assignment.value.code else _blank(store.owner.key)


def edit_assignment(edit: Callable[[Assignment], Assignment], words: str = "") -> None:
    """Change it, as any tab last left it. With `words`, that is a step which can be undone."""
    _assignment.latest()
    edited = edit(assignment())
    ASSIGNMENT.parse(ASSIGNMENT.dump(edited))  # refuse now what could not be read back
    if not words:
        _assignment.set(edited)
    elif _assignment.replace(edited, words):
        toast(words, undo=True)


def assign(experiment: Experiment) -> None:
    """Put an experiment of the teacher's own in the assignment."""

    def with_it(draft: Assignment) -> Assignment:
        chosen = tuple(dict.fromkeys((*draft.experiments, experiment.id)))
        return replace(draft.with_own(experiment), experiments=chosen)

    earlier = assignment().available.get(experiment.id, experiment)
    words = _("It takes the place of the experiment with the same id.")
    edit_assignment(with_it, words if earlier != experiment else "")


@cache
def _blank(_owner: str) -> Assignment:
    return new_assignment(new_code())
