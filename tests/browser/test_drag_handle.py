"""A `Handle`, in a drawing of its own: by mouse, by a real finger and by keys."""

import pytest
from pytest import approx

from tests.browser.driver import PHONE, centre, finger_drag, in_python, settle

HEIGHT, PUMP = "tanks.0.elevation_m", "pump_elevation_m"
# Two pixels to a unit: 0.1 m for each pixel up, and 0.05 m for each pixel left.
DRAWING = f"""
from app.rig_frame.regions import handle
from lab_core.graphics.scene import Handle, Viewing
from app.shell.state import lab
from app.ui.browser import document
from lab_core.base.markup import h
from lab_core import Scenario
lab.locked = frozenset()
lab.set_scenario(Scenario())
handles = (
    handle(Handle("{HEIGHT}", (10, 60, 30, 30), down=-0.2), Scenario(), Viewing()),
    handle(Handle("{PUMP}", (100, 60, 30, 30), right=-0.1), Scenario(), Viewing()),
)
if not document.getElementById("trial"):
    style = "position:fixed;top:200px;left:0;width:300px;z-index:99"
    svg = h("svg", handles, viewBox="0 0 150 150", class_="equipment", id="trial", style=style)
    document.getElementById("app").insertAdjacentHTML("beforeend", str(svg))
"""


@pytest.fixture(scope="module")
def phone(open_shared_lab):
    return open_shared_lab("system", PHONE)


@pytest.fixture
def page(phone):
    in_python(phone, DRAWING)
    phone.evaluate("scrollTo(0, 0)")
    settle(phone)
    return phone


def handle(page, path):
    return page.locator(f'#trial [data-drag="{path}"]')


def setting(page, path):
    code = (
        f"from app.shell.state import lab; s = lab.scenario('system'); s.control({path!r}).value(s)"
    )
    return in_python(page, code)


def test_the_mouse_moves_it_by_its_gain_and_no_further_than_the_slider_goes(page):
    x, y = centre(handle(page, HEIGHT))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y - 40, steps=3)
    assert setting(page, HEIGHT) == approx(10.9 + 4)
    page.mouse.move(x, y + 300)
    assert setting(page, HEIGHT) == 0
    page.mouse.up()
    page.mouse.move(x, y)
    assert setting(page, HEIGHT) == 0
    assert page.evaluate("String(getSelection())") == ""


def test_a_finger_moves_it_and_not_the_page(page):
    finger_drag(handle(page, HEIGHT), 0, -80)
    assert (setting(page, HEIGHT), page.evaluate("scrollY")) == (approx(10.9 + 8), 0)
    finger_drag(handle(page, PUMP), -60, 0)
    assert setting(page, PUMP) == approx(3)


def test_keys_move_it_the_way_that_it_goes(page):
    for key, height in (("ArrowUp", 11.4), ("PageDown", 6.4), ("End", 25), ("Home", 0)):
        handle(page, HEIGHT).press(key)
        assert setting(page, HEIGHT) == approx(height)
    handle(page, PUMP).press("ArrowLeft")
    assert setting(page, PUMP) == approx(0.3)


def test_a_locked_control_stays(page):
    in_python(page, "from app.shell.state import lab; lab.locked = frozenset({'tanks'})")
    handle(page, HEIGHT).press("ArrowUp")
    finger_drag(handle(page, HEIGHT), 0, 40)
    assert setting(page, HEIGHT) == 10.9
