"""One step of a design's working. The screen, the command and the report all show these."""

from collections.abc import Sequence
from typing import NamedTuple

from lab_core.base.quantities import Facts
from lab_core.documents.blocks import Block
from lab_core.documents.tables import Table


class Stage(NamedTuple):
    """Its working, in SI; what to beware of; and where its rule comes from."""

    title: str
    working: Sequence[Block]
    warnings: Sequence[str]
    source: str
    table: Table | None = None
    facts: Facts = ()
