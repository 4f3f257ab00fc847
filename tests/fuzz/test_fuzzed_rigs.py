"""Every rig, and a design, with several settings pushed at once. `test_doors` moves one."""

import json
import re
from functools import partial

import pytest

from lab_core import InputError, dumps, load, loads, solve, take_over
from lab_core.base.paths import set_path
from lab_core.base.records import as_data
from lab_core.base.units import Units
from lab_core.documents.terminal import as_text
from lab_core.measurement.notebook import Notebook, Run
from lab_core.rigs import notebook_file
from lab_core.rigs.description import describe
from lab_core.rigs.readings import observe
from lab_core.rigs.registry import RIGS, load_rig, takers_of
from lab_core.rigs.runs import sections
from lab_core.rigs.scenario_file import from_link, to_link
from lab_core.station_design import method
from lab_core.station_design.report import calculation_report
from tests.fuzz.damage import damage_json, try_cases
from tests.rigs.mutations import SAMPLES, originals


def pushed(scenario, chance):
    """The file of a scenario with some choices redrawn, and some numbers at or near their ends."""
    if chance.random() < 0.4:
        return damage_json(dumps(scenario), chance)
    for choice in scenario.choices():
        if isinstance(choice.value(scenario), str) and choice.options and chance.random() < 0.3:
            scenario = set_path(scenario, choice.path, chance.choice(list(choice.options)))
    for _ in range(chance.choice((1, 2, 4, 8))):
        control = chance.choice(scenario.controls())
        ends = chance.choice((control.limits, control.usual))
        scenario = control.set(scenario, chance.choice((*ends, chance.uniform(*ends))))
        scenario.check()
    return dumps(scenario)


def assert_sound(words):
    found = re.findall(r"(?i).{0,60}\b(?:nan|inf)\b", " ".join(texts_in(words)))
    assert not found, found


def texts_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for item in value:
            yield from texts_in(item)


def show(scenario):
    """What has passed the checks must get no refusal from any view."""
    rig, result, units = load_rig(scenario.rig), solve(scenario), Units()
    assert from_link(to_link(scenario)) == scenario
    json.dumps(as_data(result), allow_nan=False)
    list(rig.charts(scenario, result, units))
    working = rig.working(scenario, result).values() if rig.working else ()
    assert_sound([*rig.remarks(scenario, result, units), *rig.tables(scenario, result, units)])
    assert_sound([describe(scenario, units), *map(list, working)])
    run = Run("", (observe(scenario, 1), observe(scenario, 2)), rig=scenario.rig)
    (kept,) = notebook_file.loads(notebook_file.dumps(Notebook((run,)))).runs
    assert_sound([sheet.texts() for part in sections(kept, units) for sheet in part.sheets])


def scenario_of(rig, chance):
    scenario = loads(pushed(chance.choice(originals(rig)), chance))
    try:
        show(scenario)
    except InputError as error:
        pytest.fail(f"refused after it was accepted: {error}")
    for taker in takers_of(rig):
        json.dumps(as_data(solve(take_over(taker, scenario))), allow_nan=False)


def design(chance):
    sample = SAMPLES / f"scenario-system-design-{chance.choice((1, 2))}.json"
    found = method.design(loads(pushed(load(sample), chance)))
    json.dumps(found.as_dict(), allow_nan=False)
    assert_sound([as_text(calculation_report(found, Units(), "", ""))])


@pytest.mark.parametrize("rig", RIGS)
def test_a_pushed_scenario_is_refused_or_shown_soundly(rig):
    try_cases(partial(scenario_of, rig), 20)


def test_a_pushed_design_is_refused_or_worked_soundly():
    try_cases(design, 15)
