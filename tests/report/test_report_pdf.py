import io
import re
from dataclasses import replace

import numpy as np
import pytest
from pypdf import PdfReader

from lab_core import InputError, Scenario, Tank
from lab_core.base.units import Units
from lab_core.measurement.bands import with_bands
from lab_core.measurement.confidence import polynomial_band, power_band, student_t
from lab_core.measurement.notebook import Notebook, Row, Run
from lab_core.report.pdf import as_pdf
from lab_core.rigs import notebook_file
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.readings import observe
from lab_core.rigs.runs import sections
from lab_core.rigs.scenario_file import from_link
from lab_core.teaching.reports.notebook import MOST_CHARACTERS, report
from lab_tools.cli import main

SITE = "https://example.org/lab/"
ODD = "Conceição Ñandú Łódź ν ρ η {nb} <b>$x^$</b> **a**"


def text_of(pdf):
    return " ".join(" ".join(p.extract_text() for p in PdfReader(io.BytesIO(pdf)).pages).split())


def make_report(*arguments):
    return as_pdf(report(*arguments))


def imported(flows_and_heads):
    rows = tuple(Row({"flow_m3_s": q, "head_m": h}) for q, h in flows_and_heads)
    return Run("Bench", rows, id=1)


def test_the_command_writes_a_whole_report_in_the_students_language(tmp_path):
    scenarios = [Scenario(tanks=(Tank(height),)) for height in (4, 8, 12, 16)]
    run = Run("Ensaio 1", tuple(observe(s, 0) for s in scenarios), notes="Anotação", rig="system")
    notebook = Notebook((run,), "A-001", "T02", "A vazão cai.")
    source, target = tmp_path / "notebook.json", tmp_path / "report.pdf"
    source.write_text(notebook_file.dumps(notebook), encoding="utf-8")
    assert main(["report", str(source), "-o", str(target), "--lang", "pt-BR", "--site", SITE]) == 0
    text, pages = text_of(target.read_bytes()), PdfReader(target).pages
    for part in ("Relatório", "A-001", "T02", "Ensaio 1", "Anotação", "998,2", "A vazão cai."):
        assert part in text
    assert re.findall(r"Figura (\d)", text)[:2] == ["1", "2"]
    assert "Vazão (m³/h)" in text and "Faixa de confiança" in text  # from the charts
    link = pages[0]["/Annots"][0].get_object()["/A"]["/URI"]
    assert link.startswith(SITE + "#/system") and from_link(link) == scenarios[0]
    assert main(["report", str(source), "-o", str(source)]) == 2


def test_users_text_is_set_as_it_is_and_what_has_no_glyph_is_marked():
    run = Run(ODD, (Row({"flow_m3_s": 1e-3}, note=ODD + "x" * 5000),), notes=ODD)
    text = text_of(make_report(Notebook((run,), ODD, "", f"{ODD} 水\0\u202e!"), Units(), SITE))
    assert text.count(ODD) >= 4
    assert f"{ODD} \ufffd!" in text


def test_a_long_table_is_thinned_and_says_so():
    run = imported((i * 1e-6, 20 - (i / 500) ** 2) for i in range(1200))
    assert "One row in 10 of the 1200" in text_of(make_report(Notebook((run,)), Units(), SITE))


def test_text_past_the_limit_is_refused():
    with pytest.raises(InputError, match="Shorten"):
        make_report(Notebook(conclusions="x" * (MOST_CHARACTERS + 1)), Units(), SITE)


@pytest.mark.parametrize(("freedom", "t"), [(1, 12.706), (2, 4.303), (5, 2.571), (50_000, 1.960)])
def test_students_t_is_that_of_the_tables(freedom, t):
    assert student_t(freedom) == pytest.approx(t, abs=1e-3)


def test_the_band_holds_the_true_curve_95_times_in_100():
    random, x = np.random.default_rng(1), np.linspace(0, 4e-3, 6)
    held = []
    for _ in range(1500):
        y = 20 - 1e6 * x**2 + random.normal(0, 0.3, len(x))
        band = polynomial_band(tuple(zip(x, y, strict=True)), 2)
        held.append(band.low[20] < 20 - 1e6 * band.x[20] ** 2 < band.high[20])
    assert np.mean(held) == pytest.approx(0.95, abs=0.017)  # three standard errors


def test_a_power_law_is_recovered_and_too_few_points_give_no_band():
    band = power_band(tuple((q, 3 * q**1.75) for q in (0, 1, 2, 3, 4)))
    assert band.y[-1] == pytest.approx(3 * 4**1.75)
    assert polynomial_band(((0, 1), (1, 2), (2, 2)), 2) is None
    assert polynomial_band(((0, 1), (0, 2), (1, 2), (1, 3)), 2) is None


@pytest.mark.parametrize("segment", [5, 6])
def test_each_kind_of_study_gets_its_band(segment):
    bench = BenchScenario(open_segments=(segment,), taps=(f"{segment}A", f"{segment}B"))
    rows = tuple(observe(replace(bench, flow_valve=v), 1) for v in (0.55, 0.6, 0.65, 0.7, 0.75))
    for section in sections(Run("", rows, rig="bench"), Units()):
        chart = with_bands(section.charts[0], section.study)
        assert [series.style for series in chart.series].count("area") == 1
