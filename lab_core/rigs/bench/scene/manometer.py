"""The drawing of the differential manometer."""

from functools import lru_cache

from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.base.memo import remember_last
from lab_core.base.numbers import format_number
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Viewing
from lab_core.rigs.bench.instruments import BENCH_INSTRUMENTS
from lab_core.rigs.bench.layout import GAUGE_LIQUIDS
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.bench.scene.names import part_name
from lab_core.rigs.readings import true_values

_NAME = "deflection_m"
_LEFT, _RIGHT, _MIDDLE, _REACH = 34, 106, 130, 88
SIZE, LEGS = (140, 2 * _MIDDLE), (_LEFT, _RIGHT)


def is_inverted(scenario: BenchScenario) -> bool:
    """A gauge liquid that is lighter than the pumped one needs an inverted U."""
    return GAUGE_LIQUIDS[scenario.gauge_liquid][1] < scenario.fluid.properties.density_kg_m3


def manometer(scenario: BenchScenario, viewing: Viewing) -> Html:
    """The tube on its board, which is of `SIZE`. Hoses go on at the `LEGS`' open ends."""
    shown = viewing.display(_NAME)
    is_over, limit = shown.is_over, BENCH_INSTRUMENTS[_NAME].high
    inverted = is_inverted(scenario)
    deflection = true_values(scenario)[_NAME] if is_over else shown.value or 0.0
    push = _REACH * min(max(deflection / limit, -1.1), 1.1)
    end, bend = _MIDDLE - _REACH - 12, _MIDDLE + _REACH + 4
    turn = f"V{bend}q0 16 16 16H{_RIGHT - 16}q16 0 16 -16"
    tube = f"M{_LEFT} {end}{turn}V{end}"
    column = f"M{_LEFT} {_MIDDLE + push:.1f}{turn}V{_MIDDLE - push:.1f}"
    ends = list(zip((_LEFT, _RIGHT), (*scenario.taps, "", ""), (1, 2), strict=False))
    label_y = 2 * _MIDDLE - 14 if inverted else 14
    return s.part(
        _NAME,
        f"{part_name(_NAME)}: {shown.text}",
        (0, 0, *SIZE),
        s.box(8, 3, 124, 2 * _MIDDLE - 6, "board over" if is_over else "board", 8),
        _scale(limit),
        h(
            "g",
            s.path(tube, "u-glass"),
            s.path(tube, "u-water"),
            s.path(column, f"u-liquid {scenario.gauge_liquid}"),
            [s.path(f"M{x} {end}v-10", f"hose hose-{n}") for x, tap, n in ends if tap],
            transform=f"matrix(1 0 0 -1 0 {2 * _MIDDLE})" if inverted else None,
        ),
        *(_hose_end(x, label_y, tap, number) for x, tap, number in ends),
        s.box(12, _MIDDLE - 12, 116, 24, "flag", 4) if is_over else None,
        s.text(70, _MIDDLE + 4, _("over range"), "on-hose") if is_over else None,
    )


@remember_last
def _scale(limit: float) -> Html:
    """Each column moves by half the deflection. Marks are 50 mm apart."""
    marks = round(limit / 2 / 0.05)
    levels = {index: _MIDDLE - _REACH * index / marks for index in range(-marks, marks + 1)}
    return h(
        "g",
        s.path("".join(f"M42 {y:g}h10M98 {y:g}h-10" for y in levels.values()), "tick"),
        [
            s.text(70, y + 3, format_number(50 * index) if index else "0 mm", "scale")
            for index, y in levels.items()
            if index % 2 == 0
        ],
    )


@lru_cache(maxsize=4)
def _hose_end(x: int, y: int, tap: str, number: int) -> Html:
    return h(
        "g",
        s.box(x - 17, y - 8, 34, 16, f"tap hose-{number}" if tap else "tap", 8),
        s.text(x, y + 4, tap + "+−"[number - 1], "on-hose" if tap else "strong"),
    )
