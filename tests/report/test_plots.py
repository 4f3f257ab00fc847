"""`lab_core.plot` and `pumplab solve --plot`."""

import io

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import lab_core
from app.in_worker import console
from lab_core import BenchScenario, InputError, Scenario, dumps, plot, solve
from lab_core.base.units import Unit
from lab_core.graphics.chart import Axis, Chart, Series
from lab_core.measurement.notebook import Notebook
from lab_core.plotting import draw_charts
from lab_core.rigs import notebook_file
from lab_core.rigs.registry import RIGS, scenario_type
from lab_tools.cli import main


@pytest.fixture(autouse=True)
def no_windows():
    matplotlib.use("agg")
    yield
    pyplot.close("all")


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.json").write_text(dumps(Scenario()), encoding="utf-8")
    return str(tmp_path / "a.json")


@pytest.mark.parametrize("rig", RIGS)
def test_every_rig_has_a_plot_with_curves_and_named_axes(rig):
    figure = plot(scenario_type(rig)())
    assert figure.axes
    for axes in figure.axes:
        assert axes.get_xlabel() and (axes.lines or axes.patches)


@pytest.mark.parametrize("scenario", [Scenario(), BenchScenario(), lab_core.ModuleScenario()])
def test_the_pumps_and_the_systems_curves_cross_at_the_marked_point(scenario):
    result, axes = solve(scenario), plot(scenario).axes[0]
    flow = result.flow_m3_s * 3600
    assert axes.lines[-1].get_xydata().tolist() == [[pytest.approx(flow), result.head_m]]
    curves = [line.get_data() for line in axes.lines if len(line.get_xdata()) > 10]
    heads = [np.interp(flow, x, y) for x, y in curves if x[0] <= flow <= x[-1]]
    assert sum(head == pytest.approx(result.head_m, rel=0.01) for head in heads) >= 2


def test_a_rig_that_stands_still_can_be_plotted_and_bad_settings_are_refused():
    plot(BenchScenario(open_valves=(), running_pumps=())).savefig(io.BytesIO())
    with pytest.raises(InputError, match="loss_multiplier"):
        plot(Scenario(loss_multiplier=-1))


def test_the_painter_draws_in_the_axes_units():
    x, y = Axis("Q", Unit("L/s", 1e-3), 0, 0.004), Axis("H", Unit("m"), 1, 100, log=True)
    chart = Chart("k", "$^$", x, y, (Series("_curve", ((0.001, 20), (0.003, 10))),), ())
    (axes,) = draw_charts([("", [chart])], Figure()).axes
    assert axes.lines[0].get_xydata().tolist() == [[1, 20], [3, 10]]
    assert (axes.get_xlim(), axes.get_yscale(), axes.get_xlabel()) == ((0, 4), "log", "Q (L/s)")
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["_curve"]
    axes.figure.savefig(io.BytesIO())  # a user's “$” is not TeX


def test_the_panel_shows_a_plot():
    output = console.run("plot(scenario)", dumps(Scenario()), notebook_file.dumps(Notebook()))
    assert (output["text"], output["error"], len(output["figures"])) == ("", "", 1)


@pytest.mark.parametrize(("ending", "start"), [("PNG", b"\x89PNG"), ("pdf", b"%PDF")])
def test_the_command_writes_the_kind_of_file_that_is_named(file, tmp_path, capsys, ending, start):
    assert main(["solve", file, "--json", "--plot", str(tmp_path / f"a.{ending}")]) == 0
    assert (tmp_path / f"a.{ending}").read_bytes().startswith(start)
    assert '"flow_m3_s"' in capsys.readouterr().out


def test_the_command_plots_a_sweep_and_several_files(file, tmp_path):
    target = tmp_path / "a.svg"
    assert main(["solve", file, "--sweep", "loss_multiplier", "--plot", str(target)]) == 0
    assert "Loss multiplier" in target.read_text(encoding="utf-8")
    assert main(["solve", file, file, "--compare", "--plot", str(target), "--lang", "pt-BR"]) == 0
    assert target.read_text(encoding="utf-8").count("Vazão (m³/h)") == 8


@pytest.mark.parametrize("name", ["a.json", "a", "absent/a.png"])
def test_a_plot_that_cannot_be_written_is_refused_and_spoils_nothing(file, tmp_path, capsys, name):
    assert main(["solve", file, "--plot", str(tmp_path / name)]) == 2
    said = capsys.readouterr()
    assert (said.out, len(said.err.splitlines())) == ("", 1)
    assert lab_core.load(file) == Scenario()
