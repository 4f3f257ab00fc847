"""The turbine's instruments, and what their readings come to. Every range is this lab's choice."""

from collections.abc import Mapping

from lab_core.base.i18n import N_
from lab_core.equipment.supply import FLOW_METER, POWER_METER
from lab_core.hydraulics.lines import velocity_head
from lab_core.hydraulics.turbines import RPM, similarity
from lab_core.measurement.instruments import Instrument
from lab_core.measurement.notebook import Setup
from lab_core.rigs.scenario import solved
from lab_core.rigs.turbine.scenario import TurbineScenario
from lab_core.rigs.turbine.waterway import INLET_BORE

# F₁/F₂ of a slipping band: 2.6 to 2.7 on the wheel that A. Cruz García measured at Almería.
BAND_RATIO = 2.65

TURBINE_INSTRUMENTS = {
    "speed_rpm": Instrument(N_("Tachometer"), 0, 9999, 1, 0, 0.002),
    "flow_m3_s": FLOW_METER,
    "nozzle_pressure_pa": Instrument(N_("Nozzle gauge"), 0, 400e3, 500, 800, face="dial"),
    "tight_force_n": Instrument(
        N_("Tight side's balance"), 0, 150, 0.1, 0.15, 0.004, face="pointer"
    ),
    "slack_force_n": Instrument(
        N_("Slack side's balance"), 0, 150, 0.1, 0.15, 0.004, face="pointer"
    ),
    "voltage_v": Instrument(N_("Voltmeter"), 0, 60, 0.01, 0, 0.004),
    "current_a": Instrument(N_("Ammeter"), 0, 30, 0.01, 0, 0.005),
    "shaft_power_w": POWER_METER,
}


def sense(scenario: TurbineScenario) -> dict[str, float]:
    """The true value at each instrument. The other load's instruments are not connected."""
    result = solved(scenario)
    pressure_head = result.net_head_m - velocity_head(result.flow_m3_s, INLET_BORE)
    values = {
        "speed_rpm": result.speed_rpm,
        "flow_m3_s": result.flow_m3_s,
        "nozzle_pressure_pa": scenario.fluid.properties.specific_weight * pressure_head,
        "voltage_v": result.voltage_v,
        "current_a": result.current_a,
        "shaft_power_w": result.shaft_power_w,
    }
    if scenario.load == "brake":
        slack = result.torque_n_m / scenario.brake_radius_m / (BAND_RATIO - 1)
        values |= {"tight_force_n": BAND_RATIO * slack, "slack_force_n": slack}
    return {name: value for name, value in values.items() if value is not None}


def formula(read: Mapping[str, float], setup: Setup, scenario: TurbineScenario) -> dict[str, float]:
    """H = p/ρg + v²/2g; T = (F₁ − F₂) r, or K I; P = Tω; η = P/ρgQH; and the unit quantities."""
    found, weight = {**read, "spear": scenario.spear}, setup.fluid.properties.specific_weight
    if read.keys() >= {"tight_force_n", "slack_force_n"}:
        pull = read["tight_force_n"] - read["slack_force_n"]
        found["torque_n_m"] = pull * scenario.brake_radius_m
    if "current_a" in read:
        found["torque_n_m"] = scenario.generator.constant_v_s * read["current_a"]
        found["load_resistance_ohm"] = scenario.load_resistance_ohm
        if "voltage_v" in read:
            found["electric_power_w"] = read["voltage_v"] * read["current_a"]
    if found.keys() >= {"torque_n_m", "speed_rpm"}:
        found["turbine_power_w"] = found["torque_n_m"] * read["speed_rpm"] * RPM
    output = found.get("turbine_power_w" if scenario.load == "brake" else "electric_power_w")
    if output is not None and read.get("shaft_power_w", 0) > 0:
        found["overall_efficiency"] = output / read["shaft_power_w"]
    if read.keys() >= {"flow_m3_s", "nozzle_pressure_pa"}:
        flow = read["flow_m3_s"]
        head = read["nozzle_pressure_pa"] / weight + velocity_head(flow, INLET_BORE)
        found |= {"net_head_m": head, "water_power_w": weight * flow * head}
        if min(flow, head) > 1e-12 and (power := found.get("turbine_power_w")) is not None:
            found["turbine_efficiency"] = power / found["water_power_w"]
            speed, diameter = read["speed_rpm"] * RPM, scenario.wheel.pitch_diameter_m
            found |= similarity(speed, flow, head, power, diameter)._asdict()
    return found
