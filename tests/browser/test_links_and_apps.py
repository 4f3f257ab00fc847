"""Links that have to travel, and the lab inside another app's browser."""

import pytest
from playwright.sync_api import expect

from benchmarks.networks import town
from lab_core.rigs.scenario_file import from_data, from_link, to_link
from tests.browser.driver import PHONE, axe_violations, go, layout_faults, stored

WEBVIEW = (
    "Mozilla/5.0 (Linux; Android 13; Pixel 6; wv) AppleWebKit/537.36 (KHTML, like Gecko) "
    "Version/4.0 Chrome/130.0.0.0 Mobile Safari/537.36"
)
CLIPBOARD = ["clipboard-read", "clipboard-write"]
# Chromium has no app to open an `intent:` with.
CATCH_INTENT = """const click = HTMLAnchorElement.prototype.click;
    HTMLAnchorElement.prototype.click = function () {
        if (this.href.startsWith("intent:")) window.intent = this.href; else click.call(this);
    }"""


@pytest.fixture(scope="module")
def page(open_shared_lab):
    return open_shared_lab(permissions=CLIPBOARD)


def test_no_file_picker_limits_the_kinds_of_file(page):
    for route in ("system", "import", "notebook", "class", "editor", "experiments", "work"):
        go(page, route)
        assert page.locator("input[type=file]").count(), route
        assert not page.locator("input[accept]").count(), route


def test_a_link_too_long_for_a_course_site_goes_as_html_or_as_a_file_that_opens_it(page, tmp_path):
    large = from_data(town(200, 10))
    go(page, to_link(large).removeprefix("#/"))
    page.click("[data-action=copy-link]")
    expect(page.locator("#copy-anchor")).to_be_visible()
    assert layout_faults(page) == axe_violations(page) == []
    page.click("#copy-anchor")
    expect(page.locator("#toast")).to_contain_text("Copied")
    link = page.evaluate("navigator.clipboard.readText()").split('"')[1]
    assert len(link) > 3500 and from_link(link) == large
    page.click("[data-action=copy-link]")
    with page.expect_download() as saved:
        page.click("#save-shortcut")
    saved.value.save_as(file := tmp_path / saved.value.suggested_filename)
    student = page.context.browser.new_context(service_workers="block").new_page()
    student.goto(file.as_uri(), wait_until="commit")
    student.wait_for_url(link, wait_until="commit")
    student.context.close()


def test_inside_an_app_a_way_out_comes_first_and_no_download_counts_as_saved(open_lab):
    page = open_lab(size=PHONE, user_agent=WEBVIEW, init=CATCH_INTENT, permissions=CLIPBOARD)
    expect(page.locator("#own-browser")).to_be_in_viewport()
    assert layout_faults(page) == axe_violations(page) == []
    page.click("#close-bar")
    page.click("[data-action=record]")
    go(page, "notebook")
    page.click("[data-action=export-notebook]")
    expect(page.locator("#toast")).to_contain_text("most likely not saved")
    expect(page.locator("#main")).to_contain_text("not exported")
    assert "note/notebook-exported" not in stored(page)
    page.click("#own-browser")
    page.click("#copy-way-out")
    expect(page.locator("#toast")).to_contain_text("Paste it in your browser")
    link = page.evaluate("navigator.clipboard.readText()")
    assert page.evaluate("intent") == link.replace("http:", "intent:") + "#Intent;scheme=http;end"
    outside = open_lab(link.partition("#/")[2])
    go(outside, "notebook")
    expect(outside.locator("[data-action=export-notebook]")).to_be_enabled()
    expect(outside.locator("#embedded")).to_have_count(0)
