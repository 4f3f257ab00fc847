"""The samples are all that the released sites stored, driven in Chromium.

| Sample | Is from |
|---|---|
| `browser-storage-1` | the first release, with A-001 in the middle of an assignment's experiment |
| `browser-storage-2` | the second, shared by C-3, a teacher with no ID, B-2, and then A-001 |
| `browser-storage-2-later` | the same tab, after another step, program and turn of a valve |
| `browser-storage-1-beside-2` | the same visits, with C-3's tab of the first release still open |
"""

import json

import pytest

from app.work import released_keys
from app.work.forms.experiments import assignment_borrower, experiment_borrower
from app.work.forms.scenarios import lent_name
from app.work.forms.texts import Program
from app.work.names import form_of, slot_of
from app.work.released import take_in
from lab_core.rigs import notebook_file, scenario_file
from lab_core.teaching.experiments.assignment import from_link
from lab_core.teaching.student import progress
from tests.work.work_kit import history, notebook_of, released, value


def opened(browser):
    tab = browser.tab()
    take_in(tab, {})
    return tab


def runs(tab):
    return {run.name: len(run.rows) for run in value(tab, "notebook").runs}


def steps_done(tab):
    saved = value(tab, "experiments")
    return {w.experiment: len(w.records) for f in (saved.hand_in, *saved.others) for w in f.works}


def lent(tab, rig):
    saved = value(tab, "experiments")
    is_experiments = rig == saved.experiment.rig
    who = experiment_borrower(saved.hand_in, saved.running) if is_experiments else None
    return value(tab, lent_name(who or assignment_borrower(saved.hand_in), rig))


@pytest.mark.parametrize("name", ["browser-storage-1.json", "browser-storage-2.json"])
def test_all_that_was_in_use_opens_under_the_id_that_was_and_the_old_keys_stay(name):
    browser = released(name)
    old, tab = dict(browser.texts), opened(browser)
    saved = progress.loads(old["experiments"])
    assert tab.owner.student == browser.tab().owner.student == "A-001"
    assert value(tab, "experiments").hand_in == saved.hand_in
    assert value(tab, "assignment") == from_link(old["assignment"])
    for key in old.keys() & {"notebook", "pumps", "pinned", "python", "drafts", "marking"}:
        assert value(tab, key) == form_of(key).parse(old[key]), key
    assert lent(tab, "system") == scenario_file.loads(old["scenario.system"])
    assert value(tab, "scenario.system").tanks[0].elevation_m == 7.25  # as before the experiment
    assert tab.step_ids() == []
    assert old.items() <= browser.texts.items()
    assert released_keys.news(browser.tab(), {}) == {}


def test_on_a_shared_computer_each_id_gets_its_own_notebook_and_answers():
    browser = released("browser-storage-2.json")
    tab = opened(browser)
    assert (runs(tab), steps_done(tab)) == ({"Static head": 1}, {"static-head": 1})
    assert (lent(tab, "bench").flow_valve, value(tab, "scenario.bench").flow_valve) == (0.65, 0.4)
    assert runs(browser.tab("B-2")) == {"Bench 1": 2}
    assert "pumps" not in browser.tab("B-2").names()
    assert steps_done(browser.tab("C-3")) == {"static-head": 1}
    teacher = browser.tab("")
    assert runs(teacher) == {"System 1": 1}
    assert value(teacher, "assignment").title == "Semana 5"
    assert "Muito bem" in teacher.read("marking")


def carry_on(browser):
    browser.texts |= released("browser-storage-2-later.json").texts


def test_a_released_tab_that_carries_on_is_followed_with_nothing_doubled():
    browser = released("browser-storage-2.json")
    tab = opened(browser)
    carry_on(browser)
    assert not take_in(tab, {})
    assert (runs(tab), steps_done(tab)) == ({"Static head": 2}, {"static-head": 2})
    assert len(value(tab, "notebook").runs) == 1
    assert value(tab, "python").code == "print('altura')"


def test_a_released_tab_never_replaces_newer_work_and_its_own_can_be_restored():
    browser = released("browser-storage-2.json")
    tab = opened(browser)
    slot_of(tab, "python").set(Program("newer"))
    slot_of(tab, "notebook").change(lambda book: book.merged(notebook_of(New=[1])))
    carry_on(browser)
    assert take_in(tab, {})
    assert value(tab, "python").code == "newer"
    assert [each.code for each in history(tab, "python")] == ["print('altura')"]
    assert runs(tab) == {"Static head": 2, "New": 1}


def test_what_a_tab_of_the_first_release_set_aside_comes_back_to_its_owner():
    browser = released("browser-storage-1-beside-2.json")
    assert steps_done(opened(browser)) == {"static-head": 1, "diameter": 1}
    assert steps_done(browser.tab("A-001")) == {"static-head": 2}
    assert runs(browser.tab("A-001")) == {"Static head": 1}
    assert runs(browser.tab("B-2")) == {"Bench 1": 2}
    assert runs(browser.tab(""))["System 1"] == 1
    assert not [key for key in browser.texts if key.endswith("-damaged")]


@pytest.mark.parametrize("room", [-20_000, 0, 3000, 12_000])
def test_with_little_room_the_old_keys_go_only_if_all_their_work_lands(room):
    browser = released("browser-storage-2.json")
    old = dict(browser.texts)
    browser.fill(but=room)
    tab = opened(browser)
    assert value(tab, "notebook") == notebook_file.loads(old["notebook"])
    assert not tab.unsaved_owners() or old.items() <= browser.texts.items()
    browser.room = float("inf")
    later = opened(browser)
    assert (later.owner.student, steps_done(later)) == ("A-001", {"static-head": 1})
    assert (runs(later), runs(browser.tab("B-2"))) == ({"Static head": 1}, {"Bench 1": 2})


def test_a_damaged_key_is_kept_once_as_it_was_and_spoils_no_other():
    browser = released("browser-storage-2.json")
    browser.texts["pumps"] = json.dumps({"format": 9})
    tab = opened(browser)
    del browser.texts["work/released"]
    take_in(tab, {})
    assert [tab.step(each).text for each in tab.step_ids()] == ['{"format": 9}']
    assert runs(tab) == {"Static head": 1}
