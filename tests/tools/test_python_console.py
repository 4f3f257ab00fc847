import base64
from pathlib import Path

import matplotlib
import pytest

from app.in_worker import console
from app.screens.python_panel.examples import EXAMPLES
from lab_core import dumps
from lab_core.measurement.notebook import Notebook, Row, Run
from lab_core.rigs import notebook_file
from lab_core.rigs.registry import scenario_type

SAMPLE = (Path(__file__).parents[1] / "samples/notebook-1.json").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def no_windows():
    matplotlib.use("agg")


def run(code, rig="system", notebook=SAMPLE):
    return console.run(code, dumps(scenario_type(rig)()), notebook)


@pytest.mark.parametrize("rig", ["system", "bench", "module"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_runs_on_every_rig(name, rig):
    output = run(EXAMPLES[name].code, EXAMPLES[name].rig or rig)
    assert output["error"] == ""
    assert output["text"] or base64.b64decode(output["figures"][0]).startswith(b"\x89PNG")


def test_the_fit_example_recovers_a_parabola():
    rows = tuple(Row({"flow_m3_s": q / 3600, "head_m": 20 + q - 2 * q**2}) for q in (0, 1, 2, 3))
    notebook = notebook_file.dumps(Notebook().with_run(Run("A", rows)))
    code = EXAMPLES["fit"].code + "curve.convert().coef.round(6).tolist()"
    assert run(code, notebook=notebook)["text"].endswith("[20.0, 1.0, -2.0]\n")


def test_the_last_expression_is_shown_and_nothing_is_left_for_the_next_run():
    assert run("x = 6\nx * 7")["text"] == "42\n"
    assert run("import matplotlib.pyplot as plt\nplt.plot([1, 2])")["text"] == ""
    assert "NameError" in run("x")["error"]


def test_an_error_shows_the_students_line_and_what_was_printed_before_it():
    output = run("print('before')\n1 / 0")
    assert output["text"] == "before\n"
    assert output["error"].splitlines()[1:3] == [
        '  File "<panel>", line 2, in <module>',
        "    1 / 0",
    ]


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("def", "SyntaxError"),
        ("raise SystemExit", "SystemExit"),
        ("f = lambda: f(); f()", "Recursion"),
    ],
)
def test_no_error_escapes(code, name):
    assert name in run(code)["error"]


def test_endless_printing_is_cut_short():
    text = run("for n in range(20_000): print('0123456789')")["text"]
    assert len(text) < console.MAX_CHARACTERS + 100
    assert text.endswith("was left out.")


def test_a_students_style_does_not_reach_the_next_run():
    run("import matplotlib.pyplot as plt\nplt.rcParams['font.size'] = 99")
    assert matplotlib.rcParams["font.size"] == matplotlib.rcParamsDefault["font.size"]
