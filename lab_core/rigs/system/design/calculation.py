"""The design set out in full, for the command and the calculation report."""

from dataclasses import replace

from lab_core.base.i18n import _
from lab_core.base.paths import get_path
from lab_core.base.units import Units
from lab_core.documents.equations import Equation
from lab_core.hydraulics.numerics import Points
from lab_core.rigs.calculation import Calculation, Sketch
from lab_core.rigs.catalogue import catalogue
from lab_core.rigs.description import is_in_force
from lab_core.rigs.scenario import solved
from lab_core.rigs.system.charts import system_charts
from lab_core.rigs.system.design import words
from lab_core.rigs.system.design.charts import choice_chart, cost_chart
from lab_core.rigs.system.design.method import Design, design
from lab_core.rigs.system.design.steps import STEPS, pipe_equations
from lab_core.rigs.system.scenario import Scenario

_RESULTS = ("pumps", "arrangement", "tank_pipe", "suction.diameter_m", "discharge.diameter_m")


def calculation(scenario: Scenario, units: Units) -> Calculation:
    """Every step, with each pipe's working and the charts."""
    found = design(scenario)
    steps = {key: make(found, units) for key, make in STEPS.items()}
    steps["diameter"] = steps["diameter"]._replace(charts=[cost_chart(found, units)])
    working = [
        each for name, lines in pipe_equations(found).items() for each in (Equation(name), *lines)
    ]
    steps["head"] = steps["head"]._replace(equations=[*working, *steps["head"].equations])
    steps["pump"] = steps["pump"]._replace(charts=[choice_chart(found, units)])
    if chosen := found.chosen:
        facts = (
            (_("Chosen"), words.station_name(chosen)),
            *words.ways_words(found, chosen, units),
            (_("Data:").rstrip(":"), catalogue()[chosen.model].source),
        )
        curves = system_charts(found.scenario, solved(found.scenario), units)
        steps["pump"] = steps["pump"]._replace(facts=facts)
        steps["motor"] = steps["motor"]._replace(charts=[curves.efficiency, curves.power])
    verdict = words.verdict(found, units)
    return Calculation(
        _given(found, units), sketch(found, units), [*steps.values()], verdict, found.as_dict()
    )


def _given(found: Design, units: Units) -> tuple[tuple[str, str], ...]:
    scenario = replace(found.scenario, design=found.rules)
    unused = (*_RESULTS, *(() if found.rules.formula == "bresse" else ("design.bresse_k",)))
    settings = sorted(scenario.settings().values(), key=lambda each: each.path[:5] != "duty.")
    return tuple(
        (scenario.name_of(each), each.words(scenario, units))
        for each in settings
        if not each.path.startswith(unused) and is_in_force(each, scenario)
        if get_path(scenario, each.path) or not (each.minor or each.path.startswith("design."))
        if len(scenario.tanks) > 1 or not each.path.endswith(".fittings")  # the losses list them
    )


def sketch(found: Design, units: Units) -> Sketch:
    """The line from tank to tank, not to scale. Of several tanks, the first is drawn."""
    scenario, length = found.scenario, units.of("length")
    rise, seat = scenario.tanks[0].elevation_m, scenario.pump_elevation_m
    low, high = (52.0, 12.0) if rise >= 0 else (30.0, 46.0)  # the two surfaces
    axis = low - 11 if seat > 0 else low + 6

    def tank(left: float, level: float) -> Points:
        return (left, level), (left, level + 11), (left + 26, level + 11), (left + 26, level)

    def pipe_words(path: str) -> str:
        pipe = scenario.pipes[path]
        bore = words.bore_name(found, pipe.diameter_m, units)
        return f"{length.show(pipe.length_m, 4, trim=True)}; {bore}"

    suction = ((20, low + 8), (20, axis), (62, axis)) if seat > 0 else ((30, axis), (62, axis))
    discharge = (62, axis), (84, axis), (116, high + 8), (130, high + 8)
    walls = [((x, y - 3), *tank(x, y)[1:3], (x + 26, y - 3)) for x, y in ((4, low), (130, high))]
    heights = ((162, low), (162, high)), ((157, high), (165, high)), ((120, low), (165, low))
    flow, head = units.of("flow"), scenario.unit_of("head", units)
    duty = f"Q = {flow.show(found.target_flow_m3_s)}; H = {head.show(found.head_m)}"
    return Sketch(
        liquid=[tank(4, low), tank(130, high)],
        pipes=[suction, discharge],
        lines=[*walls, *heights],
        pumps=((62, axis),),
        labels=[
            (36, min(axis, low - 3) - 6, pipe_words("suction")),
            (78, min((axis + high) / 2 - 6, low - 26), pipe_words("discharge")),
            (62, axis + 8, f"z = {length.show(seat, trim=True)}"),
            (
                148,
                (low + high) / 2 + (6 if rise >= 0 else -2),
                f"z = {length.show(rise, 4, trim=True)}",
            ),
            (40, 5, duty),
        ],
    )
