"""The turbine's charts: its curves against speed, its hills, and where the energy goes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from lab_core.base.i18n import N_, _, language
from lab_core.base.units import Unit, Units
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import NO_AXIS, Axis, Bar, Chart, Marker, Series
from lab_core.hydraulics.numerics import Points, evenly
from lab_core.hydraulics.turbines import RPM, Generator, Jet, Wheel
from lab_core.rigs.turbine.hills import contours
from lab_core.rigs.turbine.quantities import TURBINE_QUANTITIES
from lab_core.rigs.turbine.result import TurbineResult
from lab_core.rigs.turbine.scenario import LOADS, TurbineScenario
from lab_core.rigs.turbine.waterway import Waterway, jets
from lab_core.rigs.turbine.words import LOSSES, OUTPUTS

CURVES = ("torque_n_m", "turbine_power_w", "turbine_efficiency")
HILLS = {
    "turbine_efficiency": N_("Hill chart of efficiency"),
    "turbine_power_w": N_("Hill chart of power"),
}


def all_charts(scenario: TurbineScenario, result: TurbineResult, units: Units) -> list[Chart]:
    """Every chart of a solved scenario."""
    return [
        *(curve_chart(key, scenario, result, units) for key in CURVES),
        *(hill_chart(key, scenario, units, result) for key in HILLS),
        energy_chart(scenario, result, units),
    ]


def theory(key: str, wheel: Wheel, jet: Jet) -> Points:
    """One of the `CURVES` against rpm, from stall to runaway."""
    runaway = wheel.speed(jet)
    speeds = evenly(0, runaway, 9 if key == "torque_n_m" else 25) if runaway else []
    return tuple((speed / RPM, _value(key, wheel, jet, speed)) for speed in speeds)


def curve_chart(key: str, scenario: TurbineScenario, result: TurbineResult, units: Units) -> Chart:
    """The wheel runs where its torque meets the load's."""
    x, y = _axes(key, scenario.waterway(1), scenario.wheel, units, language())
    generator = scenario.generator if scenario.load == "generator" else None
    series = _curves(key, scenario.wheel, result.jet, generator, language())
    if key == "torque_n_m":
        at_rest, per_speed = scenario.load_line
        line = ((0.0, at_rest), (x.high, at_rest + per_speed * x.high * RPM))
        series += (Series(_(LOADS[scenario.load]), line, "system", "dashed"),)
    value = getattr(result, key)
    return Chart(
        key,
        y.label,
        x,
        y,
        series,
        (Marker(result.speed_rpm, value),) if result.flow_m3_s and value is not None else (),
        _summary(y.unit.show(value), x.unit.show(result.speed_rpm)),
        "" if result.flow_m3_s else _("There is no jet."),
    )


def hill_chart(
    key: str, scenario: TurbineScenario, units: Units, result: TurbineResult | None = None
) -> Chart:
    """On these pumps, whose head falls as the spear opens."""
    way = scenario.waterway(1)
    x, height = _axes(key, way, scenario.wheel, units, language())
    y = Axis(TURBINE_QUANTITIES["spear"].name, units.of("fraction"), 0, 1)
    series = contours(way, scenario.wheel, key, height.unit, language())
    chart = Chart(
        f"hill-{key}", _(HILLS[key]), x, y, series, notice="" if series else _("There is no jet.")
    )
    if result is None:
        return chart
    summary = _summary(height.unit.show(getattr(result, key)), x.unit.show(result.speed_rpm))
    return replace(chart, markers=(Marker(result.speed_rpm, scenario.spear),), summary=summary)


def energy_chart(scenario: TurbineScenario, result: TurbineResult, units: Units) -> Chart:
    """From the pumps' shafts to the load."""
    losses = [
        (_(label), getattr(result.losses_w, key) or 0.0)
        for key, label in LOSSES.items()
        if key != "generator" or scenario.load == "generator"
    ]
    output = result.turbine_power_w - result.losses_w.generator
    return cascade("energy", losses, (_(OUTPUTS[scenario.load]), output), units.of("small_power"))


def cascade(
    key: str, losses: Sequence[tuple[str, float]], output: tuple[str, float], unit: Unit
) -> Chart:
    """The pumps' power, each loss taken in turn off what is left of it, and the `output`."""
    left = total = output[1] + sum(loss for _label, loss in losses)
    bars = [Bar(TURBINE_QUANTITIES["shaft_power_w"].name, 0, total)]
    for label, loss in losses:
        bars.append(Bar(label, left - loss, left, "system"))
        left -= loss
    bars.append(Bar(output[0], 0, output[1], "point"))
    x = linear_axis(_("Power"), unit, [total])
    summary = "; ".join(bar.caption(unit) for bar in (bars[0], bars[-1]))
    return Chart(key, _("Where the energy goes"), x, NO_AXIS, (), (), summary, bars=tuple(bars))


def _value(key: str, wheel: Wheel, jet: Jet, speed: float) -> float:
    torque = wheel.torque(jet, speed)
    if key == "torque_n_m" or not torque:
        return torque
    return torque * speed / (jet.water_power if key == "turbine_efficiency" else 1)


def _summary(value: str, speed: str) -> str:
    return _("Now {value}, at {speed}.", value=value, speed=speed)


@lru_cache(maxsize=8)
def _curves(
    key: str, wheel: Wheel, jet: Jet, generator: Generator | None, _language: str
) -> tuple[Series, ...]:
    points = theory(key, wheel, jet)
    shaft = Series(_("Theory"), points)
    if key != "turbine_power_w" or generator is None:
        return (shaft,)
    # Below the short circuit's speed this is negative, and off the chart.
    electric = tuple((n, p - generator.heat(wheel.torque(jet, n * RPM))) for n, p in points)
    return shaft, Series(TURBINE_QUANTITIES["electric_power_w"].name, electric, "third", "dashed")


@lru_cache(maxsize=8)
def _axes(key: str, way: Waterway, wheel: Wheel, units: Units, _language: str) -> tuple[Axis, Axis]:
    """Wide enough for any opening, so that the spear moves the curves and not the axes."""
    speed, quantity = TURBINE_QUANTITIES["speed_rpm"], TURBINE_QUANTITIES[key]
    every = [jet for _spear, jet in jets(way, 9)]
    peaks = [_value(key, wheel, jet, at) for jet in every for at in (0, wheel.best_speed(jet))]
    return (
        linear_axis(speed.name, units.of("rotation"), [1.01 * wheel.speed(j) / RPM for j in every]),
        linear_axis(quantity.name, units.of(quantity.dimension), [1.05 * max(peaks)]),
    )
