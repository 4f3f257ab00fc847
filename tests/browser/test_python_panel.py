import json
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import PHONE, axe_violations, overflows_sideways, wait_offline, wait_ready
from tests.browser.hosting import hosting

DRAFT = (Path(__file__).parents[1] / "samples/python-draft-1.json").read_text(encoding="utf-8")
SLOW = {"timeout": 120_000}


def run(page, code):
    page.fill("#python-code", code)
    page.press("#python-code", "Control+Enter")


def test_the_panel_downloads_stops_and_then_plots_offline(site, visitor):
    with hosting(site) as host:
        page = visitor.open("python", PHONE, url=host.url, service_workers="allow")
        output = page.locator(".python-output")
        wait_offline(page)
        assert not [name for name, _size in host.sent if name.endswith(".whl")]

        host.faults["matplotlib"] = "cut"
        page.click("[data-action=run-code]")
        expect(page.locator("#toast")).to_contain_text("could not be downloaded")
        visitor.faults.clear()

        host.faults["matplotlib"] = "held"
        page.click("[data-action=fetch-packages]")
        page.wait_for_function("document.querySelector('.python-output progress')?.value > 0.3")
        page.click("[data-action=stop-code]")
        expect(page.locator("#toast")).to_contain_text("Stopped")

        host.released.set()
        page.click("[data-action=fetch-packages]")
        expect(output).to_have_text("OutputWhat the code prints and draws appears here.", **SLOW)
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")

    page.reload()
    wait_ready(page)
    page.click("[data-action=run-code]")
    expect(output.locator("img")).to_be_visible(**SLOW)
    expect(output).to_contain_text("m³/h")
    assert axe_violations(page) == []
    assert not overflows_sideways(page)

    run(page, "while True: pass")
    expect(output).to_contain_text("Running…")
    page.evaluate("location.hash = '#/system'")
    page.click("[data-action=toggle-config]")
    page.fill('input[data-param="tanks.0.elevation_m"]:not([type=range])', "4.5")
    page.keyboard.press("Enter")
    page.evaluate("location.hash = '#/python'")
    page.click("[data-action=stop-code]")
    expect(page.locator("[data-action=run-code]")).to_be_visible()
    run(page, "print('<b>', scenario.tanks[0].elevation_m, len(notebook.runs))")
    expect(output.locator("pre")).to_have_text("<b> 4.5 0", **SLOW)


def test_a_saved_draft_comes_back_unrun_and_a_link_brings_no_code(open_lab):
    init = f"localStorage['pumplab:/pump-lab/:python'] = {json.dumps(DRAFT)}"
    page = open_lab("python?code=print(1)", init=init)
    code = page.locator("#python-code")
    expect(code).to_have_value('print("vazão", scenario.rig)')
    expect(page.locator("#python-rig")).to_have_value("module")
    page.select_option("#python-example", "sweep")
    expect(page.locator("#python-rig")).to_have_value("system")
    page.click("#toast [data-action=undo]")
    expect(code).to_have_value('print("vazão", scenario.rig)')
    assert page.workers == []
