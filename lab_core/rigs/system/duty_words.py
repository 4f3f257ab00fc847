"""Throttling against speed, as the rows of a table and as explanations."""

from collections.abc import Callable
from typing import Any

from lab_core.base.i18n import _
from lab_core.base.units import Unit, Units
from lab_core.documents.tables import Table
from lab_core.rigs.system.duty import Reached, Unreachable

Way = Reached | Unreachable


def duty_table(throttled: Way, slowed: Way, units: Units, density: float) -> Table:
    """One row a quantity, with the verdicts as its notes."""
    percent, power = units.of("fraction"), units.of("power")
    rows: list[tuple[str, Unit, Callable[[Reached], float | None]]] = [
        (_("Valve opening"), percent, lambda way: way.setting if way is throttled else 1.0),
        (
            _("Speed"),
            percent,
            lambda way: max((p.speed_ratio for p in way.scenario.pumps if p.is_on), default=0.0),
        ),
        (_("Head"), units.of("head", density), lambda way: way.result.head_m),
        (_("Efficiency"), percent, lambda way: way.result.efficiency),
        (_("Shaft power"), power, lambda way: way.result.shaft_power_w),
        (_("Electric power"), power, lambda way: way.electric_power_w),
        (_("Energy"), Unit("kWh/m³"), lambda way: way.energy_kwh_m3),
        (_("Yearly cost"), Unit(""), lambda way: way.yearly_cost),
    ]
    ways = (throttled, slowed)
    return Table(
        _("Speed or throttling"),
        [_("Result"), _("Throttling"), _("Speed control")],
        [
            [name, *(unit.show(value(way) if isinstance(way, Reached) else None) for way in ways)]
            for name, unit, value in rows
        ],
        duty_verdicts(throttled, slowed, units),
        {"duty": {"throttling": _as_data(throttled), "speed": _as_data(slowed)}},
    )


def _as_data(way: Way) -> dict[str, Any]:
    if isinstance(way, Unreachable):
        return {"reached": False, **way._asdict()}
    keys = ("setting", "electric_power_w", "energy_kwh_m3", "yearly_cost")
    point = {key: getattr(way.result, key) for key in ("head_m", "efficiency", "shaft_power_w")}
    return {"reached": True, **{key: getattr(way, key) for key in keys}, **point}


def duty_verdicts(throttled: Way, slowed: Way, units: Units) -> list[str]:
    """Why a way fails; or, where both work, which is cheaper."""
    verdicts = []
    for way, name in ((throttled, _("Throttling")), (slowed, _("Speed control"))):
        if isinstance(way, Unreachable):
            verdicts.append(f"{name}: {_why(way, units, by_valve=way is throttled)}")
    if isinstance(throttled, Reached) and isinstance(slowed, Reached):
        first, second = throttled.electric_power_w, slowed.electric_power_w
        if first and second:
            share = units.of("fraction").show(abs(1 - second / first), 2)
            verdicts.append(
                _(
                    "Speed control uses {share} less energy: no head is burnt in a valve.",
                    share=share,
                )
                if second <= first
                else _("Here speed control uses {share} more energy than throttling.", share=share)
            )
    return verdicts


def _why(way: Unreachable, units: Units, *, by_valve: bool) -> str:
    flow = units.of("flow").show(way.nearest_flow_m3_s)
    if way.reason == "hump":
        return _(
            "the target is on the curve's hump, and the flow runs on to {flow}. Raise it.",
            flow=flow,
        )
    if way.reason == "too_little":
        return _("gravity alone drives {flow} through. Raise the target or the tank.", flow=flow)
    if by_valve:
        return _(
            "a valve only lowers the flow, and fully open it gives {flow}. Lower the target.",
            flow=flow,
        )
    return _("even at top speed the flow is {flow}. Lower the target or add a pump.", flow=flow)
