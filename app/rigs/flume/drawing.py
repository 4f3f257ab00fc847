"""The flume seen from the side, in layers."""

from app.rigs.flume import parts, stand
from app.rigs.flume.scale import Scale
from app.rigs.flume.water import floating, water
from app.shell.state import lab
from lab_core.base.i18n import language
from lab_core.base.markup import Html, h, join
from lab_core.hydraulics.channels.structures import Outlet
from lab_core.rigs.flume.result import FlumeResult
from lab_core.rigs.flume.scenario import FlumeScenario


def flume_layers(
    scenario: FlumeScenario, result: FlumeResult, scale: Scale, *, with_specks: bool = True
) -> dict[str, Html]:
    """By id, from the back. The grips that go over them can wait for a drag to pause."""
    height, along = scenario.height, lab.units.of("length")
    # Without what stands in it, so that the shapes made from it are kept while that moves.
    channel = scenario.channel._replace(structures=(), outlet=Outlet(), roughness=0.0)
    wet, knee = water(scenario, result, scale), scenario.slope_break
    inlet = round(scale.y(channel.bed(0)) + 8)
    flow = scenario.control("flow_m3_s")
    opening = scenario.flow_valve
    if flow and scenario.flow_m3_s is not None:
        opening = scenario.flow_m3_s / flow.usual[1]
    place = f"x = {along.show(result.gauge.place_m, 4, trim=True)}"
    return {
        "flume-room": stand.room(scale, channel.length, along, language()),
        "flume-glass": stand.glass(channel, height, scale),
        "flume-supply": stand.supply(scale, inlet, is_flowing=result.flow_m3_s > 0),
        "flume-valve": stand.valve(scale, opening),
        "flume-water": wet["flume-water"],
        **({"flume-specks": floating(scenario, scale)} if with_specks else {}),
        "flume-frame": stand.frame(channel, height, scale),
        "flume-structures": join(
            parts.outlet_shape(scenario.outlet, height, scale),
            stand.knob(scale.x(knee.at_m), scale.y(channel.bed(knee.at_m)) + 12, is_upright=False)
            if knee
            else None,
            [
                h(
                    "g",
                    parts.structure_shape(each, channel, height, scale),
                    id=f"flume-part-{n}",
                    class_="dropped",
                )
                for n, each in enumerate(scenario.structures)
            ],
        ),
        "flume-lines": wet["flume-lines"],
        "flume-gauge": parts.point_gauge(result, scale, place),
    }
