"""One measurement each, in a browser profile of its own."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter
from typing import NamedTuple
from uuid import uuid4

from playwright.sync_api import Browser, FilePayload, Page

from benchmarks.drags import Drag
from benchmarks.host import Line, PagesHost
from lab_core.base.resources import ROOT
from lab_core.rigs.registry import FIRST_RIG
from lab_tools.site.node import npm_packages

DESKTOP = 1366, 768
PHONE = 360, 740
DRAG_SECONDS = 2.5
_STOCK = b"""<!doctype html><link rel="icon" href="data:,"><script type="module">
import { loadPyodide } from "./pyodide.mjs";
await loadPyodide();
document.documentElement.dataset.state = "ready";
</script>"""


@dataclass(frozen=True)
class Start:
    """One start: seconds to the first paint and to `ready`, bytes fetched, and layout shift."""

    painted: float
    ready: float
    fetched: int
    layout_shift: float


@dataclass(frozen=True)
class Visits:
    """Two visits, and between them the seconds to the snapshot, and bytes fetched and stored."""

    first: Start
    later: Start
    snapshot_after: float
    fetched: int
    room: int


@dataclass(frozen=True)
class Smoothness:
    """Of some drags: the frames drawn in each second, the longest, and the seconds in all."""

    rate: float
    longest_ms: float
    seconds: float


class Pace(NamedTuple):
    """Of one drag: the frames drawn in each second, and the page's processor time for a frame."""

    rate: float
    busy_ms: float


def baselines() -> dict[str, bytes]:
    """Stock Pyodide, with nothing to run."""
    pyodide = npm_packages() / "pyodide"
    names = [*pyodide.glob("pyodide*.mjs"), *pyodide.glob("*.wasm"), *pyodide.glob("*.zip")]
    files = {f"stock/{path.name}": path.read_bytes() for path in names}
    lock = (pyodide / "pyodide-lock.json").read_bytes()
    return files | {"stock/pyodide-lock.json": lock, "stock/page.html": _STOCK}


@contextmanager
def fresh_page(
    browser: Browser, size: tuple[int, int] = DESKTOP, *, offline_store: bool = False
) -> Iterator[Page]:
    """A page with empty caches. Without `offline_store`, nothing is fetched after `ready`."""
    with browser.new_context(
        viewport={"width": size[0], "height": size[1]},
        device_scale_factor=2 if size == PHONE else 1,
        locale="pt-BR",
        service_workers="allow" if offline_store else "block",
    ) as context:
        context.set_default_timeout(180_000)
        context.add_init_script(path=Path(__file__).with_name("probe.js"))
        page = context.new_page()
        page.wait_for_timeout(1500)  # the browser's own work on a new window is not to be timed
        yield page


def start(page: Page, host: PagesHost, path: str = "") -> Start:
    """Open `path` and wait until it is ready."""
    page.goto("about:blank")
    host.sent.clear()
    page.goto(host.url + path, wait_until="commit")
    ready = page.evaluate("probe.ready")
    fetched = sum(size for _name, size in host.sent)
    page.wait_for_timeout(300)  # for a late jump of the layout
    paint = "performance.getEntriesByName('first-contentful-paint')[0]?.startTime ?? 0"
    return Start(
        page.evaluate(paint) / 1e3, ready / 1e3, fetched, page.evaluate("probe.layoutShift")
    )


def slow_down(page: Page) -> None:
    """Leave the page a quarter of the processor. Chromium cannot slow its workers."""
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})


@contextmanager
def slow_line(host: PagesHost) -> Iterator[None]:
    """9 Mbit/s, and 40 ms before each answer."""
    host.line = Line(9e6, 0.04)
    try:
        yield
    finally:
        host.line = None


def slow_visits(browser: Browser, host: PagesHost, path: str = "") -> Visits:
    """A first visit, and a later one in a new tab. The baseline has only the browser's cache."""
    with fresh_page(browser, PHONE, offline_store=True) as page, slow_line(host):
        slow_down(page)
        first = start(page, host, path)
        if not path:
            page.wait_for_selector("[data-snapshot=ready]", state="attached")
        waited = page.evaluate("performance.now()") / 1e3 - first.ready
        fetched = sum(size for _name, size in host.sent)
        room = page.evaluate("async () => (await navigator.storage.estimate()).usage")
        tab = page.context.new_page()  # the first one still holds compiled WebAssembly
        page.close()
        tab.wait_for_timeout(1000)
        slow_down(tab)
        return Visits(first, start(tab, host, path), waited, fetched, room)


def drags_around_snapshot(browser: Browser, host: PagesHost) -> list[Smoothness]:
    """Drags of 2 s, a second apart, while the snapshot is being made; then as many again."""
    script = """async () => {
        const { dataset } = document.documentElement;
        const drag = async () => {
            const count = await probe.drag({ toAndFro: true, seconds: 2 });
            await new Promise(done => setTimeout(done, 1000));
            return count;
        };
        await probe.drag({ toAndFro: true, until: () => dataset.offline });
        const during = [], after = [];
        while (!dataset.snapshot) during.push(await drag());
        while (after.length < during.length) after.push(await drag());
        return [during, after];
    }"""
    with fresh_page(browser, PHONE, offline_store=True) as page, slow_line(host):
        start(page, host)
        page.bring_to_front()
        turns = page.evaluate(script)
    return [
        Smoothness(
            sum(each["drawn"] for each in drags) / sum(each["seconds"] for each in drags),
            max(each["longest"] for each in drags),
            3 * len(drags),
        )
        for drags in turns
    ]


def prepare(page: Page, drag: Drag) -> None:
    """Bring a lab that is ready to where `drag` begins, with what it moves in view."""
    name, contents = f"{uuid4().hex[:8]}.json", json.dumps(drag.scenario or {}).encode()
    page.bring_to_front()
    page.keyboard.press("Escape")  # puts a phone's panel away
    if page.locator("#leave-design").count():  # the design would take a system's file
        page.dispatch_event("#leave-design", "click")
        page.wait_for_selector("#leave-design", state="detached")
    file = FilePayload(name=name, mimeType="application/json", buffer=contents)
    page.set_input_files("[data-action=open-scenario]", file)
    page.wait_for_selector(f"#toast:has-text('{name}')", state="attached")
    page.wait_for_selector(f"#screen-{(drag.scenario or {}).get('rig', FIRST_RIG)}")
    page.dispatch_event("#toast [data-action=dismiss-toast]", "click")
    page.evaluate("scrollTo(0, 0)")
    if drag.press:
        page.dispatch_event(drag.press, "click")  # on a phone it may be in the closed sheet
    page.wait_for_selector(drag.watched, state="attached")
    if drag.step:
        page.locator(f'[data-drag="{drag.path}"]').first.scroll_into_view_if_needed()
    elif drag.path and not page.locator(f'[data-param="{drag.path}"]').first.is_visible():
        for button in page.locator("#header [data-action=toggle-config]:visible").all():
            button.click()
    page.wait_for_timeout(300)


def timed_drag(page: Page, drag: Drag, slowed_by: int = 1) -> Pace:
    """One drag of a `prepare`d page, one way over ground that it has not solved before."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def busy() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return float(next(each["value"] for each in metrics if each["name"] == "ThreadTime"))

    session.send("Emulation.setCPUThrottlingRate", {"rate": slowed_by})
    before = busy()
    count = page.evaluate("drag => probe.drag(drag)", drag._asdict() | {"seconds": DRAG_SECONDS})
    spent = busy() - before
    session.send("Emulation.setCPUThrottlingRate", {"rate": 1})
    page.evaluate("probe.letGo()")
    session.detach()
    return Pace(count["drawn"] / count["seconds"], 1e3 * spent / count["frames"])


def first_pdf(browser: Browser, host: PagesHost) -> tuple[float, int]:
    """The seconds and the bytes from pressing the button to a notebook's PDF, on the slow line."""
    with fresh_page(browser) as page:
        start(page, host, "#/notebook")
        page.set_input_files("[data-action=open-notebook]", ROOT / "tests/samples/notebook-1.json")
        page.click(".notebook a[href='#/report']")
        page.wait_for_selector("[data-action=make-pdf]")
        host.sent.clear()
        began = perf_counter()
        with slow_line(host), page.expect_download():
            page.click("[data-action=make-pdf]")
        return perf_counter() - began, sum(size for _name, size in host.sent)


def memory(page: Page) -> dict[str, float]:
    """What the page holds once its garbage is collected."""
    page.wait_for_timeout(1500)  # for what follows a drag, such as saving
    session = page.context.new_cdp_session(page)
    session.send("HeapProfiler.collectGarbage")
    python: dict[str, float] = page.evaluate("probe.python()")
    session.send("HeapProfiler.collectGarbage")
    script = session.send("Runtime.getHeapUsage")["usedSize"]
    return python | {"script": script, "nodes": session.send("Memory.getDOMCounters")["nodes"]}
