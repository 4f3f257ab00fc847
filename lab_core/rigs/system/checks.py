"""What makes a system scenario unphysical, beyond one control's limits."""

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.hydraulics.circuit import Circuit
from lab_core.hydraulics.lines import loss_curve
from lab_core.rigs.equipment import Pump
from lab_core.rigs.equipment_checks import check_pump, check_text
from lab_core.rigs.system.parts import DesignRules

MAX_UNITS = 3  # of pumps, and of upper tanks
MAX_CURRENCY = 8


def check_rules(rules: DesignRules) -> None:
    """Refuse what no control of a design checks."""
    check_pump(Pump(rules.model), "design")
    check_text(rules.currency, "design.currency", MAX_CURRENCY)


def check_flow_is_bounded(circuit: Circuit) -> None:
    """Two free surfaces joined with no loss at all would exchange an infinite flow."""
    lines = [branch.line for branch in circuit.branches]
    if circuit.station.has_free_path and min(branch.elevation_m for branch in circuit.branches) < 0:
        lines.append(circuit.suction + circuit.discharge)
    if sum(loss_curve(line, circuit.conditions)(1) < 1e-12 for line in lines) > 1:
        raise InputError(
            _(
                "tanks: two tanks are joined by pipes with no loss, so the flow between them has "
                "no limit. Give the pipes a length, and the loss multiplier a value above zero."
            )
        )
