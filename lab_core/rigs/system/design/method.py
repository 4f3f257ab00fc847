"""The whole design: diameter, head, NPSH, pump, motor and bill."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.records import as_data
from lab_core.hydraulics.cavitation import safe_margin
from lab_core.hydraulics.lines import LineFlow, line_flow
from lab_core.hydraulics.pipework import Pipework
from lab_core.rigs.equipment import Pump, Valve
from lab_core.rigs.scenario import checked
from lab_core.rigs.system.design import bores
from lab_core.rigs.system.design.bores import SizeCost
from lab_core.rigs.system.design.selection import Candidate, Miss, select
from lab_core.rigs.system.parts import DesignRules, Duty
from lab_core.rigs.system.scenario import Scenario


@dataclass(frozen=True)
class Design:
    """A station for a duty. Heads, NPSH available and `lines` are at the wanted flow.

    `economic_diameter_m` is Bresse's, and `rule_diameter_m` that of the formula chosen. The lift
    and the bill are those of the `chosen` pumps; `scenario` is the designed line with them in it.
    """

    target_flow_m3_s: float
    economic_diameter_m: float
    rule_diameter_m: float
    suction_diameter_m: float
    discharge_diameter_m: float
    static_head_m: float
    head_m: float
    npsh_available_m: float
    estimated_power_w: float
    pumps: tuple[Candidate, ...]
    nearest_miss: Miss | None
    chosen: Candidate | None
    npsh_safety_m: float
    max_suction_lift_m: float | None
    electric_power_w: float | None
    running_hours: float | None
    yearly_cost: float | None
    size_costs: tuple[SizeCost, ...]
    valves_opened: bool
    lines: tuple[LineFlow, ...] = field(repr=False)
    scenario: Scenario = field(repr=False)
    duty: Duty = field(repr=False)
    rules: DesignRules = field(repr=False)

    @property
    def cheapest(self) -> SizeCost:
        """The size that costs least a year."""
        return min(self.size_costs, key=lambda each: each.total)

    def as_dict(self) -> dict[str, Any]:
        """The design as `pumplab design --json` prints it."""
        return dict(as_data(self))


def design(scenario: Scenario) -> Design:
    """The station for a system scenario's `duty`, on its own pipes unless `design.bores` says not.

    >>> found = design(Scenario(duty=Duty(target_flow_m3_s=0.0004)))
    >>> round(found.economic_diameter_m, 3)
    0.024
    """
    return designed(checked(scenario, Scenario))


@lru_cache(maxsize=4)
def designed(given: Scenario) -> Design:
    """`design` for a scenario that has been checked, kept so that every view shares one."""
    duty, rules = given.duty, given.design or DesignRules()
    if duty is None:
        raise InputError(_("duty.target_flow_m3_s: a design needs the wanted flow. Add it."))
    scenario = in_service = _in_service(given)
    flow, by_rule = duty.target_flow_m3_s, bores.rule_diameter(duty, rules)
    costs = bores.size_costs(scenario, duty, rules)
    if rules.bores != "own":
        size = bores.nearest_size(rules.material, by_rule)
        if rules.bores == "cheapest":
            size = min(costs, key=lambda each: each.total).size
        scenario = bores.with_size(scenario, rules.material, size)

    circuit = scenario.circuit()
    pipework = Pipework(circuit)
    flows = (flow, flow, *pipework.branch_flows(flow))
    lines = [
        line_flow(*pair, circuit.conditions) for pair in zip(circuit.lines, flows, strict=True)
    ]
    head = pipework.system_head(flow)
    useful = circuit.conditions.liquid.specific_weight * flow * max(head, 0.0)

    pumps, miss = select(scenario, flow, rules.motor_margin)
    chosen = next((each for each in pumps if each.model == rules.model), next(iter(pumps), None))
    required = chosen.npsh_required_m if chosen else None
    safety = safe_margin(required) if rules.npsh_margin_m is None else rules.npsh_margin_m
    lift = electric = hours = cost = None
    if chosen:
        station = (Pump(chosen.model),) * chosen.count
        scenario = replace(scenario, pumps=station, arrangement=chosen.arrangement)
        hours = duty.hours_per_year * flow / chosen.flow_m3_s  # the same volume, sooner
        if required is not None:
            lift = scenario.pump_elevation_m + chosen.npsh_margin_m - safety
        if chosen.shaft_power_w:
            electric = chosen.shaft_power_w / duty.motor_efficiency
            cost = electric / 1000 * hours * duty.tariff_per_kwh
    return Design(
        target_flow_m3_s=flow,
        economic_diameter_m=bores.bresse(flow, rules.bresse_k),
        rule_diameter_m=by_rule,
        suction_diameter_m=scenario.suction.diameter_m,
        discharge_diameter_m=scenario.discharge.diameter_m,
        static_head_m=pipework.junction_head(0.0),
        head_m=head,
        npsh_available_m=circuit.npsh_available(lines[0].loss_m),
        estimated_power_w=useful / rules.pump_efficiency,
        pumps=pumps,
        nearest_miss=miss,
        chosen=chosen,
        npsh_safety_m=safety,
        max_suction_lift_m=lift,
        electric_power_w=electric,
        running_hours=hours,
        yearly_cost=cost,
        size_costs=costs,
        valves_opened=in_service is not given,
        lines=tuple(lines),
        scenario=scenario,
        duty=duty,
        rules=rules,
    )


def _in_service(scenario: Scenario) -> Scenario:
    """A line that a shut valve blocks is designed with its valves open."""

    def opened(valve: Valve | None) -> Valve | None:
        return valve and replace(valve, opening=1.0)

    if Pipework(scenario.circuit()).is_open:
        return scenario
    tanks = tuple(replace(tank, valve=opened(tank.valve)) for tank in scenario.tanks)
    return replace(scenario, discharge_valve=opened(scenario.discharge_valve), tanks=tanks)
