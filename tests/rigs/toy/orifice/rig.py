"""The orifice's declaration."""

import math
from dataclasses import replace

from lab_core.base.constants import GRAVITY
from lab_core.base.i18n import N_, _
from lab_core.base.quantities import QUANTITIES
from lab_core.documents.equations import Equation, answer_in, term
from lab_core.graphics.axes import linear_axis
from lab_core.graphics.chart import Chart, Marker, Series
from lab_core.hydraulics.friction import area
from lab_core.hydraulics.numerics import evenly
from lab_core.measurement.apparatus import Apparatus, Topic
from lab_core.measurement.instruments import Instrument
from lab_core.measurement.plots import measured
from lab_core.measurement.presenter import Findings
from lab_core.rigs.contract import Readout, Remark, Rig

from .scenario import LEVEL, OrificeScenario


def _charts(scenario, jet, units):
    curve = tuple((h, replace(scenario, level_m=h).solve().flow_m3_s) for h in evenly(0, 2, 40))
    x = linear_axis(LEVEL.name, units.of("length"), [2, scenario.level_m])
    y = linear_axis(_("Flow"), units.of("flow"), [curve[-1][1], jet.flow_m3_s])
    here = Marker(scenario.level_m, jet.flow_m3_s)
    return [Chart("rating", _("Rating curve"), x, y, (Series(_("Flow"), curve),), (here,))]


def _remarks(_scenario, jet, _units):
    words = _("The head varies across it. Raise the level.")
    return [Remark(code, "warning", _("A large orifice."), words) for code in jet.warnings]


def _working(scenario, jet):
    text = f"v = √(2gh) = √(2 × {term(GRAVITY)} × {term(scenario.level_m)})"
    return {_("Torricelli"): [Equation(text, answer_in(jet.velocity_m_s, "m/s"))]}


def _formula(read, _setup, scenario):
    if read.get("level_m", 0) <= 0 or "flow_m3_s" not in read:
        return dict(read)
    ideal = area(scenario.diameter_m) * math.sqrt(2 * GRAVITY * read["level_m"])
    return {**read, "discharge_coefficient": read["flow_m3_s"] / ideal}


def _findings(points, presenter):
    return Findings(
        presenter.constants(points, ["discharge_coefficient"]),
        [presenter.sheet(_("Results"), points, ["level_m", "flow_m3_s", "discharge_coefficient"])],
        presenter.chart("flow_m3_s", [measured(points, "flow_m3_s", "level_m")], "level_m"),
    )


RIG = Rig(
    OrificeScenario,
    readouts=lambda _scenario: [Readout(k, QUANTITIES[k]) for k in ("flow_m3_s", "velocity_m_s")],
    apparatus=Apparatus(
        sense=lambda each: {"flow_m3_s": each.solve().flow_m3_s, "level_m": each.level_m},
        instruments={
            "flow_m3_s": Instrument(N_("Flow meter"), 0, 0.02, 1e-6, relative_noise=0.005),
            "level_m": Instrument(N_("Sight glass"), 0, 2.5, 0.001, noise=0.001),
        },
        quantities={"level_m": LEVEL},
        formula=_formula,
        topics=(
            Topic(
                "rating",
                subject=lambda row: (row.scenario.diameter_m, row.scenario.edge),
                title=lambda _point: _("Rating curve"),
                present=_findings,
                against="level_m",
            ),
        ),
    ),
    remarks=_remarks,
    charts=_charts,
    working=_working,
)
