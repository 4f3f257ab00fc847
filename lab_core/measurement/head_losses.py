"""A head-loss test's findings, beside what theory expects."""

import math
from collections.abc import Sequence
from dataclasses import replace

from lab_core.base.i18n import _
from lab_core.documents.tables import Table
from lab_core.graphics.chart import PART_COLOURS, Chart, Series, Style
from lab_core.hydraulics.friction import REGIMES, Regime, regime
from lab_core.hydraulics.laws import LAWS, Law, moody_factor
from lab_core.hydraulics.lines import LossCurve, velocity_head
from lab_core.hydraulics.numerics import evenly
from lab_core.measurement import fits
from lab_core.measurement.loss_formulas import pipe_friction
from lab_core.measurement.nameplate import nameplate_facts
from lab_core.measurement.notebook import Reading, Setup
from lab_core.measurement.plots import curve_of, measured
from lab_core.measurement.points import Point
from lab_core.measurement.presenter import Findings, Presenter
from lab_core.measurement.tables import show

_CONSTANTS = (
    "loss_coefficient",
    "equivalent_length_m",
    "fitting_length_m",
    "discharge_coefficient",
)
_LOSS = ("flow_m3_s", "loss_m", "friction_factor", *_CONSTANTS, "velocity_m_s", "reynolds")
_VENTURI = ("flow_m3_s", "drop_m", "velocity_m_s", "ideal_flow_m3_s", "discharge_coefficient")
_STYLES: tuple[Style, ...] = ("line", "dashed", "thin")


def loss_findings(
    points: Sequence[Point], presenter: Presenter, tabulated: LossCurve | None = None
) -> Findings:
    """A straight pipe goes beside each law, and fittings beside their `tabulated` loss."""
    setup, facts = points[0].setup, list(presenter.constants(points, _CONSTANTS))
    for kind, alike in by_regime(points).items():
        if exponent := fits.loss_exponent(alike):
            name = _("Exponent n in h ∝ Qⁿ")
            facts.append((f"{name} ({_(REGIMES[kind])})" if kind else name, show(exponent)))
    sheets = [
        presenter.sheet(_("Results"), points, _VENTURI if setup.venturi else _LOSS),
        *([] if presenter.hidden else _laws(points, presenter)),
        *presenter.repeats(points, "flow_m3_s", "loss_m"),
    ]
    theory = _by_each_law(setup) or ({_("From the tables"): tabulated} if tabulated else {})
    top = 1.1 * max(points[-1].results["flow_m3_s"].value, 0.0)
    curves = [
        curve_of(name, curve, 0.0, top, colour, style)
        for (name, curve), colour, style in zip(theory.items(), PART_COLOURS, _STYLES, strict=False)
    ]
    charts = (
        _calibration(points, presenter)
        if setup.venturi
        else presenter.chart("loss_m", [*curves, measured(points, "loss_m")])
        + _moody(points, presenter)
    )
    return Findings((*facts, *nameplate_facts(setup, presenter.units)), sheets, charts)


def by_regime(points: Sequence[Point]) -> dict[Regime | None, list[Point]]:
    """The exponent differs between laminar and turbulent flow, so each is fitted alone."""
    groups: dict[Regime | None, list[Point]] = {}
    for point in points:
        reynolds = point.results.get("reynolds")
        groups.setdefault(regime(reynolds.value) if reynolds else None, []).append(point)
    return groups


def _by_each_law(setup: Setup) -> dict[str, LossCurve]:
    """A straight pipe's loss by Colebrook, and by each other law whose coefficient is known."""
    bore, length = setup.diameter_m, setup.length_m
    if not bore or not length or setup.fittings:
        return {}

    def by(law: Law) -> LossCurve:
        pure, liquid = replace(setup, friction=law, loss_multiplier=1.0), setup.fluid.properties
        return lambda q: (
            pipe_friction(q, bore, pure, liquid) * length / bore * velocity_head(q, bore)
        )

    others = {key: law for key, law in LAWS.items() if law.gradient and getattr(setup, law.wall)}
    return {"Darcy-Weisbach": by("colebrook")} | {law.name: by(key) for key, law in others.items()}


def _laws(points: Sequence[Point], presenter: Presenter) -> list[Table]:
    curves = _by_each_law(points[0].setup)
    rows = tuple(
        (
            presenter.cell("flow_m3_s", Reading(flow.value)),
            presenter.cell("loss_m", loss),
            *(presenter.cell("loss_m", Reading(curve(flow.value))) for curve in curves.values()),
        )
        for flow, loss in fits.pairs(points, "loss_m")
    )
    names = (presenter.heading("loss_m", name) for name in (_("Measured"), *curves))
    sheet = Table(_("Beside the formulas"), (presenter.heading("flow_m3_s"), *names), rows)
    return [sheet] if curves else []


def _calibration(points: Sequence[Point], presenter: Presenter) -> list[Chart]:
    found = measured(points, "flow_m3_s", "ideal_flow_m3_s")
    top = max((x for x, _y in found.points), default=0.0)
    lossless = Series(_("No loss (Cd = 1)"), ((0, 0), (top, top)), "muted", "dashed")
    return presenter.chart("flow_m3_s", [lossless, found], "ideal_flow_m3_s")


def _moody(points: Sequence[Point], presenter: Presenter) -> list[Chart]:
    positive = [p for p in points if p.results.get("friction_factor", (0.0,))[0] > 0]
    if not positive:
        return []
    dots, setup = measured(positive, "friction_factor", "reynolds"), positive[0].setup
    roughness = min(setup.roughness_m / (setup.diameter_m or 1.0), 0.5)
    numbers = [math.log10(max(x, 1e-3)) for x, _y in dots.points]
    powers = evenly(math.floor(min(numbers)), math.floor(max(numbers)) + 1, 90)
    law = tuple((10**p, moody_factor(10**p, roughness)) for p in powers)
    series = [Series(_("64/Re, then Colebrook"), law, "first"), dots]
    return presenter.chart("friction_factor", series, "reynolds", log=True)
