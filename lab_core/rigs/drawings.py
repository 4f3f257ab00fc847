"""A rig's scenes: what each rig declares of them, and what they are drawn with."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from types import MappingProxyType
from typing import Any, Generic, NamedTuple

from lab_core.base.i18n import N_
from lab_core.base.paths import get_path
from lab_core.graphics.scene import Scene, Viewing
from lab_core.rigs.scenario import AnyScenario, R, S

PRESS_ANY_PART = N_("Press any part to work it, or to learn what it is for.")


class Drawings(NamedTuple, Generic[S, R]):
    """`DRAWINGS`, in a rig folder's `scene` module."""

    # By name, which is unique in the lab. The first is the rig's figure in a report.
    scenes: Mapping[str, Callable[[S, R, Viewing], Scene]] = MappingProxyType({})
    # A part's name, and what it is for, in the present language; `None` if it has no words.
    describe: Callable[[str], tuple[str, str] | None] = lambda _part: None
    # What pressing a part changes: a setting's path and its new value.
    press: Callable[[S, str], tuple[str, object] | None] = lambda _scenario, _part: None
    invitation: str = ""  # in English: what to do with the drawing


def load_drawings(rig: str) -> Drawings[Any, Any]:
    """Those of the rig with this id, which need not have any."""
    name = f"{__package__}.{rig}.scene"
    return import_module(name).DRAWINGS if find_spec(name) else Drawings()


def toggled(scenario: AnyScenario, path: str, member: object) -> tuple[str, object]:
    """A `press` that puts `member` in the tuple at `path`, or takes it out."""
    members = get_path(scenario, path)
    rest = [each for each in members if each != member] + [member] * (member not in members)
    is_ordered = getattr(scenario.settings()[path], "ordered", False)
    return path, tuple(rest if is_ordered else sorted(rest))
