"""Two tabs, two IDs and the guest, reloads, missed events and a storage that fills and empties.

Each thing made has a number of its own. Replacing, deleting, undoing and restoring may move it,
but only an edit in the tab that shows it may end it, or closing a tab that says it is unsaved.
"""

import json
import random
import re

import pytest

from app.work import work_file
from app.work.forms.notebook import lost_row, lost_run
from app.work.forms.texts import Program
from app.work.names import slot_of
from app.work.store import HistoryStep
from lab_core import Curve
from lab_core.base import records
from lab_core.measurement.notebook import Row, Run
from lab_core.teaching.teacher.drafts import Drafts
from tests.work.work_kit import Browser, at_height, sign_in, undo

IDS = ("A", "B", "")
WHOLE = {
    "scenario.system": lambda mark: at_height(f"10.{mark}"),
    "python": lambda mark: Program(f"print({mark})"),
}


def marks_in(text):
    """Marks are 7000001, 7000011 and so on; a height has one after its point."""
    return {int(each) for each in re.findall(r"(?<!\d)7\d{5}1(?!\d)", text or "")}


def marks_of(name, text):
    if "history/" in name:
        text = records.loads(HistoryStep, text, 10**7).text
    return marks_in(text)


class Walk:
    def __init__(self, seed):
        self.dice, self.browser = random.Random(seed), Browser()
        self.tabs = [self.browser.tab(), self.browser.tab()]
        self.owners, self.made, self.files = {}, set(), []

    def mark(self, tab):
        mark = 7_000_001 + 10 * len(self.owners)
        self.owners[mark] = tab.owner.key
        self.made.add(mark)
        return mark

    def edit(self, tab):
        name = self.dice.choice(list(WHOLE))
        self.made -= marks_in(tab.read(name))
        slot_of(tab, name).set(WHOLE[name](self.mark(tab)))

    def open_a_link(self, tab):
        name = self.dice.choice(list(WHOLE))
        slot_of(tab, name).replace(WHOLE[name](self.mark(tab)), "")

    def reset(self, tab):
        slot = slot_of(tab, self.dice.choice(list(WHOLE)))
        slot.replace(slot.form.empty, "")

    def record(self, tab):
        row, name = Row({"flow_m3_s": 1.0}, note=str(self.mark(tab))), self.dice.choice("xyz")

        def added(book):
            if run := next((each for each in book.runs if each.name == name), None):
                return book.with_changed(Run(name, (*run.rows, row), id=run.id))
            return book.with_run(Run(name, (row,)))

        slot_of(tab, "notebook").change(added)

    def delete(self, tab):
        slot = slot_of(tab, "notebook")
        if runs := [run for run in slot.value.runs if run.rows]:
            run, book = self.dice.choice(runs), slot.value
            if self.dice.random() < 0.5:
                slot.replace(book.without(run.id), "", *lost_run(book, run))
            else:
                rest = book.with_changed(Run(run.name, run.rows[1:], id=run.id))
                slot.replace(rest, "", *lost_row(run, 0))

    def keep_a_pump(self, tab):
        curve = Curve((0, 1e-3, 2e-3), (20, 18, 12), name=str(self.mark(tab)))
        slot = slot_of(tab, "pumps")
        slot.replace((*slot.value[-2:], curve), "", slot.value[:-2])

    def rewrite_a_draft(self, tab):
        slot, key = slot_of(tab, "drafts"), self.dice.choice("pq")
        lost = Drafts({k: text for k, text in slot.value.texts.items() if k == key})
        slot.replace(slot.value.with_draft(key, {"title": str(self.mark(tab))}), "", lost)

    def undo(self, tab):
        if tab.next_to_undo() and tab.step(tab.next_to_undo()):
            undo(tab)

    def restore(self, tab):
        if (ids := tab.step_ids()) and (step := tab.step(step_id := self.dice.choice(ids))):
            slot_of(tab, step.name).restore(step_id, step, "undo")

    def save_a_file(self, tab):
        self.files.append(work_file.dumps(tab))

    def open_a_file(self, tab):
        if self.files:
            contents = work_file.loads(self.dice.choice(self.files))
            sign_in(tab, contents.owner.student)
            work_file.take_in(tab, contents, "")

    def sign_in(self, tab):
        sign_in(tab, self.dice.choice(IDS))

    def hear_of_other_tabs(self, tab):
        tab.refresh()

    def fill_or_empty(self, _tab):
        self.browser.fill(but=self.dice.choice([-5000, 0, 150, 700, 3000, 1e9, 1e9, 1e9]))

    def reload(self, tab):
        had_warned, before = tab.unsaved_owners(), self.stored()
        self.tabs[self.tabs.index(tab)] = self.browser.tab()
        left = self.recoverable()
        self.made -= {m for m in self.made - left - before if self.owners[m] in had_warned}

    def stored(self):
        found = set()
        for key, text in self.browser.texts.items():
            marks = marks_of(key, text)
            assert {self.owners[mark] for mark in marks} <= {key.split("/")[1]}, key
            found |= marks
        return found

    def recoverable(self):
        """What storage has, and what each tab that warns of unsaved work would put in a file."""
        found = self.stored()
        for tab in self.tabs:
            for owner in tab.unsaved_owners():
                with tab.acting_for(owner):
                    texts = [tab.read(name) for name in tab.names()]
                    texts += [step.text for each in tab.step_ids() if (step := tab.step(each))]
                found |= marks_in(json.dumps(texts))
        return found


MOVES = [
    *(Walk.edit, Walk.open_a_link, Walk.record, Walk.hear_of_other_tabs) * 3,
    *(Walk.delete, Walk.undo, Walk.restore, Walk.reload, Walk.fill_or_empty) * 2,
    *(Walk.reset, Walk.keep_a_pump, Walk.rewrite_a_draft, Walk.sign_in),
    *(Walk.save_a_file, Walk.open_a_file),
]


def walk(seed, length=150):
    state, trail = Walk(seed), []
    for _move in range(length):
        move, index = state.dice.choice(MOVES), state.dice.randrange(2)
        trail.append(f"{move.__name__} in {index}")
        move(state, state.tabs[index])
        assert state.made <= state.recoverable(), trail[-12:]
    return state


@pytest.mark.parametrize("seed", range(40))
def test_nothing_made_is_ever_beyond_recovery_or_under_another_id(seed):
    state = walk(seed)
    state.browser.room = float("inf")
    for tab in state.tabs:
        tab.refresh()
        assert not tab.unsaved_owners()
    assert len(state.made) > 10
    assert state.made <= state.stored()


def test_the_walk_finds_a_store_whose_tabs_overwrite_each_other(monkeypatch):
    monkeypatch.setattr("app.work.store.Store._keep_theirs", lambda *_: None)
    with pytest.raises(AssertionError):
        walk(0)
