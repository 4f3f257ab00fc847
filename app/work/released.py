"""Copies what earlier releases stored into the store, under the right owner.

Their keys stay, since a tab of theirs may still be open. Whatever such a tab writes is copied in
turn: collections are joined, and nothing else of its takes the place of newer work.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from app.work.forms.experiments import assignment_borrower, experiment_borrower
from app.work.forms.scenarios import lent_name, own_name
from app.work.names import form_of, slot_of
from app.work.released_keys import news
from app.work.store import GUEST, TAKEN_IN, TEACHING, Owner, Store, checksum, step_of
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.measurement.notebook import Notebook
from lab_core.rigs import scenario_file
from lab_core.teaching.experiments.assignment import from_link
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student import progress
from lab_core.teaching.student.progress import Progress

# These never depended on an ID, so nothing tells whose they are: the guest gets a copy too.
_TEACHERS = ("assignment", "drafts", "marking")
_LAST_STUDENT = "student"  # in the list of checksums, for when their keys have made room
_NOW = 10**13  # later than any time in a key

Piece = tuple[str, str, Any]  # an owner's key, a name, and a value


def take_in(store: Store, copied: dict[str, str]) -> bool:
    """Copy all that is new, and note it in `copied`. True if a version had to go to the history."""
    texts, before = news(store, copied), store.taken_in() | copied
    desks = _desks(store)
    saved = next(iter(desks.values()), Progress())
    student = saved.hand_in.student if desks else before.get(_LAST_STUDENT, "")
    owner, is_set_aside = student_key(student), False
    for key, text in sorted(texts.items(), key=lambda item: -_time(item[0])):
        try:
            for whose, name, value in list(_pieces(key, text, owner, desks)):
                with store.acting_for(whose):
                    is_set_aside |= _take(store, name, value, before, copied)
        except InputError as error:
            with store.acting_for(_whose(key, owner)):
                _set_aside(store, key, text, str(error))
        copied[key] = checksum(text)
    copied[_LAST_STUDENT] = student
    if saved.running or saved.hand_in.assignment.code:
        with store.acting_for(owner):
            store.set_note(TEACHING, "1")
    if not before and owner and not store.owner.key:
        store.switch(Owner(owner, student))
    store.flush(instead_of=tuple(texts))
    if not store.unsaved_owners():  # or else the next visit copies them again
        store.storage.write(TAKEN_IN, json.dumps({"format": 1, "checksums": before | copied}))
    return is_set_aside


def _take(
    store: Store, name: str, value: Any, before: dict[str, str], copied: dict[str, str]
) -> bool:
    """Their tab's version is put in use only where this release has not touched its last one."""
    slot, mark = slot_of(store, name), f"work/{store.owner.key}/{name} as copied"
    is_untouched = before.get(mark) == checksum(store.read(name, afresh=True))
    words = _("Another version of this came from a tab with the earlier lab.")
    is_set_aside = slot.take_in(value, words, is_preferred=is_untouched)
    if slot.value == value:
        copied[mark] = checksum(store.read(name))
    return is_set_aside and not is_untouched


def _desks(store: Store) -> dict[int, Progress]:
    """The experiments' stored work by its time, the latest first. Each tells who was working.

    A tab of the first release sets aside all that the second writes, so there may be many.
    """
    keys = (key for key in store.storage.names() if _name(key) == "experiments")
    desks = {}
    for key in sorted(keys, key=_time, reverse=True):
        with suppress(InputError):
            desks[_time(key)] = progress.loads(store.storage.read(key) or "")
    return desks


def _time(key: str) -> int:
    """When it was set aside, if it was."""
    end = key.partition(".damaged.")[2]
    return int(end) if end == "0" or (len(end) == 13 and end.isdecimal()) else _NOW


def _name(key: str) -> str:
    return "notebook" if key.startswith("notebook.") else key.partition(".damaged.")[0]


def _whose(key: str, in_hand: str) -> str:
    """A waiting notebook's key ends in its owner's; one that was set aside, in that or a time."""
    start, _dot, end = key.rpartition(".")
    is_named = start == "notebook.of" or (start == "notebook.damaged" and _time(key) == _NOW)
    return student_key(end) if is_named else in_hand


def _signer(book: Notebook, time: int, desks: dict[int, Progress]) -> str:
    """Whose a notebook that was set aside is: by its name, or else by who was working then."""
    hand_ins = [each for desk in desks.values() for each in (desk.hand_in, *desk.others)]
    named = {student_key(f.student) for f in hand_ins if book.student in {f.name, f.student} - {""}}
    nearest = desks[min(desks, key=lambda each: abs(each - time))]
    return named.pop() if len(named) == 1 else student_key(nearest.hand_in.student)


def _pieces(key: str, text: str, owner: str, desks: dict[int, Progress]) -> Iterator[Piece]:
    name = _name(key)
    value: Any = from_link(text) if name == "assignment" else form_of(name).parse(text)
    if name == "experiments":
        yield from _by_student(value)
    elif name == "notebook" and _time(key) != _NOW and desks:
        yield _signer(value, _time(key), desks), name, value
    elif name.startswith("scenario."):
        saved = next(iter(desks.values()), Progress())
        borrowers = [who for who, own in _put_aside(saved) if own.rig == value.rig]
        yield owner, lent_name(borrowers[-1], value.rig) if borrowers else name, value
    else:
        for whose in {_whose(key, owner), *([GUEST] if name in _TEACHERS else [])}:
            yield whose, name, value


def _by_student(saved: Progress) -> Iterator[Piece]:
    owner = student_key(saved.hand_in.student)
    for key in sorted({student_key(each.student) for each in (saved.hand_in, *saved.others)}):
        first, *rest = saved.of(key)
        yield (
            key,
            "experiments",
            Progress(first, tuple(rest), saved.running if key == owner else ""),
        )
    last: dict[str, str] = {}  # by rig: the borrower that the next one took it from
    for who, scenario in _put_aside(saved):
        rig = scenario.rig
        yield owner, lent_name(last[rig], rig) if rig in last else own_name(rig), scenario
        last[rig] = who


def _put_aside(saved: Progress) -> Iterator[tuple[str, Any]]:
    """Each borrower of a rig, in order, with the scenario that it found there."""
    borrowers = {
        "assignment": assignment_borrower(saved.hand_in),
        "experiment": experiment_borrower(saved.hand_in, saved.running),
    }
    for kind, who in borrowers.items():
        with suppress(InputError):  # its pump may have left the catalogue since
            yield who, scenario_file.loads(saved.put_aside.get(kind, ""))


def _set_aside(store: Store, key: str, text: str, cause: str) -> None:
    title = key
    with suppress(InputError):
        title = _(form_of(_name(key)).title)
    words = _("What was stored for “{name}” could not be opened, and was set aside.", name=title)
    step = step_of(_name(key), words, text)
    kept = (store.step(each) for each in store.step_ids() if each.endswith("-damaged"))
    if not any(each and replace(each, words=words) == step for each in kept):
        store.record(step.name, ("damaged", step))
    if ".damaged." not in key:  # of which they were told at the time
        store.on_damage(f"{words} {cause}")
