"""The turbine's declaration."""

from collections.abc import Mapping, Sequence

from lab_core.base.i18n import N_, _
from lab_core.base.quantities import QUANTITIES, Quantity
from lab_core.equipment.supply_words import MODES
from lab_core.rigs.contract import Readout, Rig
from lab_core.rigs.turbine.apparatus import APPARATUS
from lab_core.rigs.turbine.charts import CURVES, all_charts
from lab_core.rigs.turbine.result import TurbineResult
from lab_core.rigs.turbine.scenario import LOADS, TurbineScenario
from lab_core.rigs.turbine.waterway import INLET_BORE
from lab_core.rigs.turbine.words import remarks
from lab_core.rigs.turbine.working import working

INLET = Quantity(N_("Bore at the gauge"), "diameter")
_ELECTRIC = ("voltage_v", "current_a", "electric_power_w")
_WATER = ("flow_m3_s", "net_head_m", "jet_velocity_m_s", "water_power_w")
_WHOLE = ("phi", "runaway_speed_rpm", "shaft_power_w", "overall_efficiency")
_UNIT = ("unit_speed_rpm", "unit_flow_m3_s", "unit_power_w", "specific_speed")


def _readouts(scenario: TurbineScenario) -> list[Readout]:
    electric = _ELECTRIC if scenario.load == "generator" else ()
    headlines = ("speed_rpm", *CURVES, *electric, *_WATER, *_WHOLE)
    return [
        *(Readout(key, APPARATUS.quantity(key)) for key in headlines),
        *(Readout(key, APPARATUS.quantity(key), _("Unit quantities")) for key in _UNIT),
        *(Readout(key, QUANTITIES[key], _("Pumps")) for key in ("head_m", "efficiency")),
    ]


def _panel(scenario: TurbineScenario) -> Mapping[str, Sequence[str]]:
    def of(part: str) -> list[str]:
        return [each.path for each in scenario.controls() if each.path.startswith(f"{part}.")]

    return {
        "": ("spear", "load", "brake_torque_n_m", "load_resistance_ohm", "ideal"),
        _("Nozzle"): of("nozzle"),
        _("Wheel"): of("wheel"),
        _(LOADS[scenario.load]): ("brake_radius_m", *of("generator")),
        _("More settings"): ("fluid.temperature_c", "atmospheric_pressure_pa"),
    }


RIG: Rig[TurbineScenario, TurbineResult] = Rig(
    TurbineScenario,
    readouts=_readouts,
    apparatus=APPARATUS,
    remarks=remarks,
    charts=all_charts,
    working=working,
    facts=lambda scenario, units: (
        (_("Pumps"), _(MODES[scenario.routing.mode])),
        (INLET.name, units.of(INLET.dimension).show(INLET_BORE)),
    ),
    panel=_panel,
    inspect=lambda _scenario, name: (INLET, INLET_BORE) if name == "inlet_bore_m" else None,
    inspectable=lambda _scenario: ("inlet_bore_m",),
)
