"""A design calculation as data, which a command can print and a report can set."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lab_core.base.quantities import Facts
from lab_core.documents.equations import Equation
from lab_core.documents.tables import Table
from lab_core.graphics.chart import Chart
from lab_core.hydraulics.numerics import Points


class Step(NamedTuple):
    """Equations with their numbers, what to beware of, and where the rule comes from."""

    title: str
    equations: Sequence[Equation]
    warnings: Sequence[str]
    source: str
    table: Table | None = None
    facts: Facts = ()
    charts: Sequence[Chart] = ()


class Sketch(NamedTuple):
    """A drawing 170 wide and 70 high, with y downwards. A label is centred on its (x, y)."""

    liquid: Sequence[Points]
    pipes: Sequence[Points]
    lines: Sequence[Points]
    pumps: Points
    labels: Sequence[tuple[float, float, str]]


class Calculation(NamedTuple):
    """What was given, each step, and the verdict. `data` is `pumplab design --json`."""

    given: Facts
    sketch: Sketch
    steps: Sequence[Step]
    verdict: Facts
    data: Mapping[str, object]
