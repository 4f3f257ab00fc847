"""A teacher writes an experiment, sets it, and marks the class for Moodle."""

from pathlib import Path
from random import Random

import pytest
from playwright.sync_api import expect

from lab_core.teaching.experiments.assignment import from_link
from lab_core.teaching.student import hand_in_file
from tests.browser.driver import DESKTOP, go, settle, type_in, wait_ready
from tests.teaching.course_site import SHEET, class_files, handed, zipped


@pytest.fixture(scope="module")
def page(open_shared_lab):
    return open_shared_lab("editor", DESKTOP)


def field(page, place):
    return page.locator(f'[id="edit-{place}"]')


def write(page, texts):
    for place, text in texts.items():
        field(page, place).fill(text)
        field(page, place).blur()
        settle(page)


def upload(name, data):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": data}


def test_an_experiment_is_written_from_a_rigs_lists_and_assigned(page):
    page.click("[data-action=from-rig][value=system]")
    page.locator("[data-action=add-setting]").last.select_option("discharge.diameter_m")
    page.select_option("[data-action=add-reading]", "discharge.diameter_m")
    expect(page.locator("[data-action=add-reading]")).to_have_value("")
    type_in(page, page.get_attribute("[data-action=rename]", "id"), "d")
    texts = ("title", "goal", "theory", "conclusion", "steps.0.text", "questions.0.text")
    parts = (f"prediction.{key}" for key in ("text", "why", "choices.0", "choices.1"))
    write(page, dict.fromkeys((*texts, *parts), "<b>Bore</b>"))
    write(page, {"steps.0.set.discharge.diameter_m": "20", "questions.0.formula": "dd / 2"})
    write(page, {"minutes": "ten"})
    expect(page.locator(".problem")).to_contain_text(["not a number", '"dd" is not known'])
    write(page, {"questions.0.formula": "d / 2", "minutes": "5"})
    field(page, "questions.0.unit").select_option("mm")
    expect(page.locator("[data-answer=x]")).to_contain_text("10.00 mm")
    page.click("#assign")
    page.click("#dialog [data-action=assign-to]")
    (experiment,) = from_link(page.input_value("#assignment-link")).listed
    assert (experiment.title, experiment.minutes) == ({"en": "<b>Bore</b>"}, 5)
    page.click(f"[data-action=preview][value={experiment.id}]")
    expect(page.locator("#dialog [data-answer=x]")).to_contain_text("10.00 mm")
    page.click("#dialog >> text=Open in the editor")
    expect(field(page, "questions.0.formula")).to_have_value("d / 2")
    write(page, {"minutes": "6"})
    expect(page.locator("[data-stale]")).to_be_visible()
    page.click("#assign")
    page.locator("#dialog [data-action=assign-to]").first.click()
    expect(page.locator("#link-changed")).to_be_visible()


def test_an_exercise_is_tried_as_a_student(page):
    go(page, "editor")
    page.click("#exercise")
    page.click("#add-given")
    field(page, "numbers.0.way").select_option("values")
    write(page, {"title": "Halving", "goal": "Halve.", "numbers.0.values": "100,200"})
    write(page, {"questions.0.text": "Half of {a}?", "questions.0.formula": "0,5 * a"})
    expect(page.locator(".problem")).to_contain_text("Which numbers does “100,200” mean?")
    write(page, {"numbers.0.values": "100,200,300,400,500,600,700,800"})
    go(page, "class")
    link = page.input_value("#assignment-link")
    page.go_back()
    chance = Random(f"{from_link(link).seed('1')}/{field(page, 'id').input_value()}/0").random()
    expect(page.locator("[data-answer=x]")).to_contain_text(f"= {50 * (1 + int(8 * chance))}.0")
    page.click("#try")
    page.click("#start")
    page.click("#finish")
    expect(page.locator(".score li")).to_have_text("x · not answered")
    page.click("#review")
    given = page.locator(".questions .key").first
    before = given.inner_text()
    for junk in "123":
        type_in(page, "answer-x", junk)
    page.click("#group-solution-x summary")
    expect(page.locator("#group-solution-x")).to_contain_text("earns no mark")
    page.click("#help-x")
    page.click("#new-numbers-x")
    expect(given).not_to_have_text(before)
    type_in(page, "answer-x", float(given.inner_text().split()[2]) / 2)
    expect(page.locator("#screen-experiments #answer-x")).to_be_visible()  # and beside no rig
    expect(page.locator("#companion")).to_be_hidden()
    expect(page.locator(".questions .right")).to_have_count(1)
    page.click("#finish")
    expect(page.locator("#score")).to_have_text("1/1")
    expect(page.locator("#main")).not_to_contain_text("Conclusion to write")


def test_the_marking_outlives_the_page_and_reaches_moodles_worksheet(page):
    files = [upload("class.zip", zipped(class_files())), upload("Notas.csv", SHEET.encode())]
    go(page, "class")
    page.set_input_files("#hand-ins", files)
    expect(page.locator("#refusals li b")).to_have_text(["Caio Reis", "João D'Ávila"])
    type_in(page, "scale", "20")
    page.click("[data-student='0012345'] button")
    page.fill("[data-action=comment]", "Good.")
    page.click("#next")
    expect(page.locator("[data-action=comment]")).to_have_value("")
    page.fill("[data-action=score]", "15")
    page.keyboard.press("Escape")  # with the score still in its box
    expect(page.locator("td.mark")).to_have_text(["20", "12.6"])  # 0.8 × 3/5 + 0.2 × 15/20

    page.reload()
    wait_ready(page)
    page.click("[data-assignment=c0de] [data-action=mark-again]")
    expect(page.locator("td.mark")).to_have_text(["20", "12.6"])
    page.set_input_files("#hand-ins", files)
    late = handed("0012347", 1)
    page.click("#group-paste summary")
    page.fill("#pasted", hand_in_file.to_text(late.with_work(late.works[0].helped("h1", 2))))
    page.click("#grade-text")
    expect(page.locator("[data-student='0012347'] sup")).to_have_text("2")
    with page.expect_download() as download:
        page.click("#filled")
    sheet = Path(download.value.path()).read_text(encoding="utf-8")
    assert all(cell in sheet for cell in ('"63,00"', '"80,00"', "Good.", ",0012345,"))
    expect(page.locator("#semester-table td b")).to_have_text(["100", "80", "63"])
    stolen = {"João D'Ávila_102_assignsubmission_file/c.json": hand_in_file.dumps(late)}
    page.set_input_files("#hand-ins", upload("more.zip", zipped(stolen)))
    expect(page.locator("#disputes")).to_contain_text("may be the work of Caio Reis")
    page.click("#disputes [value=refuse]")
    expect(page.locator("#disputes [value=refuse]")).to_have_attribute("aria-pressed", "true")
    page.click("[data-assignment=c0de] [data-action=duplicate]")
    expect(page.locator("#title")).to_have_value("Week 3 (copy)")
    go(page, "editor")
    expect(page.locator("[data-action=discard]")).to_have_count(2)
