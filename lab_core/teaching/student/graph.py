"""An experiment's closing graph: the student's points against the theory.

A point is a step's readings put through the axes' formulas. The theory is the rig's true values
through the same formulas, while one control sweeps its range and the others stay as at that step.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import cycle
from time import perf_counter
from typing import NamedTuple

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.units import UNITS
from lab_core.graphics.axes import linear_axis, log_axis
from lab_core.graphics.chart import PART_COLOURS, Axis, Chart, Colour, Series
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.experiment import Graph, Plotted
from lab_core.teaching.experiments.formulas import Values, evaluate
from lab_core.teaching.experiments.gauges import gauge
from lab_core.teaching.experiments.rig_changes import controls_of
from lab_core.teaching.experiments.texts import say
from lab_core.teaching.experiments.variants import Variant
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.default_graph import default_graph, swept_control
from lab_core.teaching.student.experiment_work import Work
from lab_core.teaching.student.steps import known_values, rigs_of

KEY = "closing-graph"
_CURVE_COLOURS: tuple[Colour, ...] = ("muted", "point")
# Intervals along a curve, and the seconds by which they must be done. A slow device keeps a coarse
# curve, and one too slow for any gets the theory at the student's own settings.
_PASSES = ((5, 15.0), (10, 6.0), (20, 4.0))

Point = tuple[float, float]
Curve = tuple[Point, ...]


class _Taken(NamedTuple):
    """A plotted step: its number, its rig, and where the student's readings put it."""

    step: int
    rig: AnyScenario
    point: Point


def closing_graph(variant: Variant, work: Work) -> Chart:
    """The graph of a work whose steps are all done.

    It is the file's own if that gives points; else the readings'; else one of the answers.
    """
    rigs = rigs_of(variant, work.records)[1:]
    known = known_values(variant, work.records)
    for question in variant.experiment.questions:
        known[question.name] = evaluate(question.formula, known)
    for graph in filter(None, (variant.experiment.graph, default_graph(variant, rigs))):
        if taken := _taken(graph, variant, work, rigs, known):
            return _chart(graph, variant, taken, known)
    return _answers(variant, work)


def _taken(
    graph: Graph, variant: Variant, work: Work, rigs: Sequence[AnyScenario], known: Values
) -> list[_Taken]:
    found = []
    steps = zip(variant.experiment.steps, work.records, rigs, strict=True)
    for number, (step, record, rig) in enumerate(steps, 1):
        read = {source: record.readings[name] for name, source in step.read.items()}
        if read and (point := _point(graph, rig, known, read)):
            found.append(_Taken(number, rig, point))
    return found


def _point(graph: Graph, rig: AnyScenario, known: Values, read: Values | None) -> Point | None:
    """From what was `read`, which must have every instrument; for `None`, from true values."""
    values = dict(known)
    for name, source in graph.read.items():
        try:
            found = gauge(rig, source)
        except InputError:
            return None
        true = None if read is not None and found.instrument else found.value
        if (value := (read or {}).get(source, true)) is None:
            return None
        values[name] = value
    point = evaluate(graph.x.formula, values), evaluate(graph.y.formula, values)
    return point if _can_plot(graph, point) else None


def _can_plot(graph: Graph, point: Point) -> bool:
    pairs = zip((graph.x, graph.y), point, strict=True)
    return all(abs(value) < 1e15 and (value > 1e-15 or not axis.log) for axis, value in pairs)


def _curves(
    graph: Graph, variant: Variant, taken: Sequence[_Taken], known: Values
) -> dict[Curve, list[_Taken]]:
    """The steps under the curve that they should lie on; under `()`, those that have none."""
    rigs = [each.rig for each in taken]
    path = graph.sweep or swept_control(variant, rigs, graph.read.values())
    control = controls_of(rigs[0]).get(path)
    places = [value for rig in rigs if control and (value := control.value(rig)) is not None]
    if not control or not places or any(path not in controls_of(rig) for rig in rigs):
        return {(): list(taken)}
    setups = [control.set(rig, places[0]) for rig in rigs]

    @cache
    def true_point(setup: AnyScenario, stop: float) -> Point | None:
        try:
            control.check(stop, path)
            return _point(graph, control.set(setup, stop), known, None)
        except InputError:
            return None

    low, high = min((*places, *graph.range)), max((*places, *graph.range))
    swept: dict[AnyScenario, Curve] = dict.fromkeys(setups, ())
    began = perf_counter()
    for count, patience in _PASSES:
        stops = sorted({*places, *(low + (high - low) * (i / count) for i in range(count + 1))})
        swept = _swept(true_point, list(swept), stops, began + patience) or swept
    curves: dict[Curve, list[_Taken]] = {}
    for each, setup in zip(taken, setups, strict=True):
        curve = next((old for old in curves if _is_alike(old, swept[setup])), swept[setup])
        curves.setdefault(curve, []).append(each)
    return curves


def _swept(
    true_point: Callable[[AnyScenario, float], Point | None],
    setups: Sequence[AnyScenario],
    stops: Sequence[float],
    deadline: float,
) -> dict[AnyScenario, Curve]:
    """Each setup's curve through `stops`; or none at all, if that takes until `deadline`."""
    found = {}
    for setup in setups:
        points: list[Point] = []
        for stop in stops:
            if perf_counter() > deadline:
                return {}
            points += filter(None, [true_point(setup, stop)])
        found[setup] = tuple(points) if len(set(points)) > 1 else ()
    return found


def _is_alike(first: Sequence[Point], second: Sequence[Point]) -> bool:
    return len(first) == len(second) and all(
        math.isclose(a, b, rel_tol=0.002)
        for pair in zip(first, second, strict=True)
        for a, b in zip(*pair, strict=True)
    )


def _chart(graph: Graph, variant: Variant, taken: Sequence[_Taken], known: Values) -> Chart:
    curves, series = _curves(graph, variant, taken, known), []
    is_one = len(curves) == 1
    for (curve, steps), colour in zip(curves.items(), cycle(PART_COLOURS), strict=False):
        numbers = ", ".join(str(each.step) for each in steps)
        name = _("Step {steps}", steps=numbers)
        if len(steps) > 1:
            name = _("Steps {steps}", steps=numbers)
        true = curve or tuple(filter(None, (_point(graph, s.rig, known, None) for s in steps)))
        points = tuple(each.point for each in steps)
        theory = Series(_("Theory"), true, "system", "line" if curve else "rings")
        if is_one:
            series += [theory, Series(_("Your points"), points, "pump", "dots")]
        else:
            series += [
                replace(theory, name="", colour=colour),
                Series(name, points, colour, "dots"),
            ]
    xs = [x for each in series for x, _y in each.points]
    for line, colour in zip(graph.curves, cycle(_CURVE_COLOURS), strict=False):
        low, high = min(xs), max(xs)
        stops = (low + (high - low) * (i / 40) ** (2 if graph.x.log else 1) for i in range(41))
        along = ((x, evaluate(line.formula, {**known, "x": x})) for x in stops)
        points = tuple(point for point in along if _can_plot(graph, point))
        series.append(Series(say(line.text), points, colour, "dashed"))
    x = _axis(graph.x, xs)
    y = _axis(graph.y, (y for each in series for _x, y in each.points))
    summary = _(
        "Filled marks are your readings. Solid lines and open rings are the theory: "
        "the lab's model, with no error of measurement."
    )
    title = _("{y} against {x}", y=y.label, x=x.label)
    return Chart(KEY, title, x, y, tuple(series), summary=summary)


def _axis(plotted: Plotted, values: Iterable[float]) -> Axis:
    make = log_axis if plotted.log else linear_axis
    return make(say(plotted.text), UNITS[plotted.unit], [k * v for v in values for k in (1, 1.02)])


def _answers(variant: Variant, work: Work) -> Chart:
    """For an exercise with no readings to plot. A wrong answer would tell the right one."""
    marks = mark_work(variant, work)
    points = tuple(
        (float(number), work.answers[mark.question.name][-1] / mark.expected)
        for number, mark in enumerate(marks, 1)
        if mark.is_right and mark.expected
    )
    series = (
        Series(_("Theory"), ((0, 1), (len(marks) + 1, 1)), "system"),
        Series(_("Your points"), points, "pump", "dots"),
    )
    x = Axis(_("Question"), UNITS[""], 0, max(len(marks) + 1, 5))
    shares = (0.95, 1.05, *(y for _x, y in points))
    y = linear_axis(_("Answer over theory"), UNITS["%"], shares, zero=False)
    summary = _("Each right answer, as a share of the value that the theory gives.")
    return Chart(KEY, _("Your answers"), x, y, series, summary=summary)
