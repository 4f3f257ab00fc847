"""The step that works out the bill, and what would lower it."""

from collections.abc import Iterator

from lab_core.base.i18n import _
from lab_core.base.numbers import format_number
from lab_core.base.units import UNITS, Units
from lab_core.documents.blocks import Block, Heading
from lab_core.documents.equations import Equation, answer_in, term
from lab_core.documents.tables import Table
from lab_core.station_design import words
from lab_core.station_design.bill import DAYS_A_YEAR, Bill
from lab_core.station_design.method import Design
from lab_core.station_design.stage import Stage
from lab_core.station_design.stations import DRIVE_EFFICIENCY


def bill_stage(found: Design, units: Units) -> Stage:
    """The bill for the year's volume, by day, month and year."""
    duty, chosen, year = found.duty, found.chosen, found.bill
    source = _(
        "A station that gives more than the wanted flow lifts the year's volume in fewer hours."
    )
    if duty.tariff:
        peak = _(
            "The peak is three hours of each working day. Unless the station stops for it, its "
            "hours are spread evenly over the day. Demand is the power drawn while pumping."
        )
        source = f"{source} {peak}"
    if not (chosen and chosen.shaft_power_w and found.electric_power_w and year):
        return Stage(_("Energy bill"), [], [], source)
    kilowatts, hours = found.electric_power_w / 1000, found.running_hours or 0.0
    shaft, efficiency, symbol = term(chosen.shaft_power_w / 1000), term(duty.motor_efficiency), "ηₘ"
    if chosen.way == "drive":
        efficiency, symbol = f"({efficiency} × {term(DRIVE_EFFICIENCY)})", "(ηₘ ηᵢ)"
    volume = f"{term(duty.yearly_volume_m3)}/(3600 × {term(chosen.flow_m3_s)})"
    working: list[Block] = [
        Heading(_("Electric power"), 3),
        Equation(f"Pₑ = P/{symbol} = {shaft}/{efficiency}", answer_in(kilowatts, "kW")),
        Heading(_("Hours a year"), 3),
        Equation(f"t = V/(3600 Q) = {volume}", answer_in(hours, "h")),
        Heading(_("Energy a year"), 3),
        Equation(
            f"E = Pₑ t = {term(kilowatts)} × {term(hours)}", answer_in(kilowatts * hours, "kWh")
        ),
    ]
    return Stage(
        _("Energy bill"), working, [], source, _table(found, year), tuple(_savings(found, units))
    )


def _table(found: Design, year: Bill) -> Table:
    tariff, sign = found.duty.tariff, words.currency(found.rules)
    items = [(_("Energy"), found.duty.tariff_per_kwh, "kWh", year.off_peak_cost)]
    if tariff:
        items = [
            (_("Energy off the peak"), tariff.off_peak_per_kwh, "kWh", year.off_peak_cost),
            (_("Energy in the peak"), tariff.peak_per_kwh, "kWh", year.peak_cost),
            (_("Demand"), tariff.demand_per_kw, "kW", year.demand_cost),
        ]
    if tariff and tariff.kind == "blue":
        items.append(
            (_("Demand in the peak"), tariff.peak_demand_per_kw, "kW", year.peak_demand_cost)
        )
    rows = [
        (f"{name} ({words.price(found.rules, each, per)})", cost) for name, each, per, cost in items
    ]
    rows += [(_("Total"), year.per_year)] if tariff else []
    periods = {_("A day"): DAYS_A_YEAR, _("A month"): 12, _("A year"): 1}
    return Table(
        _("Energy bill"),
        [_("Item"), *(f"{period} ({sign})" for period in periods)],
        [
            [name, *(words.amount(cost / parts) for parts in periods.values())]
            for name, cost in rows
        ],
    )


def _savings(found: Design, units: Units) -> Iterator[tuple[str, str]]:
    if not (found.chosen and (saved := found.savings)):
        return
    if saved.drive is not None and saved.drive_speed_ratio:
        text = _("Nothing: slowing the pumps does not make up for a drive's own loss.")
        if saved.drive > 0:
            text = _(
                "{sum} a year, pumping {flow} at {speed} for longer. Further drives cost {cost} a "
                "year.",
                sum=words.money(found.rules, saved.drive),
                flow=units.of("flow").show(saved.drive_flow_m3_s),
                speed=words.speed_name(found.chosen.pump, saved.drive_speed_ratio),
                cost=words.money(found.rules, saved.drive_cost),
            )
        yield _("A drive would save"), text
    if saved.peak_stop is not None and found.duty.tariff:
        text = _(
            "{sum} a year. The upper tank must hold {volume} for those hours.",
            sum=words.money(found.rules, saved.peak_stop),
            volume=f"{format_number(saved.peak_storage_m3)}\u00a0{UNITS['m³'].symbol}",
        )
        is_stopping = found.duty.tariff.stops_in_peak
        yield (
            (
                _("Stopping in the peak saves")
                if is_stopping
                else _("Stopping in the peak would save")
            ),
            text,
        )
