"""A copy of the lab gains one folder and one registry line, and has a whole new rig."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from lab_core.base.resources import ROOT
from lab_tools.site.server import SiteServer
from tests.browser.driver import (
    PHONE,
    axe_violations,
    centre,
    go,
    overflows_sideways,
    settle,
    type_in,
)
from tests.browser.scenes import NO_FULL_SCREEN

TOY = Path(__file__).parents[1] / "rigs" / "toy" / "orifice"
LINE = '    "orifice": Listing(N_("Orifice"), "OrificeScenario"),\n'
# By hand: Q = Cd (π 0.02² / 4) √(2 × 9.80665 h), for Cd 0.61 at 1 m, and 0.98 at 1.5 m.
SHARP_AT_1, ROUNDED_AT_1_5 = 8.4870e-4, 1.66992e-3


@pytest.fixture(scope="module")
def pumplab(tmp_path_factory):
    """Runs the command of the copy."""
    copy = tmp_path_factory.mktemp("lab")
    for name in ("lab_core", "lab_tools", "app", "assets"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("index.html", "pumps.json", "package.json", "package-lock.json", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    shutil.copytree(TOY, copy / "lab_core/rigs/orifice")
    registry = copy / "lab_core/rigs/registry.py"
    registry.write_text(registry.read_text("utf-8").replace("\n}\n", f"\n{LINE}}}\n", 1), "utf-8")

    def run(*words):
        command = [sys.executable, "-m", "lab_tools", "--lang", "en", *map(str, words)]
        return subprocess.run(command, cwd=copy, capture_output=True, encoding="utf-8")

    return run


@pytest.fixture(scope="module")
def lab_url(pumplab, tmp_path_factory):
    site = tmp_path_factory.mktemp("built") / "site"
    built = pumplab("build", site)
    assert built.returncode == 0, built.stderr
    paths = (path for path in site.rglob("*") if path.is_file())
    server = SiteServer({path.relative_to(site).as_posix(): path.read_bytes() for path in paths})
    with server.running():
        yield server.url


def flow_on(page):
    return float(page.get_attribute("#results [data-result=flow_m3_s]", "data-value"))


def test_the_command_solves_sweeps_and_refuses(pumplab, tmp_path):
    file = tmp_path / "orifice.json"
    file.write_text('{"rig": "orifice"}')
    result = json.loads(pumplab("solve", file, "--json").stdout)
    assert result["flow_m3_s"] == pytest.approx(SHARP_AT_1, rel=1e-4)
    assert "3.055\xa0m³/h" in pumplab("solve", file).stdout
    swept = pumplab("solve", file, "--json", "--sweep", "level_m=1:4").stdout.splitlines()
    assert json.loads(swept[-1])["flow_m3_s"] == pytest.approx(2 * SHARP_AT_1, rel=1e-4)
    assert "Use one of: system" in pumplab("export", file).stderr
    file.write_text('{"rig": "orifice", "edge": "blunt"}')
    refused = pumplab("solve", file)
    assert (refused.returncode, "edge" in refused.stderr) == (2, True)


def test_it_has_a_panel_links_files_a_notebook_and_a_report(open_lab, pumplab, tmp_path):
    page = open_lab("orifice")
    assert flow_on(page) == pytest.approx(SHARP_AT_1, rel=1e-4)
    expect(page.locator("canvas[data-chart=rating]")).to_be_visible()
    page.select_option("#pick-edge", "rounded")
    for count, level in enumerate((0.5, 1, 1.5), 1):
        type_in(page, "box-level_m", level)
        page.click("[data-action=record]")
        expect(page.locator(".run-panel a")).to_contain_text(f"({count})")
    assert axe_violations(page) == []
    page.click("[data-action=working]")
    expect(page.locator("#results .typeset")).to_contain_text("5.424 m/s")
    with page.expect_download() as scenario:
        page.click("#save-scenario")

    phone = open_lab(page.url.partition("#/")[2], PHONE)
    assert flow_on(phone) == pytest.approx(ROUNDED_AT_1_5, rel=1e-4)
    assert not overflows_sideways(phone)
    go(phone, "system")
    phone.set_input_files("[data-action=open-scenario]", scenario.value.path())
    expect(phone.locator("#screen-orifice")).to_be_visible()

    go(page, "notebook")
    found = page.locator(".facts div:has-text('Discharge coefficient') dd").inner_text()
    assert float(found.split()[0]) == pytest.approx(0.98, abs=0.01)
    with page.expect_download() as notebook:
        page.click("[data-action=export-notebook]")
    assert pumplab("report", notebook.value.path(), "-o", tmp_path / "r.pdf").returncode == 0
    text = " ".join(each.extract_text() for each in PdfReader(tmp_path / "r.pdf").pages)
    assert all(words in text for words in ("Orifice", "Rounded", "Rating curve", found.split()[0]))


def test_its_scene_is_dragged_pressed_and_projected_with_no_screen_code(open_lab):
    page = open_lab("orifice", init=NO_FULL_SCREEN)
    page.click("[data-part=edge]")
    x, y = centre(page.locator("[data-drag=level_m]"))
    metre = 80 * page.evaluate("document.querySelector('#orifice-scene svg').getScreenCTM().a")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - metre / 2, steps=3)
    page.mouse.up()
    expect(page.locator("#orifice-speed")).to_have_text("5.42 m/s")
    settle(page)
    assert flow_on(page) == pytest.approx(ROUNDED_AT_1_5, rel=1e-4)
    page.click("#start-lecture")
    for subject in ("#orifice-jet", "[data-chart=rating]"):
        expect(page.locator(f"#lecture {subject}")).to_be_visible()


def test_it_has_an_experiment(open_lab):
    page = open_lab("experiments")
    page.set_input_files("[data-action=open-work]", TOY / "experiment.json")
    page.check("[name=prediction][value='2']")
    page.click("#start")
    expect(page.locator("#take-step")).to_be_disabled()
    expect(page.locator("#results [data-result=velocity_m_s]")).to_have_text("?")
    expect(page.locator("#orifice-speed")).to_have_count(0)
    page.select_option("#pick-edge", "rounded")
    type_in(page, "step-box-level_m", 1.5)
    page.click("#take-step")
    type_in(page, "answer-Cd", 0.98)
    expect(page.locator(".answer .right")).to_be_visible()
    expect(page.locator("#results [data-result=velocity_m_s]")).to_have_text("5.42")
