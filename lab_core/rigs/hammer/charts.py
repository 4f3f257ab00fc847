"""Head against time at the gauge, and the envelope of heads along the pipe."""

from collections.abc import Sequence

from lab_core.base.i18n import _
from lab_core.base.units import UNITS, Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import Axis, Chart, Series
from lab_core.graphics.thinning import thinned
from lab_core.hydraulics.numerics import Points, evenly
from lab_core.hydraulics.transients.characteristics import MOST_FRAMES
from lab_core.rigs.hammer.result import HammerResult
from lab_core.rigs.hammer.scenario import HammerScenario


def class_head(scenario: HammerScenario) -> float:
    """What the pipe can bear, as a column of the liquid."""
    return scenario.bearable_pa / scenario.fluid.properties.specific_weight


def limit_name(scenario: HammerScenario) -> str:
    """What sets that."""
    return _("Wall's limit") if scenario.is_wall_weaker else _("Pressure class")


def head_range(
    scenario: HammerScenario, result: HammerResult, bare: HammerResult
) -> tuple[float, float]:
    """From vapour pressure to the highest head, or to the pipe's class if that is near."""
    top = max(*result.history.highest, *bare.history.highest, 1.0)
    rating = class_head(scenario)
    return result.main.vapour_head, max(top, 1.05 * rating) if rating < 2.5 * top else top


def along(result: HammerResult, heads: Sequence[float]) -> Points:
    """A row of heads, against the distance along the pipe."""
    return tuple(zip(evenly(0, result.main.length, len(heads)), heads, strict=True))


def trace_chart(scenario: HammerScenario, result: HammerResult, units: Units) -> Chart:
    """What the gauge writes."""
    unit, gauge, place = scenario.unit_of("head", units), result.gauge, scenario.gauge_place
    steady = ((0.0, gauge.steady_head_m), (result.duration_s, gauge.steady_head_m))
    margin = max(0.06 * (gauge.max_head_m - gauge.min_head_m), 0.1)
    where = units.of("length").show(place * result.main.length, trim=True)
    reach = _between(unit.show(gauge.min_head_m), unit.show(gauge.max_head_m))
    trace = result.history.trace(place)
    return Chart(
        "surge-trace",
        _("Head at the gauge"),
        Axis(_("Time"), UNITS["s"], 0, result.duration_s),
        linear_axis(
            _("Piezometric head"),
            unit,
            (gauge.min_head_m - margin, gauge.max_head_m + margin),
            zero=False,
        ),
        (
            Series(_("Steady head"), steady, "muted", "dashed"),
            Series(_("Gauge"), trace if len(trace) <= MOST_FRAMES else thinned(trace, MOST_FRAMES)),
        ),
        summary=f"x = {where}. {reach}",
    )


def envelope_chart(
    scenario: HammerScenario, result: HammerResult, bare: HammerResult, units: Units
) -> Chart:
    """`bare` is the result of the same main unprotected."""
    main, history, unit = result.main, result.history, scenario.unit_of("head", units)

    def above_the_pipe(head: float) -> Points:
        return ((0.0, head), (main.length, main.rise + head))

    outline = along(bare, bare.history.highest) + along(bare, bare.history.lowest)[::-1]
    name = _("Unprotected") if scenario.is_protected else _("Shut at once")
    faint = Series(name, outline, "muted", "contour")
    return Chart(
        "surge-envelope",
        _("Envelope"),
        Axis(_("Along the pipe"), units.of("length"), 0, main.length),
        linear_axis(_("Piezometric head"), unit, head_range(scenario, result, bare)),
        (
            *([faint] if bare.main != main else []),
            Series(_("Pipe"), above_the_pipe(0), "muted"),
            Series(limit_name(scenario), above_the_pipe(class_head(scenario)), "danger", "dashed"),
            Series(_("Vapour"), above_the_pipe(main.vapour_head), "second", "dashed"),
            Series(_("Highest"), along(result, history.highest), "system"),
            Series(_("Lowest"), along(result, history.lowest), "pump"),
        ),
        summary=_between(unit.show(min(history.lowest)), unit.show(max(history.highest))),
    )


def _between(low: str, high: str) -> str:
    return _("The head goes from {low} to {high}.", low=low, high=high)


def all_charts(scenario: HammerScenario, result: HammerResult, units: Units) -> list[Chart]:
    """The trace, and the envelope."""
    bare = scenario.unprotected().solve()
    return [trace_chart(scenario, result, units), envelope_chart(scenario, result, bare, units)]
