"""A design worked step by step, in SI. The screen, the command and the report all show these."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lab_core.base.constants import GRAVITY
from lab_core.base.i18n import _
from lab_core.base.quantities import Facts
from lab_core.base.units import Units
from lab_core.documents.blocks import Block, Heading
from lab_core.documents.equations import Equation, answer_in, term
from lab_core.documents.tables import Table
from lab_core.hydraulics import viscous
from lab_core.hydraulics.laws import LAWS
from lab_core.hydraulics.lines import is_absent
from lab_core.rigs.catalogue import catalogue
from lab_core.rigs.system.design import bores, words
from lab_core.rigs.system.design.method import Design
from lab_core.rigs.system.design.motors import CV, motor_cv, motor_margin
from lab_core.rigs.system.design.selection import multiples
from lab_core.rigs.system.working import pipe_working
from lab_core.rigs.viscosity import viscosity_remarks, viscosity_working

_TABLED = 8  # pumps in a printed table, besides the chosen one
_USUAL_VELOCITY = {"suction": 1.5, "discharge": 3.0}  # the most, in m/s; our choice


class Stage(NamedTuple):
    """One step of the design: its working, what to beware of, and where its rule comes from."""

    title: str
    working: Sequence[Block]
    warnings: Sequence[str]
    source: str
    table: Table | None = None
    facts: Facts = ()


def diameter_step(found: Design, units: Units) -> Stage:
    """The formula, the sizes taken, and the cheapest size."""
    rules, q, series = found.rules, term(found.target_flow_m3_s), bores.SERIES[found.rules.material]
    rule = f"D = K √Q = {term(rules.bresse_k)} × √{q}"
    if rules.formula == "forchheimer":
        hours = term(24 * found.duty.hours_per_year / bores.HOURS_A_YEAR)
        factor, root = term(1.3), term(0.25)
        rule = f"D = {factor} (h/24)^{root} √Q = {factor} × ({hours}/24)^{root} × √{q}"
    equations: list[Block] = [Equation(rule, answer_in(found.rule_diameter_m, "m"))]
    warnings = []
    for path, line in (("discharge", found.lines[1]), ("suction", found.lines[0])):
        name, bore = found.scenario.part_name(path), found.scenario.pipes[path].diameter_m
        equations.append(Heading(f"{name}: {words.bore_name(found, bore, units)}", 3))
        velocity = f"v = 4Q/(πD²) = 4 × {q}/(π × {term(bore)}²)"
        equations.append(Equation(velocity, answer_in(line.velocity_m_s, "m/s")))
        if line.velocity_m_s > _USUAL_VELOCITY[path]:
            most = units.of("velocity").show(_USUAL_VELOCITY[path], trim=True)
            warnings.append(
                _("{pipe}: faster than the usual {most}. Widen it.", pipe=name, most=most)
            )
    best = found.cheapest
    text = _("Least yearly cost, at {size}", size=words.bore_name(found, best.diameter_m, units))
    sums = f"C = {term(best.pipe_cost)} + {term(best.energy_cost)}"
    equations += [Heading(text, 3), Equation(sums, words.money(rules, best.total))]
    source = _(
        "Bresse's formula, or Forchheimer's for part of the day (after NBR 5626, second-hand). "
        "The discharge takes the nearest size, and the suction the next one up."
    )
    facts = () if rules.bores == "rule" else ((_("Sizes"), _(words.BORES[rules.bores])),)
    return Stage(_("Diameter"), equations, warnings, f"{source} {_(series.source)}", facts=facts)


def head_step(found: Design, units: Units) -> Stage:
    """The static head and every loss."""
    scenario = found.scenario
    total = f"H = z + Σh = {term(found.static_head_m)} + {term(found.head_m - found.static_head_m)}"
    law = LAWS[scenario.friction]
    warnings = (
        []
        if all(line.law_applies for line in found.lines)
        else [f"{law.name}: {_(law.validity.words)}"]
    )
    if found.valves_opened:
        warnings.append(_("A shut valve blocks the line, so the design takes the valves as open."))
    tables = {"k": "EPANET 2", "equivalent_length": "Crane TP-410"}
    source = _(
        "Friction: {law}. Fittings: {table}, unless typed over.",
        law=law.source,
        table=tables.get(scenario.fitting_method, "E. Ghisi, UFSC, ECV 5317"),
    )
    equations = [Equation(total, answer_in(found.head_m, "m"))]
    return Stage(_("Total head"), equations, warnings, source, words.loss_table(found, units))


def pipe_equations(found: Design) -> dict[str, list[Block]]:
    """Velocity, friction factor and loss of each pipe, at the wanted flow."""
    scenario, circuit = found.scenario, found.scenario.circuit()
    return {
        scenario.part_name(path): list(pipe_working(line, state, circuit.conditions))
        for path, line, state in zip(scenario.pipes, circuit.lines, found.lines, strict=True)
        if state.flow_m3_s and not is_absent(line)
    }


def pump_step(found: Design, units: Units) -> Stage:
    """The ranking, or why there is none."""
    source = _(
        "Every catalogue pump that gives at least the flow, within its printed curve and without "
        "cavitating; the least shaft energy a cubic metre first. Pairs are tried if none will do."
    )
    warnings = [words.miss_words(found, found.nearest_miss, units)] if found.nearest_miss else []
    if chosen := found.chosen:
        if found.rules.model not in (None, chosen.model):
            name = catalogue()[found.rules.model or ""].name
            warnings.append(_("{name} will not do here, so the best pump is taken.", name=name))
        if chosen.flow_m3_s > 1.3 * found.target_flow_m3_s:
            warnings.append(
                _(
                    "This pump gives {flow}, far more than is wanted. Run it for fewer hours, or "
                    "bring it to the duty.",
                    flow=units.of("flow").show(chosen.flow_m3_s),
                )
            )
    best = [each for at, each in enumerate(found.pumps) if at < _TABLED or each is found.chosen]
    table = words.pump_table(found, best, units) if best else None
    curves, viscosity = (
        [chosen.curve] if chosen else [],
        found.scenario.fluid.properties.viscosity_m2_s,
    )
    codes = [code for code, applies in viscous.warnings(curves, viscosity).items() if applies]
    warnings += [each.text for each in viscosity_remarks(found.scenario, codes)]
    equations = [*viscosity_working({"": chosen.curve})] if chosen else []
    return Stage(_("Pump"), equations, warnings, f"{source} {_(words.DIGITISED)}", table)


def npsh_step(found: Design, _units: Units) -> Stage:
    """NPSH available at the wanted flow, and the highest seat for the chosen pump at its own."""
    scenario, chosen, liquid = found.scenario, found.chosen, found.scenario.fluid.properties
    air, vapour, z = scenario.air_pressure_pa, liquid.vapor_pressure_pa, scenario.pump_elevation_m
    above = (air - vapour) / liquid.specific_weight
    weight = f"({term(liquid.density_kg_m3)} × {term(GRAVITY)})"
    equations: list[Block] = [
        Heading(_("NPSH available"), 3),
        Equation(f"(pₐ − pᵥ)/ρg = ({term(air)} − {term(vapour)})/{weight}", answer_in(above, "m")),
        Equation(
            f"NPSH = (pₐ − pᵥ)/ρg − z − h = "
            f"{term(above)} − {term(z)} − {term(found.lines[0].loss_m)}",
            answer_in(found.npsh_available_m, "m"),
        ),
    ]
    warnings = []
    if chosen and found.max_suction_lift_m is not None:
        loss = above - z - chosen.npsh_available_m
        numbers = " − ".join(map(term, (above, loss, chosen.npsh_required_m, found.npsh_safety_m)))
        equations.append(Heading(_("Highest safe lift"), 3))
        text = f"z = (pₐ − pᵥ)/ρg − h − NPSHr − Δ = {numbers}"
        equations.append(Equation(text, answer_in(found.max_suction_lift_m, "m")))
        if z > found.max_suction_lift_m:
            warnings.append(_("The pump sits above its highest safe lift. Lower it."))
    elif chosen:
        warnings.append(_("This pump's NPSH required is not known. Ask its maker."))
    source = _(
        "The highest lift is found at the chosen pump's own flow. The usual margin Δ, 0.6 m or "
        "10 % of the NPSH required if that is more, is this lab's choice."
    )
    return Stage(_("Suction and NPSH"), equations, warnings, source)


def motor_step(found: Design, _units: Units) -> Stage:
    """The motor for an assumed efficiency, as homework asks, and for the chosen pump."""
    rules, chosen = found.rules, found.chosen
    weight = f"{term(found.scenario.fluid.properties.density_kg_m3)} × {term(GRAVITY)}"
    equations: list[Block] = []
    warnings: list[str] = []

    def size(heading: str, flow: float, head: float, efficiency: float, power: float) -> None:
        margin, motor = motor_margin(power, rules.motor_margin), motor_cv(power, rules.motor_margin)
        shaft = f"P = ρgQH/η = {weight} × {term(flow)} × {term(head)} / {term(efficiency)}"
        equations.append(Heading(heading, 3))
        equations.append(
            Equation(shaft, f"{answer_in(power, 'W')} = {answer_in(power / CV, 'cv')}")
        )
        needed = f"{answer_in(power / CV * (1 + margin), 'cv')} → {words.motor_name(motor)}"
        equations.append(Equation(f"{term(power / CV)} × (1 + {term(margin)})", needed))
        if motor is None and not warnings:
            warnings.append(_("That is past the largest motor, 250 cv. Share it among pumps."))

    if found.head_m > 0:
        duty = found.target_flow_m3_s, found.head_m, rules.pump_efficiency
        size(
            _("First estimate, at the duty with the assumed efficiency:"),
            *duty,
            found.estimated_power_w,
        )
    if chosen and chosen.pump_power_w and chosen.efficiency:
        across, up = multiples(chosen.count, chosen.arrangement)
        point = chosen.flow_m3_s / across, chosen.head_m / up, chosen.efficiency
        size(_("For each chosen pump, at its operating point:"), *point, chosen.pump_power_w)
    source = _(
        "The margins customary in Brazilian courses: 50 % up to 2 cv, 30 % to 5, 20 % to 10, "
        "15 % to 20, and 10 % above. 1 cv is 735.5 W."
    )
    return Stage(_("Motor"), equations, warnings, source)


def energy_step(found: Design, _units: Units) -> Stage:
    """The year's bill for the year's volume."""
    duty, chosen, equations = found.duty, found.chosen, list[Block]()
    if chosen and chosen.shaft_power_w and found.electric_power_w:
        kilowatts, hours = found.electric_power_w / 1000, found.running_hours
        shaft = f"{term(chosen.shaft_power_w / 1000)}/{term(duty.motor_efficiency)}"
        flows = f"{term(duty.target_flow_m3_s)}/{term(chosen.flow_m3_s)}"
        bill = f"{term(kilowatts)} × {term(hours)} × {term(duty.tariff_per_kwh)}"
        equations = [
            Heading(_("Electric power"), 3),
            Equation(f"Pₑ = P/ηₘ = {shaft}", answer_in(kilowatts, "kW")),
            Heading(_("Hours a year"), 3),
            Equation(f"t = t₀ Q₀/Q = {term(duty.hours_per_year)} × {flows}", answer_in(hours, "h")),
            Heading(_("Energy a year"), 3),
            Equation(f"C = Pₑ t c = {bill}", words.money(found.rules, found.yearly_cost)),
        ]
    source = _(
        "A pump that gives more than the wanted flow lifts the year's volume in fewer hours. "
        "Charges for demand are left out."
    )
    return Stage(_("Energy bill"), equations, [] if chosen else [_("No pump will do")], source)


STAGES: dict[str, Callable[[Design, Units], Stage]] = {
    "diameter": diameter_step,
    "head": head_step,
    "pump": pump_step,
    "npsh": npsh_step,
    "motor": motor_step,
    "energy": energy_step,
}
