"""What a table does not say of its bench, declared once for the page and the commands."""

from lab_core.base.controls import Control, Range
from lab_core.base.quantities import QUANTITIES
from lab_core.base.units import Unit
from lab_core.equipment.common_settings import TEMPERATURE as TEMPERATURE
from lab_core.measurement.nameplate import NAMEPLATE
from lab_core.measurement.notebook import Setup

_BORE = (1e-4, 30.0)


def _fact(path: str, limits: Range) -> Control:
    return Control(path, NAMEPLATE.get(path) or QUANTITIES[path], limits, limits)


# The paths are those of `lab_core.measurement.notebook.Setup`.
PUMP_FACTS = (
    _fact("input_power_w", (1e-3, 1e10)),
    _fact("gauge_height_m", (-1e4, 1e4)),
    _fact("suction_diameter_m", _BORE),
    _fact("discharge_diameter_m", _BORE),
    _fact("atmospheric_pressure_pa", (3e4, 2e5)),
)
PIPE_FACTS = (
    _fact("diameter_m", _BORE),
    _fact("length_m", (0, 1e7)),
    _fact("roughness_m", (0, 1)),
    _fact("fittings", (0, 999)),
)
FACTS = (TEMPERATURE, *PUMP_FACTS, *PIPE_FACTS)


def with_fact(
    setup: Setup, fact: Control, value: float, place: str, unit: Unit | None = None
) -> Setup:
    """`setup` with an SI `value`; one out of range is refused in `unit`, naming `place`."""
    fact.check(value, place, unit)
    return fact.set(setup, round(value) if fact.dimension == "number" else value)
