"""Opens the lab in a browser and watches it for errors."""

from base64 import b64encode
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

from matplotlib import get_data_path

from app.work.store import HistoryStep
from lab_core.base import records
from lab_tools.site.node import npm_packages

PHONE = (360, 740)
TABLET = (768, 1024)
DESKTOP = (1366, 768)
ZOOMED = (683, 384)  # the desktop at 200 %
SIZES = ((320, 640), PHONE, ZOOMED, (1024, 768), DESKTOP)
START_MS = 90_000


class Visitor:
    """Someone with a browser. `faults` gathers console errors and requests to other hosts."""

    def __init__(self, browser, url):
        self.browser, self.url = browser, url
        self.contexts, self.faults = [], []

    def new_context(self, size=DESKTOP, url=None, **options):
        """A fresh profile. Service workers and animations slow every test, so must be asked for."""
        quiet = {"service_workers": "block", "reduced_motion": "reduce"}
        options = {**quiet, "has_touch": size[0] < 1000, **options}
        context = self.browser.new_context(
            viewport={"width": size[0], "height": size[1]}, **options
        )
        context.set_default_timeout(20_000)
        context.add_init_script(wide_font_script())
        context.on("console", self._on_console)
        context.on("weberror", lambda error: self.faults.append(str(error.error)))
        context.on("request", lambda request: self._on_request(request.url, url or self.url))
        self.contexts.append(context)
        return context

    def open(
        self,
        route="system",
        size=DESKTOP,
        lang="en",
        *,
        context=None,
        init=None,
        wait=True,
        url=None,
        **options,
    ):
        """A page at `route`, which may have a query, once it is ready.

        `context` makes it another tab of an earlier page's profile, `init` is a script that runs
        ahead of the page's own, and `options` go to Playwright's `new_context`.
        """
        page = (context or self.new_context(size, url, **options)).new_page()
        if init:
            page.add_init_script(init)
        query = f"?lang={lang}" if lang else ""
        page.goto(f"{url or self.url}{query}#/{route}", wait_until="load" if wait else "commit")
        if wait:
            try:
                wait_ready(page)
            except AssertionError as error:
                raise AssertionError("\n".join([str(error), *self.faults])) from None
        return page

    def close(self):
        for context in self.contexts:
            context.close()

    def _on_console(self, message):
        if message.type == "error":
            self.faults.append(message.text)

    def _on_request(self, address, home):
        parts = urlsplit(address)
        if parts.scheme not in ("data", "blob") and parts.netloc != urlsplit(home).netloc:
            self.faults.append(f"request to another host: {address}")


@cache
def wide_font_script():
    """Sets the page in matplotlib's DejaVu Sans, a wide font, whatever fonts the machine has."""
    folder = Path(get_data_path()) / "fonts" / "ttf"
    regular, bold = (
        b64encode((folder / name).read_bytes()).decode()
        for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
    )
    return f"""for (const [weight, file] of [[400, atob("{regular}")], [700, atob("{bold}")]]) {{
        const bytes = new Uint8Array(file.length);
        for (let at = 0; at < file.length; at++) bytes[at] = file.charCodeAt(at);
        document.fonts.add(new FontFace("Wide", bytes, {{weight}}));
    }}
    document.adoptedStyleSheets = [new CSSStyleSheet()];
    document.adoptedStyleSheets[0].replaceSync("body {{ font-family: Wide !important }}");"""


def wait_ready(page):
    """Wait for the lab to start, as after `page.reload()`."""
    page.wait_for_selector("html:not([data-state=loading])", state="attached", timeout=START_MS)
    assert page.get_attribute("html", "data-state") == "ready", page.inner_text("#loader")


def wait_snapshot(page):
    """Wait until the next visit can start from a snapshot, which follows `wait_offline`."""
    page.wait_for_selector("html[data-snapshot=ready]", state="attached", timeout=START_MS)


def wait_offline(page):
    """Wait until the lab is stored. The page needs `service_workers="allow"`."""
    page.wait_for_selector("html[data-offline=ready]", state="attached", timeout=START_MS)


def settle(page):
    """Wait until what was asked for so far is drawn."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def resize(page, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    settle(page)


def go(page, route):
    """Open `route`, which may have a query, without loading the page again."""
    page.bring_to_front()  # a tab that is behind another draws once a second
    page.evaluate("route => { location.hash = '#/' + route }", route)
    page.wait_for_selector(f"#screen-{route.partition('?')[0]}", state="attached")
    settle(page)


def type_in(page, element_id, text):
    box = page.locator(f'[id="{element_id}"]')
    box.fill(str(text))
    box.press("Enter")


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def finger_drag(locator, right, down):
    """With the browser's own touch events, which scroll the page unless the lab holds it."""
    page, (x, y) = locator.page, centre(locator)
    session = page.context.new_cdp_session(page)
    for step in range(6):
        finger = {"x": x + right * step / 5, "y": y + down * step / 5}
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
        settle(page)
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    session.detach()
    settle(page)


def overflows_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


def layout_faults(page, sizes=SIZES):
    """At each of `sizes`: what scrolls sideways, and text that is cut off or lies on other text."""
    script = Path(__file__).with_name("layout_faults.js").read_text(encoding="utf-8")
    before, faults = page.viewport_size, []
    for size in sizes:
        resize(page, size)
        faults += [f"{size[0]} px: {fault}" for fault in page.evaluate(script)]
    resize(page, (before["width"], before["height"]))
    return faults


def axe_violations(page, rules=None):
    """What axe-core finds against WCAG 2.2 AA, or only `rules`, one line for each."""
    if not page.evaluate("'axe' in window"):
        page.evaluate((npm_packages() / "axe-core/axe.min.js").read_text(encoding="utf-8") + ";0")
    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
    script = "runOnly => axe.run({runOnly, resultTypes: ['violations']}).then(r => r.violations)"
    found = page.evaluate(script, rules or tags)
    return [
        f"{rule['id']} at {node['target']}: {node['failureSummary']}"
        for rule in found
        for node in rule["nodes"]
    ]


def in_python(page, code):
    """The value of the last line of `code`, run by the page's own Python."""
    script = """async code => {
        const loader = document.querySelector('script[src$="loader.js"]').src;
        const pyodide = await (await import(new URL("interpreter.js", loader))).loadPyodide();
        const value = await pyodide.runPythonAsync(code);
        return value?.toJs?.({dict_converter: Object.fromEntries}) ?? value;
    }"""
    return page.evaluate(script, code)


def stored(page, owner=""):
    """An owner's texts in storage, by name. The guest's key is empty."""
    start = page.evaluate("pumplab.storagePrefix") + f"work/{owner}/"
    entries = page.evaluate("Object.entries(localStorage)")
    return {key.removeprefix(start): text for key, text in entries if key.startswith(start)}


def store(page, name, text, owner=""):
    """Write one of those as another tab would, and tell the page so."""
    script = """([name, newValue]) => {
        const key = pumplab.storagePrefix + name;
        localStorage.setItem(key, newValue);
        dispatchEvent(new StorageEvent("storage", {key, newValue}));
    }"""
    page.evaluate(script, [f"work/{owner}/{name}", text])


def set_aside(page, owner=""):
    """The texts in an owner's history that could not be read."""
    steps = (text for name, text in stored(page, owner).items() if name.endswith("-damaged"))
    return [records.loads(HistoryStep, text, 10**7).text for text in steps]
