"""The design set out in full, for the command and the calculation report."""

from collections.abc import Iterator
from dataclasses import replace

from lab_core.base.i18n import _
from lab_core.base.paths import get_path
from lab_core.base.units import Units
from lab_core.documents.blocks import Block, FactList, Figure, Heading, Text, sections
from lab_core.rigs.calculation import Calculation
from lab_core.rigs.catalogue import catalogue
from lab_core.rigs.description import is_in_force
from lab_core.rigs.figures import rig_figure
from lab_core.rigs.scenario import solved
from lab_core.rigs.system.charts import system_charts
from lab_core.rigs.system.design import words
from lab_core.rigs.system.design.charts import choice_chart, cost_chart
from lab_core.rigs.system.design.method import Design, design
from lab_core.rigs.system.design.steps import STAGES, Stage, pipe_equations
from lab_core.rigs.system.scenario import Scenario

_RESULTS = ("pumps", "arrangement", "tank_pipe", "suction.diameter_m", "discharge.diameter_m")


def calculation(scenario: Scenario, units: Units) -> Calculation:
    """Every step, with each pipe's working and the charts."""
    found = design(scenario)
    stages = {key: make(found, units) for key, make in STAGES.items()}
    working: list[Block] = []
    for name, lines in pipe_equations(found).items():
        working += [Heading(name, 3), *lines]
    stages["head"] = stages["head"]._replace(working=[*working, *stages["head"].working])
    charts = {"diameter": [cost_chart(found, units)], "pump": [choice_chart(found, units)]}
    if chosen := found.chosen:
        facts = (
            (_("Chosen"), words.station_name(chosen)),
            *words.ways_words(found, chosen, units),
            (_("Data:").rstrip(":"), catalogue()[chosen.model].source),
        )
        curves = system_charts(found.scenario, solved(found.scenario), units)
        stages["pump"] = stages["pump"]._replace(facts=facts)
        charts["motor"] = [curves.efficiency, curves.power]
    steps = {
        stage.title: [*_blocks(stage), *(Figure(each, each.title) for each in charts.get(key, ()))]
        for key, stage in stages.items()
    }
    drawing = rig_figure(found.scenario, units)
    given: list[Block] = [Figure(drawing, _("The rig, as designed."))] if drawing else []
    given += [
        FactList(_given(found, units)),
        Text(_("The drawing is not to scale. Equations are in SI."), "small"),
    ]
    return Calculation(words.verdict(found, units), given, sections(steps), found.as_dict())


def _blocks(stage: Stage) -> Iterator[Block]:
    yield Text(stage.source, "small")
    yield from stage.working
    yield from [stage.table] if stage.table else []
    yield from [FactList(stage.facts)] if stage.facts else []
    yield from (Text(warning, "warning") for warning in stage.warnings)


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
