"""A scenario, circuit or design that the user has named. Each has a slot of its own, `kept/…`."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from app.work.slot import Form
from lab_core.base import records
from lab_core.base.i18n import N_
from lab_core.rigs import scenario_file
from lab_core.rigs.scenario import AnyScenario

MAX_NAME = 80


class Kept(NamedTuple):
    """`time` is when it was kept, in milliseconds since 1970."""

    name: str
    time: int
    scenario: AnyScenario


@dataclass(frozen=True)
class _Stored:
    name: str
    time: int
    scenario: dict[str, Any]


def _parse(text: str) -> Kept:
    found = records.loads(_Stored, text, 2 * scenario_file.MAX_BYTES)
    return Kept(found.name[:MAX_NAME], found.time, scenario_file.from_data(found.scenario))


def _dump(kept: Kept | None) -> str:
    assert kept
    return records.dumps(_Stored(kept.name, kept.time, scenario_file.to_data(kept.scenario)))


KEPT: Form[Kept | None] = Form(N_("Kept scenario"), None, _parse, _dump)
