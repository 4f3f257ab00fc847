"""The main at one instant, under the head along it and the envelope that it stays within."""

from functools import lru_cache

from lab_core.base.i18n import N_, _, language
from lab_core.base.memo import remember_last
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Handle, Scene, Viewing
from lab_core.rigs.drawings import Drawings
from lab_core.rigs.hammer.charts import class_head, head_range, limit_name
from lab_core.rigs.hammer.result import HammerResult
from lab_core.rigs.hammer.scenario import HammerScenario
from lab_core.rigs.hammer.scene import works
from lab_core.rigs.hammer.scene.layout import HEIGHT, HeadView
from lab_core.rigs.hammer.scene.wave import envelope, wave

_envelope = remember_last(envelope)


@remember_last
def unprotected(scenario: HammerScenario, is_draft: bool) -> HammerResult:
    """The result of the same main with nothing to protect it."""
    return _solve(scenario.unprotected(), is_draft)


@lru_cache(maxsize=2)  # sizing a protection leaves the main without it as it was
def _solve(scenario: HammerScenario, is_draft: bool) -> HammerResult:
    return scenario.solve(draft=is_draft)


def main(scenario: HammerScenario, result: HammerResult, viewing: Viewing) -> Scene:
    """It grows longer where there is more room."""
    bare, line = unprotected(scenario, viewing.is_draft), result.main
    if viewing.held:
        scale = viewing.held._replace(rise=line.rise)
    else:
        width = s.length_for(viewing.room / 1.3)
        scale = HeadView(width, *head_range(scenario, result, bare), line.rise)
    frame, rating, units = result.history.at(viewing.time), class_head(scenario), viewing.units
    surge = max(bare.max_head_m - bare.steady_head_m, bare.steady_head_m - bare.min_head_m, 0.1)
    length = units.of("length").show(line.length, 4, trim=True)
    place, axis = scenario.gauge_place, scale.axis(0)
    if scenario.is_closure:
        ends, label = works.gravity_main, _("Shut the valve")
        start = s.around(scale.x(1) + 12, axis - 8)
        level, grip = "source_head_m", s.around(40, scale.y(scenario.source_head_m) + 10)
    else:
        ends, label = works.pumping_main, _("Cut the power")
        start = s.around(works.PUMP_X, axis - 8)
        level, grip = "tank_elevation_m", s.around(scale.x(1) + 12, scale.axis(1))
    layers = {
        "ground": works.ground(scale, scenario.unit_of("head", units), length, language()),
        "envelope": _envelope(result, bare, scale),
        "limits": works.limits(
            scale, rating, line.vapour_head, (limit_name(scenario), _("Vapour"))
        ),
        "wave": wave(result, frame, scale, surge, rating),
        "ends": ends(scenario, result, frame, scale),
        "gauge": works.gauge(place, frame, scale),
        "start": s.part("start", label, start, action="replay"),
    }
    dial = s.around(works.gauge_x(place, scale), scale.axis(place) - 30)
    grips = (
        Handle(level, grip, down=-1 / scale.metre),
        Handle("gauge_position", dial, 1 / scale.span),
    )
    return Scene(
        _("The main, and the head along it"), scale.width, HEIGHT, layers, grips, scale=scale
    )


DRAWINGS = Drawings(
    {"hammer": main},
    invitation=N_("Play the wave. Drag the water level or the gauge."),
)
