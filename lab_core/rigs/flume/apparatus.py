"""The flume's two instruments, and what the notebook makes of their readings."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from lab_core.base.i18n import N_, _
from lab_core.graphics.chart import PART_COLOURS, Series
from lab_core.hydraulics.channels.structures import Gate, Outlet
from lab_core.hydraulics.numerics import evenly
from lab_core.measurement import fits
from lab_core.measurement.apparatus import Apparatus, Topic
from lab_core.measurement.instruments import Instrument
from lab_core.measurement.notebook import Row, Run
from lab_core.measurement.plots import measured
from lab_core.measurement.points import Point
from lab_core.measurement.presenter import Findings, Presenter
from lab_core.measurement.tables import show
from lab_core.measurement.uncertainty import weighted_mean
from lab_core.rigs.flume.quantities import FLUME_QUANTITIES, OUTLETS, STRUCTURES, sized
from lab_core.rigs.flume.reduction import is_uniform, meter_of, reduce_reading
from lab_core.rigs.flume.scenario import FlumeScenario
from lab_core.rigs.flume.traverses import across_jumps, along_curves, traverses
from lab_core.rigs.flume.words import STATES
from lab_core.rigs.scenario import solved

_PER_HOUR = 1 / 3600
# Both serve any size: the meter shows four figures, and the surface ripples more in deep water.
INSTRUMENTS = {
    "flow_m3_s": Instrument(
        N_("Flow meter"), 0, 1e9 * _PER_HOUR, 1e5 * _PER_HOUR, relative_noise=0.004, ranges=8
    ),
    "depth_m": Instrument(
        N_("Point gauge"), 0, 1000, 1e-4, noise=1e-4, relative_noise=0.001, face="pointer"
    ),
}
_AT_A_SECTION = ("velocity_m_s", "froude", "specific_energy_m", "momentum_m3")
_ACROSS_A_JUMP = ("flow_m3_s", "depth_before_m", "depth_after_m", "froude", "jump_loss_m")


def _sense(scenario: FlumeScenario) -> dict[str, float]:
    result = solved(scenario)
    return {"flow_m3_s": result.flow_m3_s, "depth_m": result.gauge.depth_m}


def _sections(points: Sequence[Point], presenter: Presenter) -> Findings:
    """Every reading; and for a surface read at several places, its profile, jump and friction."""
    columns = ("place_m", "flow_m3_s", "depth_m", *_AT_A_SECTION)
    sheets, surfaces = [presenter.sheet(_("Results"), points, columns)], traverses(points)
    if jumps := [jump for each in surfaces for jump in across_jumps(each)]:
        sheets.append(presenter.sheet(_("Across the jump"), jumps, _ACROSS_A_JUMP))
    roughness = [n for each in surfaces for n in along_curves(each)]
    facts = [(_("n from the energy line"), show(weighted_mean(roughness)))] if roughness else []
    lines, dots = [], []
    for number, (each, colour) in enumerate(zip(surfaces, PART_COLOURS, strict=False), 1):
        profile, ending = solved(each[0].scenario).profile, f" {number}" * (len(surfaces) > 1)
        model = tuple(zip(profile.x_m, profile.depth_m, strict=True))
        series = measured(each, "depth_m", "place_m")
        lines.append(Series("" if number > 1 else _("Model"), model, colour, "thin"))
        dots.append(replace(series, name=series.name + ending, colour=colour))
    charts = presenter.chart("depth_m", [*lines, *dots], "place_m") if dots else []
    energies = [*_energy_curve(points), measured(points, "depth_m", "specific_energy_m")]
    charts += [
        replace(chart, key=f"{chart.key}-energy", title=presenter.name("specific_energy_m"))
        for chart in presenter.chart("depth_m", energies, "specific_energy_m")
    ]
    return Findings(tuple(facts), sheets, charts)


def _energy_curve(points: Sequence[Point]) -> list[Series]:
    """The curve that the points should lie on, if all were read at one flow."""
    streams = {(point.scenario.flow, point.scenario.shape) for point in points}
    stream = points[0].scenario.stream
    energies = [p.results["specific_energy_m"].value for p in points if "froude" in p.results]
    if len(streams) > 1 or not stream or not energies:
        return []
    most = 1.2 * max(*energies, stream.least_energy)
    low, high = stream.depth_of_energy(most, fast=True), stream.depth_of_energy(most)
    depths = (low * (high / low) ** share for share in evenly(0, 1, 50))
    return [Series(_("Model"), tuple((stream.energy(y), y) for y in depths), "muted", "thin")]


def _uniform(points: Sequence[Point], presenter: Presenter) -> Findings:
    return Findings(
        presenter.constants(points, ["manning_n"]),
        [presenter.sheet(_("Results"), points, ["flow_m3_s", "depth_m", "froude", "manning_n"])],
        presenter.chart("manning_n", [measured(points, "manning_n")]) if len(points) > 1 else [],
    )


def _metered(row: Row) -> Hashable:
    """A structure's readings go together wherever it stands, and a gate's at any opening."""
    if not (meter := meter_of(row.scenario)):
        return None
    part = meter.part
    alike = Gate() if isinstance(part, Gate) else part
    alike = alike if isinstance(alike, Outlet) else replace(alike, at_m=0.0)
    return alike, meter.state, row.scenario.shape


def _rating_title(point: Point) -> str:
    meter = meter_of(point.scenario)
    assert meter
    name = _((OUTLETS if isinstance(meter.part, Outlet) else STRUCTURES)[meter.part.kind])
    title = _("Rating: {part}", part=name)
    return title if meter.state == "free" else f"{title} ({_(STATES[meter.state])})"


def _rating(points: Sequence[Point], presenter: Presenter) -> Findings:
    facts = presenter.constants(points, ["discharge_coefficient"])
    series = [measured(points, "flow_m3_s", "crest_head_m")]
    meters = [meter for point in points if (meter := meter_of(point.scenario))]
    is_one_size = len({getattr(meter.part, "opening_m", 0) for meter in meters}) == 1
    if is_one_size and (fit := fits.power_law(points, "flow_m3_s", "crest_head_m")):
        exponent, coefficient = fit
        facts += (
            (_("Exponent of Q = C hⁿ"), show(exponent)),
            (_("C, for Q in m³/s and h in m"), show(coefficient)),
        )
        heads = evenly(series[0].points[0][0], series[0].points[-1][0], 30)
        curve = tuple((head, coefficient.value * head**exponent.value) for head in heads)
        series.insert(0, Series("Q = C hⁿ", curve, "muted", "thin"))
    columns = ["flow_m3_s", "depth_m", "crest_head_m", "discharge_coefficient"]
    return Findings(
        facts,
        [presenter.sheet(_("Results"), points, columns)],
        presenter.chart("flow_m3_s", series, "crest_head_m") if len(points) > 1 else [],
    )


def _remarks(run: Run) -> list[str]:
    flumes = [row.scenario for row in run.rows if isinstance(row.scenario, FlumeScenario)]
    if len(set(flumes)) > 2 or any(is_uniform(each) or meter_of(each) for each in flumes):
        return []
    return [
        _(
            "For Manning's n, read the depth where the flow is uniform. For Cd, read it just "
            "before a gate or a weir. For a jump's loss, read it on both sides."
        )
    ]


APPARATUS: Apparatus[FlumeScenario] = Apparatus(
    sense=_sense,
    instruments=INSTRUMENTS,
    quantities=FLUME_QUANTITIES,
    sized=lambda quantity, scenario: sized(quantity, scenario.is_large),
    formula=reduce_reading,
    remarks=_remarks,
    topics=(
        Topic("rating", _metered, _rating_title, _rating, against="crest_head_m"),
        Topic(
            "uniform",
            lambda row: (
                (row.scenario.shape, row.scenario.manning_n) if is_uniform(row.scenario) else None
            ),
            lambda _point: _("Uniform flow"),
            _uniform,
        ),
        Topic(
            "sections",
            lambda row: row.scenario.shape,
            lambda _point: _("Along the channel"),
            _sections,
            against="place_m",
        ),
    ),
)
