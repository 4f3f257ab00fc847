"""Owners, whole writes, the history and tabs, against a storage that can be filled."""

from dataclasses import replace

import pytest

from app.work import guest
from app.work.forms import pumps
from app.work.forms.experiments import lost_work
from app.work.forms.notebook import lost_row, lost_run
from app.work.names import slot_of
from lab_core import Curve, Scenario
from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.student.progress import Progress
from lab_core.teaching.teacher import manual_marks
from lab_core.teaching.teacher.manual_marks import Marking, Markings, Review
from tests.work.work_kit import (
    DAY,
    SAMPLES,
    Browser,
    at_height,
    history,
    notebook_of,
    readings,
    sign_in,
    undo,
    value,
)

RIG = "scenario.system"


@pytest.fixture
def browser():
    return Browser()


def test_each_id_has_its_own_work_and_history_however_the_id_is_typed(browser):
    tab = browser.tab("A-001")
    rig = slot_of(tab, RIG)
    rig.replace(at_height(7), "")
    sign_in(tab, "B-2")
    assert (rig.value, tab.step_ids()) == (Scenario(), [])
    rig.set(at_height(9))
    sign_in(tab, "a001")
    assert rig.value == at_height(7)
    assert value(browser.tab(), RIG) == at_height(7)
    assert value(browser.tab(""), RIG) == Scenario()


def test_an_open_tab_keeps_its_owner_when_another_signs_in(browser):
    first = browser.tab("A")
    second = browser.tab("B")
    first.refresh()
    slot_of(first, "notebook").set(notebook_of(a=[1]))
    assert (first.owner.key, first.device_owner.key) == ("a", "b")
    assert value(second, "notebook").runs == ()


def test_reading_a_value_again_asks_nothing_of_storage(browser):
    rig = slot_of(browser.tab(), RIG)
    rig.set(at_height(7))
    before = browser.reads
    assert all(rig.value == at_height(7) for _frame in range(100))
    assert browser.reads == before


def test_whatever_room_is_left_a_replacement_lands_with_its_step_or_not_at_all():
    outcomes = set()
    for room in range(-900, 900, 50):
        browser = Browser()
        rig = slot_of(tab := browser.tab(), RIG)
        rig.set(at_height(7))
        before = dict(browser.texts)
        browser.fill(but=room)
        rig.replace(Scenario(), "Reset")
        assert rig.value == Scenario()
        outcomes.add(is_saved := tab.is_saved(RIG))
        assert (
            history(browser.tab(), RIG) == [at_height(7)] if is_saved else browser.texts == before
        )
        browser.fill(but=room)
        rig.replace(replace(at_height(8), tanks=at_height(8).tanks * 3), "Opened")
        assert at_height(7) in [value(browser.tab(), RIG), *history(browser.tab(), RIG)]
        outcomes.add(tab.is_saved(RIG))
    assert outcomes == {True, False}


def test_refused_work_lands_under_its_own_owner_once_there_is_room(browser):
    tab = browser.tab("A")
    browser.fill()
    slot_of(tab, "notebook").set(notebook_of(a=[1]))
    sign_in(tab, "Bartholomew")
    assert tab.unsaved_owners() == {"a"}
    assert value(tab, "notebook").runs == ()
    assert browser.tab().owner.key == ""  # not A, whose ID storage had
    browser.room = float("inf")
    tab.refresh()
    assert tab.unsaved_owners() == set()
    assert browser.tab().owner.student == "Bartholomew"
    assert readings(value(browser.tab("A"), "notebook")) == {"a": [1]}


def test_undo_walks_back_after_a_reload_and_keeps_what_was_done_since(browser):
    rig = slot_of(browser.tab(), RIG)
    rig.set(at_height(5))
    rig.replace(at_height(6), "first")
    rig.replace(at_height(7), "second")
    rig.set(at_height(7.5))
    tab, seen = browser.tab(), []
    while tab.next_to_undo():
        undo(tab)
        seen.append(value(tab, RIG))
    assert seen == [at_height(6), at_height(5)]
    assert history(tab, RIG) == [at_height(6), at_height(7.5)]


def test_undoing_deletions_spares_the_readings_that_came_after(browser):
    book = slot_of(tab := browser.tab(), "notebook")
    book.set(notebook_of(a=[1, 2, 3], b=[4]))
    book.replace(notebook_of(a=[1, 3], b=[4]), "", *lost_row(book.value.runs[0], 1))
    book.replace(book.value.without(1), "", *lost_run(book.value, book.value.runs[0]))
    book.set(book.value.with_run(notebook_of(c=[5]).runs[0]))  # it takes the free id
    undo(tab)
    undo(tab)
    assert list(readings(book.value).items()) == [("a", [1, 2, 3]), ("b", [4]), ("c", [5])]


def test_a_tab_that_missed_anothers_write_joins_collections_and_sets_the_rest_aside(browser):
    first, second = browser.tab(), browser.tab()
    for tab, number in ((first, 1), (second, 2)):
        assert (value(tab, RIG), value(tab, "notebook").runs, number) == (Scenario(), (), number)
    for tab, number in ((first, 1), (second, 2)):
        slot_of(tab, RIG).set(at_height(number))
        slot_of(tab, "notebook").set(notebook_of(**{f"r{number}": [number]}))
    later = browser.tab()
    assert (value(later, RIG), history(later, RIG)) == (at_height(2), [at_height(1)])
    assert readings(value(later, "notebook")) == {"r1": [1], "r2": [2]}


def test_what_cannot_be_read_is_kept_as_it_was_even_when_storage_is_full(browser):
    browser.texts["work//notebook"] = "{oops"
    browser.fill()
    tab, told = browser.tab(), []
    tab.on_damage = told.append
    slot_of(tab, "notebook").set(notebook_of(a=[1]))
    assert "set aside" in told[0]
    assert browser.texts == {"work//notebook": "{oops"}
    browser.room = float("inf")
    tab.flush()
    assert [tab.step(each).text for each in tab.step_ids()] == ["{oops"]


@pytest.mark.parametrize(("days", "is_kept"), [(29, True), (31, False)])
def test_only_steps_older_than_30_days_give_way_and_only_to_a_refused_write(browser, days, is_kept):
    tab = browser.tab()
    for metres in (5, 6, 7):
        slot_of(tab, RIG).replace(at_height(metres), "")
    browser.now += days * DAY
    slot_of(tab, RIG).set(at_height(8))
    assert len(tab.step_ids()) == 3
    browser.fill()
    slot_of(tab, "notebook").set(notebook_of(a=[1]))
    assert (len(browser.tab().step_ids()) == 3, tab.is_saved("notebook")) == (is_kept, not is_kept)


def test_erasing_a_step_makes_room_in_a_full_storage(browser):
    book = slot_of(tab := browser.tab(), "notebook")
    book.set(notebook_of(a=[1], b=[2]))
    browser.fill(but=-1)
    book.replace(book.value.without(1), "", *lost_run(book.value, book.value.runs[0]))
    assert not tab.is_saved("notebook")
    tab.forget(tab.next_to_undo())
    assert readings(value(browser.tab(), "notebook")) == {"b": [2]}


def test_a_file_is_current_until_the_next_change_and_vouches_for_no_other_tabs_work(browser):
    rig = slot_of(tab := browser.tab(), RIG)
    tab.mark_filed()
    assert browser.tab().is_filed
    browser.fill()
    rig.set(at_height(7))
    assert not tab.is_filed
    tab.mark_filed()
    assert (tab.is_filed, browser.tab().is_filed) == (True, False)


def test_a_loggers_notebook_is_stored_compressed_and_comes_back_whole(browser):
    book = notebook_of(a=range(8000))
    slot_of(browser.tab(), "notebook").set(book)
    assert browser.used < 50_000 < 8000 * len('{"values":{"flow_m3_s":1.0}}')
    assert value(browser.tab(), "notebook") == book


def test_two_pumps_of_one_name_are_both_kept_and_the_same_pump_once():
    first, second = (Curve((0, 1e-3, 2e-3), (h, 18, 12), name="My pump") for h in (20, 21))
    kept = pumps.joined((first,), (second, first, second))
    assert kept == (first, replace(second, name="My pump (2)"))


def test_an_assignment_with_nothing_ticked_is_stored(browser):
    draft = Assignment("5eed", "Week 3", own=((SAMPLES / "experiment-1.json").read_text("utf-8"),))
    slot_of(browser.tab(), "assignment").set(draft)
    assert value(browser.tab(), "assignment") == draft


def test_an_older_hand_in_replaces_nothing_and_a_different_one_can_be_restored(browser):
    hand_in = hand_in_file.loads((SAMPLES / "hand-in-1.json").read_bytes())
    work, saved = hand_in.works[0], slot_of(tab := browser.tab(hand_in.student), "experiments")
    saved.set(Progress(hand_in))
    older = hand_in.with_work(replace(work, answers={}, conclusion=""))
    assert not saved.take_in(Progress(older), "", is_preferred=True)
    other = replace(work, conclusion="Another and much longer conclusion. " * 9)
    assert saved.take_in(Progress(hand_in.with_work(other)), "", is_preferred=True)
    assert saved.value.hand_in.work(work.experiment) == work
    (step_id,) = tab.step_ids()
    saved.restore(step_id, tab.step(step_id), "undo")
    assert saved.value.hand_in.work(work.experiment) == other
    assert history(tab, "experiments") == [lost_work(hand_in, work.experiment)]


def test_a_marking_file_adds_its_reviews_and_overrules_none(browser):
    marks = slot_of(tab := browser.tab(), "marking")
    marks.set(Markings({"c": Marking(reviews={"a/e": Review(0.9)})}))
    older = Markings({"c": Marking(100, reviews={"a/e": Review(0.2), "b/e": Review(0.5)})})
    assert marks.take_in(manual_marks.loads(manual_marks.dumps(older)), "", is_preferred=True)
    assert marks.value.of("c") == Marking(10, reviews={"a/e": Review(0.9), "b/e": Review(0.5)})
    assert history(tab, "marking") == [older]


def test_a_student_takes_the_guests_readings_but_not_a_teachers_marking(browser):
    tab = browser.tab()
    slot_of(tab, "notebook").set(notebook_of(a=[1]))
    slot_of(tab, "marking").set(Markings({"c": Marking(100)}))
    sign_in(tab, "A")
    slot_of(tab, "notebook").set(notebook_of(b=[2]))
    guest.adopt(tab)
    assert (readings(value(tab, "notebook")), tab.names()) == ({"b": [2], "a": [1]}, ["notebook"])
    sign_in(tab, "")
    assert (tab.names(), history(tab, "notebook")) == (["marking"], [notebook_of(a=[1])])
