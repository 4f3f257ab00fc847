"""The verdict on a main, and what would cure it."""

from collections.abc import Iterator

from lab_core.base.i18n import N_, _
from lab_core.base.units import UNITS, Units
from lab_core.rigs.contract import Remark
from lab_core.rigs.friction_remarks import friction_remarks
from lab_core.rigs.hammer.controls import SIMPLIFICATIONS
from lab_core.rigs.hammer.result import HammerResult
from lab_core.rigs.hammer.scenario import HammerScenario, pumping
from lab_core.rigs.pump_remarks import suction_remarks
from lab_core.rigs.viscosity import viscosity_remarks

_CAVEATS = {
    "below_atmospheric": N_(
        "The pressure falls below the air's: a joint may draw dirt in, and a thin wall may buckle. "
        "More protection would prevent it."
    ),
    "no_flow": N_("Nothing flows, so there is no surge. Raise the flow, or lower the tank."),
    "coarse_grid": N_(
        "This run is so long that it was computed on a coarse grid, and its sharp peaks are rough. "
        "Follow it for less time."
    ),
    "assumed_pump": N_(
        "This pump's speed or power is not known. In its place, 1750 rpm or an efficiency of 70 % "
        "is assumed."
    ),
    "assumed_modulus": N_(
        "This liquid's bulk modulus is an estimate. Give its own, if you know it."
    ),
    "beyond_curve": N_("The steady flow is outside the pump's data, so its curve is extrapolated."),
    "unstable_curve": N_("The pump works on the hump of its curve, and may hunt. Lower the tank."),
}


def _cure(scenario: HammerScenario, result: HammerResult) -> str:
    if not scenario.is_closure:
        if scenario.is_protected:
            return _("Give the vessel more air, or the flywheel more inertia.")
        return _("Add an air vessel or a flywheel.")
    if scenario.is_protected:
        return _("Widen the surge tank.")
    if scenario.closing_time_s > result.round_trip_s:
        return _("Close more slowly still, or add a surge tank.")
    round_trip = UNITS["s"].show(result.round_trip_s)
    return _("Close in well over 2L/a = {time}, or add a surge tank.", time=round_trip)


def verdict(scenario: HammerScenario, result: HammerResult, units: Units) -> Remark:
    """Whether the pipe holds. One that bursts after its column has parted is told both."""
    unit, warnings, main = units.of("pressure"), result.warnings, result.main
    figures = {
        "pressure": unit.show(result.max_pressure_pa, 4, trim=True),
        "rating": unit.show(scenario.bearable_pa, 4, trim=True),
    }
    cure, parting = _cure(scenario, result), ""
    if parted := result.history.parted_at:
        parting = _(
            "The liquid boils at {place} after {time}; later peaks are rough.",
            place=f"x = {units.of('length').show(parted[1] * main.length, trim=True)}",
            time=UNITS["s"].show(parted[0]),
        )
    if "over_pressure" in warnings:
        is_too_weak = main.head * scenario.fluid.properties.specific_weight >= scenario.bearable_pa
        why = _("{pressure} is above its class, {rating}.", **figures)
        if scenario.is_wall_weaker:
            why = _("{pressure} is above the {rating} that its wall can bear.", **figures)
            cure = " ".join([_("Thicken the wall.")] + [cure] * (not is_too_weak))
        elif is_too_weak:
            cure = _("It is too weak even with no surge. Raise its pressure class.")
        title = _("The column parts, and the pipe bursts.") if parted else _("The pipe bursts.")
        return Remark(
            "over_pressure", "danger", title, " ".join(filter(None, (why, parting, cure)))
        )
    if parted:
        return Remark("column_separation", "danger", _("The column parts."), f"{parting} {cure}")
    if "tank_empties" in warnings:
        why = _("The surge tank runs dry, and lets air into the pipe.")
        return Remark("tank_empties", "danger", _("The column parts."), f"{why} {cure}")
    if "cut_short" in warnings:
        why = _(
            "The pipe holds for the {time} that were followed, but the surge goes on. Follow it "
            "for longer or, if that takes too many steps, make it quicker.",
            time=UNITS["s"].show(result.duration_s),
        )
        return Remark("cut_short", "warning", _("Too soon to tell."), why)
    why = _("At most {pressure}, within its class of {rating}, and no cavity opens.", **figures)
    if scenario.is_wall_weaker:
        why = _(
            "At most {pressure}, where its wall bears {rating}, and no cavity opens.", **figures
        )
    return Remark("holds", "ok", _("The pipe holds."), why)


def caveats(scenario: HammerScenario, result: HammerResult, units: Units) -> Iterator[Remark]:
    """What else there is to know."""
    if scenario.simplified:
        points = "; ".join(_(SIMPLIFICATIONS[code]) for code in scenario.simplified)
        words = _("The line was simplified to bring it here. It has {points}.", points=points)
        yield Remark("simplified", "info", "", words)
    for code in result.warnings:
        if code in _CAVEATS:
            yield Remark(code, "warning", "", _(_CAVEATS[code]))
    yield from friction_remarks(scenario.friction, result.warnings)
    if not scenario.is_closure:
        head, cure = scenario.unit_of("head", units), _("Cool the liquid or reduce the flow.")
        yield from suction_remarks(pumping(scenario), head, cure)
        yield from viscosity_remarks(scenario, result.warnings, ["pumps.0"])


def remarks(scenario: HammerScenario, result: HammerResult, units: Units) -> list[Remark]:
    """The verdict comes first."""
    return [verdict(scenario, result, units), *caveats(scenario, result, units)]
