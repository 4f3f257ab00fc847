"""A rig's design calculation, which a command can print and a report can set."""

from collections.abc import Mapping
from typing import NamedTuple

from lab_core.base.quantities import Facts
from lab_core.documents.blocks import Document


class Calculation(NamedTuple):
    """The verdict, what was given, and the steps. `data` is `pumplab design --json`."""

    verdict: Facts
    given: Document
    steps: Document
    data: Mapping[str, object]
