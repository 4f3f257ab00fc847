"""The sample is all that the first release's site kept after a visit to each of its screens."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driver import go, set_aside

STORED = (Path(__file__).parents[1] / "samples/browser-storage-1.json").read_text(encoding="utf-8")
PUT = f"""for (const [name, text] of Object.entries({STORED}))
    localStorage.setItem("pumplab:/pump-lab/:" + name, text)"""


def test_a_visit_to_the_first_release_goes_on_in_the_middle_of_its_experiment(open_lab):
    page = open_lab(lang=None, init=PUT)
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    expect(page.locator(".manual-bar")).to_contain_text("Passo 4")
    expect(page.locator("#figures")).to_contain_text("m³/h")  # the experiment's unit
    page.click("#leave")

    go(page, "system")
    expect(page.locator("#figures")).to_contain_text("L/s")  # the one that was stored
    expect(page.locator('[id="box-tanks.0.elevation_m"]')).to_have_value("7,25")
    expect(page.locator('[id="box-tanks.0.elevation_m"]')).to_be_disabled()
    expect(page.locator('[id="pick-pumps.0.model"]')).to_contain_text("Bomba nº 1")
    for rig in ("bench", "module"):
        go(page, rig)
        page.wait_for_url(f"**#/{rig}?*s=*")  # which only a changed scenario gives
    go(page, "notebook")
    names = [run["name"] for run in json.loads(json.loads(STORED)["notebook"])["runs"]]
    for name in names:
        expect(page.locator(".runs")).to_contain_text(name)
    go(page, "python")
    expect(page.locator("#python-code")).to_have_value('print("olá", scenario)')
    go(page, "class")
    expect(page.locator("#title")).to_have_value("Semana 3")
    assert set_aside(page, "a001") == []
