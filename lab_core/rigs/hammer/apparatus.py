"""The main's instruments, and its notebook: the extremes against whichever setting was varied."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from lab_core.base.i18n import N_, _
from lab_core.graphics.chart import Series
from lab_core.hydraulics.friction import area
from lab_core.hydraulics.transients.formulas import joukowsky
from lab_core.measurement.apparatus import Apparatus, Topic
from lab_core.measurement.instruments import Instrument
from lab_core.measurement.notebook import Row, Setup
from lab_core.measurement.plots import measured
from lab_core.measurement.points import Point
from lab_core.measurement.presenter import Findings, Presenter
from lab_core.rigs.hammer.charts import trace_chart
from lab_core.rigs.hammer.controls import EVENTS
from lab_core.rigs.hammer.quantities import HAMMER_QUANTITIES
from lab_core.rigs.hammer.result import HammerResult
from lab_core.rigs.hammer.scenario import HammerScenario
from lab_core.rigs.scenario import solved

# Every range and noise is this lab's choice. The gauge is a transducer that keeps its extremes.
INSTRUMENTS = {
    "flow_m3_s": Instrument(N_("Flow"), 0, 1e6 / 3600, 100 / 3600, 0, 0.002, ranges=7),
    **{
        key: Instrument(HAMMER_QUANTITIES[key].label, -100, 1e4, 0.1, 0.05)
        for key in ("steady_head_m", "max_head_m", "min_head_m")
    },
}
_OF_A_CLOSURE = ("closing_time_s", "surge_tank_diameter_m", "gauge_position")
_OF_A_TRIP = ("air_vessel_m3", "flywheel_kg_m2", "gauge_position")
_RESULTS = ("velocity_m_s", "rise_m", "fall_m", "joukowsky_m")


def at_the_instruments(result: HammerResult) -> dict[str, float]:
    """What flawless ones would show."""
    return {"flow_m3_s": result.flow_m3_s, **vars(result.gauge)}


def _settings(scenario: HammerScenario) -> dict[str, float]:
    keys = _OF_A_CLOSURE if scenario.is_closure else _OF_A_TRIP
    values = {key: getattr(scenario, key) or 0.0 for key in keys}
    return values | {"gauge_position": scenario.gauge_place, "wave_speed_m_s": scenario.wave_speed}


def _formula(
    read: Mapping[str, float], _setup: Setup, scenario: HammerScenario
) -> dict[str, float]:
    """V = Q/A, Joukowsky's aV/g, and how far the head went from its steady value."""
    found = {**read, **_settings(scenario)}
    if "flow_m3_s" in read:
        found["velocity_m_s"] = read["flow_m3_s"] / area(scenario.pipe.diameter_m)
        found["joukowsky_m"] = joukowsky(scenario.wave_speed, found["velocity_m_s"])
    if read.keys() >= {"steady_head_m", "max_head_m"}:
        found["rise_m"] = read["max_head_m"] - read["steady_head_m"]
    if read.keys() >= {"steady_head_m", "min_head_m"}:
        found["fall_m"] = read["steady_head_m"] - read["min_head_m"]
    return found


def _subject(row: Row) -> Hashable:
    scenario: HammerScenario = row.scenario
    return scenario.event, scenario.pipe


def _title(point: Point) -> str:
    return _(EVENTS[point.scenario.event])


def _findings(points: Sequence[Point], presenter: Presenter) -> Findings:
    def count(key: str) -> int:
        if key == "velocity_m_s":  # as it was set: its readings differ by their noise
            return len({each.scenario.main.flow for each in points})
        return len({each.results[key].value for each in points})

    settings = list(_settings(points[0].scenario))
    against = max([*settings, "velocity_m_s"], key=count)
    varied = dict.fromkeys([against, *(key for key in settings if count(key) > 1)])
    points = sorted(points, key=lambda each: _value(each, against))
    sheets = [
        presenter.sheet(_("Results"), points, list(dict.fromkeys([*varied, *_RESULTS]))),
        *presenter.repeats(points, "max_head_m", "min_head_m"),
    ]
    if presenter.hidden:
        return Findings((), sheets, [])

    def dots(key: str) -> Series:
        return replace(measured(points, key, against), name=presenter.name(key))

    series = [
        replace(dots("joukowsky_m"), colour="muted", style="rings", x_errors=(), y_errors=()),
        replace(dots("fall_m"), style="rings"),
        replace(dots("rise_m"), colour="system"),
    ]
    charts = [
        replace(chart, title=_("The surge at the gauge"), y=replace(chart.y, label="ΔH"))
        for chart in presenter.chart("rise_m", series, against)
    ]
    return Findings((), sheets, charts)


def _value(point: Point, key: str) -> float:
    return point.results[key].value if key in point.results else 0.0


APPARATUS: Apparatus[HammerScenario] = Apparatus(
    lambda scenario: at_the_instruments(solved(scenario)),
    topics=(Topic("surge", _subject, _title, _findings, "gauge_position"),),
    formula=_formula,
    instruments=INSTRUMENTS,
    quantities=HAMMER_QUANTITIES,
    traces=lambda scenario, units: [trace_chart(scenario, solved(scenario), units)],
)
