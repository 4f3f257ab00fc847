"""Tables as people write them. `expected.jsonl` has answers worked apart from the lab."""

import json

import pytest
from table_kit import SAMPLES, preview, rows

from lab_core import Pump, Scenario
from lab_core.importing.analysis import analyse
from lab_core.importing.curve import to_curve
from lab_core.measurement.notebook import Setup
from lab_core.rigs import notebook_file
from lab_core.rigs.system.epanet import to_inp

CASES = [json.loads(line) for line in (SAMPLES / "expected.jsonl").read_bytes().splitlines()]
WEIGHT = 998.2 * 9.80665


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_sample_gives_its_right_answer(pumplab, case):
    command, file, expect = case["command"], SAMPLES / case["file"], case["expect"]
    found, err = pumplab(command, file)
    if expect.get("refused") or expect.get("or_asks"):
        assert found == 2
        assert all(word in err for word in expect.get("mentions", ["“Bomba 1”, “Bomba 2”"]))
        found, err = pumplab(command, file, "--group", 1)
    if "head_coefficients" in expect:
        assert found["head_coefficients"] == pytest.approx(expect["head_coefficients"], rel=1e-4)
        assert (found["points"], found["warnings"]) == (expect["points"], [])
    if "rows" in expect:
        for row, right in zip(found["rows"], expect["rows"], strict=True):
            assert {key: row[key] for key in right} == pytest.approx(right, rel=1e-4)
            assert bool(row["flags"]) == bool(err) == expect.get("warns", False)


@pytest.mark.parametrize(
    ("headings", "suspect"),
    [
        ("Q (L/s);H (ft);P (kW);η (%)", "column B “H (ft)” is in m, not ft"),
        ("Vazão (m³/h);H (m);P (kW);η (%)", "is in L/s, not m³/h"),
        ("Caudal (L/s);Altura (m);Potencia (cv);Rendimiento (%)", "is in kW, not cv"),
        ("Q (L/s);H (m);P (W);η (%)", "is in kW, not W"),
        ("Q (L/s);H (psi);P (kW);η (%)", "is in m, not psi"),
    ],
)
def test_an_efficiency_that_disagrees_names_the_wrong_unit(pumplab, headings, suspect):
    body = "\n6;34,2;3,9;51\n12;31,5;4,9;75\n18;27,1;5,7;84\n"  # right in L/s, m and kW
    assert pumplab("analyze", "Q (L/s);H (m);P (kW);η (%)" + body)[1] == ""
    found, err = pumplab("analyze", headings + body)
    assert all("efficiency_mismatch" in row["flags"] for row in found["rows"])
    assert suspect in err
    assert suspect in pumplab("fit", headings + body)[1]


def test_a_wrong_gauge_unit_is_named_and_one_mistyped_efficiency_blames_no_unit(pumplab):
    table = (
        "Q (L/s);Psuc (kPa);Prec ({});P (W);η (%)\n1;-20;2;500;44\n2;-30;1,7;600;{}\n3;-40;1;700;60"
    )
    assert "is in bar, not psi" in pumplab("analyze", table.format("psi", 67))[1]
    found, err = pumplab("analyze", table.format("bar", 76))
    assert [row["flags"] for row in found["rows"]] == [[], ["efficiency_mismatch"], []]
    assert "likely" not in err


@pytest.mark.parametrize(
    "names",
    [
        ("Psucção", "Precalque"),
        ("PSUCCION", "PDESCARGA"),
        ("Psuction", "Pdischarge"),
        ("pentrada", "psalida"),
        ("Paspiración", "Pimpulsión"),
        ("presionsuccion", "presiondescarga"),
        ("suctionpressure", "dischargepressure"),
        ("Pinlet", "Poutlet"),
        ("Pvacío", "Pmanómetro"),
    ],
)
def test_words_that_are_joined_are_read(names):
    (row,) = rows("Q (L/s);{} (kPa);{} (kPa)\n1;-20;150\n".format(*names))
    assert (row.suction_pa, row.discharge_pa) == (-20e3, 150e3)


def test_a_lone_pressure_is_the_head_with_a_note_but_not_beside_another():
    table = "Flow (L/s),Pressure (bar)\n1,2\n"
    assert rows(table)[0].head_m == pytest.approx(2e5 / WEIGHT, rel=1e-4)
    assert "only pressure" in preview(table).notes[0]
    for other in "Saugdruck (bar)", "D (mm)":
        assert preview(f"Flow (L/s),Pressure (bar),{other}\n1,2,3\n").questions


def test_readings_may_be_of_another_liquid(pumplab, tmp_path):
    table = "Q (L/s);Sucção (mca);Recalque (kPa);P (W);T (°C)\n2;-1;100;400;22\n"
    file = tmp_path / "notebook.json"
    found, _err = pumplab("analyze", table, "--liquid", "ethanol", "--notebook", file)
    (row,) = found["rows"]
    assert row["head_m"] == pytest.approx((1e5 + WEIGHT) / (787.6 * 9.80665), rel=2e-4)  # CoolProp
    assert row["efficiency"] == pytest.approx((1e5 + WEIGHT) * 0.002 / 400, rel=1e-4)
    assert notebook_file.loads(file.read_bytes()).runs[0].setup.fluid.liquid == "ethanol"
    options = "--liquid", "glycerol_60", "--diameter-m", 0.02
    found, _err = pumplab("analyze", "Q (L/s);hf (m)\n0,1;0,2\n", *options)
    assert found["rows"][0]["reynolds"] == pytest.approx(700.4, rel=1e-3)  # 4Q/πDν


def test_a_pipe_written_on_its_first_row_alone_holds_for_the_rows_below(pumplab):
    found, err = pumplab("analyze", "D (mm);L (m);Q (L/s);hf (m)\n21,6;2;0,3;0,09\n;;0,5;0,21\n")
    assert found["rows"][1]["friction_factor"] == pytest.approx(0.02389178, rel=1e-4)
    assert "the one above it in row 3" in err


def test_our_own_export_gives_back_the_pump():
    pump = Pump("schneider-bc91-097")
    analysis = analyse(preview(to_inp(Scenario(pumps=(pump, pump)))), Setup())
    back = Pump(curve=to_curve(analysis.entries, "back")).rated
    assert len(analysis.groups) == 1
    for flow in 5e-4, 1e-3:
        assert back.head(flow) == pytest.approx(pump.rated.head(flow), rel=1e-6)
        assert back.efficiency(flow) == pytest.approx(pump.rated.efficiency(flow), rel=0.02)


NETWORK = """[pumps]
 9 a b HEAD 1 ; the old one
 10 a b speed 1 head big
[Curves]
;VOLUME: tank
 v 0 0
 v 5 100
 1\t1500\t250
 big 0 300
 big 2000 260
 big 4000 140
[OPTIONS]
{}
"""


@pytest.mark.parametrize(
    ("option", "flow", "head"),
    [
        ("", 6.30902e-5, 0.3048),
        ("Units CMH", 1 / 3600, 1),
        ("UNITS mgd", 0.0438126, 0.3048),
        ("Units MLD", 1 / 86.4, 1),
        ("Units IMGD", 0.0526168, 0.3048),
    ],
)
def test_an_epanet_file_gives_each_pumps_curve_in_its_units(pumplab, option, flow, head):
    network = NETWORK.format(option)
    assert "“1 (9)”, “big (10)”" in pumplab("fit", network)[1]
    found, _err = pumplab("fit", network.encode("utf-16"), "--group", "big")
    a, _b, c = found["head_coefficients"]
    assert (a, c) == pytest.approx((300 * head, -1e-5 * head / flow**2), rel=1e-5)
    # EPANET's manual: shut-off at 133 % of a single point's head.
    found, err = pumplab("fit", network.replace("\n", "\r"), "--group", 9)
    assert found["head_coefficients"][0] == pytest.approx(333.33 * head, rel=1e-4)
    assert "one point" in err


@pytest.mark.parametrize(
    ("network", "cause"),
    [
        ("[PUMPS]\nB a b POWER 5\n[CURVES]\n;VOLUME: t\nv 0 0\n", "no pump curve"),
        ("[CURVES]\nC 0 20\nC 1,5 18\n", "Line 3"),
        (NETWORK.format("Units LPH"), "UNITS"),
    ],
)
def test_an_epanet_file_with_no_usable_curve_says_why(pumplab, network, cause):
    status, err = pumplab("fit", network)
    assert status == 2 and cause in err
