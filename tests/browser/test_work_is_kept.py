"""In one tab, nothing that replaces, deletes or interrupts work loses it."""

import json
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from lab_core import loads
from lab_core.rigs.registry import RIGS
from lab_core.teaching.experiments import assignment
from lab_core.teaching.student import hand_in_file
from tests.browser.driver import DESKTOP, go, in_python, settle, stored, type_in
from tests.browser.scenes import SAMPLES, begin
from tests.browser.working import (
    HEIGHT,
    back,
    downloaded,
    height,
    link,
    readings,
    record,
    reload,
    set_height,
    sign_in,
    type_pump,
    undo,
    upload,
)

# Safari's limit, and a count of what the lab asks of storage.
WATCHED = """const calls = [], replaceState = history.replaceState.bind(history);
history.replaceState = (...given) => {
    const now = performance.now();
    if (calls.filter(time => now - time < 30_000).length >= 100) {
        window.refused = true;
        throw new DOMException("too often", "SecurityError");
    }
    calls.push(now);
    replaceState(...given);
};
window.asked = 0;
for (const name of ["getItem", "setItem"]) {
    const plain = Storage.prototype[name];
    Storage.prototype[name] = function (...given) { asked++; return plain.apply(this, given) };
}
navigator.storage.persist = async () => window.persisted = true"""
PUMP = '[id="pick-pumps.0.model"]'


@pytest.fixture(scope="module")
def shared(open_shared_lab):
    return open_shared_lab("work", DESKTOP, init=WATCHED, has_touch=True)


@pytest.fixture
def page(shared):
    shared.student = sign_in(shared)
    return shared


def scenario(page):
    return loads(downloaded(page, "#save-scenario"))


def nudge(page):
    """Move the first slider that can go down."""
    script = """() => {
        const all = [...document.querySelectorAll("#main input[type=range][data-param]")];
        const slider = all.find(each => each.valueAsNumber - 2 * each.step > each.min);
        slider.stepDown();
        for (const name of ["input", "change"]) slider.dispatchEvent(new Event(name));
    }"""
    page.evaluate(script)
    settle(page)


@pytest.mark.parametrize("rig", RIGS)
def test_back_and_forward_change_no_setting(page, rig):
    go(page, rig)
    nudge(page)
    older = scenario(page)
    go(page, "notebook")
    go(page, rig)
    nudge(page)
    newer = scenario(page)
    back(page, "notebook")
    back(page, rig)
    assert scenario(page) == newer != older
    assert loads(stored(page, page.student)[f"scenario.{rig}"]) == newer
    page.go_forward()
    page.go_forward()
    page.wait_for_selector(f"#screen-{rig}")
    assert scenario(page) == newer


def test_back_does_not_return_to_an_assignment_that_was_left(page):
    go(page, assignment.to_link(assignment.Assignment("A", "Week 3", ("pvc",)))[2:])
    expect(page.locator("#main h2")).to_have_text("Week 3")
    go(page, "notebook")
    go(page, "experiments")
    page.wait_for_url("**?a=*")
    page.click("#practise")
    back(page, "notebook")
    back(page, "experiments")
    expect(page.locator("#main h2")).to_have_text("Guided experiments")


def test_back_takes_no_rig_over_a_second_time(page):
    go(page, "network?from=system")
    page.select_option("#example", "loops")
    drawn = scenario(page)
    go(page, "notebook")
    back(page, "network")
    assert scenario(page) == drawn


def test_undo_walks_back_every_replacement_after_its_message_and_a_reload(page):
    set_height(page, 3)
    record(page)
    set_height(page, 4)
    go(page, link(5))
    readings(page)
    page.click("[data-action=restore]")
    expect(height(page)).to_have_value("3")
    set_height(page, 6)
    go(page, "import")
    page.fill("#pasted", "Q (L/s);H (m)\n0;20\n1;18\n2;12")
    page.click("[data-action=paste]")
    page.click("[data-action=to-system]")
    expect(page.locator(PUMP)).to_contain_text("Pasted table")
    go(page, link(7))
    go(page, "design")
    page.locator("[data-action=apply-design]").first.click()
    expect(page.locator("#screen-system")).to_be_visible()
    go(page, "network")
    page.select_option("#example", "loops")
    loops = scenario(page)
    page.select_option("#example", "tower")
    tower = scenario(page)
    go(page, "network?from=system")
    reload(page)

    for circuit in (tower, loops, type(loops)()):
        undo(page)
        assert scenario(page) == circuit
    go(page, "system")
    undo(page)
    assert scenario(page).design is None and scenario(page).tanks[0].elevation_m == 7
    undo(page)
    assert scenario(page).pumps[0].curve.name == "Pasted table"
    for metres in "654":
        undo(page)
        expect(height(page)).to_have_value(metres)
    expect(page.locator("#undo-step")).to_have_count(0)


def test_a_double_tap_deletes_one_and_two_taps_are_undone_one_by_one(page):
    record(page, times=3)
    rows, cross = readings(page), page.locator("[data-action=delete-row]").first
    cross.dblclick(delay=60)
    expect(rows).to_have_count(2)
    cross.click()
    expect(rows).to_have_count(1)
    for left in (2, 3):
        undo(page)
        expect(rows).to_have_count(left)
    set_height(page, 7)
    for _tap in range(2):
        page.locator("#reset").dispatch_event("click")
        settle(page)
    page.click("#toast [data-action=undo]")
    expect(height(page)).to_have_value("7")


def test_typed_points_outlast_escape_and_a_second_unnamed_pump_spares_the_first(page):
    type_pump(page, 20)
    page.keyboard.press("Escape")
    page.locator("#own-pump-0").dispatch_event("click")
    expect(page.locator('[id="own-2-1"]')).to_have_value("12")
    page.click("#own-use")
    type_pump(page, 21)
    page.click("#own-use")
    page.locator("#reset").dispatch_event("click")
    page.locator("#own-pump-0").dispatch_event("click")
    expect(page.locator('[id="own-0-0"]')).to_have_value("")
    expect(page.locator("[data-action=forget]")).to_have_count(0)
    page.keyboard.press("Escape")
    for head in (30, 31):
        go(page, "import")
        page.evaluate("document.querySelector('[data-action=restart]')?.click()")
        page.fill("#pasted", f"Q (L/s);H (m)\n0;{head}\n1;18\n2;2")
        page.click("[data-action=paste]")
        page.click("[data-action=to-system]")
        page.wait_for_selector("#screen-system")
    pumps = json.loads(stored(page, page.student)["pumps"])["pumps"]
    assert {pump["name"]: pump["head_m"][0] for pump in pumps} == {
        "My pump": 20,
        "My pump (2)": 21,
        "Pasted table": 30,
        "Pasted table (2)": 31,
    }


def test_text_in_the_box_with_the_focus_a_wrong_comma_and_an_unticked_assignment_are_kept(page):
    go(page, "class")
    type_in(page, "title", "Week 3")
    page.check("[data-choice=pvc]")
    page.uncheck("[data-choice=pvc]")
    expect(page.locator("[data-work=unfiled]")).to_contain_text("Safari")
    go(page, "editor")
    page.click("#exercise")
    page.click("#group-source summary")
    page.fill("#source", '{"title": "A long text",, "minutes": 5}')
    page.click("#edit-title")
    page.keyboard.type("Typed last")
    reload(page)
    expect(page.locator("#edit-title")).to_have_value("Typed last")
    expect(page.locator("#source")).to_have_value('{"title": "A long text",, "minutes": 5}')
    expect(page.locator("#group-source .problem")).to_contain_text("Line 1, column 25")

    go(page, "class")
    expect(page.locator("#title")).to_have_value("Week 3")
    page.set_input_files("#hand-ins", SAMPLES / "hand-in-1.json")
    page.click("[data-action=show-student]")
    page.locator("#dialog [data-action=comment]").first.press_sequentially("Well argued")
    reload(page)
    assert "Well argued" in stored(page, page.student)["marking"]


def test_an_older_marking_or_hand_in_replaces_no_newer_work_and_says_so(page):
    folder = hand_in_file.loads((SAMPLES / "hand-in-1.json").read_bytes())
    go(page, "class")
    page.set_input_files("#hand-ins", SAMPLES / "hand-in-1.json")
    files = []
    for comment in ("first thought", "second thought"):
        page.click("[data-action=show-student]")
        page.locator("#dialog [data-action=comment]").first.fill(comment)
        page.keyboard.press("Escape")
        files.append(downloaded(page, "[data-action=save-marking]"))
    upload(page, "grade", files[0])
    expect(page.locator("#toast")).to_contain_text("the marking that was here stays")
    assert "second thought" in stored(page, page.student)["marking"]
    go(page, "work")
    page.click("[data-action=restore-step]")
    expect(page.locator("#toast")).to_contain_text("Restored: Marking")
    assert "first thought" in stored(page, page.student)["marking"]

    go(page, "experiments")
    upload(page, "open-work", hand_in_file.dumps(folder))
    expect(page.locator("#who")).to_contain_text(folder.student)
    older = folder.with_work(replace(folder.works[0], answers={}, conclusion=""))
    upload(page, "open-work", hand_in_file.dumps(older))
    expect(page.locator("#toast")).to_contain_text("further on, and stays")
    assert hand_in_file.loads(downloaded(page, "#hand-in")).works == folder.works
    page.click("#practise")


def test_an_experiment_spares_ones_own_rig_and_a_change_made_during_it_can_be_had_back(page):
    set_height(page, 7)
    begin(page, "static-head")
    type_in(page, HEIGHT, 13)
    page.click("#leave")
    expect(height(page)).to_have_value("7")
    undo(page)
    expect(height(page)).to_have_value("13")
    go(page, "work")
    page.click("[data-action=restore-step]")
    go(page, "system")
    expect(height(page)).to_have_value("7")


def test_the_editors_own_undo_brings_no_experiments_circuit_over_ones_own(page):
    go(page, "network")
    page.select_option("#example", "loops")
    begin(page, "three-reservoirs")
    page.click("#leave")
    expect(page.locator("#undo")).to_be_disabled()


def test_a_name_goes_to_the_part_that_it_was_typed_for(page):
    go(page, "network")
    first, second, *others = (node.id for node in scenario(page).nodes)
    spots = in_python(page, "from app.shell import pages\npages.views['main'].editor.sheet().nodes")
    sheet = page.locator("#sheet")
    sheet.tap(position=dict(zip("xy", spots[0], strict=True)))
    expect(page.locator("#part-title")).to_contain_text(first)
    page.locator("#group-part").evaluate("group => { group.open = true }")
    page.fill("#part-name", "Main")
    sheet.tap(position=dict(zip("xy", spots[1], strict=True)))
    expect(page.locator("#part-title")).to_contain_text(second)
    assert [node.id for node in scenario(page).nodes] == ["Main", second, *others]


def test_the_design_has_an_address_for_reload_and_back_and_looking_changes_nothing(page):
    set_height(page, 7)
    mine = scenario(page)
    page.locator("#open-design").dispatch_event("click")
    page.wait_for_url("**#/design*")
    back(page, "system")
    assert scenario(page) == mine
    page.go_forward()
    type_in(page, "box-duty.target_flow_m3_s", 36)
    expect(page.locator("#main h2 small")).to_contain_text("36")
    verdict = page.inner_text("#verdict")
    reload(page)
    assert page.inner_text("#verdict") == verdict


def test_a_held_key_stays_within_safaris_limit_and_a_drags_frames_leave_storage_alone(page):
    go(page, "system")
    slider = page.locator('[id="slider-tanks.0.elevation_m"]')
    script = """async slider => {
        const frame = () => new Promise(requestAnimationFrame), before = asked;
        for (let n = 0; n < 8; n++) {
            slider.stepUp();
            slider.dispatchEvent(new Event("input"));
            await frame();
        }
        const inFrames = asked - before;
        for (let n = 0; n < 111; n++) {
            slider.stepUp(n % 2 ? -1 : 1);
            for (const name of ["input", "change"]) slider.dispatchEvent(new Event(name));
            await frame();
        }
        return inFrames;
    }"""
    assert slider.evaluate(script) == 0
    settle(page)
    last = height(page).input_value()
    assert page.evaluate("[window.refused, window.persisted]") == [None, True]
    reload(page)  # before the address has caught up
    expect(height(page)).to_have_value(last)


def test_scenarios_are_named_and_kept_and_all_the_work_goes_to_another_device(page, open_lab):
    for metres, name in ((5, "<b>Low</b>"), (9, "High")):
        set_height(page, metres)
        go(page, "work")
        type_in(page, "keep-name", name)
    record(page)
    go(page, "work")
    page.locator("[data-action=delete-kept]").first.click()
    expect(page.locator("#kept li")).to_have_count(1)
    file = downloaded(page, "#save-work")

    other = open_lab("work")
    upload(other, "open-work-file", file[:-30], "cut.json")
    expect(other.locator("#toast")).to_contain_text("cut.json: Line")
    assert other.evaluate("localStorage.length") == 0
    upload(other, "open-work-file", file)
    expect(other.locator("#who")).to_contain_text(page.student)
    other.click("[data-action=restore-step]")
    names = other.locator("#kept input")
    expect(names).to_have_count(2)
    assert [each.input_value() for each in names.all()] == ["High", "<b>Low</b>"]
    other.locator("[data-action=open-kept]").last.click()
    expect(height(other)).to_have_value("5")
    expect(readings(other)).to_have_count(1)
