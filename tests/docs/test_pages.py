"""The READMEs, the manual and the guides, against one another and against the lab."""

import re
from functools import cache

import pytest

from app.shell.frame import TITLES
from lab_core import loads, solve
from lab_core.base.i18n import CONTEXT_END, LANGUAGES
from lab_core.base.resources import ROOT
from lab_core.rigs.registry import RIGS, rig_title
from lab_core.teaching.experiments.experiment_file import library
from lab_tools.pictures import FOLDER, ROUTES
from lab_tools.translations import catalogue

READMES = sorted(ROOT.glob("README*.md"))
MANUAL = sorted(ROOT.glob("docs/*.md"))
PLAN = ["What it teaches", "What to touch", "Instruments", "Model", "Checks", "Limits", "Scenario"]


def name(page):
    return page.name


def blocks(page, kind):
    return re.findall(rf"```{kind}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@cache
def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(page):
    return re.findall(r"\]\(([^)]+)\)", prose(page))


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", READMES + MANUAL, ids=name)
def test_every_link_between_pages_leads_somewhere(page):
    for link in links(page):
        path, _mark, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert "://" in link or target.exists(), link
        assert "://" in link or not anchor or anchor in anchors(target), link


@pytest.mark.parametrize("page", READMES + MANUAL, ids=name)
def test_every_file_that_a_page_names_is_there(page):
    named = re.findall(r"`((?:app|assets|benchmarks|lab_\w+|tests)/[\w./-]+)`", prose(page))
    assert [path for path in named if not (ROOT / path).exists() and "-N." not in path] == []


@pytest.mark.parametrize("readme", READMES, ids=name)
def test_a_readme_leads_to_every_page_and_shows_every_picture(readme):
    assert {*MANUAL, *FOLDER.iterdir()} <= {ROOT / link.partition("#")[0] for link in links(readme)}


def test_the_pictures_are_those_that_the_script_makes_and_are_small():
    assert {file.stem for file in FOLDER.iterdir()} == {*ROUTES, "drag"}
    assert sum(file.stat().st_size for file in FOLDER.iterdir()) < 1_500_000


@pytest.mark.parametrize("rig", RIGS)
def test_a_rigs_page_has_its_picture_the_common_plan_and_a_scenario_that_solves(rig):
    page = ROOT / "docs" / f"{rig}.md"
    assert f"pictures/{rig}.png" in links(page)
    assert re.findall(r"^## (.+)", prose(page), re.MULTILINE) == PLAN
    scenario = loads(blocks(page, "json")[0])
    assert scenario.rig == rig
    solve(scenario)


def test_each_experiment_is_named_on_its_rigs_page_or_on_the_designs():
    for key, experiment in library().items():
        pages = (ROOT / "docs" / f"{each}.md" for each in (experiment.rig, "design"))
        assert any(f"`{key}`" in prose(page) for page in pages), key


@pytest.mark.parametrize("page", [page for page in MANUAL if blocks(page, "python")], ids=name)
def test_the_librarys_examples_run(page, tmp_path, monkeypatch, capsys):
    (tmp_path / "town.inp").write_bytes((ROOT / "tests/rigs/network/town.inp").read_bytes())
    monkeypatch.chdir(tmp_path)
    for example in blocks(page, "python"):
        if "from lab_core" in example:
            exec(example, {})
            assert capsys.readouterr().out.strip()


def bold(reader, code):
    text = prose(ROOT / f"assets/guides/{reader}.{code}.md")
    return re.findall(r"\*\*(.+?)\*\*", " ".join(text.split()))


@pytest.mark.parametrize("reader", ["students", "teachers"])
@pytest.mark.parametrize("code", sorted(LANGUAGES.keys() - {"en"}))
def test_each_guide_names_the_buttons_and_has_the_links_of_the_english_one(reader, code):
    labels = {key.rpartition(CONTEXT_END)[2]: text for key, text in catalogue(code).items()}
    assert bold(reader, code) == [labels[words] for words in bold(reader, "en")]
    english, other = (ROOT / f"assets/guides/{reader}.{each}.md" for each in ("en", code))
    assert links(other) == links(english)


@pytest.mark.parametrize("reader", ["students", "teachers"])
def test_a_guide_links_only_to_the_labs_screens(reader):
    routes = {link.partition("?")[0] for link in links(ROOT / f"assets/guides/{reader}.en.md")}
    assert routes <= {f"#/{route}" for route in TITLES}


def test_the_students_guide_opens_every_rig_by_its_name():
    guide = prose(ROOT / "assets/guides/students.en.md")
    assert [rig for rig in RIGS if f"[**{rig_title(rig)}**](#/{rig})" not in guide] == []
