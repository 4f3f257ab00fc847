"""One tab's view of the browser's storage: texts by owner and name, and each owner's history.

| Key | Holds |
|---|---|
| `work/owner` | who signed in last; absent for the guest |
| `work/<owner>/<name>` | one piece of work; the guest's `<owner>` is empty |
| `work/<owner>/history/<time>-<tab>-<kind>` | one step, so that tabs never write the same key |
| `work/<owner>/note/<name>` | a flag that is no work, and may be lost |
"""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from time import time
from typing import Literal, Protocol
from zlib import crc32

from lab_core.base import packing, records
from lab_core.base.errors import InputError
from lab_core.base.i18n import _

GUEST = ""
KEPT_FOR_DAYS = 30  # older steps give way, but only to a write that storage would otherwise refuse
MAX_BYTES = 40_000_000
TEACHING = "teaching"  # the note that an experiment or an assignment has set the lab up
TAKEN_IN = "work/released"  # the checksum of each key of an earlier release that has been copied

_OWNER, _FILED, _DAY_MS = "work/owner", "filed", 86_400_000
Kind = Literal["undo", "aside", "damaged"]  # Undo walks back the first kind alone
Writes = dict[str, str | None]


class Storage(Protocol):
    """`localStorage`, which may be full or blocked."""

    def read(self, name: str) -> str | None:
        """What is stored under `name`, if anything."""

    def write(self, name: str, text: str | None) -> bool:
        """Store `text`, or remove the key for `None`. False if that is refused."""

    def names(self) -> list[str]:
        """Every key."""


@dataclass(frozen=True)
class Owner:
    """`key` is a `student_key`, and `student` the ID as it was typed."""

    key: str = GUEST
    student: str = ""


@dataclass(frozen=True)
class HistoryStep:
    """What the work called `name` lost, packed; and `at` which place, if it lost only a part."""

    name: str
    words: str
    packed: str = ""
    at: str = ""

    @property
    def text(self) -> str | None:
        """In the work's own stored form; `None` if it was empty."""
        return packing.unpack(self.packed, MAX_BYTES).decode() if self.packed else None


def step_of(name: str, words: str, text: str | None, at: str = "") -> HistoryStep:
    """The step that keeps `text`."""
    whole = text and text.encode(errors="replace").decode()  # typing can leave half a surrogate
    return HistoryStep(name, words, packing.pack(whole, level=4) if whole else "", at)


def checksum(text: str | None) -> str:
    """Eight hexadecimal digits that tell one text from another."""
    return f"{crc32((text or '').encode(errors='replace')):08x}"


def time_of(step_id: str) -> int:
    """When a step was made, in milliseconds since 1970."""
    return int(step_id.partition("-")[0])


def is_step_id(text: str) -> bool:
    """Whether `text` has the form of a step's id."""
    when, _dash, rest = text.partition("-")
    tab, _dash, kind = rest.partition("-")
    is_time = len(when) == 13 and when.isascii() and when.isdigit()
    return is_time and tab.isalnum() and kind in ("undo", "aside", "damaged")


class Store:
    """A piece of work and its new steps land together or not at all. Until then they wait here."""

    def __init__(self, storage: Storage, clock: Callable[[], float] = time) -> None:
        self.storage, self.clock = storage, clock
        self.tab = "0"  # tells this tab's steps from another's
        self.owner = self.device_owner = Owner()  # this tab's, and the one that a new tab gets
        self.steps_made = 0
        self.joiners: dict[str, Callable[[str, str], str | None]] = {}  # of two texts, by name
        self.on_write: Callable[[], object] = lambda: None
        self.on_damage: Callable[[str], object] = lambda _words: None
        self._seen: Writes = {}  # storage, as this tab last read or wrote it
        self._waiting: dict[str, Writes] = {}  # by the key of the work that they belong to
        self._notes: Writes = {}  # those that storage has refused
        self._keys: list[str] | None = None
        self._last_time = 0

    def start(self, tab: str) -> None:
        """Work as whoever signed in last."""
        self.tab = tab
        self.refresh()
        self.owner = self.device_owner

    def refresh(self) -> None:
        """Take up what other tabs have stored, and try again what storage has refused."""
        self._keys = None
        self.flush()
        self._seen = {k: text for k, text in self._seen.items() if k in self._waiting.get(k, ())}
        if _OWNER not in self._waiting:
            self.device_owner = Owner()
            with suppress(InputError):
                found = records.loads(Owner, self.storage.read(_OWNER) or "{}", 10**4)
                self.device_owner = found if found.key.isalnum() else Owner()

    def switch(self, owner: Owner) -> None:
        """Work as `owner` in this tab, and in those that are opened from now on."""
        self.owner = self.device_owner = owner
        self.storage.write(_OWNER, None)  # a full storage then gives the guest, and not the last ID
        self._seen[_OWNER] = None
        self._waiting[_OWNER] = {_OWNER: records.dumps(owner) if owner.key else None}
        self.flush()

    @contextmanager
    def acting_for(self, key: str) -> Iterator[None]:
        """Read and write another owner's work."""
        before, self.owner = self.owner, Owner(key, key)
        try:
            yield
        finally:
            self.owner = before

    def read(self, name: str, *, afresh: bool = False) -> str | None:
        """The owner's text. Only `afresh` asks storage for one that this tab has read before."""
        key = self._key(name)
        if key in self._waiting.get(key, ()):
            return self._waiting[key][key]
        if afresh or key not in self._seen:
            self._seen[key] = self.storage.read(key)
        return self._seen[key]

    def names(self, start: str = "") -> list[str]:
        """Those of the owner's work that begin so."""
        return [n for n in self._listed(start) if not n.startswith(("history/", "note/"))]

    def write(
        self, name: str, text: str | None, *lost: tuple[Kind, HistoryStep], used: str = ""
    ) -> None:
        """Store `text`, with the steps that keep what it displaces, and without the step `used`."""
        if text != self.read(name):
            self._waiting.setdefault(self._key(name), {})[self._key(name)] = text
            self.set_note(_FILED, None)
        self.record(name, *lost, used=used)

    def record(self, name: str, *lost: tuple[Kind, HistoryStep], used: str = "") -> None:
        """Add steps to the history of the work called `name`."""
        writes = self._waiting.setdefault(self._key(name), {})
        for kind, step in lost:
            writes[self._key(f"history/{self._new_id(kind)}")] = records.dumps(step)
            self.steps_made += kind == "undo"
        if used:
            self._drop_waiting(key := self._key(f"history/{used}"))
            writes[key] = None
        self.flush()

    def step_ids(self) -> list[str]:
        """The owner's history, the latest first."""
        found = (name.removeprefix("history/") for name in self._listed("history/"))
        return sorted(filter(is_step_id, found), reverse=True)

    def step(self, step_id: str) -> HistoryStep | None:
        """A step, unless it has gone or cannot be read."""
        key = self._key(f"history/{step_id}")
        waiting = (writes[key] for writes in self._waiting.values() if key in writes)
        try:
            return records.loads(
                HistoryStep, next(waiting, self.storage.read(key)) or "", MAX_BYTES
            )
        except InputError:
            return None

    def add_step(self, step_id: str, step: HistoryStep) -> None:
        """Take in a step that was made elsewhere."""
        key = self._key(f"history/{step_id}")
        self._waiting[key] = {key: records.dumps(step)}
        self._seen[key] = self.storage.read(key)
        self.flush()

    def forget(self, step_id: str) -> None:
        """Remove a step for good. Storage has room for that even when it is full."""
        self._drop_waiting(key := self._key(f"history/{step_id}"))
        self.storage.write(key, None)
        self._keys = None
        self.flush()

    def next_to_undo(self) -> str:
        """The id of this tab's latest step, or else of any tab's; empty if there is none."""
        ids = [each for each in self.step_ids() if each.endswith("-undo")]
        return next((each for each in ids if f"-{self.tab}-" in each), ids[0] if ids else "")

    def note(self, name: str) -> str | None:
        """One of the owner's flags."""
        return self._notes.get(self._key(f"note/{name}")) or self.read(f"note/{name}")

    def set_note(self, name: str, text: str | None) -> None:
        """Where storage refuses it, it lasts as long as the page."""
        if text != self.note(name):
            key = self._key(f"note/{name}")
            self._notes[key] = None if self.storage.write(key, text) else text
            self._seen.pop(key, None)

    @property
    def is_filed(self) -> bool:
        """Whether the owner's work has not changed since it was all saved as a file."""
        return self.note(_FILED) is not None

    def mark_filed(self) -> None:
        """Note that it is in a file."""
        if (
            self.owner.key in self.unsaved_owners()
        ):  # which other tabs, and a reload, know nothing of
            self._notes[self._key(f"note/{_FILED}")] = "1"
        else:
            self.set_note(_FILED, "1")

    def unsaved_owners(self) -> set[str]:
        """The keys of those who have work that storage has refused."""
        return {key.split("/")[1] for key in self._waiting if key.count("/") > 1}

    def is_saved(self, name: str) -> bool:
        """Whether storage has this piece of the owner's work as it stands."""
        return self._key(name) not in self._waiting

    def flush(self, instead_of: tuple[str, ...] = ()) -> None:
        """Write what is waiting. The keys `instead_of` go, if that lets all of it land."""
        for key, writes in list(self._waiting.items()):
            self._keep_theirs(key, writes)
            if self._land(writes) or ((spare := self._spare()) and self._land(writes, spare)):
                del self._waiting[key]
        everything = {k: text for writes in self._waiting.values() for k, text in writes.items()}
        if instead_of and everything and self._can_grow() and self._land(everything, instead_of):
            self._waiting.clear()

    def _keep_theirs(self, key: str, writes: Writes) -> None:
        """Another tab may have written since this one read: that goes to the history."""
        theirs = self.storage.read(key)
        if key not in writes or theirs == self._seen.get(key) or key.count("/") < 2:
            return
        self._seen[key], ours = theirs, writes[key]
        if theirs and theirs != ours:
            _work, owner, name = key.split("/", 2)
            step = step_of(name, _("Another tab changed this at the same time."), theirs)
            writes[f"work/{owner}/history/{self._new_id('aside')}"] = records.dumps(step)
            with suppress(InputError):
                writes[key] = (
                    self.joiners[name](theirs, ours) if ours and name in self.joiners else ours
                )

    def _can_grow(self) -> bool:
        """Only then is it sure that a key which is removed can be put back."""
        return self.storage.write("work/", "") and self.storage.write("work/", None)

    def _land(self, writes: Writes, removing: Iterable[str] = ()) -> bool:
        """All of `writes`, in the room left by `removing` some keys; or else nothing.

        New keys go first and removals last, so that a refusal is undone by removing alone.
        """
        before = {key: self.storage.read(key) for key in (*removing, *writes)}
        changed = [key for key in writes if writes[key] != before[key]]
        changed.sort(key=lambda key: (writes[key] is None, before[key] is not None))
        changed[:0] = removing = [key for key in removing if key not in writes]
        writes = dict.fromkeys(removing) | writes
        for count, key in enumerate(changed):
            if not self.storage.write(key, writes[key]):
                for earlier in reversed(changed[:count]):
                    self.storage.write(earlier, before[earlier])
                return False
        self._seen.update((key, text) for key, text in writes.items() if key in self._seen)
        if any(None in (before[key], writes[key]) for key in changed):
            self._keys = None
        if changed:
            self.on_write()
        return True

    def _spare(self) -> list[str]:
        """Old steps, and the keys of an earlier release that have been copied as they stand."""
        oldest = 1000 * self.clock() - KEPT_FOR_DAYS * _DAY_MS
        ids = {key: key.rpartition("/history/")[2] for key in self.storage.names()}
        old = [key for key, each in ids.items() if is_step_id(each) and time_of(each) < oldest]
        copied = [
            k for k, sum_ in self.taken_in().items() if checksum(self.storage.read(k)) == sum_
        ]
        return [key for key in old + copied if key in ids]

    def taken_in(self) -> dict[str, str]:
        """The checksums under `TAKEN_IN`."""
        with suppress(ValueError, KeyError, TypeError):
            return dict(json.loads(self.storage.read(TAKEN_IN) or "")["checksums"])
        return {}

    def _listed(self, start: str) -> list[str]:
        if self._keys is None:
            self._keys = self.storage.names()
        there = dict.fromkeys(self._keys, True)
        for writes in self._waiting.values():
            there.update((key, text is not None) for key, text in writes.items())
        folder = self._key("")
        keys = (key for key, is_there in there.items() if is_there)
        return [key.removeprefix(folder) for key in keys if key.startswith(folder + start)]

    def _drop_waiting(self, key: str) -> None:
        for writes in self._waiting.values():
            writes.pop(key, None)

    def _new_id(self, kind: Kind) -> str:
        self._last_time = max(int(1000 * self.clock()), self._last_time + 1)
        return f"{self._last_time:013d}-{self.tab}-{kind}"

    def _key(self, name: str) -> str:
        return f"work/{self.owner.key}/{name}"
