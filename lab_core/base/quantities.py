"""The name, symbol and dimension of what the rigs have in common. A rig declares its own alike."""

from typing import NamedTuple

from lab_core.base.i18n import N_, _
from lab_core.base.units import Dimension


class Quantity(NamedTuple):
    """`label` is its English name, and `dimension` picks the unit that it is shown in."""

    label: str
    dimension: Dimension
    symbol: str = ""

    @property
    def name(self) -> str:
        """The label in the present language."""
        return _(self.label)


# What a table from a real bench may hold, in the order of the notebook's columns.
READINGS = {
    "flow_m3_s": Quantity(N_("Flow"), "flow", "Q"),
    "volume_m3": Quantity(N_("Volume"), "volume", "V"),
    "time_s": Quantity(N_("Time"), "time", "t"),
    "deflection_m": Quantity(N_("Manometer deflection"), "diameter", "x"),
    "loss_m": Quantity(N_("Head loss"), "head", "h"),
    "suction_pressure_pa": Quantity(N_("Suction pressure"), "pressure", "p_s"),
    "discharge_pressure_pa": Quantity(N_("Discharge pressure"), "pressure", "p_d"),
    "pump_1_pressure_pa": Quantity(N_("BB-1 outlet"), "pressure", "p₁"),
    "pump_2_pressure_pa": Quantity(N_("BB-2 outlet"), "pressure", "p₂"),
    "head_m": Quantity(N_("Head"), "head", "H"),
    "input_power_w": Quantity(N_("Input power"), "power", "P"),
    "npsh_available_m": Quantity(N_("NPSH available"), "head", "NPSHa"),
    "temperature_c": Quantity(N_("Temperature"), "temperature", "T"),
}

QUANTITIES = READINGS | {
    # Pumps
    "efficiency": Quantity(N_("Efficiency"), "fraction", "η"),
    "shaft_power_w": Quantity(N_("Shaft power"), "power", "P"),
    "useful_power_w": Quantity(N_("Useful power"), "power", "ρgQH"),
    "speed_ratio": Quantity(N_("Speed"), "fraction", "n"),
    "pump_elevation_m": Quantity(N_("Pump elevation"), "length", "z"),
    "npsh_required_m": Quantity(N_("NPSH required"), "head", "NPSHr"),
    "npsh_margin_m": Quantity(N_("NPSH margin"), "head"),
    "max_suction_lift_m": Quantity(N_("Highest safe lift"), "length"),
    "junction_head_m": Quantity(N_("Head at the junction"), "head"),
    # Pipes
    "length_m": Quantity(N_("Length"), "length", "L"),
    "diameter_m": Quantity(N_("Diameter"), "diameter", "D"),
    "roughness_m": Quantity(N_("Roughness"), "roughness", "ε"),
    "hazen_williams_c": Quantity(N_("Coefficient C"), "number", "C"),
    "flamant_k": Quantity(N_("Coefficient k"), "number", "k"),
    "loss_multiplier": Quantity(N_("Loss multiplier"), "number", "m"),
    "velocity_m_s": Quantity(N_("Velocity"), "velocity", "v"),
    "reynolds": Quantity(N_("Reynolds number"), "number", "Re"),
    "friction_factor": Quantity(N_("Friction factor f"), "number", "f"),
    "drop_m": Quantity(N_("Pressure-head drop"), "head", "Δh"),
    "local_loss_m": Quantity(N_("Local loss"), "head"),
    "distributed_loss_m": Quantity(N_("Distributed loss"), "head"),
    "loss_coefficient": Quantity(N_("Loss coefficient K"), "number", "K"),
    "equivalent_length_m": Quantity(N_("Equivalent length"), "length", "L_eq"),
    "fitting_length_m": Quantity(N_("Equivalent length of one fitting"), "length"),
    "ideal_flow_m3_s": Quantity(N_("Ideal flow"), "flow"),
    "discharge_coefficient": Quantity(N_("Discharge coefficient Cd"), "number", "Cd"),
    # The liquid and the air
    "density_kg_m3": Quantity(N_("Density"), "density", "ρ"),
    "viscosity_m2_s": Quantity(N_("Kinematic viscosity"), "viscosity", "ν"),
    "vapor_pressure_pa": Quantity(N_("Vapour pressure"), "pressure", "pᵥ"),
    "water_temperature_c": Quantity(N_("Liquid's temperature"), "temperature", "T"),
    "atmospheric_pressure_pa": Quantity(N_("Air pressure"), "pressure", "pₐ"),
    # A bench's nameplate
    "bore_m": Quantity(N_("Inner diameter"), "diameter", "D"),
    "outlet_diameter_m": Quantity(N_("Bore at the second tap"), "diameter"),
    "straight_length_m": Quantity(N_("Straight length"), "length", "L"),
    "fittings": Quantity(N_("Fittings"), "number"),
    "gauge_height_m": Quantity(N_("Height between the gauges"), "length", "Δz"),
    "suction_diameter_m": Quantity(N_("Bore at the suction gauge"), "diameter"),
    "discharge_diameter_m": Quantity(N_("Bore at the discharge gauge"), "diameter"),
    "gauge_density_kg_m3": Quantity(N_("Gauge liquid"), "density", "ρ_m"),
}

Facts = tuple[tuple[str, str], ...]  # names with their values, both in the present language
