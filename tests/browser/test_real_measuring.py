"""A student reads scales under the magnifier. The test reads what is drawn, as an eye would."""

import pytest
from playwright.sync_api import expect

from lab_core.teaching.experiments.assignment import Assignment, to_link
from tests.browser import scenes
from tests.browser.driver import DESKTOP, go, in_python, settle, type_in

# Where the needle or the middle of the surface is, between the numbered marks, in each lens.
READ_LENSES = """entry => [...entry.querySelectorAll(".lens")].map(lens => {
    const surface = lens.querySelector(".surface");
    const place = (path, share) => {
        const point = path.getPointAtLength(share * path.getTotalLength());
        return surface ? point.y : path.parentNode.transform.baseVal[0].angle;
    };
    const marks = [...lens.querySelectorAll(".major")].map(
        mark => [place(mark, 0), Number(mark.nextSibling.textContent.replace("−", "-"))]);
    const [[a, first], [b, second]] = marks;
    const at = place(surface ?? lens.querySelector(".needle"), 0.5);
    return first + (second - first) * (at - a) / (b - a);
})"""
LAST_ROW = "from app.notebook import store; store.notebook().runs[-1].rows[-1].values"


@pytest.fixture(scope="module")
def page(open_shared_lab):
    return open_shared_lab("module", DESKTOP)


def seen(page, name):
    return page.locator(f".lens-entry:has(#read-{name})").evaluate(READ_LENSES)


def digits(page, name):
    return page.locator(f"#console [data-reading={name}]")


def test_a_fast_collection_is_read_by_eye_and_what_was_typed_is_plotted(page):
    expect(page.locator(".module .plot p").first).to_contain_text("puts a point here")
    page.check("#real-measuring")
    expect(digits(page, "discharge_pressure_pa")).to_have_text("?")
    expect(digits(page, "discharge_pressure_pa")).to_have_attribute("data-value", "")
    page.click("#collect")
    page.click("[data-action=fast-forward]")
    page.click("[data-action=record]", timeout=8000)  # sooner than a collection in real time
    names = ("volume_m3", "suction_pressure_pa", "discharge_pressure_pa")
    volume, suction, discharge = (round(seen(page, name)[0], 2) for name in names)
    # The paper has 14.48 m at this opening, and the model is within 0.7 m of it.
    assert (discharge - suction) / 9.78 == pytest.approx(14.48, abs=0.9)
    type_in(page, "read-discharge_pressure_pa", discharge)
    expect(page.locator("#hint-volume_m3")).to_contain_text("Read the volume")
    for name, value in zip(names, (volume, -suction, discharge + 1), strict=True):
        page.fill(f"#read-{name}", str(value))
    page.click("#take-readings")
    expect(page.locator("#dialog .notice")).to_contain_text("not the sign")
    type_in(page, "read-suction_pressure_pa", suction)
    expect(page.locator(".module .plot p")).to_have_count(0)
    row = in_python(page, LAST_ROW)
    assert row["discharge_pressure_pa"] == pytest.approx(1000 * (discharge + 1))
    assert row["volume_m3"] == pytest.approx(volume / 1000)
    assert row["time_s"] == pytest.approx(10, abs=0.5)
    page.uncheck("#real-measuring")


@pytest.mark.parametrize(("liquid", "valve"), [("mercury", 100), ("air", 55)])
def test_both_kinds_of_u_tube_show_the_deflection_that_the_digits_hid(page, liquid, valve):
    go(page, "bench")
    page.select_option("#pick-gauge_liquid", liquid)
    type_in(page, "box-flow_valve", valve)
    settle(page)
    shown = digits(page, "deflection_m").inner_text()
    page.check("#real-measuring")
    page.click("[data-part=deflection_m]")
    left, right = seen(page, "deflection_m")
    is_left_first = "Left level minus" in page.inner_text("#dialog")
    assert is_left_first == (liquid == "air")
    assert (left - right if is_left_first else right - left) == pytest.approx(float(shown), abs=0.1)
    type_in(page, "read-deflection_m", shown)
    expect(digits(page, "deflection_m")).to_have_text(shown)
    page.click("[data-action=record]")
    page.click("#take-readings")
    assert set(in_python(page, LAST_ROW)) == {"deflection_m", "flow_m3_s", "input_power_w"}
    page.uncheck("#real-measuring")


def test_exact_results_are_withheld_where_they_would_give_a_scale_away(page):
    go(page, "flume")
    page.check("#real-measuring")
    expect(page.locator("#console [data-result='gauge.specific_energy_m']")).to_have_text("?")
    expect(page.locator("[data-action=working]")).to_have_count(0)
    go(page, "system")  # which has no scale to read
    expect(page.locator("[data-result=flow_m3_s]").first).not_to_have_text("?")


def test_an_assignment_sets_it_and_a_step_asks_only_for_its_own_instruments(page):
    go(page, to_link(Assignment("A", "", ("pump-test",), real_measuring=True))[2:])
    type_in(page, "student-code", "A-1")
    scenes.begin(page, "pump-test")
    expect(page.locator("#real-measuring")).to_be_disabled()
    type_in(page, "step-box-valve_turns", page.locator(".checklist b").first.inner_text())
    page.click("#collect")
    page.click("[data-action=fast-forward]")
    expect(page.locator("[data-action=record]")).to_be_enabled()
    page.click("#take-step")
    page.click("#take-readings")
    expect(page.locator("#dialog .notice").last).to_have_text("Type what you see.")
    for box in page.locator("#dialog input").all():
        box.fill(f"{seen(page, box.get_attribute('id').removeprefix('read-'))[0]:.2f}")
    page.click("#take-readings")
    expect(page.locator(".readings li")).to_have_count(1)
    expect(page.locator("canvas[data-chart=readings]")).to_be_visible()
