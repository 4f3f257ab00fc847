"""The file with all of one's work, and the keys that the store itself writes."""

import json

import pytest

from app.work import work_file
from app.work.forms.texts import Program
from app.work.names import form_of, slot_of
from app.work.summaries import summary
from lab_core import InputError
from tests.test_stored_forms import assert_within
from tests.work.work_kit import (
    SAMPLES,
    Browser,
    at_height,
    history,
    notebook_of,
    readings,
    released,
    value,
)

FROZEN = (SAMPLES / "my-work-1.json").read_text(encoding="utf-8")


def opened(text, browser=None):
    contents = work_file.loads(text)
    tab = (browser or Browser()).tab(contents.owner.student)
    work_file.take_in(tab, contents, "Opened.")
    return tab


@pytest.mark.parametrize("source", ["file", "storage"])
def test_the_frozen_file_and_storage_have_every_kind_of_work_and_lose_none(source):
    tab = opened(FROZEN) if source == "file" else released("browser-storage-3.json").tab()
    kinds = "assignment drafts experiments kept lent marking notebook pinned pumps python scenario"
    frozen = json.loads(FROZEN)["work"]
    assert {name.replace("/", ".").split(".")[0] for name in frozen} == {*kinds.split(), "typed"}
    for name, text in frozen.items():
        assert value(tab, name) == form_of(name).parse(text)
        if name in ("python", "pumps", "marking", "drafts", "assignment", "experiments"):
            assert_within(json.loads(text), json.loads(form_of(name).dump(value(tab, name))))
    assert tab.owner.student == "A-001"
    assert value(tab, "kept/1-a").scenario.tanks[0].elevation_m == 12.5
    assert [each.tanks[0].elevation_m for each in history(tab, "scenario.system")] == [7.25]
    assert all(summary(value(tab, name)) for name in frozen)


def test_a_file_has_what_storage_refused_and_nothing_of_another_ids():
    browser = Browser()
    slot_of(browser.tab("B"), "python").set(Program("theirs"))
    tab = browser.tab("A")
    browser.fill()
    slot_of(tab, "scenario.system").set(at_height(5))
    slot_of(tab, "scenario.system").replace(at_height(6), "")
    other = opened(work_file.dumps(tab))
    assert (other.names(), value(other, "scenario.system")) == (["scenario.system"], at_height(6))
    assert (history(other, "scenario.system"), other.next_to_undo()) == ([at_height(5)], "")


def test_opening_a_file_loses_nothing_that_was_here_and_doing_it_twice_adds_nothing():
    browser = Browser()
    tab = browser.tab("A-001")
    slot_of(tab, "python").set(Program("newer"))
    slot_of(tab, "notebook").set(notebook_of(Mine=[1]))
    tab = opened(FROZEN, browser)
    assert history(tab, "python") == [Program("newer")]
    assert list(readings(value(tab, "notebook"))) == ["Mine", "Static head"]
    once = dict(browser.texts)
    opened(FROZEN, browser)
    assert browser.texts == once


def changed(**keys):
    data = json.loads(FROZEN)
    return json.dumps(data | keys | {"work": data["work"] | keys.get("work", {})})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (FROZEN[:-40], "not valid JSON"),
        ((SAMPLES / "notebook-1.json").read_text(encoding="utf-8"), "a notebook in the Notebook"),
        (changed(format=2), "Update the lab"),
        (changed(student="B-2"), "another ID"),
        (changed(work={"notebok": "{}"}), "Did you mean “notebook”"),
        (changed(work={"../b2/notebook": "{}"}), "is not known"),
        (changed(work={"scenario.system": '{"altitude_m": 1e9}'}), "work.scenario.system: altitu"),
        (changed(work={"scenario.bench": "{}"}), "work.scenario.bench: rig"),
        (changed(history={"../../owner": {"name": "python", "words": ""}}), "history"),
        (" " * 40_000_001, "MB"),
    ],
    ids=lambda each: each if len(each) < 40 else "",
)
def test_a_bad_file_is_refused_with_the_place(text, words):
    with pytest.raises(InputError, match=words):
        work_file.loads(text)
