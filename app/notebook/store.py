"""The student's notebook, and the readings on the dials that Record puts in it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from app.shell.state import slot, store
from app.ui import files
from app.ui.toast import toast
from app.work.forms.notebook import NOTEBOOK
from app.work.store import checksum
from lab_core.base.errors import InputError, at
from lab_core.base.i18n import _
from lab_core.measurement.notebook import Notebook, Row, Run
from lab_core.rigs import notebook_file
from lab_core.rigs.readings import apparatus_of, read_dials
from lab_core.rigs.registry import rig_title
from lab_core.rigs.scenario import AnyScenario

stored_notebook = slot("notebook", NOTEBOOK)
_EXPORTED = "notebook-exported"
recorded: list[Callable[[Row], object]] = []  # each is called with every row that is recorded


@dataclass
class _Dials:
    """`looks` seeds the noise. `collection` is the last one's settings and seconds."""

    looks: int
    collection: tuple[AnyScenario, float] | None = None


_dials = _Dials(looks=sum(len(run.rows) for run in stored_notebook.value.runs) * 10)


def notebook() -> Notebook:
    """The notebook as it stands."""
    return stored_notebook.value


def change(edit: Callable[[Notebook], Notebook]) -> None:
    """Apply `edit` to the notebook, as any tab last left it."""
    stored_notebook.change(edit)


def sign(name: str) -> None:
    """Put the student's name on the notebook."""
    if name:
        change(lambda book: replace(book, student=name))


def change_run(run_id: int, edit: Callable[[Run], Run]) -> None:
    """`change` for one run, unless another tab has deleted it."""
    change(lambda book: book.with_changed(edit(run)) if (run := book.run(run_id)) else book)


def add_run(run: Run) -> None:
    """Put a whole run at the end of the notebook."""
    with at(run.name):
        run = notebook_file.checked_run(run)
    change(lambda book: book.with_run(run))


def latest_run(rig: str) -> Run | None:
    """The run that a rig's readings go to. After an experiment there is none, and one begins."""
    last = next((run for run in reversed(notebook().runs) if run.rig == rig), None)
    return None if last and last.is_closed else last


def new_run(rig: str) -> Run:
    """An empty run, numbered after the rig's others."""
    names = {run.name for run in notebook().runs}
    numbered = (f"{rig_title(rig)} {number}" for number in range(1, len(names) + 2))
    return Run(next(name for name in numbered if name not in names), rig=rig)


_last_look = lru_cache(maxsize=1)(read_dials)  # several parts of one frame show it


def showing(scenario: AnyScenario) -> Row:
    """What is on the dials now. There is a volume and a time only after a collection."""
    settings, seconds = _dials.collection or (None, None)
    return _last_look(scenario, _dials.looks, seconds if settings == scenario else None)


def set_collection(scenario: AnyScenario, seconds: float | None) -> None:
    """The collecting tank has filled for `seconds`; `None` empties it for a new collection."""
    _dials.looks += seconds is None
    _dials.collection = None if seconds is None else (scenario, seconds)


def to_record(scenario: AnyScenario) -> Row:
    """What is on the dials, if that makes a whole reading."""
    row = showing(scenario)
    if apparatus_of(scenario).collected and "time_s" not in row.values:
        raise InputError(_("The collecting tank is empty. Press Collect first."))
    if "volume_m3" in row.over_range:
        raise InputError(_("The collecting tank overflowed. Collect again, and stop sooner."))
    return row


def record(scenario: AnyScenario, as_read: Row | None = None, *, is_a_step: bool = False) -> Row:
    """Write what is on the dials, or what the student read there, in the rig's latest run.

    The dials then show a fresh reading. An experiment numbers its own readings, so that of a
    step is announced with no number.
    """
    row = as_read or to_record(scenario)
    stored_notebook.latest()
    last = latest_run(scenario.rig)
    run = last or new_run(scenario.rig)
    run = replace(run, rows=(*run.rows, row))
    change(lambda book: book.with_changed(run) if last else book.with_run(run))
    toast(
        _("Recorded in “{run}”.", run=run.name)
        if is_a_step
        else _("Reading {number} recorded in “{run}”.", number=len(run.rows), run=run.name)
    )
    _dials.looks += 1
    if "time_s" in row.values:
        _dials.collection = None
    for listener in recorded:
        listener(row)
    return row


def export() -> None:
    """Download the notebook's file."""
    stored_notebook.latest()
    name = files.file_name(_("Notebook"), "json")
    files.download(name, notebook_file.dumps(notebook()), "application/json")
    _mark_exported()


async def share() -> None:
    """Pass it to another app, as a text file: Chrome will not share one that ends in `.json`."""
    name = files.file_name(_("Notebook"), "txt")
    if await files.share(name, notebook_file.dumps(stored_notebook.latest()), "text/plain"):
        _mark_exported()


def is_exported() -> bool:
    """Whether the notebook, as it stands, is in a file."""
    return store.is_filed or store.note(_EXPORTED) == _checksum(store.read("notebook"))


def _mark_exported() -> None:
    store.set_note(_EXPORTED, _checksum(store.read("notebook")))


_checksum = lru_cache(maxsize=1)(checksum)
