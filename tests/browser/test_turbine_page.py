"""The turbine, worked in its drawing on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE, go, settle, type_in


@pytest.fixture(scope="module")
def shared(open_shared_lab):
    return open_shared_lab("turbine", PHONE, reduced_motion="no-preference")


@pytest.fixture
def page(shared):
    go(shared, "turbine")
    shared.evaluate("document.querySelector('#reset').click(); scrollTo(0, 0)")
    settle(shared)
    return shared


def drag(page, path, right, down):
    box = page.locator(f"[data-drag={path}]").bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + right, y + down, steps=4)
    settle(page)


def number(page, selector, attribute="data-value"):
    return float(page.locator(selector).first.get_attribute(attribute))


def turns_a_second(page):
    return page.evaluate("document.querySelector('.rotor').getAnimations()[0].playbackRate")


def test_the_spear_thins_the_jet_while_it_is_dragged_with_the_numbers_in_view(page):
    jet, power = "#turbine-water .stream", "#console [data-result=turbine_power_w]"
    before = number(page, jet, "stroke-width"), number(page, power)
    drag(page, "spear", 25, 0)
    assert number(page, jet, "stroke-width") < 0.9 * before[0]
    assert number(page, power) < 0.9 * before[1]
    page.mouse.up()
    for selector in (power, "[data-part=wheel]", "[data-part=VE-2]"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=1)


def test_the_brake_slows_the_drawn_wheel_turns_the_water_back_and_stalls_it(page):
    expect(page.locator("#leaving")).to_contain_text("forwards")
    drag(page, "brake_torque_n_m", 0, 30)
    speed = number(page, "[data-reading=speed_rpm]")
    assert turns_a_second(page) == pytest.approx(speed / 60 / 30, rel=0.02)
    page.mouse.up()
    expect(page.locator("#leaving")).to_contain_text("sideways")
    type_in(page, "box-brake_torque_n_m", 50)
    expect(page.locator("[data-warning=stall]")).to_contain_text("Loosen the brake")
    expect(page.locator("#leaving")).to_contain_text("backwards")
    assert turns_a_second(page) == 0


def test_the_lamps_brighten_in_series_and_go_out_in_a_short_circuit(page):
    page.tap("[data-part=load]")
    glow = number(page, ".lamps", "opacity")
    for valve in ("VE-1", "VE-4", "VE-3"):
        page.tap(f"[data-part={valve}]")
    expect(page.locator("#bench-state")).to_have_text("Two pumps in series")
    assert number(page, ".lamps", "opacity") > glow > 0.5
    drag(page, "load_resistance_ohm", -30, 0)
    page.mouse.up()
    expect(page.locator("[data-warning=short_circuit]")).to_be_attached()
    assert number(page, ".lamps", "opacity") == 0


def test_recorded_points_join_the_theory_and_the_energy_has_its_table(page):
    page.click("[data-action=record]")
    expect(page.locator("#chart-turbine_power_w li")).to_have_text(["Theory", "Measured"])
    page.click("[data-action=view][value=energy]")
    page.click("#chart-energy [data-action=chart-data]")
    expect(page.locator("#dialog tbody tr")).to_have_count(8)
    expect(page.locator("#dialog tbody tr").last).to_contain_text("Reaches the brake")
    page.keyboard.press("Escape")
