"""The whole drawing, in layers: a drag redraws only those that it changes."""

from app.rigs import shapes as s
from app.rigs.system.drawing import handles, parts
from app.rigs.system.drawing.grade_lines import grade_lines, legend
from app.rigs.system.drawing.layout import (
    GROUND,
    HEIGHT,
    SOURCE_X,
    STATION_X,
    WIDTH,
    Layout,
    Scale,
    layout_of,
)
from app.rigs.system.drawing.parts import placed
from app.shell.state import lab
from lab_core import Result, Scenario
from lab_core.base.i18n import _, language
from lab_core.base.markup import Html, h, join
from lab_core.base.paths import is_within

_STRAINER = join(s.box(-7, -3, 14, 10, "metal"), s.path("M-3.5 0v5M0 0v5M3.5 0v5", "tick"))


def picture(layered: dict[str, Html]) -> Html:
    """The SVG of `layers`."""
    groups = [h("g", contents, id=name) for name, contents in layered.items()]
    label = _("The lower tank, the pump, the pipes and the upper tank.")
    return s.drawing(WIDTH, HEIGHT, label, groups)


def layers(scenario: Scenario, result: Result, scale: Scale, picked: str = "") -> dict[str, Html]:
    """From back to front, by id. `picked` is the path of the setting last led to by a tap."""
    at = layout_of(scenario, scale)
    routes = _routes(scenario, at)
    shows_heads = not lab.hidden  # they would give away what an experiment is asking for
    has_socket = not scenario.discharge_valve and handles.can_fit_valve()
    found = {
        "scenery": join(
            parts.scenery(scale, lab.units.of("length"), language()),
            legend() if shows_heads else None,
        ),
        "stands": join(
            parts.tower(STATION_X, at.pumps[-1][1] + (21 if len(at.pumps) == 1 else 15), 26),
            [parts.tower(tank.x, tank.bottom, tank.width - 12) for tank in at.tanks],
        ),
        **_pipes(scenario, result, at, routes, picked),
        "tanks": _tanks(at),
        "grades": join(
            grade_lines(scenario, result, at) if shows_heads else None,
            _tank_labels(scenario, result, at),
        ),
        "station": _station(scenario, result, at),
        "valves": _valves(scenario, at, has_socket=has_socket),
        "taps": Html(
            "".join(
                f'<path class="along" d="{d}" data-action="pick" '
                f'data-part="{handles.first_control(scenario, path)}"/>'
                for path, d in routes.items()
            )
        ),
        "ground": join(
            handles.ground_row(scenario), handles.valve_socket(at) if has_socket else None
        ),
        **handles.handles(scenario, at),
    }
    return {f"layer-{name}": contents for name, contents in found.items()}


def _routes(scenario: Scenario, at: Layout) -> dict[str, str]:
    """Each pipe's path. Where the tank has no pipe of its own, the discharge goes all the way."""
    is_parallel = at.pumps[0][1] != at.pumps[-1][1]
    inlet, outlet = (STATION_X + (side * 24 if is_parallel else 0) for side in (-1, 1))
    onward = [f"V{tank.run}H{tank.x}V{tank.bottom}" for tank in at.tanks]
    routes = {
        "suction": f"M{SOURCE_X} {at.scale.datum + 30:.1f}V{at.axis}H{inlet}",
        "discharge": f"M{outlet} {at.axis}H{at.junction}",
    }
    if scenario.lone_pipe == "none":
        return routes | {"discharge": routes["discharge"] + onward[0]}
    start = f"M{at.junction} {at.axis}"
    return routes | {f"tanks.{index}.pipe": start + d for index, d in enumerate(onward)}


def _pipes(
    scenario: Scenario, result: Result, at: Layout, routes: dict[str, str], picked: str
) -> dict[str, Html]:
    found, pipes = {}, scenario.pipes
    ends = [(SOURCE_X + 26, at.axis), (at.junction - 8, at.axis)]
    ends += [(tank.x - 8, tank.run) for tank in at.tanks]
    for (path, d), line, end in zip(routes.items(), result.lines, ends, strict=False):
        width, count = parts.bore_width(pipes[path]), sum(f.count for f in pipes[path].fittings)
        is_picked = is_within(picked, path) or picked == handles.first_control(scenario, path)
        found[path] = join(
            parts.pipe(d, width, line.velocity_m_s, picked=is_picked),
            placed(*end, parts.collars(count, width)) if count else None,
        )
    return dict(reversed(found.items()))  # a nearer tank's pipe lies over a further one's


def _station(scenario: Scenario, result: Result, at: Layout) -> Html:
    is_alone, bore = len(at.pumps) == 1, parts.bore_width(scenario.discharge)
    branches, pumps = [], []
    each = zip(scenario.pumps, result.pumps, at.pumps, strict=True)
    for number, (pump, point, (x, y)) in enumerate(each, 1):
        if at.pumps[0][1] != at.pumps[-1][1]:
            share = point.flow_m3_s / (result.flow_m3_s or 1)
            d = f"M{x - 24} {at.axis}V{y:.1f}H{x + 24}V{at.axis}"
            branches.append(parts.pipe(d, min(bore, 7), share * result.discharge.velocity_m_s))
        margin = point.npsh_margin_m
        is_near = margin == result.npsh_margin_m and "thin_npsh_margin" in result.warnings
        bubbles = 0 if margin is None else 6 if margin < 0 else 2 * is_near
        shape = parts.pump(point.state, pump.speed_ratio, bubbles, "" if is_alone else str(number))
        pumps.append(placed(x, y, shape, 0.85 if is_alone else 0.6))
    cue = (at.pumps[0][0] - 24, at.pumps[0][1] - 20, parts.UP_AND_DOWN)
    has_junction = scenario.lone_pipe != "none"
    return join(
        placed(SOURCE_X, round(at.scale.datum + 30, 1), _STRAINER),
        placed(at.junction, at.axis, s.disc(bore / 2 + 3, "fitting")) if has_junction else None,
        branches,
        pumps,
        None if lab.is_locked("pump_elevation_m") else placed(*cue),
    )


def _valves(scenario: Scenario, at: Layout, *, has_socket: bool) -> Html:
    shapes = [
        placed(place.x, place.bottom + 15, parts.valve(tank.valve.opening, cued=False))
        for tank, place in zip(scenario.tanks, at.tanks, strict=True)
        if tank.valve
    ]
    below = min(at.axis + 24, GROUND - 2)
    if valve := scenario.discharge_valve:
        wheel = parts.valve(valve.opening, cued=not lab.is_locked("discharge_valve.opening"))
        opening = lab.units.of("fraction").show(valve.opening, trim=True)
        shapes += [
            placed(at.valve, at.axis, wheel),
            s.text(at.valve, below, opening, "note strong"),
        ]
    elif has_socket:
        name = s.text(at.valve, below, _("Valve"), "note size link")
        shapes += [placed(at.valve, at.axis, parts.NO_VALVE), name]
    return join(shapes)


def _tanks(at: Layout) -> Html:
    shapes = (
        parts.tank(place.width, movable=not lab.is_locked(f"tanks.{index}.elevation_m"))
        for index, place in enumerate(at.tanks)
    )
    return join(placed(t.x, t.surface, shape) for t, shape in zip(at.tanks, shapes, strict=True))


def _tank_labels(scenario: Scenario, result: Result, at: Layout) -> Html:
    """Each tank's height; if there are several, its number and the flow into it too."""
    length, flow, found = lab.units.of("length"), lab.units.of("flow"), []
    each = zip(scenario.tanks, result.tanks, at.tanks, strict=True)
    for number, (tank, line, place) in enumerate(each, 1):
        height = length.show(tank.elevation_m)
        rows = [(17.5, height, "strong afloat")]
        if len(at.tanks) > 1:
            rows = [(11, str(number), "strong size afloat"), (22, height, "strong size afloat")]
            gain = "+" * (line.flow_m3_s > 0) + flow.show(line.flow_m3_s, 2)
            rows += [] if lab.hidden else [(-12, gain, "note flow")]
        found += [parts.label(place.x, place.surface + down, *rest) for down, *rest in rows]
    return join(found)
