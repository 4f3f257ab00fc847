"""A design's names, sums of money, tables and verdicts, in the present language."""

from collections.abc import Iterator, Sequence

from lab_core.base.i18n import N_, _, language
from lab_core.base.numbers import UNKNOWN, decimal_sign, format_number
from lab_core.base.quantities import Facts
from lab_core.base.units import UNITS, Unit, Units
from lab_core.documents.tables import Table
from lab_core.hydraulics.lines import LocalLoss, Straight, is_absent, loss_curve
from lab_core.rigs.catalogue import CataloguePump, catalogue
from lab_core.rigs.system.design.bores import size_of
from lab_core.rigs.system.design.method import Design
from lab_core.rigs.system.design.motors import CV
from lab_core.rigs.system.design.selection import LEAST_TRIM, Candidate, Miss, multiples, ways_to
from lab_core.rigs.system.parts import DesignRules

DIGITISED = N_(
    "The pumps' figures were digitised from printed charts. They are fit for teaching and first "
    "estimates, not for ordering a pump."
)
BORES = {"rule": N_("By the formula"), "cheapest": N_("The cheapest"), "own": N_("My own")}
PERCENT = UNITS["%"]
_FRACTIONS = {1 / 4: "¼", 1 / 3: "⅓", 1 / 2: "½", 3 / 4: "¾"}


def currency(rules: DesignRules) -> str:
    """The user's sign for money, or else the language's."""
    return rules.currency or ("R$" if language() == "pt-BR" else "$")


def money(rules: DesignRules, amount: float | None) -> str:
    """A sum with its currency."""
    return UNKNOWN if amount is None else f"{currency(rules)}\u00a0{format_number(amount)}"


def motor_name(size_cv: float | None) -> str:
    """A motor's size in cv and kW."""
    if size_cv is None:
        return UNKNOWN
    size = _FRACTIONS.get(size_cv) or format_number(size_cv, trim=True)
    return f"{size}\u00a0cv ({UNITS['kW'].show(size_cv * CV, trim=True)})"


def impeller_name(entry: CataloguePump) -> str:
    """What tells an entry from the rest of its family."""
    stages = f"{entry.stages} × " if entry.stages > 1 else ""
    return f"{stages}{entry.impeller_mm:g} mm" if entry.impeller_mm else ""


def station_name(station: Candidate | Miss) -> str:
    """The pump with its impeller, and how a pair is joined."""
    entry = catalogue()[station.model]
    name = ", ".join(filter(None, (entry.family or entry.name, impeller_name(entry))))
    if station.count == 1:
        return name
    if station.arrangement == "series":
        return _("two {name} in series", name=name)
    return _("two {name} in parallel", name=name)


def bore_name(found: Design, diameter: float, units: Units) -> str:
    """A bore, after its commercial size if it has one and that does not already say it."""
    size = size_of(found.rules.material, diameter)
    bore = units.of("diameter").show(diameter, 4, trim=True)
    if size == f"DN {1000 * diameter:g}" and units.length == "m":
        return size
    return f"{size} ({bore})" if size else bore


def verdict(found: Design, units: Units) -> Facts:
    """What to buy, and what it costs to run."""
    chosen = found.chosen
    motors = "2 × " if chosen and chosen.count == 2 else ""
    return (
        (_("Discharge pipe"), bore_name(found, found.discharge_diameter_m, units)),
        (_("Suction pipe"), bore_name(found, found.suction_diameter_m, units)),
        (_("Head"), found.scenario.unit_of("head", units).show(found.head_m)),
        (_("Pump"), station_name(chosen) if chosen else _("No pump will do")),
        (_("Motor"), motors + motor_name(chosen.motor_cv if chosen else None)),
        (_("Energy a year"), money(found.rules, found.yearly_cost)),
    )


def loss_table(found: Design, units: Units) -> Table:
    """The total head, loss by loss. With several tanks, their branches count as one."""
    head = found.scenario.unit_of("head", units)
    rows = [(_("Static head"), "", found.static_head_m), *_losses(found, units)]
    if len(found.scenario.tanks) > 1:
        rows.append((_("Pipes to the tanks"), "", found.head_m - sum(row[2] for row in rows)))
    rows.append((_("Total head"), "", found.head_m))
    return Table(
        _("Total head"),
        (_("Part"), _("Counted as"), head.heading("h")),
        [
            (name, how, f"{loss / head.size:.3f}".replace(".", decimal_sign()))
            for name, how, loss in rows
        ],
    )


def _losses(found: Design, units: Units) -> Iterator[tuple[str, str, float]]:
    scenario, flow, metres = found.scenario, found.target_flow_m3_s, units.of("length")
    circuit = scenario.circuit()
    shared = list(zip(scenario.pipes.items(), circuit.lines, strict=True))
    for (path, pipe), line in shared[: 3 if len(scenario.tanks) == 1 else 2]:
        if is_absent(line):
            continue
        bore, wall = pipe.diameter_m, (pipe.roughness_m, pipe.hazen_williams_c, pipe.flamant_k)
        parts = [(scenario.part_name(path), 1, pipe.length_m, 0.0)]
        parts += [
            (f"· {each.label}", each.count, *each.each(scenario.fitting_method, bore))
            for each in pipe.fittings
        ]
        if pipe.minor_loss_k:
            parts.append((f"· {_('Further ΣK')}", 1, 0.0, pipe.minor_loss_k))
        if isinstance(line[0], LocalLoss):
            parts.append((f"· {_('Control valve')}", 1, 0.0, line[0].k))
        for name, count, length, k in parts:
            alone = Straight(count * length, bore, *wall), LocalLoss(count * k, bore)
            size = f"K {format_number(k, trim=True)}" if k else metres.show(length, 4, trim=True)
            how = size if count == 1 else f"{count} × {size}"
            yield name, how, loss_curve(alone, circuit.conditions)(flow)


def pump_table(found: Design, pumps: Sequence[Candidate], units: Units) -> Table:
    """Candidates at their operating points."""
    flow, head = units.of("flow"), found.scenario.unit_of("head", units)
    columns: dict[str, tuple[str, Unit]] = {
        "flow_m3_s": (_("Flow"), flow),
        "head_m": (_("Head"), head),
        "efficiency": (_("Efficiency"), PERCENT),
        "energy_kwh_m3": (_("Energy"), Unit("kWh/m³")),
        "npsh_required_m": (_("NPSH required"), head),
    }
    return Table(
        _("Pumps that will do"),
        [_("Pump"), *(unit.heading(name) for name, unit in columns.values()), _("Motor")],
        [
            [
                station_name(each),
                *(Unit("", u.size).show(getattr(each, key)) for key, (_n, u) in columns.items()),
                motor_name(each.motor_cv),
            ]
            for each in pumps
        ],
    )


def ways_words(found: Design, pump: Candidate, units: Units) -> Facts:
    """Valve, speed and trim: the setting that gives just the wanted flow, and its shaft power."""
    density, power = found.scenario.fluid.properties.density_kg_m3, units.of("power")
    ways = ways_to(pump, found.target_flow_m3_s, found.head_m, density)
    entry, ratio = catalogue()[pump.model], ways.ratio
    valve = speed = trim = UNKNOWN
    if ways.valve_loss_m >= 0:
        burnt = units.of("head", density).show(ways.valve_loss_m)
        valve = f"{_('burns {head}', head=burnt)}; {power.show(ways.valve_power_w)}"
        across, _up = multiples(pump.count, pump.arrangement)
        if found.target_flow_m3_s < across * pump.curve.flow_range[0]:
            valve += f" ({_('off the printed curve')})"
    if ratio:

        def setting(full: float | None, unit: Unit) -> str:
            value = unit.show(full * ratio) if full else PERCENT.show(ratio)
            return f"{value}; {power.show(ways.ratio_power_w)}"

        speed = setting(entry.speed_rpm, UNITS["rpm"])
        trim = setting(entry.impeller_mm and entry.impeller_mm / 1000, units.of("diameter"))
        trim = trim if ratio >= LEAST_TRIM else _("too deep a cut")
    return (_("By a valve"), valve), (_("By speed"), speed), (_("By trimming"), trim)


def miss_words(found: Design, miss: Miss, units: Units) -> str:
    """Why nothing will do, with the nearest miss and the cure."""
    reasons = {
        "cavitation": N_(
            "It gives {flow}, but cavitates for want of {head} of NPSH. Lower the pump, or widen "
            "the suction."
        ),
        "too_large": N_(
            "Its curve starts at {flow}, and this line would hold it below that. Widen the pipes, "
            "or pump more for fewer hours."
        ),
        "off_curve": N_(
            "Its curve ends at {flow}, and this line would let it run past that. Add a loss with "
            "a valve, or share the flow among more pumps."
        ),
        "too_weak": N_("It gives {flow} on this line. Widen the pipes, or lower the flow."),
    }
    text = reasons[miss.reason]
    if miss.reason == "too_weak" and not miss.flow_m3_s:
        text = N_("It is {head} short of the head. Widen the pipes, or lift in two stages.")
    head = found.scenario.unit_of("head", units).show(miss.missing_m)
    nearest = _("The nearest miss: {name}.", name=station_name(miss))
    if found.head_m <= 0:
        return _("Gravity alone gives this flow: no pump is needed.")
    return f"{nearest} {_(text, flow=units.of('flow').show(miss.flow_m3_s), head=head)}"
