"""The turbine's two loads. Each gives what holds still, what moves, and its handle."""

import math
from functools import cache

from lab_core.base.i18n import _
from lab_core.base.markup import Html, h, join
from lab_core.base.memo import remember_last
from lab_core.base.units import UNITS
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Handle, Viewing
from lab_core.rigs.turbine.instruments import TURBINE_INSTRUMENTS
from lab_core.rigs.turbine.result import TurbineResult
from lab_core.rigs.turbine.scenario import LOADS, TurbineScenario
from lab_core.rigs.turbine.scene.meters import meter
from lab_core.rigs.turbine.scene.names import part_name

LOAD_X, SHAFT_Y = 311, 122
_METERS_Y = (24, 72)
_DRUM, _BALANCE_Y, _SCALE = 21, 152, 38
_TRACK, _TRACK_Y, _LAMPS_Y = 72, 228, 180
_BRIGHTEST = 180.0  # W, about the most that two pumps give


@remember_last
def selector(load: str, locked: bool) -> Html:
    """A switch that belts the wheel to one load or the other."""
    names = [
        s.text(24, 18 + 20 * row, _(name), "start strong" if key == load else "start")
        for row, (key, name) in enumerate(LOADS.items())
    ]
    return s.part(
        "load",
        _(LOADS["generator"]),
        (0, 0, 100, s.TOUCH),
        s.box(4, 6, 16, 36, "rocker", 8),
        s.at(12, 14 if load == "brake" else 34, s.disc(6, "knob")),
        *names,
        on=load == "generator",
        locked=locked,
    )


def brake(
    scenario: TurbineScenario, _result: TurbineResult, viewing: Viewing
) -> tuple[Html, Html, Handle]:
    """A band over a drum, which drags it to the left and so makes the right end the tight one."""
    pulled = 16 * min(scenario.brake_torque_n_m / 4, 1)
    pointers = ""
    for name, x in (("slack_force_n", LOAD_X - _DRUM), ("tight_force_n", LOAD_X + _DRUM)):
        shown = viewing.display(name)
        share = (math.inf if shown.is_over else shown.value or 0) / TURBINE_INSTRUMENTS[name].high
        pointers += f"M{x - 7} {_BALANCE_Y + 7 + _SCALE * min(share, 1):.1f}h14"
    yoke_y = 212 + pulled
    handle = s.at(
        LOAD_X,
        round(yoke_y, 1),
        s.path(f"M{-_DRUM} {-8 - pulled:.1f}V0M{_DRUM} {-8 - pulled:.1f}V0M0 0V12", "stem"),
        s.box(-28, -3, 56, 6, "metal"),
        s.box(-17, 10, 34, 12, "grip", 5),
        s.path("M-8 12v8m8 -8v8m8 -8v8", "knurl"),
        s.path("M28 11l4 -4l4 4m-4 -4v20l-4 -4m4 4l4 -4", "arrow fine cue"),
    )
    setting = UNITS["N·m"].show(scenario.brake_torque_n_m, trim=True)
    return (
        _brake_frame(),
        join(
            meter("tight_force_n", viewing, LOAD_X, _METERS_Y[0], "F₁"),
            meter("slack_force_n", viewing, LOAD_X, _METERS_Y[1], "F₂"),
            h(
                "g",
                s.path(pointers, "pointer"),
                handle,
                s.text(LOAD_X, 268, setting, "strong"),
                aria_hidden=True,
            ),
        ),
        Handle("brake_torque_n_m", (LOAD_X - 44, 200, 88, 70), down=4 / 140, part="brake"),
    )


@cache
def _brake_frame() -> Html:
    marks = "".join(f"M-4 {7 + _SCALE * i / 5:.1f}h8" for i in range(6))
    balance = join(
        s.box(-9, 0, 18, 52, "brass", 4), s.box(-6, 4, 12, 44, "face"), s.path(marks, "tick")
    )
    band = (
        f"M{LOAD_X - _DRUM} {_BALANCE_Y}V{SHAFT_Y}a{_DRUM} {_DRUM} 0 0 1 {2 * _DRUM} 0V{_BALANCE_Y}"
    )
    return h(
        "g",
        s.at(LOAD_X, SHAFT_Y, s.disc(_DRUM - 2, "metal")),
        s.path(band, "band"),
        s.at(LOAD_X - _DRUM, _BALANCE_Y, balance, s.text(-17, 30, "F₂", "strong")),
        s.at(LOAD_X + _DRUM, _BALANCE_Y, balance, s.text(18, 30, "F₁", "strong")),
        aria_hidden=True,
    )


def generator(
    scenario: TurbineScenario, result: TurbineResult, viewing: Viewing
) -> tuple[Html, Html, Handle]:
    """The lamps glow with the electric power."""
    glow = min(math.sqrt((result.electric_power_w or 0) / _BRIGHTEST), 1)
    ohms, left = scenario.load_resistance_ohm, LOAD_X - _TRACK / 2
    lamps = join(
        h("g", _AURAS, opacity=f"{glow:.2f}", class_="lamps"),
        h("g", _LIGHTS, opacity=f"{min(1.4 * glow, 1):.2f}"),
    )
    slider = s.at(
        round(left + _TRACK * min(ohms / 10, 1), 1),
        _TRACK_Y,
        s.box(-6, -19, 12, 20, "grip", 3),
        s.path("M0 -15v12", "knurl"),
    )
    setting = s.text(LOAD_X, 268, UNITS["Ω"].show(ohms, trim=True), "strong")
    return (
        _generator_frame(part_name("generator")),
        join(
            meter("voltage_v", viewing, LOAD_X, _METERS_Y[0], "U"),
            meter("current_a", viewing, LOAD_X, _METERS_Y[1], "I"),
            h("g", lamps, slider, setting, aria_hidden=True),
        ),
        Handle(
            "load_resistance_ohm", (LOAD_X - 47, 204, 94, 56), right=10 / _TRACK, part="rheostat"
        ),
    )


def _lamps(*lamp: Html) -> Html:
    return join(s.at(LOAD_X + 27 * place, _LAMPS_Y, *lamp) for place in (-1, 0, 1))


_FILAMENT = "M-2 8L-4 -1l2.7 -3l2.6 3l2.7 -3L2 8"
_AURAS = _lamps(s.disc(19, "aura"), s.disc(14, "aura"))
_LIGHTS = _lamps(s.disc(9.5, "lit"), s.path(_FILAMENT, "filament hot"))


@cache
def _generator_frame(name: str) -> Html:
    left, right, bus = LOAD_X - 43, LOAD_X + 43, _LAMPS_Y + 18
    wires = f"M{LOAD_X - 20} {SHAFT_Y + 26}H{left}V{_TRACK_Y + 2}h6"
    wires += f"M{LOAD_X + 20} {SHAFT_Y + 26}H{right}V{_TRACK_Y - 12}M{left} {bus}H{right}"
    coil = "".join(f"M{x} {_TRACK_Y - 5}l2 16" for x in range(LOAD_X - 36, LOAD_X + 36, 4))
    return s.part(
        "generator",
        name,
        (LOAD_X - 44, SHAFT_Y - 24, 88, 100),
        s.path(wires, "wire"),
        s.path(f"M{LOAD_X - 14} {SHAFT_Y + 16}l-10 14h48l-10 -14z", "metal"),
        s.at(LOAD_X, SHAFT_Y, s.disc(25, "dynamo"), s.disc(18, "winding")),
        _lamps(s.box(-4, 8, 8, 11, "brass"), s.disc(10, "bulb"), s.path(_FILAMENT, "filament")),
        s.box(LOAD_X - 40, _TRACK_Y - 5, 80, 16, "board", 3),
        s.path(coil, "coil"),
        s.path(f"M{left + 3} {_TRACK_Y - 12}H{right}", "stem"),
        s.path(f"M{LOAD_X - 9} {_TRACK_Y + 16}l-4 4l4 4m-4 -4h26l-4 -4m4 4l-4 4", "arrow fine cue"),
    )
