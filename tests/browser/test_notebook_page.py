"""The notebook loses nothing."""

from pathlib import Path

from playwright.sync_api import expect

from lab_core.rigs import notebook_file
from tests.browser.driver import store, type_in, wait_ready

SAMPLE = Path(__file__).parents[1] / "samples" / "notebook-1.json"
RECORD = '[data-action="record"]'
ROWS = ".run-readings tbody tr"


def go(page, route):
    page.evaluate("route => { location.hash = '#/' + route }", route)
    expect(page.locator(f"#screen-{route}")).to_be_visible()


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name, exact=True).first.click()
    return Path(download.value.path()).read_bytes()


def test_work_survives_a_second_tab_a_deletion_and_a_reload(open_lab):
    page = open_lab("system")
    page.locator(RECORD).click()
    expect(page.locator("#toast")).to_contain_text("Reading 1 recorded")
    other = open_lab("notebook", context=page.context)
    other.get_by_label("Name of the run").fill("=<b>Lift</b>")
    page.bring_to_front()
    page.locator(RECORD).click()
    page.close()
    expect(other.locator(ROWS)).to_have_count(2)

    other.get_by_label("Note on reading 1").press_sequentially("first try")
    other.get_by_label("Delete reading 1").click()
    expect(other.locator(ROWS)).to_have_count(1)
    expect(other.get_by_label("Note on reading 1")).to_have_value("")
    other.get_by_role("button", name="Undo").click()
    other.get_by_role("button", name="Delete the run").click()
    expect(other.get_by_text("The notebook is empty")).to_be_visible()
    other.get_by_role("button", name="Undo").click()

    other.reload()
    wait_ready(other)
    expect(other.get_by_label("Note on reading 1")).to_have_value("first try")
    expect(other.locator(".runs button")).to_have_text("=<b>Lift</b>2")
    expect(other.locator('[data-notebook="unexported"]')).to_be_visible()
    (run,) = notebook_file.loads(downloaded(other, "Export")).runs
    assert [row.note for row in run.rows] == ["first try", ""]
    expect(other.locator('[data-notebook="exported"]')).to_be_visible()
    assert "'=<b>Lift</b>" in downloaded(other, "Save CSV").decode()

    opener = other.locator('[data-action="open-notebook"]')
    opener.set_input_files({"name": "cut.json", "mimeType": "text/plain", "buffer": b'{"runs": ['})
    expect(other.locator("#toast")).to_contain_text("cut.json: Line 1")
    opener.set_input_files(SAMPLE)
    expect(other.locator(".runs button")).to_have_count(5)


FILL_STORAGE = """
for (let size = 1 << 22, n = 0; size >= 1; ) {
  try { localStorage.setItem("other-site-" + n++, "x".repeat(size)); } catch { size >>= 1; }
}
"""


def test_damaged_storage_is_set_aside_and_full_storage_is_announced(open_lab):
    page = open_lab("system")
    store(page, "notebook", '{"format": 1, "runs": [{"na')
    go(page, "bench")
    page.locator(RECORD).click()
    go(page, "work")
    assert downloaded(page, "Download it") == b'{"format": 1, "runs": [{"na'
    go(page, "notebook")
    expect(page.locator(ROWS)).to_have_count(1)

    page.evaluate(FILL_STORAGE)
    go(page, "bench")
    page.locator(RECORD).click()
    expect(page.locator('[data-work="unsaved"]')).to_contain_text("full or blocked")
    go(page, "notebook")
    assert len(notebook_file.loads(downloaded(page, "Export")).runs[0].rows) == 2

    # Room is made, and meanwhile something else has stored a notebook: both are kept.
    page.evaluate("localStorage.removeItem('other-site-0')")
    store(page, "notebook", SAMPLE.read_text(encoding="utf-8"))
    expect(page.locator('[data-work="unsaved"]')).to_have_count(0)
    go(page, "notebook")
    expect(page.locator(".runs button")).to_have_count(5)


BLOCK_STORAGE = """
Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("blocked", "SecurityError"); },
});
"""


def test_with_storage_blocked_the_notebook_still_works_and_says_so(open_lab):
    page = open_lab("bench", init=BLOCK_STORAGE)
    page.locator(RECORD).click()
    go(page, "notebook")
    expect(page.locator(ROWS)).to_have_count(1)
    expect(page.locator('[data-work="unsaved"]')).to_be_visible()
    go(page, "bench")
    type_in(page, "box-flow_valve", 40)
    page.wait_for_url("**?s=*")
    asked = []
    page.on("dialog", lambda question: (asked.append(question.type), question.accept()))
    page.reload()
    wait_ready(page)
    assert asked == ["beforeunload"]
    expect(page.locator("#box-flow_valve")).to_have_value("40")  # from the address
