import io

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.driver import in_python, settle, wait_offline, wait_ready

PATIENCE = 180_000
NO_DIALOG = "window.print = () => { window.printed = true; }"
EMPTY_NOTEBOOK = """from app.notebook import store
from app.shell import pages
store.change(lambda book: type(book)())
pages.invalidate()"""


def text_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


def fill_in(page):
    """Import the example, and go on to the report."""
    for action in ("example", "paste", "to-notebook"):
        page.click(f"[data-action={action}]")
    page.click(".notebook a[href='#/report']")
    page.fill("#report-student", "A-001 Conceição")
    page.fill("#report-conclusions", "η cresce com a vazão")


def wait_for_outcome(page):
    """So that a failure is reported at once, and not as a download that never came."""
    outcome = page.locator("#made, #toast .toast, #making [role=alert]").filter(
        has_not_text="Interrompido"
    )
    assert "downloads" in outcome.inner_text(timeout=PATIENCE)


def flow(page):
    return page.locator("#screen-system [data-result=flow_m3_s]").first


def test_a_pdf_is_made_in_the_browser_and_again_offline(open_lab):
    page = open_lab("import", lang="pt-BR", service_workers="allow")
    fill_in(page)
    page.click("[data-action=make-pdf]")
    page.click("[data-action=cancel]")
    expect(page.locator("#toast")).to_contain_text("Interrompido")

    with page.expect_download(timeout=PATIENCE) as download:
        page.click("[data-action=make-pdf]")
        expect(page.locator("#making progress")).to_be_visible()
        page.evaluate("location.hash = '#/system'")
        before = flow(page).get_attribute("data-value")
        page.locator("[type=range][data-param='tanks.0.elevation_m']").press("ArrowRight")
        expect(flow(page)).not_to_have_attribute("data-value", before)
        wait_for_outcome(page)
    pdf = download.value.path().read_bytes()
    for part in ("Relatório de laboratório", "A-001 Conceição", "η cresce com a vazão", "9,601"):
        assert part in text_of(pdf)
    assert "Figura 2." in text_of(pdf) and "Vazão (m³/h)" in text_of(pdf)

    page.evaluate(f"{NO_DIALOG}; location.hash = '#/report'")
    page.click("[data-action=print]")
    expect(page.locator("#paper figure svg")).to_have_count(2)
    in_the_pdf = set(text_of(pdf).split()) - {"Página", "1", "2"}
    assert in_the_pdf - set(page.inner_text("#paper").split()) == set()
    page.click("[data-action=back]")

    wait_offline(page)
    page.context.set_offline(True)
    page.reload()
    wait_ready(page)
    expect(page.locator("[data-tools=stored]")).to_be_visible()
    with page.expect_download(timeout=PATIENCE) as download:
        page.click("[data-action=make-pdf]")
        wait_for_outcome(page)
    assert text_of(download.value.path().read_bytes()) == text_of(pdf)


def test_offline_without_the_tools_it_prints_and_online_they_are_fetched_ahead(open_lab, visitor):
    page = open_lab("import", init=NO_DIALOG)
    fill_in(page)
    page.context.set_offline(True)
    page.click("[data-action=make-pdf]")
    expect(page.locator("#making [role=alert]")).to_contain_text("You can still print")
    page.click("[data-action=print]")
    settle(page)
    assert page.evaluate("window.printed")
    printed = text_of(page.pdf())
    for part in ("Laboratory report", "A-001 Conceição", "9.601", "cresce com a vazão"):
        assert part in printed
    assert "Back" not in printed and "Experiments" not in printed

    # The first failed download brings the message, and the browser logs the others after it.
    visitor.faults[:] = [fault for fault in visitor.faults if "DISCONNECTED" not in fault]
    page.context.set_offline(False)
    page.click("[data-action=back]")
    page.click("[data-action=fetch-ahead]")
    expect(page.locator("[data-tools=stored]")).to_be_visible(timeout=PATIENCE)

    page.evaluate("window.printed = false; location.hash = '#/notebook'")
    page.click(".notebook [data-action=print]")
    expect(page.locator("#paper")).to_contain_text("95 % confidence band")
    assert page.evaluate("window.printed")

    # What is laid out is of one notebook, and does not stay for whoever has the next.
    in_python(page, EMPTY_NOTEBOOK)
    expect(page.locator("#paper")).to_have_count(0)
