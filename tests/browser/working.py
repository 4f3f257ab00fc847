"""What the tests of stored work do on a page. Each signs in afresh, so that they can share one."""

from itertools import count

from playwright.sync_api import expect

from lab_core import Scenario, Tank
from lab_core.rigs.scenario_file import to_link
from tests.browser.driver import go, settle, type_in, wait_ready

HEIGHT = "box-tanks.0.elevation_m"
FILL = """for (let size = 1 << 22, n = 0; size >= 1; )
    try { localStorage.setItem("filler-" + n++, "x".repeat(size)) } catch { size >>= 1 }"""
EMPTY = """for (const key of Object.keys(localStorage))
    if (key.startsWith("filler-")) localStorage.removeItem(key)"""
_numbers = count(1)


def sign_in(page, student=None):
    """As `student`, as the guest for an empty ID, or as someone new. Gives the ID."""
    student = f"s{next(_numbers)}" if student is None else student
    page.keyboard.press("Escape")
    go(page, "work")
    if page.is_visible("[data-action=sign-out]"):
        page.click("[data-action=sign-out]")
        expect(page.locator("input[data-student]")).to_be_visible()
    if student:
        page.fill("input[data-student]", student)
        page.keyboard.press("Enter")
        expect(page.locator("#who")).to_contain_text(student)
    return student


def reload(page):
    page.bring_to_front()
    page.reload()
    wait_ready(page)


def back(page, route):
    page.go_back()
    page.wait_for_selector(f"#screen-{route}", state="attached")
    settle(page)


def link(metres):
    """The route of the system with its tank at that height."""
    return to_link(Scenario(tanks=(Tank(float(metres)),)))[2:]


def height(page):
    return page.locator(f'[id="{HEIGHT}"]')


def set_height(page, metres):
    go(page, "system")
    type_in(page, HEIGHT, metres)
    settle(page)


def undo(page):
    """By the header's button, once the message has gone."""
    settle(page)
    page.evaluate("document.querySelector('[data-action=dismiss-toast]')?.click()")
    page.click("#undo-step")
    expect(page.locator("#toast")).to_contain_text("Undone")
    settle(page)


def record(page, rig="system", times=1):
    go(page, rig)
    for _time in range(times):
        page.evaluate("document.querySelector('#toast').replaceChildren()")
        page.click("[data-action=record]")
        expect(page.locator("#toast")).to_contain_text("ecorded")


def readings(page):
    go(page, "notebook")
    return page.locator(".run-readings tbody tr")


def type_pump(page, head, name=""):
    go(page, "system")
    page.locator("#own-pump-0").dispatch_event("click")
    page.fill("#own-name", name)
    for row, point in enumerate([(0, head), (2, 18), (4, 12)]):
        for column, number in enumerate(point):
            page.fill(f'[id="own-{row}-{column}"]', str(number))


def downloaded(page, selector):
    with page.expect_download() as download:
        page.locator(selector).first.dispatch_event("click")
    return download.value.path().read_bytes()


def upload(page, action, contents, name="file.json"):
    data = contents.encode() if isinstance(contents, str) else contents
    file = {"name": name, "mimeType": "application/json", "buffer": data}
    page.set_input_files(f"input[data-action={action}]", file)
