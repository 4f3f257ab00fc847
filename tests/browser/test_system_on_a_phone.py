"""The pumping system at 360 × 740, with its sliders open."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import DESKTOP, PHONE, centre, layout_faults, resize, settle, type_in
from tests.browser.test_system_page import HEIGHT, green_dot, open_file, slider

CHARTS = ("head", "losses", "efficiency", "power")
# The charts in the window that a message, a hint or the panel lies over.
COVERED = """() => {
    const boxes = selector => [...document.querySelectorAll(selector)]
        .map(each => [each, each.getBoundingClientRect()])
        .filter(([_, box]) => box.width && box.top < innerHeight);
    const covers = boxes(".toast, #loader-card, #start-here, #alarm b, .notice, .config");
    const meet = (a, b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return boxes("#main canvas")
        .filter(([_, chart]) => covers.some(([_, cover]) => meet(chart, cover)))
        .map(([canvas]) => canvas.dataset.chart);
}"""


@pytest.fixture(scope="module")
def phone(open_shared_lab):
    return open_shared_lab("system", PHONE, "pt-BR")


@pytest.fixture
def page(phone):
    phone.keyboard.press("Escape")
    resize(phone, PHONE)
    phone.evaluate("scrollTo(0, 0)")
    phone.click("#toggle-config")
    settle(phone)
    return phone


def test_four_charts_with_their_points_stand_above_long_sliders(page):
    before = {key: green_dot(page, key)[0] for key in CHARTS}
    type_in(page, f"box-{HEIGHT}", 16)
    for key in CHARTS:
        expect(page.locator(f"[data-chart={key}]")).to_be_in_viewport(ratio=1)
        assert green_dot(page, key)[0] < before[key] - 0.1
    assert page.evaluate(COVERED) == []
    tracks = [
        each.bounding_box()["width"] for each in page.locator(".config [type=range]:visible").all()
    ]
    assert len(tracks) > 10 and min(tracks) >= 200
    assert slider(page, HEIGHT).bounding_box()["y"] < page.locator("#reset").bounding_box()["y"]


def test_a_tap_enlarges_a_chart_and_a_button_brings_the_drawing(page):
    page.tap("[data-chart=power]")
    expect(page.locator("#main canvas:visible")).to_have_count(1)
    assert page.locator("[data-chart=power]").bounding_box()["width"] > 330
    assert page.evaluate(COVERED) == []
    page.tap("#show-drawing")
    drawing, sheet = page.locator("#schematic"), page.locator(".config").bounding_box()
    expect(page.locator("#main canvas:visible")).to_have_count(0)
    assert 0 < drawing.bounding_box()["y"] < sheet["y"] - drawing.bounding_box()["height"]
    assert layout_faults(page, [PHONE]) == []
    page.tap("#show-drawing")
    expect(page.locator("#main canvas:visible")).to_have_count(4)


def test_speed_and_the_number_of_pumps_are_in_sight_and_no_notice_covers_a_chart(page):
    for size in (PHONE, DESKTOP):
        resize(page, size)
        page.locator(".config").evaluate("panel => panel.scrollTo(0, 0)")
        for control in (slider(page, "pumps.0.speed_ratio"), page.locator("#count-pumps")):
            expect(control).to_be_in_viewport(ratio=1)
        type_in(page, f"box-{HEIGHT}", 24)
        warning = page.locator("#alarm b" if size == PHONE else "[data-warning=no_flow]").first
        expect(warning).to_be_in_viewport(ratio=1)
        box, panel = warning.bounding_box(), page.locator(".config").bounding_box()
        assert size == DESKTOP or box["y"] + box["height"] <= panel["y"]
        assert page.evaluate(COVERED) == []
        page.locator("#reset").dispatch_event("click")
        expect(page.locator(".toast")).to_be_visible()
        assert page.evaluate(COVERED) == []
    resize(page, PHONE)
    page.keyboard.press("Escape")
    expect(page.locator(".toast")).to_be_visible()
    assert page.evaluate(COVERED) == []


def test_a_correction_that_a_file_needs_is_offered_in_sight(page):
    open_file(page, '{"fluid": {"liquid": "thermal_oil"}, "viscosity_correction": false}')
    for _sheet in ("open", "put away"):
        offer = page.locator("#remarks [data-action=fix]").first
        expect(offer).to_be_in_viewport(ratio=1)
        x, y = centre(offer)
        assert page.evaluate(f"document.elementFromPoint({x}, {y}).dataset.action") == "fix"
        page.keyboard.press("Escape")
