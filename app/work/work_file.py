"""All of one owner's work, and its history, as one file."""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from app.work.names import form_of, slot_of
from app.work.store import MAX_BYTES, HistoryStep, Owner, Store, is_step_id
from lab_core.base import records
from lab_core.base.errors import InputError, at
from lab_core.base.i18n import _
from lab_core.teaching.experiments.assignment import MAX_NAME, check_length
from lab_core.teaching.experiments.variants import student_key

FORMAT = 1
KIND = "my-work"
MAX_ENTRIES = 10_000  # pieces of work, and steps


@dataclass(frozen=True)
class _File:
    """`work` has each piece's stored text, by its name; `history` has each step, by its id."""

    student: str
    work: dict[str, str]
    history: dict[str, HistoryStep] = field(default_factory=dict)


class Contents(NamedTuple):
    """A file that has passed every check."""

    owner: Owner
    work: dict[str, Any]
    history: dict[str, HistoryStep]


def dumps(store: Store) -> str:
    """The present owner's file. It has what storage has refused, too."""
    work = {}
    for name in sorted(store.names()):
        try:
            slot = slot_of(store, name)
        except InputError:  # a later release's
            continue
        slot.latest()  # sets aside a text that would make the whole file unreadable
        if text := store.read(name):
            work[name] = text
    history = {each: step for each in store.step_ids() if (step := store.step(each))}
    data = records.write(_File(store.owner.student, work, history))
    return json.dumps({"format": FORMAT, "kind": KIND, **data}, indent=1) + "\n"


def loads(source: bytes | str) -> Contents:
    """The checked contents of a file. One mistake refuses all of it, and is named."""
    data = records.parse_json(source, MAX_BYTES)
    if data.pop("kind", None) != KIND:
        raise InputError(
            _(
                "This is not a file from “Save all my work”. Open a scenario on its rig, "
                "a notebook in the Notebook, and a hand-in under Experiments."
            )
        )
    found = records.read(_File, records.without_version(data, FORMAT))
    check_length(found.student, "student", MAX_NAME)
    if len(found.work) + len(found.history) > MAX_ENTRIES:
        raise InputError(_("This file has more than {limit} entries.", limit=MAX_ENTRIES))
    owner, work = Owner(student_key(found.student), found.student), {}
    for name, text in found.work.items():
        with at(f"work.{name[:60]}"):
            work[name] = form_of(name).parse(text)
    saved = work.get("experiments")
    if saved and len(saved.of(found.student)) <= len(saved.others):
        raise InputError(_("work.experiments: this is the work of another ID than the file's."))
    for step_id in found.history:
        if not is_step_id(step_id):
            raise records.unknown_name("history", step_id, ())
    return Contents(owner, work, found.history)


def take_in(store: Store, contents: Contents, words: str) -> bool:
    """Add the file's work to the present owner's. True if a version went to the history.

    Nothing that came with the file is for Undo to take back.
    """
    for name, value in contents.work.items():  # a notebook past its limit must change nothing
        if join := (slot := slot_of(store, name)).form.join:
            slot.form.text_of(join(slot.latest(), value))
    known = {each.rpartition("-")[0] for each in store.step_ids()}
    for step_id, step in contents.history.items():
        if step.packed and step_id.rpartition("-")[0] not in known:
            store.add_step(step_id.replace("-undo", "-aside"), step)
    taken = [
        slot_of(store, n).take_in(v, words, is_preferred=True) for n, v in contents.work.items()
    ]
    return any(taken)
