"""The pipe at one instant: its swelling, its flow, its cavities and the head along it."""

import math

from lab_core.base.markup import Html
from lab_core.hydraulics.transients.history import Frame, value_at
from lab_core.rigs.hammer.result import HammerResult
from lab_core.rigs.hammer.scene.layout import BORE, LEFT, HeadView

_SWELL = 3.6  # of the half bore, at the unprotected main's greatest surge
_ARROW_EVERY, _ARROW = 32, 9


def _line(points: list[str]) -> str:
    return "M" + "L".join(points)


def envelope(result: HammerResult, bare: HammerResult, scale: HeadView) -> Html:
    """The band that the head stays within, over that of the `bare` main."""
    high, low, bare_high, bare_low = (
        scale.points(row)
        for history in (result.history, bare.history)
        for row in (history.highest, history.lowest)
    )
    return Html(
        f'<path class="bare" d="{_line(bare_high + bare_low[::-1])}Z"/>'
        f'<path class="band" d="{_line(high + low[::-1])}Z"/>'
        f'<path class="highest" d="{_line(high)}"/><path class="lowest" d="{_line(low)}"/>'
        f'<path class="steady" d="{_line(scale.points(_ends(result)))}"/>'
    )


def _ends(result: HammerResult) -> tuple[float, float]:
    return result.main.head, result.main.head - result.main.loss


def wave(result: HammerResult, frame: Frame, scale: HeadView, surge: float, rating: float) -> Html:
    """`surge` is the change of head that swells the pipe most, and `rating` its class as a head.

    The markup keeps one shape, so that a frame rewrites only its numbers.
    """
    heads, steady = frame.heads, result.history.frames[0].heads
    count = len(heads) - 1
    reach, start, climb = scale.span / count, scale.axis(0), scale.axis(1) - scale.axis(0)
    shares = [max(min((h - h0) / surge, 1), -1) for h, h0 in zip(heads, steady, strict=True)]
    spine = [
        (LEFT + i * reach, start + climb * i / count, BORE + _SWELL * share)
        for i, share in enumerate(shares)
    ]
    top = [f"{x:.1f} {y - half:.1f}" for x, y, half in spine]
    bottom = [f"{x:.1f} {y + half:.1f}" for x, y, half in reversed(spine)]
    every = 2 if count > 16 else 1
    stops = "".join(
        f'<stop offset="{i / count:.3f}" class="{"over" if share > 0 else "under"}" '
        f'stop-opacity="{0.85 * abs(share):.2f}"/>'
        for i, share in list(enumerate(shares))[::every]
    )
    body, line = _line(top + bottom), scale.points(heads)
    return Html(
        f'<linearGradient id="surgetint">{stops}</linearGradient>'
        f'<path class="surge" d="{_line(line + scale.points(_ends(result))[::-1])}Z"/>'
        f'<path class="head" d="{_line(line)}"/>'
        f'<path class="water" d="{body}Z"/><path fill="url(#surgetint)" d="{body}Z"/>'
        f'<path class="skin" d="{_line(top)}{_line(bottom)}"/>'
        f'<path class="flow" d="{_arrows(result, frame, scale)}"/>'
        f'<path class="cavity" d="{_cavities(result, frame, spine)}"/>'
        f'<path class="spray" d="{_spray(result, frame, spine, rating)}"/>'
    )


def _arrows(result: HammerResult, frame: Frame, scale: HeadView) -> str:
    """As long as the flow is fast, and none where it has stopped."""
    count, arrows = scale.span // _ARROW_EVERY, []
    angle = math.atan2(scale.axis(1) - scale.axis(0), scale.span)
    cos, sin = math.cos(angle), math.sin(angle)
    for index in range(count if result.flow_m3_s else 0):
        place = (index + 0.5) / count
        share = max(min(value_at(frame.flows, place) / result.flow_m3_s, 1.2), -1.2)
        if abs(share) > 0.08:
            dx, dy = _ARROW * share * cos, _ARROW * share * sin
            barb = math.copysign(min(3, 8 * abs(share)), share)
            a, b = barb * (cos + sin), barb * (cos - sin)
            arrows.append(
                f"M{scale.x(place) - dx:.1f} {scale.axis(place) - dy:.1f}l{2 * dx:.1f} {2 * dy:.1f}"
                f"m{-a:.1f} {b:.1f}l{a:.1f} {-b:.1f}l{-b:.1f} {-a:.1f}"
            )
    return "".join(arrows)


def _cavities(result: HammerResult, frame: Frame, spine: list[tuple[float, float, float]]) -> str:
    """Where the liquid boils over a stretch, the bubbles are no longer than a reach."""
    bubbles, longest = [], 13.0 if len(frame.cavities) < 3 else (spine[1][0] - spine[0][0]) / 2
    for node, volume in frame.cavities.items():
        (x, y, _half), size = spine[node], math.sqrt(volume / result.max_cavity_m3)
        rx, ry = 1 + min(13 * size, longest - 1), 1 + 4.5 * size
        arc = f"a{rx:.1f} {ry:.1f} 0 1 0"
        left = min(x - rx, spine[-1][0] - 2 * rx)
        bubbles.append(f"M{left:.1f} {y:.1f}{arc} {2 * rx:.1f} 0{arc} {-2 * rx:.1f} 0")
    return "".join(bubbles)


def _spray(
    result: HammerResult, frame: Frame, spine: list[tuple[float, float, float]], rating: float
) -> str:
    """Near the weakest place and clear of the gauge, while the pressure there is too high."""
    if result.verdict != "bursts":
        return ""
    climb = result.main.rise / (len(spine) - 1)
    _most, node = max((head - i * climb, i) for i, head in enumerate(result.history.highest))
    if frame.heads[node] - node * climb <= rating:
        return ""
    x, y, half = spine[node]
    x = min(max(x, spine[0][0] + 72), spine[-1][0] - 76)
    y = spine[0][1] + (spine[-1][1] - spine[0][1]) * (x - LEFT) / (spine[-1][0] - LEFT)
    jets = ("q-6 -22 -20 -22", "q-2 -28 -9 -34", "q2 -28 8 -36", "q6 -22 19 -24")
    return "".join(f"M{x:.1f} {y - half:.1f}{jet}" for jet in jets)
