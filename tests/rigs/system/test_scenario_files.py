"""Scenario files and links: frozen samples, bad input, and the commands that read them."""

import json
import re
from pathlib import Path

import pytest
from pytest import approx

from lab_core import InputError, Scenario, Valve, load, loads, solve
from lab_core.base import packing, records
from lab_core.base.numbers import format_number, parse_number
from lab_core.equipment.catalogue import CataloguePump, catalogue
from lab_core.rigs.scenario_file import from_link, to_data
from lab_tools.cli import main
from lab_tools.translations import use_language
from tests.rigs.system.system_kit import CASES
from tests.test_stored_forms import assert_within

ROOT = Path(__file__).parents[3]
SAMPLE = ROOT / "tests/samples/scenario-system-1.json"


def curve(flows, heads, **more):
    return json.dumps({"pumps": [{"curve": {"flow_m3_s": flows, "head_m": heads, **more}}]})


BAD = [
    ('{"suction": {"diameter_m": -0.1}}', "suction.diameter_m: −0.1 is out of range"),
    ('{"tanks": [{"elevation_m": NaN}]}', "tanks.0.elevation_m: found NaN"),
    ('{"loss_multiplier": 1e999}', "loss_multiplier: found Infinity"),
    ('{"loss_multiplier": "1"}', 'loss_multiplier: found "1". Write a finite number'),
    ('{"loss_multiplier": true}', "loss_multiplier: found true"),
    ('{"tanks": {}}', "tanks: found {…}. Write a list"),
    ('{"suction": {"diamter_m": 0.1}}', "Did you mean “diameter_m”?"),
    ('{"friction": "colebrok"}', "Did you mean “colebrook”?"),
    ('{"pumps": [{"model": "higra"}]}', "pumps.0.model"),
    ('{"fluid": {"liquid": "honey"}}', "fluid.liquid"),
    ('{"fluid": {"temperature_c": 120}}', "from 0 to 100"),
    ('{"format": 3, "novelty": 1}', "Update the lab"),
    ('{"format": 1,\n "rig": }', "Line 2, column 9"),
    ('{"friction": "sousa", "friction": "swamee"}', "given twice"),
    ("[" * 100_000, "not one of the lab's files"),
    (" " * 200_001, "limit of 0.2 MB"),
    ('{"pumps": []}', "pumps: there are 0"),
    ('{"tanks": [{}, {}, {}, {}]}', "Give from 1 to 3"),
    ('{"discharge": {"roughness_m": 0.02}}', "would close the pipe"),
    ('{"loss_multiplier": 0, "tanks": [{}, {"elevation_m": 3}]}', "no limit"),
    (curve([0, 1], [2, 1]), "three or more different flows"),
    (curve([0, 1, 1], [3, 2, 1]), "three or more different flows"),
    (curve([0, 1, 2], [1, 2, 3]), "does not fall"),
    (curve([0, 1, 2], [3, 2]), "pumps.0.curve.head_m: it has 2 values for 3 flows"),
    (
        curve([1, 2, 3], [9, 8, 5], efficiency=[0.5, 72, 0.5]),
        "Point 2 has an efficiency over 100 %",
    ),
    (curve([1, 2, 3], [9, 8, 5], power_w=[1, 2, 3]), "over 100 %"),
]


@pytest.mark.parametrize(("text", "message"), BAD, ids=[message for _, message in BAD])
def test_a_bad_file_gets_one_message_naming_file_and_place(text, message, tmp_path, capsys):
    file = tmp_path / "bad.json"
    file.write_text(text)
    assert main(["solve", "--lang", "en", str(SAMPLE), str(file), "--json"]) == 2
    printed = capsys.readouterr()
    assert printed.out == "" and printed.err.count("\n") == 1
    assert "bad.json" in printed.err and message in printed.err


def test_the_frozen_file_and_link_open_whole():
    scenario = load(SAMPLE)
    assert_within(json.loads(SAMPLE.read_text()), to_data(scenario))
    assert scenario.discharge_valve == Valve("globe", 0.6)
    assert from_link(SAMPLE.with_suffix(".link").read_text().strip()) == scenario


def test_a_key_left_out_keeps_the_default_that_it_was_released_with():
    assert loads("{}") == Scenario() == load(SAMPLE.with_name("scenario-system-defaults-1.json"))
    assert loads('{"suction": {"length_m": 9}}').suction.diameter_m == 0.032


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_reads_the_same_however_an_editor_saved_it(encoding):
    text = SAMPLE.read_text(encoding="utf-8").replace("\n", "\r\n")
    assert loads(text.encode(encoding)) == load(SAMPLE)


def test_a_cut_or_oversized_link_is_refused():
    link = SAMPLE.with_suffix(".link").read_text().strip()
    for bad in (link[:-9], "#/system?s=", "#/system?s=é!", packing.pack(" " * 10**7 + "{}")):
        with pytest.raises(InputError, match="cut short or damaged"):
            from_link(bad)


def test_solve_prints_one_result_a_line_and_no_flow_is_no_error(tmp_path, capsys):
    (tmp_path / "a.json").write_text(json.dumps(CASES[0]["scenario"]))
    (tmp_path / "b.json").write_text('{"tanks": [{"elevation_m": 99}]}')
    assert main(["solve", str(tmp_path / "a.json"), str(tmp_path / "b.json"), "--json"]) == 0
    first, second = map(json.loads, capsys.readouterr().out.splitlines())
    assert first["flow_m3_s"] == approx(CASES[0]["expected"]["flow_m3_s"])
    assert (second["status"], second["warnings"]) == ("no_flow", [])


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ([], "Yearly cost"),
        (["--laws"], "Flamant"),
        (["--compare"], "NPSH margin"),
        (["--sweep", "pumps.0.speed_ratio=0.5:1"], "0.7500"),
        (["--json", "--laws"], '"energy_kwh_m3"'),
    ],
)
def test_solve_shows_each_study(options, text, capsys):
    assert main(["solve", "--lang", "en", str(SAMPLE), *options]) == 0
    assert text in capsys.readouterr().out


def test_export_names_the_pumps_and_says_what_is_left_out(capsys):
    assert main(["export", "--lang", "en", str(SAMPLE)]) == 0
    text = capsys.readouterr().out
    assert re.findall(r"^(P\d) .* HEAD ", text, re.MULTILINE) == ["P1", "P2"]
    assert "\nEPANET has no NPSH" in text
    assert ";PUMP: P2\nH2 " in text and ";EFFICIENCY: P1\nE1 " in text


def test_the_readme_example_prints_what_it_says(capsys):
    example = re.search(r"```python\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.DOTALL)[
        1
    ]
    exec(example, {})
    assert capsys.readouterr().out.strip() == example.rpartition("# ")[2].strip()


def test_the_documented_scenario_and_catalogue_entry_work():
    def example(page):
        return re.search(r"```json\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]

    assert solve(loads(example("docs/scenarios.md"))).status == "ok"
    entry = records.read(CataloguePump, json.loads(example("docs/architecture.md")))
    assert entry.curve.head(6 / 3600) == approx(29)


def test_numbers_take_the_languages_form_and_are_read_in_either():
    use_language("pt-BR")
    assert [format_number(x) for x in (12.5, -0.00123, 127324, 999.96)] == [
        "12,5",
        "−0,00123",
        "127\u202f324",
        "1000",
    ]
    assert [parse_number(text) for text in ("12,5", "12.5", " -1,5e-3", "1,250.5")] == [
        12.5,
        12.5,
        -0.0015,
        1250.5,
    ]
    for text in ("", "nan", "inf", "1,2,3", "1.2,3", "1_0", "12 m"):
        with pytest.raises(InputError):
            parse_number(text)


@pytest.mark.parametrize("model", catalogue())
def test_every_catalogue_entry_makes_a_curve(model):
    assert catalogue()[model].curve.runout_flow > 0


def test_two_catalogue_pumps_with_one_id_are_refused(tmp_path, monkeypatch):
    entry = {"id": "twin", "name": "Twin", "source": "", "head": [[0, 9], [1, 8], [2, 5]]}
    (tmp_path / "pumps.json").write_text(json.dumps({"format": 1, "pumps": [entry, entry]}))
    monkeypatch.setattr("lab_core.equipment.catalogue.ROOT", tmp_path)
    with pytest.raises(InputError, match=r"pumps\.1\.id: “twin” is given twice"):
        catalogue.__wrapped__()
