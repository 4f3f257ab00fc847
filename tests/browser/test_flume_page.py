"""The flume, worked in its drawing on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, centre, finger_drag, go, settle, type_in


@pytest.fixture(scope="module")
def shared(open_shared_lab):
    return open_shared_lab("flume", PHONE, reduced_motion="reduce")


@pytest.fixture
def page(shared):
    go(shared, "flume")
    shared.evaluate("document.querySelector('#reset').click(); scrollTo(0, 0)")
    settle(shared)
    return shared


def grip(page, path):
    return page.locator(f'[data-drag="{path}"]')


def number(page, key):
    return float(page.locator(f'[data-result="{key}"]').first.get_attribute("data-value") or "nan")


def test_a_finger_tilts_the_flume_drops_in_a_gate_and_drowns_it_with_the_tailgate(page):
    expect(page.locator("#flume-lines text")).to_have_text(["S2", "S1"])
    finger_drag(grip(page, "slope"), 0, 44)
    assert number(page, "normal_depth_m") > number(page, "critical_depth_m")
    finger_drag(grip(page, "outlet.height_m"), 0, 22)
    page.tap("[data-action=structure][value=gate]")
    expect(page.locator("#flume-lines")).to_contain_text("M3")
    x, y = centre(grip(page, "outlet.height_m"))
    page.mouse.move(x, y)
    page.mouse.down()
    places = []
    for rise in (5, 8, 11):
        page.mouse.move(x, y - rise)
        settle(page)
        places.append(number(page, "jump_at_m"))
    assert places[0] > places[1] > places[2] > 1.2
    page.mouse.move(x, y - 35)
    page.mouse.up()
    for selector in ("#flume-scene", "#flume-key", "[data-warning=drowned]"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)


def test_the_gauge_crosses_the_jump_with_its_diagram_in_view_and_fills_the_notebook(page):
    assert number(page, "gauge.froude") > 1
    page.tap("[data-action=record]")
    finger_drag(grip(page, "gauge_at_m"), 60, 0)
    assert number(page, "gauge.froude") < 1
    expect(page.locator("[data-chart=specific-energy]")).to_be_in_viewport(ratio=1)
    page.tap("[data-action=record]")
    go(page, "notebook")
    expect(page.locator("#main")).to_contain_text("Loss in the jump")


def test_three_structures_fit_within_the_channel_and_one_comes_out(page):
    for kind in ("gate", "hump", "sharp_weir", "parshall"):
        page.tap(f"[data-action=structure][value={kind}]")
    expect(page.locator("#toast")).to_contain_text("three structures at most")
    gate = grip(page, "structures.0.at_m")
    gate.press("Home")
    expect(gate).to_have_attribute("aria-valuenow", "0")
    hump = grip(page, "structures.1.at_m")
    hump.press("End")
    settle(page)
    expect(hump).to_have_attribute("aria-valuenow", "3")
    page.tap("[data-action=structure][value=hump]")
    expect(page.locator("#flume-structures .dropped")).to_have_count(2)


def test_a_textbooks_sewer_is_typed_in_and_the_pumps_take_over_again(page):
    page.click("#toggle-config")
    page.click("summary:has-text('The channel')")
    page.select_option('[id="pick-section.shape"]', "circle")
    # Half full at half of π 0.25² × 0.125^(2/3) × √0.004 / 0.013 = 0.2388 m³/s.
    typed = {"section.diameter_m": 0.5, "manning_n": "0,013", "slope": 0.4, "flow_m3_s": 429.9}
    for path, text in typed.items():
        type_in(page, f"box-{path}", text)
    settle(page)
    assert number(page, "normal_depth_m") == pytest.approx(0.25, rel=1e-3)
    page.click("#toggle-config")
    expect(page.locator("[data-chart=part-full]")).to_be_attached()
    page.click("[data-action=pumps]")
    settle(page)
    assert number(page, "flow_m3_s") < 0.003


def test_the_water_rests_while_it_is_out_of_sight(open_lab):
    page = open_lab("flume", PHONE, reduced_motion="no-preference")
    is_running = "document.getAnimations().some(each => each.playState === 'running')"
    page.wait_for_function(f"() => {is_running}")
    page.evaluate("scrollTo(0, 1500)")
    page.wait_for_function(f"() => !{is_running}")
    page.evaluate("scrollTo(0, 0)")
    page.wait_for_function(f"() => {is_running}")


def test_reading_a_chart_with_the_mouse_leaves_the_drawing_alone(open_lab):
    page = open_lab("flume")
    canvas = page.locator("#charts canvas").first
    for _frame in range(3):  # the drawing takes the width that it finds
        settle(page)
    drawing, picture = page.inner_html("#flume-scene"), canvas.evaluate("c => c.toDataURL()")
    canvas.hover()
    settle(page)
    assert canvas.evaluate("c => c.toDataURL()") != picture
    assert page.inner_html("#flume-scene") == drawing
