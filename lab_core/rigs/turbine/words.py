"""The turbine's state in words."""

from collections.abc import Iterator

from lab_core.base.i18n import N_, _
from lab_core.base.units import Units
from lab_core.equipment.supply_words import pump_advice
from lab_core.hydraulics.turbines import Triangles
from lab_core.rigs.contract import Remark
from lab_core.rigs.pump_remarks import bench_pump_remarks
from lab_core.rigs.turbine.result import TurbineResult
from lab_core.rigs.turbine.scenario import TurbineScenario

LOSSES = {
    "pumps": N_("Lost in the pumps"),
    "pipes": N_("Lost in the pipes"),
    "nozzle": N_("Lost in the nozzle"),
    "buckets": N_("Lost in the buckets"),
    "leaving_water": N_("Left in the water"),
    "bearings_and_air": N_("Lost to bearings and air"),
    "generator": N_("Lost in the generator"),
}
OUTPUTS = {"brake": N_("Reaches the brake"), "generator": N_("Reaches the lamps")}


def remarks(scenario: TurbineScenario, result: TurbineResult, _units: Units) -> Iterator[Remark]:
    """What is amiss, why, and what would cure it."""
    yield from (Remark("valves", "warning", "", words) for words in pump_advice(scenario))
    yield from bench_pump_remarks(scenario, result)
    if "spear_shut" in result.warnings:
        why = _("There is no jet, and a running pump only heats its water. Open the spear.")
        yield Remark("spear_shut", "warning", _("The spear is shut."), why)
    if "stall" in result.warnings:
        why = (
            _(
                "The brake holds more than the jet's torque, which is all that the "
                "balances read. Loosen the brake."
            )
            if result.runaway_speed_rpm
            else _("The jet is too weak to overcome the bearings' friction. Open the spear.")
        )
        yield Remark("stall", "warning", _("Stalled."), why)
    if "runaway" in result.warnings:
        why = _("With almost no load the buckets flee the jet, and take little power from it.")
        cure = (
            _("Tighten the brake.")
            if scenario.load == "brake"
            else _("Lower the rheostat's resistance.")
        )
        yield Remark("runaway", "danger", _("Runaway."), f"{why} {cure}")
    if "short_circuit" in result.warnings:
        why = _(
            "The wheel still turns, but its power heats the generator's winding and not the lamps. "
            "Raise the rheostat's resistance."
        )
        yield Remark("short_circuit", "danger", _("Short circuit."), why)


def leaving_words(velocities: Triangles) -> str:
    """Which way the water leaves the buckets. Sideways is within 45° of the shaft's direction."""
    if not velocities.jet:
        return _("There is no jet.")
    if abs(velocities.along) <= velocities.across:
        return _("The water leaves sideways.")
    return (
        _("The water leaves forwards.")
        if velocities.along > 0
        else _("The water leaves backwards.")
    )
