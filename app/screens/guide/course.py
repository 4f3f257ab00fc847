"""The topics of a hydraulics course, each with a demonstration on a rig and its experiments.

They are listed in `assets/guides/course.json`, from which `docs/course.md` is written too.
"""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from lab_core.base import packing, records
from lab_core.base.resources import ROOT
from lab_core.teaching.experiments.texts import Text


@dataclass(frozen=True)
class Topic:
    """`show` says what to do once `scenario`, a file's keys, is open in its rig's `view`."""

    title: Text
    scenario: dict[str, Any]
    show: Text
    experiments: tuple[str, ...]
    view: str = ""

    @property
    def rig(self) -> str:
        return str(self.scenario["rig"])

    @property
    def link(self) -> str:
        """It packs the keys as they are, so that listing the topics loads no rig."""
        view = f"&view={self.view}" if self.view else ""
        return f"#/{self.rig}?s={packing.pack(json.dumps(self.scenario))}{view}"


@dataclass(frozen=True)
class Part:
    """A part of the course, such as open channels."""

    title: Text
    topics: tuple[Topic, ...]


@cache
def course() -> tuple[Part, ...]:
    """In the order in which it is usually taught."""
    data = json.loads((ROOT / "assets" / "guides" / "course.json").read_bytes())
    return tuple(records.read(Part, each) for each in data)
