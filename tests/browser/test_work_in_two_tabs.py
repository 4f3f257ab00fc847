"""Two tabs, several IDs, an embedded rig, an earlier release, and a storage that is full."""

import json
import random
import re

import pytest
from playwright.sync_api import expect

from app.work.store import HistoryStep
from lab_core.base import records
from tests.browser.driver import START_MS, go, in_python, settle, stored, type_in
from tests.browser.scenes import SAMPLES, begin
from tests.browser.working import (
    EMPTY,
    FILL,
    downloaded,
    height,
    link,
    readings,
    record,
    reload,
    set_height,
    sign_in,
    type_pump,
)

UNSAVED = "#header [data-work=unsaved]"
WOULD_ASK = "!dispatchEvent(new Event('beforeunload', {cancelable: true}))"


@pytest.fixture(scope="module")
def tabs(open_shared_lab):
    first = open_shared_lab("work")
    both = first, open_shared_lab("work", context=first.context)
    for page in both:
        page.on("dialog", lambda question: question.accept())
    return both


@pytest.fixture
def student(tabs):
    """Someone new, signed in in both tabs."""
    tabs[0].evaluate(EMPTY)
    return sign_in(tabs[1], sign_in(tabs[0]))


def same_site_page(page, html=""):
    other, body = page.context.new_page(), f"<link rel=icon href=data:,>{html}"
    other.route("**/other.html", lambda route: route.fulfill(body=body, content_type="text/html"))
    other.goto(page.url.partition("?")[0] + "other.html")
    return other


def test_a_second_id_sees_nothing_of_the_firsts_and_an_open_tab_stays_the_firsts(tabs, student):
    page, other = tabs
    type_pump(page, 20, "Mine")
    page.click("#own-use")
    set_height(page, 7)
    go(page, "design")
    type_in(page, "box-duty.target_flow_m3_s", 36)
    go(page, "network")
    page.select_option("#example", "loops")
    go(page, "python")
    page.fill("#python-code", "print('mine')")
    settle(page)
    mine = stored(page, student)

    second = sign_in(page)
    expect(page.locator("#history")).to_have_count(0)
    go(page, "network")
    expect(page.locator("#undo")).to_be_disabled()
    go(page, "python")
    expect(page.locator("#python-code")).not_to_have_value("print('mine')")
    page.fill("#python-code", "print('theirs')")
    go(page, "system")
    expect(height(page)).to_have_value("10.9")
    expect(page.locator('[id="pick-pumps.0.model"]')).not_to_contain_text("Mine")
    set_height(page, 9)
    assert mine.items() <= stored(page, student).items()

    expect(other.locator("[data-work=other-owner]")).to_contain_text(student)
    record(other)
    expect(height(other)).to_have_value("7")
    expect(readings(other)).to_have_count(1)
    expect(readings(page)).to_have_count(0)
    go(other, "system")
    with other.expect_event("load"):
        other.click("[data-action=follow-owner]")
    expect(other.locator("#toast")).to_contain_text(f"now uses: {second}", timeout=START_MS)
    expect(height(other)).to_have_value("9")


def test_an_older_tab_that_is_touched_or_reloaded_goes_on_from_the_newer_work(tabs, student):
    page, older = tabs
    for tab, example, code, title in ((older, "tower", "1", "Old"), (page, "loops", "2", "New")):
        go(tab, "python")
        tab.fill("#python-code", code)
        go(tab, "class")
        type_in(tab, "title", title)
        go(tab, "network")
        tab.select_option("#example", example)
        settle(tab)
    circuit = downloaded(page, "#save-scenario")
    go(older, "python")
    leave_unredrawn = "box => { box.value = '1'; box.dispatchEvent(new Event('change')) }"
    older.locator("#python-code").evaluate(leave_unredrawn)
    older.select_option("#python-rig", "bench")
    go(older, "class")
    older.check("[data-choice=pvc]")
    go(older, "network")
    reload(older)
    assert downloaded(older, "#save-scenario") == circuit
    kept = stored(page, student)
    assert json.loads(kept["python"]) == {"format": 1, "code": "2", "rig": "bench"}
    assert json.loads(kept["assignment"])["title"] == "New"


def test_a_page_of_the_same_site_that_embeds_a_rig_leaves_ones_own_alone(tabs, student, lab_url):
    page = tabs[0]
    set_height(page, 7)
    source = f"{lab_url}?embed=system&lang=en#/{link(20)}"
    before = stored(page, student)
    course = same_site_page(page, f'<iframe width=1200 height=700 src="{source}"></iframe>')
    frame = course.frame_locator("iframe")
    frame.locator("html[data-state=ready]").wait_for(timeout=START_MS)
    expect(height(frame)).to_have_value("20")
    assert stored(page, student) == before
    type_in(frame, "box-tanks.0.elevation_m", 21)
    settle(course)
    course.close()
    assert before.items() < stored(page, student).items()
    expect(height(page)).to_have_value("7")


def test_with_storage_full_a_notice_stays_closing_asks_and_no_id_gets_anothers_work(tabs, student):
    page = tabs[0]
    record(page)
    assert not page.evaluate(WOULD_ASK)
    page.evaluate(FILL)
    go(page, "network")
    page.select_option("#example", "loops")
    expect(page.locator(UNSAVED)).to_be_in_viewport()
    assert page.evaluate(WOULD_ASK)
    begin(page, "static-head")
    page.click("#leave")
    expect(page.locator("#toast")).to_contain_text("lasts only while this page is open")
    go(page, "class")
    type_in(page, "title", "Week 3")
    page.set_input_files("#hand-ins", SAMPLES / "hand-in-1.json")
    page.click("[data-action=show-student]")
    page.locator("#dialog [data-action=comment]").first.fill("Well argued")
    expect(page.locator("#dialog [data-work=unsaved]")).to_be_in_viewport()
    file = downloaded(page, "#dialog [data-action=save-work]").decode()
    assert "Well argued" in file and "Week 3" in file
    assert not page.evaluate(WOULD_ASK)

    record(page)
    second = sign_in(page, "an ID that takes more room")
    expect(page.locator("[data-work]").first).to_contain_text("ot saved")
    expect(readings(page)).to_have_count(0)
    record(page, times=3)
    tabs[1].evaluate(EMPTY)
    expect(page.locator("#header [data-work]")).to_have_count(0)
    for who, count in ((student, 2), (second, 3)):
        sign_in(tabs[1], who)
        expect(readings(tabs[1])).to_have_count(count)


def test_what_a_tab_of_an_earlier_release_writes_or_sets_aside_comes_back(tabs, student):
    page, released = tabs[0], same_site_page(tabs[0])
    set_height(page, 7)
    before = stored(page, student)
    texts = json.loads((SAMPLES / "browser-storage-1-beside-2.json").read_text(encoding="utf-8"))
    put = "([start, texts]) => { for (const key in texts) localStorage[start + key] = texts[key] }"
    released.evaluate(put, [page.evaluate("pumplab.storagePrefix"), texts])
    page.wait_for_function("() => localStorage[pumplab.storagePrefix + 'work/released']")
    released.close()
    assert stored(page, student) == before
    expect(height(page)).to_have_value("7")
    sign_in(page, "A-001")
    go(page, "experiments")
    page.click("[data-action=take-up] >> text=Semana 5")
    expect(page.locator("[data-experiment=static-head]")).to_contain_text("Step 3 of 4")
    page.click("#practise")


def marks_in(texts):
    """Each height and each note of the walk is a number like 7.0131."""
    plain = (
        records.loads(HistoryStep, text, 10**7).text or "" if name.startswith("history/") else text
        for name, text in texts.items()
    )
    return set(re.findall(r"\b7\.0\d\d1\b", " ".join(plain)))


def test_a_random_walk_leaves_nothing_beyond_recovery_or_under_another_id(tabs, student):
    """`tests/work/test_random_walk.py` is the long one; this adds Back, and the real events."""
    dice, ids = random.Random(26), (student, sign_in(tabs[1]))
    owners, made, alive = dict(zip(tabs, ids, strict=True)), {}, set()

    def mark(page):
        alive.add(number := f"7.0{len(made):02d}1")
        made[number] = owners[page]
        return number

    def edit(page):
        go(page, "python")
        alive.discard(page.input_value("#python-code"))
        page.fill("#python-code", mark(page))

    def open_a_link(page):
        go(page, link(mark(page)))

    def reset(page):
        go(page, "system")
        page.locator("#reset").dispatch_event("click")

    def note_and_delete(page):
        record(page, "bench")
        readings(page)
        page.locator("[data-action=note]").last.fill(mark(page))
        if dice.random() < 0.6:
            page.locator("[data-action=delete-row]").first.click()

    def take_back(page):
        if page.is_visible("[data-action=undo]"):
            page.click("[data-action=undo]")

    def go_back(page):
        before = marks_in(stored(page, owners[page])), stored(page, owners[page]).keys()
        for _press in range(2):
            page.go_back()
            settle(page)
        assert (marks_in(stored(page, owners[page])), stored(page, owners[page]).keys()) == before

    def switch(page):
        owners[page] = sign_in(page, dice.choice(ids))

    def fill(page):
        page.evaluate(FILL)

    def make_room(_page):
        for tab in tabs:  # a tab hears only of what others remove
            tab.evaluate(EMPTY + "; localStorage.nudge = 1; delete localStorage.nudge")
        for tab in tabs:
            expect(tab.locator("#header [data-work$=unsaved]")).to_have_count(0)

    def start_again(page):
        make_room(page)
        reload(page)
        go(page, "work")
        owners[page] = page.inner_text("#who b")

    def recoverable(who):
        found = marks_in(stored(tabs[0], who))
        assert {made[each] for each in found} <= {who}
        return found

    moves = [edit, open_a_link, note_and_delete] * 6 + [take_back, go_back, switch, reset] * 3
    moves += [fill, make_room, start_again] * 2
    dice.shuffle(moves)
    for move in (*moves, make_room):
        (page := dice.choice(tabs)).bring_to_front()
        move(page)
        settle(page)
        settle(page)
        missing = alive - recoverable(ids[0]) - recoverable(ids[1])
        for tab in (
            tabs if missing else ()
        ):  # what storage refused is in the file of a tab that warns
            if tab.evaluate(WOULD_ASK):
                missing -= set(re.findall(r"7\.0\d\d1", in_files(tab)))
        assert not missing, move.__name__
    assert len(alive) > 12
    assert alive <= recoverable(ids[0]) | recoverable(ids[1])


def in_files(page):
    """The texts that Save a file would give, for each ID that has unsaved work in this tab."""
    code = """
from app.shell.state import store
from app.work import work_file
texts = []
for key in store.unsaved_owners():
    with store.acting_for(key):
        texts.append(work_file.dumps(store))
        texts += [step.text or "" for step in work_file.loads(texts[-1]).history.values()]
" ".join(texts)"""
    return in_python(page, code)
