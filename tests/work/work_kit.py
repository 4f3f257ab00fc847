"""A browser's storage and its tabs, with no browser."""

import json
from itertools import count
from pathlib import Path

from app.work.names import form_of, slot_of
from app.work.store import Owner, Store
from lab_core import Scenario, Tank
from lab_core.measurement.notebook import Notebook, Row, Run
from lab_core.teaching.experiments.variants import student_key

SAMPLES = Path(__file__).parents[1] / "samples"
DAY = 86_400


class Browser:
    """Like `localStorage`, it counts keys and texts, and always takes a write that shrinks it."""

    def __init__(self, texts=None):
        self.texts, self.room, self.reads = dict(texts or {}), float("inf"), 0
        self.now, self._tabs = 1_800_000_000.0, count()

    def read(self, name):
        self.reads += 1
        return self.texts.get(name)

    def write(self, name, text):
        before = len(name) + len(self.texts[name]) if name in self.texts else 0
        if text is None:
            self.texts.pop(name, None)
        elif (growth := len(name) + len(text) - before) <= 0 or self.used + growth <= self.room:
            self.texts[name] = text
        else:
            return False
        return True

    def names(self):
        return list(self.texts)

    @property
    def used(self):
        return sum(len(name) + len(text) for name, text in self.texts.items())

    def fill(self, but=0):
        self.room = self.used + but

    def tab(self, student=None):
        """A new tab; with a `student`, one that then signs in."""
        store = Store(self, self._clock)
        store.start(f"t{next(self._tabs)}")
        if student is not None:
            sign_in(store, student)
        return store

    def _clock(self):
        self.now += 0.01
        return self.now


def released(name):
    """A browser with what a released lab left in it."""
    return Browser(json.loads((SAMPLES / name).read_text(encoding="utf-8")))


def sign_in(store, student):
    store.switch(Owner(student_key(student), student))


def value(store, name):
    return slot_of(store, name).value


def history(store, name):
    """The values that the history keeps of one piece of work, the latest first."""
    steps = (store.step(each) for each in store.step_ids() if not each.endswith("damaged"))
    return [form_of(name).parse(s.text) for s in steps if s.name == name and s.packed]


def undo(store):
    step_id = store.next_to_undo()
    step = store.step(step_id)
    return slot_of(store, step.name).restore(step_id, step, "aside")


def at_height(metres):
    return Scenario(tanks=(Tank(float(metres)),))


def notebook_of(**flows):
    """A run for each name, with a reading for each of its flows."""
    book = Notebook()
    for name, values in flows.items():
        book = book.with_run(Run(name, tuple(Row({"flow_m3_s": float(q)}) for q in values)))
    return book


def readings(book):
    return {run.name: [row.values["flow_m3_s"] for row in run.rows] for run in book.runs}
