"""The notebook. A step keeps one run, or one reading, so that Undo spares all that came after."""

from dataclasses import replace

from app.work.slot import Form
from lab_core.base import packing
from lab_core.base.errors import InputError
from lab_core.base.i18n import N_, _
from lab_core.measurement.notebook import Notebook, Run
from lab_core.rigs import notebook_file

# A larger notebook is stored compressed: a site has about 5 MB.
_PLAIN_UP_TO = 200_000


def lost_run(book: Notebook, run: Run) -> tuple[Notebook, str]:
    """What the step of a deleted run keeps, and its place."""
    return Notebook((run,)), f"run {book.runs.index(run)}"


def lost_row(run: Run, index: int) -> tuple[Notebook, str]:
    """What the step of a deleted reading keeps, and its place."""
    return Notebook((replace(run, rows=run.rows[index : index + 1]),)), f"row {index}"


def joined(ours: Notebook, theirs: Notebook) -> Notebook:
    """Both together. Of a run that one of them has carried on, only the longer copy is kept."""
    others = []
    for run in theirs.runs:
        if any(_carries_on(each, run) for each in ours.runs):
            continue
        if shorter := next((each for each in ours.runs if _carries_on(run, each)), None):
            ours = ours.with_changed(replace(run, id=shorter.id))
        else:
            others.append(run)
    return _within_limit(ours.merged(replace(theirs, runs=tuple(others))))


def _carries_on(longer: Run, shorter: Run) -> bool:
    start = replace(longer, rows=longer.rows[: len(shorter.rows)], notes=shorter.notes)
    is_same = replace(start, id=shorter.id, is_closed=shorter.is_closed) == shorter
    return is_same and shorter.notes in longer.notes


def _put_back(book: Notebook, lost: Notebook, at: str) -> tuple[Notebook, None]:
    kind, _space, number = at.partition(" ")
    if len(lost.runs) != 1 or not number.isdecimal():
        return joined(book, lost), None
    run, index = lost.runs[0], int(number[:9])
    if kind == "run":
        return _within_limit(book.with_run(run, index)), None
    # An id comes free when its run is deleted, so the name speaks first.
    alike = [each for each in book.runs if (each.rig, each.setup) == (run.rig, run.setup)]
    named = [each for each in alike if each.name == run.name]
    home = next((each for each in named or alike if each.id == run.id), named[0] if named else None)
    if home is None:
        return _within_limit(book.with_run(run)), None
    rows = (*home.rows[:index], *run.rows, *home.rows[index:])
    return book.with_changed(replace(home, rows=rows)), None


def _within_limit(book: Notebook) -> Notebook:
    if len(book.runs) > notebook_file.MAX_RUNS:
        raise notebook_file.too_many_runs()
    return book


def _parse(text: str) -> Notebook:
    is_plain = "{" in text  # which Base64 never has
    return notebook_file.loads(text if is_plain else packing.unpack(text, notebook_file.MAX_BYTES))


def _dump(book: Notebook) -> str:
    text = notebook_file.dumps(_within_limit(book))
    if len(text.encode()) > notebook_file.MAX_BYTES:
        raise InputError(_("The notebook is full. Export it, then delete some runs."))
    return text if len(text) <= _PLAIN_UP_TO else packing.pack(text, level=4)


NOTEBOOK = Form(N_("Notebook"), Notebook(), _parse, _dump, joined, _put_back)
