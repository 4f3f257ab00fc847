"""Two ways to a target flow: throttle the discharge, or change the pumps' speed."""

from dataclasses import replace
from typing import Literal, NamedTuple

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.equipment.components import Valve
from lab_core.hydraulics.fed_station import FedStation
from lab_core.hydraulics.numerics import bisect, evenly
from lab_core.hydraulics.pipework import Pipework
from lab_core.hydraulics.result import Result
from lab_core.rigs.scenario import checked
from lab_core.rigs.system.parts import Duty
from lab_core.rigs.system.scenario import Scenario

MAX_SPEED = 1.2  # of rated speed; our choice
_MIN_SPEED = 0.01


class Reached(NamedTuple):
    """A way that works. `setting` is the valve's opening, or the fastest pump's speed ratio."""

    setting: float
    scenario: Scenario
    result: Result
    electric_power_w: float | None
    energy_kwh_m3: float | None
    yearly_cost: float | None


class Unreachable(NamedTuple):
    """A way that does not, with the nearest flow that it gives."""

    reason: Literal["too_much", "too_little", "hump"]
    nearest_flow_m3_s: float


def by_throttling(scenario: Scenario, duty: Duty) -> Reached | Unreachable:
    """Close the discharge valve, a gate valve if there is none, at the present speeds."""
    scenario, duty = _checked(scenario, duty)
    valve, target = scenario.discharge_valve or Valve(), duty.flow_m3_s

    def at(opening: float) -> Scenario:
        return replace(scenario, discharge_valve=replace(valve, opening=opening))

    most = at(1.0).solve().flow_m3_s
    if most < target:
        return Unreachable("too_much", most)
    opening = bisect(lambda x: _shortfall(at(x), target), 1e-8, 1.0)[-1].middle
    return _outcome(opening, at(opening), duty)


def by_speed(scenario: Scenario, duty: Duty) -> Reached | Unreachable:
    """Change all speeds in proportion, with the discharge valve fully open."""
    scenario, duty = _checked(scenario, duty)
    valve, target = scenario.discharge_valve, duty.flow_m3_s
    fastest = max((pump.speed_ratio for pump in scenario.pumps if pump.is_on), default=1.0)

    def at(speed: float) -> Scenario:
        pumps = (replace(p, speed_ratio=p.speed_ratio * speed / fastest) for p in scenario.pumps)
        opened = valve and replace(valve, opening=1.0)
        return replace(scenario, pumps=tuple(pumps), discharge_valve=opened)

    # A faster pump needs more NPSH, and may give less: the lowest speed that will do is sought.
    speeds = evenly(_MIN_SPEED, max(MAX_SPEED, fastest), 25)
    top = next((speed for speed in speeds if _shortfall(at(speed), target) <= 0), None)
    if top is None:
        return Unreachable("too_much", max(at(speed).solve().flow_m3_s for speed in speeds))
    least = at(_MIN_SPEED).solve().flow_m3_s
    if least > target:
        return Unreachable("too_little", least)
    speed = bisect(lambda n: _shortfall(at(n), target), _MIN_SPEED, top)[-1].middle
    return _outcome(speed, at(speed), duty)


def _checked(scenario: Scenario, duty: Duty) -> tuple[Scenario, Duty]:
    scenario = checked(scenario, Scenario)
    if (wanted := checked(replace(scenario, duty=duty)).duty) is None:
        raise InputError(_("This needs a {name}. Give one.", name="Duty"))
    return scenario, wanted


def _shortfall(scenario: Scenario, flow: float) -> float:
    circuit = scenario.circuit()
    return Pipework(circuit).system_head(flow) - FedStation(circuit).head(flow)


def _outcome(setting: float, scenario: Scenario, duty: Duty) -> Reached | Unreachable:
    result = scenario.solve()
    if abs(result.flow_m3_s / duty.flow_m3_s - 1) > 1e-3:
        return Unreachable("hump", result.flow_m3_s)  # the curves cross again at a higher flow
    if result.shaft_power_w is None:
        return Reached(setting, scenario, result, None, None, None)
    power = result.shaft_power_w / duty.motor_efficiency
    yearly_cost = power / 1000 * duty.hours_per_year * duty.tariff_per_kwh
    return Reached(setting, scenario, result, power, power / result.flow_m3_s / 3.6e6, yearly_cost)
