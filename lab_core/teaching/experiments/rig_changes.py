"""Putting an experiment's settings on a rig, and seeing whether a rig has them."""

import json
import math
from dataclasses import fields, is_dataclass
from typing import Any

from lab_core.base import records
from lab_core.base.controls import Choice, Control
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.paths import leaves, look_up, set_path
from lab_core.rigs.description import is_in_force
from lab_core.rigs.scenario import AnyScenario, checked
from lab_core.teaching.experiments.experiment import Settings
from lab_core.teaching.experiments.formulas import Values, evaluate

# A setting is met within this share, so that four figures typed in any unit are enough.
CLOSENESS = 1e-3


def controls_of(scenario: AnyScenario) -> dict[str, Control]:
    """The scenario's controls by path."""
    return {control.path: control for control in scenario.controls()}


def apply(scenario: AnyScenario, settings: Settings, values: Values) -> AnyScenario:
    """`scenario` with `settings` made, their formulas taking `values`."""
    for path, text in settings.items():
        wanted, control = json.loads(text), controls_of(scenario).get(path)
        if control:
            is_formula = isinstance(wanted, str)
            number = evaluate(wanted, values) if is_formula else records.read(float, wanted, path)
            control.check(number, path)
            scenario = control.set(scenario, number)
            continue
        look_up(scenario, path)
        parent, _dot, key = path.rpartition(".")
        owner = look_up(scenario, parent) if parent else scenario
        if not is_dataclass(owner):
            raise InputError(_("{place}: set one key of this item, not all of it.", place=path))
        kind: Any = next(field.type for field in fields(owner) if field.name == key)
        scenario = checked(set_path(scenario, path, records.read(kind, wanted, path)))
    scenario.check()
    return scenario


def setting(scenario: AnyScenario, path: str) -> Any:
    """The value in force at `path`; `None` where this scenario has no such part."""
    if control := controls_of(scenario).get(path):
        return control.value(scenario)
    try:
        return look_up(scenario, path)
    except InputError:
        return None


def is_same(path: str, scenario: AnyScenario, target: AnyScenario) -> bool:
    """Whether the setting at `path` comes to the same in both."""
    return _match(setting(scenario, path), setting(target, path), target.settings().get(path))


def differences(scenario: AnyScenario, target: AnyScenario) -> list[str]:
    """The paths at which `scenario` would read otherwise than `target`."""
    ours, theirs, declared = _values(scenario), _values(target), target.settings()
    # A wall's coefficient, say, counts under its own friction law alone.
    idle = {each.path for each in target.controls() if not is_in_force(each, target)}
    return [
        path
        for path in {**theirs, **ours}
        if set(path.split(".")).isdisjoint(target.INERT) and path not in idle
        if not _match(ours.get(path), theirs.get(path), declared.get(path))
    ]


def _match(first: Any, second: Any, declared: Choice | Control | None) -> bool:
    is_a_set = isinstance(declared, Choice) and declared.options and not declared.ordered
    if is_a_set and isinstance(first, tuple) and isinstance(second, tuple):
        return sorted(first) == sorted(second)
    if isinstance(first, float | int) and isinstance(second, float | int):
        return math.isclose(first, second, rel_tol=CLOSENESS, abs_tol=1e-12)
    return bool(first == second)


def _values(scenario: AnyScenario) -> dict[str, Any]:
    in_force = {control.path: control.value(scenario) for control in scenario.controls()}
    return dict(leaves(scenario)) | in_force
