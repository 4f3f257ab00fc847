"""What the bench's readings come to: a loss for each pair of taps, a curve for each arrangement."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from lab_core.base.i18n import N_, _
from lab_core.equipment.fittings import FITTINGS
from lab_core.equipment.supply_words import MODES
from lab_core.hydraulics.lines import loss_curve
from lab_core.measurement.apparatus import Apparatus, Topic
from lab_core.measurement.head_losses import loss_findings
from lab_core.measurement.loss_formulas import loss_formula
from lab_core.measurement.notebook import Reading, Row, Run, Setup
from lab_core.measurement.points import Point
from lab_core.measurement.presenter import Findings, Presenter
from lab_core.measurement.pump_curves import curves_together, pump_formula, pump_topic
from lab_core.rigs.bench.instruments import (
    BENCH_INSTRUMENTS,
    between_taps,
    meter_reads_the_taps,
    nameplate,
    sense,
)
from lab_core.rigs.bench.layout import SEGMENTS
from lab_core.rigs.bench.scenario import BenchScenario

_SPANS = {
    ("3A", "3B"): FITTINGS["elbow_90"].name,
    ("3B", "3C"): FITTINGS["bend_90"].name,
    ("3C", "3D"): FITTINGS["globe_valve"].name,
}


def _span_name(point: Point) -> str:
    """What lies between two taps of one segment."""
    first, last = sorted(point.scenario.taps)
    return f"{_(_SPANS.get((first, last), SEGMENTS[int(first[0])]))} ({first}–{last})"


def _inputs(row: Row, setup: Setup) -> dict[str, Reading]:
    """The deflection as a drop of pressure head, which is the same whatever the gauge liquid."""
    inputs, taps = row.readings, list(row.scenario.taps)
    if deflection := inputs.pop("deflection_m", None):
        ratio = abs((setup.gauge_density_kg_m3 or 0.0) / setup.fluid.properties.density_kg_m3 - 1)
        sign = 1 if taps == sorted(taps) else -1  # swapped hoses read backwards
        inputs["drop_m"] = Reading(sign * ratio * deflection.value, ratio * deflection.uncertainty)
    return inputs


def _formula(read: Mapping[str, float], setup: Setup, scenario: BenchScenario) -> dict[str, float]:
    drop = {"drop_m": read["drop_m"]} if "drop_m" in read else {}
    loss = loss_formula(read, setup) if meter_reads_the_taps(scenario) else drop
    return pump_formula(read, setup, scenario) | loss


def _span(row: Row) -> Hashable:
    """All that a loss between the taps depends on, besides the flow and the liquid."""
    scenario: BenchScenario = row.scenario
    if "deflection_m" not in row.values or not meter_reads_the_taps(scenario):
        return None
    return between_taps(scenario), scenario.friction, scenario.loss_multiplier


def _losses(points: Sequence[Point], presenter: Presenter) -> Findings:
    scenario: BenchScenario = points[0].scenario
    tabulated = loss_curve(between_taps(scenario), scenario.circuit().conditions)
    return loss_findings(points, presenter, tabulated)


def _remarks(run: Run) -> list[str]:
    """Why some of the bench's readings give no loss, or a low efficiency."""
    no_loss, idle_pump = [], []
    for number, row in enumerate(run.rows, 1):
        if isinstance(scenario := row.scenario, BenchScenario):
            if len(scenario.taps) == 2 and _span(row) is None:
                no_loss.append(str(number))
            wasting = {"dead_headed", "recirculating"}.intersection(scenario.routing.roles)
            if wasting and scenario.routing.mode != "none":
                idle_pump.append(str(number))
    found = (
        (
            no_loss,
            N_(
                "No loss is worked out from these readings: {numbers}. The manometer must be on "
                "its scale and on the only open segment."
            ),
        ),
        (
            idle_pump,
            N_(
                "In these readings a pump ran without delivering, and its power lowers the "
                "efficiency: {numbers}. Switch it off to test the other alone."
            ),
        ),
    )
    return [_(words, numbers=", ".join(numbers[:30])) for numbers, words in found if numbers]


APPARATUS = Apparatus(
    sense,
    topics=(
        Topic("loss", _span, _span_name, _losses),
        pump_topic(lambda scenario: _(MODES[scenario.routing.mode])),
    ),
    formula=_formula,
    instruments=BENCH_INSTRUMENTS,
    nameplate=nameplate,
    inputs=_inputs,
    setting=lambda scenario: replace(scenario, taps=(), gauge_liquid="air"),
    remarks=_remarks,
    overview=curves_together,
)
