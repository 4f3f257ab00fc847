"""Normal depth, critical depth and the jump, with their numbers put in. All in SI."""

from collections.abc import Iterable, Iterator

from lab_core.base.constants import GRAVITY
from lab_core.base.i18n import _
from lab_core.documents.blocks import Block, Text
from lab_core.documents.equations import Equation, answer_in, term
from lab_core.hydraulics.channels.jump import Jump
from lab_core.hydraulics.channels.passages import is_rectangle
from lab_core.hydraulics.channels.sections import Circle, Shape, section_factor
from lab_core.hydraulics.channels.stream import Stream
from lab_core.rigs.flume.quantities import FLUME_QUANTITIES
from lab_core.rigs.flume.result import FlumeResult
from lab_core.rigs.flume.scenario import FlumeScenario
from lab_core.rigs.flume.words import JUMP_KINDS


def flume_working(scenario: FlumeScenario, result: FlumeResult) -> dict[str, Iterable[Block]]:
    """The equations under their headings."""
    stream, normal = scenario.stream, FLUME_QUANTITIES["normal_depth_m"].name
    if stream is None:
        return {normal: [Text(_("The channel is dry."))]}
    found: dict[str, Iterable[Block]] = {
        normal: _normal(stream, scenario.slope, result.normal_depth_m)
    }
    if scenario.slope_break:
        after = _normal(stream, scenario.slope_break.slope, result.normal_depth_after_break_m)
        found[f"{_('Break of slope')}: {normal}"] = after
    found[FLUME_QUANTITIES["critical_depth_m"].name] = _critical(stream)
    for jump in result.jumps:
        found[f"{_(JUMP_KINDS[jump.kind])}, x = {answer_in(jump.at_m, 'm')}"] = _jump(stream, jump)
    return found


def _geometry(shape: Shape, depth: float, second: str) -> Iterator[Block]:
    """The area, and the wetted perimeter `P` or the top width `T`."""
    y = term(depth)
    if isinstance(shape, Circle):
        d, angle = term(shape.diameter), term(shape.angle(depth))
        text = f"θ = 2 acos(1 − 2y/D) = 2 acos(1 − 2 × {y}/{d})"
        yield Equation(text, answer_in(shape.angle(depth), "rad"))
        area = f"D² (θ − sin θ)/8 = {d}² × ({angle} − sin {angle})/8"
        other = {"P": f"D θ/2 = {d} × {angle}/2", "T": f"D sin(θ/2) = {d} × sin({angle}/2)"}
    elif shape.side_slope:
        b, m = term(shape.width), term(shape.side_slope)
        area = f"y (b + m y) = {y} × ({b} + {m} × {y})"
        other = {
            "P": f"b + 2y √(1 + m²) = {b} + 2 × {y} × √(1 + {m}²)",
            "T": f"b + 2 m y = {b} + 2 × {m} × {y}",
        }
    else:
        b = term(shape.width)
        area, other = f"b y = {b} × {y}", {"P": f"b + 2y = {b} + 2 × {y}", "T": "b"}
    yield Equation(f"A = {area}", answer_in(shape.area(depth), "m²"))
    length = shape.perimeter(depth) if second == "P" else shape.top_width(depth)
    yield Equation(f"{second} = {other[second]}", answer_in(length, "m"))


def _normal(stream: Stream, slope: float, depth: float | None) -> Iterator[Block]:
    if slope >= 1e-12:
        n, flow = stream.roughness, stream.flow
        text = f"A R^(2/3) = n Q/√S₀ = {term(n)} × {term(flow)}/√{term(slope)}"
        yield Equation(text, answer_in(n * flow / slope**0.5))
    if depth is None:
        yield Text(_("There is no normal depth."))
        return
    shape = stream.shape
    yield Text(_("Try depths until the section gives that value:"))
    yield Equation("yₙ", answer_in(depth, "m"))
    yield from _geometry(shape, depth, "P")
    area, perimeter = term(shape.area(depth)), term(shape.perimeter(depth))
    text = f"A (A/P)^(2/3) = {area} × ({area}/{perimeter})^(2/3)"
    yield Equation(text, answer_in(section_factor(shape, depth)))


def _critical(stream: Stream) -> Iterator[Block]:
    shape, depth = stream.shape, stream.critical_depth
    flow, g = term(stream.flow), term(GRAVITY)
    if is_rectangle(shape):
        text = f"yc = (Q²/(g b²))^(1/3) = ({flow}²/({g} × {term(shape.top_width(depth))}²))^(1/3)"
        yield Equation(text, answer_in(depth, "m"))
    else:
        yield Equation(f"A³/T = Q²/g = {flow}²/{g}", answer_in(stream.flow**2 / GRAVITY))
        yield Text(_("Try depths until the section gives that value:"))
        yield Equation("yc", answer_in(depth, "m"))
    yield from _geometry(shape, depth, "T")
    area = term(shape.area(depth))
    yield Equation(_froude(stream, depth, ""), answer_in(stream.froude(depth)))
    text = f"Emin = y + Q²/(2g A²) = {term(depth)} + {flow}²/(2 × {g} × {area}²)"
    yield Equation(text, answer_in(stream.least_energy, "m"))


def _froude(stream: Stream, depth: float, index: str) -> str:
    top, area = term(stream.shape.top_width(depth)), term(stream.shape.area(depth))
    numbers = f"{term(stream.flow)}² × {top}/({term(GRAVITY)} × {area}³)"
    return f"Fr{index} = √(Q² T/(g A³)) = √({numbers})"


def _jump(stream: Stream, jump: Jump) -> Iterator[Block]:
    before, after, froude = jump.depth_before_m, jump.depth_after_m, term(jump.froude)
    shape, y1, y2 = stream.shape, term(before), term(after)
    yield Equation("y₁", answer_in(before, "m"))
    yield Equation(_froude(stream, before, "₁"), answer_in(jump.froude))
    if is_rectangle(shape):
        text = f"y₂ = y₁ (√(1 + 8 Fr₁²) − 1)/2 = {y1} × (√(1 + 8 × {froude}²) − 1)/2"
        yield Equation(text, answer_in(after, "m"))
        loss = f"(y₂ − y₁)³/(4 y₁ y₂) = ({y2} − {y1})³/(4 × {y1} × {y2})"
    else:
        for index, depth in (("₁", before), ("₂", after)):
            if index == "₂":
                yield Text(_("Try depths until the section gives that value:"))
                yield Equation("y₂", answer_in(after, "m"))
            numbers = f"{term(stream.flow)}²/({term(GRAVITY)} × {term(shape.area(depth))})"
            text = f"M{index} = Q²/(g A) + A ȳ = {numbers} + {term(shape.moment(depth))}"
            yield Equation(text, answer_in(stream.momentum(depth), "m³"))
        loss = f"E₁ − E₂ = {term(stream.energy(before))} − {term(stream.energy(after))}"
    yield Equation(f"ΔE = {loss}", answer_in(jump.loss_m, "m"))
    text = f"L = 220 y₁ tanh((Fr₁ − 1)/22) = 220 × {y1} × tanh(({froude} − 1)/22)"
    yield Equation(text, answer_in(jump.length_m, "m"))
