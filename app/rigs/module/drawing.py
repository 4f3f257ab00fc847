"""The drawing of the pump-test module."""

from app.rigs import shapes as s
from app.rigs.instruments import reading_text
from app.rigs.module.names import PARTS
from app.shell.controls import drag_handle
from app.shell.state import lab
from lab_core.base.i18n import C_, _
from lab_core.base.markup import Html, h
from lab_core.base.numbers import format_number
from lab_core.measurement.notebook import Row
from lab_core.rigs.module.apparatus import MODULE_INSTRUMENTS
from lab_core.rigs.module.scenario import ModuleScenario

_MAIN, _FLOOR = 122, 338
_TANK_TOP, _TANK_HEIGHT = 218, 120
_TURNS_A_UNIT = 1 / 64


def turns_text(turns: float) -> str:
    """Whole quarters as fractions: 1¼."""
    whole, quarters = divmod(4 * turns, 4)
    if quarters % 1:
        return format_number(turns, trim=True)
    return f"{int(whole) or ''}{('', '¼', '½', '¾')[int(quarters)]}" or "0"


def module_drawing(scenario: ModuleScenario, shown: Row, flow: float, *, collecting: bool) -> Html:
    """The outlet swings over the collecting tank while the stopwatch runs."""
    spout = 318 if collecting else 250
    jet = f"M{spout} 204V{_FLOOR - 2 if collecting else 238}"
    return s.drawing(
        360,
        346,
        _("The pump-test module"),
        s.path(f"M0 {_FLOOR + 2}H360", "floor"),
        s.path(f"M88 {_MAIN + 27}h56M116 {_MAIN + 27}V{_FLOOR}", "floor"),
        s.pipe("M250 244V322H96", flow > 0 and not collecting, 5),
        _named("outlet", (226, 178, 50, 68), s.path("M236 228l10 14h8l10 -14Z", "metal")),
        _named("tank", (54, 226, 48, 112), s.tank(6, 226, 94, 112, 0.8)),
        s.pipe(f"M28 306V{_MAIN}H346V186H{spout}V204", flow > 0, 9),
        h("path", d=jet, class_="jet", stroke_width=f"{1.5 + 4000 * min(flow, 0.002):.1f}")
        if flow
        else None,
        _named(
            "check_valve",
            s.around(28, 304),
            s.box(17, 292, 22, 28, "brass", 5),
            s.path("M22 310l6 -9l6 9", "tick"),
        ),
        _named("elbow", s.around(20, _MAIN), _fitting(28)),
        _gauge("suction_pressure_pa", 52, shown, 5),
        _named("tee", s.around(68, _MAIN), _fitting(52)),
        _gauge("discharge_pressure_pa", 178, shown, 6),
        _named("tee", s.around(178, _MAIN), _fitting(178)),
        s.part(
            "pump",
            _(PARTS["pump"][0]),
            (92, _MAIN - 26, 52, 80),
            s.at(116, _MAIN, s.pump(scenario.running)),
            s.at(116, _MAIN + 42, s.switch(scenario.running)),
            action="pump",
            on=scenario.running,
            locked=lab.is_locked("running"),
        ),
        _valve(scenario),
        _named("elbow", (312, _MAIN - 24, 48, 112), _fitting(346), _fitting(346, 186)),
        _collecting_tank(shown),
        _stopwatch(shown, collecting),
    )


def _named(name: str, area: tuple[float, float, float, float], *children: Html) -> Html:
    return s.part(name, _(PARTS[name][0]), area, *children)


def _fitting(x: int, y: int = _MAIN) -> Html:
    return s.box(x - 8, y - 8, 16, 16, "fitting")


def _gauge(name: str, x: int, shown: Row, marks: int) -> Html:
    return s.part(
        name,
        f"{_(PARTS[name][0])}: {reading_text(shown, name)}",
        (x - 44, 2, 88, 92),
        s.text(x, 13, _(PARTS[name][0])),
        s.path(f"M{x} 60V{_MAIN}", "stem"),
        s.at(x, 62, s.dial(MODULE_INSTRUMENTS[name], shown.values.get(name), 42, marks)),
    )


def _valve(scenario: ModuleScenario) -> Html:
    """Its wheel opens as it is dragged up or to the right, and by the two keys above it."""
    x, turns, locked = 290, scenario.valve_turns, lab.is_locked("valve_turns")
    arrows = (
        ("open", _("Open a quarter turn"), _(C_("a valve", "Open")), x - 27, 1),
        ("close", _("Close a quarter turn"), _(C_("a valve", "Close")), x + 27, -1),
    )
    return h(
        "g",
        h(
            "g",
            s.at(x, _MAIN, s.handwheel(turns, 24)),
            s.at(x, _MAIN, s.turn_arrows(24), turn=180),
            s.text(x, _MAIN + 50, _("Turns: {turns}", turns=turns_text(turns)), "strong"),
            aria_hidden=True,
        ),
        drag_handle(
            scenario,
            "valve_turns",
            (x - 30, _MAIN - 30, 52, 68),
            right=_TURNS_A_UNIT,
            down=-_TURNS_A_UNIT,
            data_action="name",
            data_part="valve",
        ),
        [
            s.part(
                action,
                label,
                (centre - 25, 26, 50, 64),
                s.text(centre, 38, word, "strong"),
                s.at(centre, 66, s.disc(21, "key"), _arrow(side)),
                action=action,
                locked=locked,
            )
            for action, label, word, centre, side in arrows
        ],
    )


def _arrow(side: int) -> Html:
    """Anticlockwise, or mirrored."""
    curl = "M9 5A10 10 0 1 0 -10 1M-15 -4L-10 2L-4 -3"
    return h("path", d=curl, class_="arrow", transform=f"scale({side} 1)")


def _collecting_tank(shown: Row) -> Html:
    name, capacity = "volume_m3", MODULE_INSTRUMENTS["volume_m3"].high
    level = 1.0 if name in shown.over_range else shown.values.get(name, 0.0) / capacity
    heights = {litres: _FLOOR - _TANK_HEIGHT * litres / 1e3 / capacity for litres in range(1, 20)}
    marks = "".join(f"M354 {y:g}h{-5 if litres % 5 else -10}" for litres, y in heights.items())
    return s.part(
        name,
        f"{_(PARTS[name][0])}: {reading_text(shown, name)}",
        (280, _TANK_TOP, 76, _TANK_HEIGHT),
        s.tank(282, _TANK_TOP, 72, _TANK_HEIGHT, level),
        s.path(marks, "rule"),
        *(s.text(342, heights[litres] + 4, f"{litres} L", "end ink") for litres in (5, 10, 15)),
    )


def _stopwatch(shown: Row, is_running: bool) -> Html:
    seconds = shown.values.get("time_s", 0.0)
    marks = (s.at(0, 0, s.path("M0 -32v5", "tick"), turn=30 * index) for index in range(12))
    return s.part(
        "time_s",
        f"{_(PARTS['time_s'][0])}: {reading_text(shown, 'time_s')}",
        (138, 202, 80, 92),
        s.at(
            178,
            254,
            s.box(-4, -44, 8, 10, "metal"),
            s.box(-9, -49, 18, 7, "grip", 3),
            s.disc(36, "face bezel"),
            *marks,
            s.text(0, 19, f"{format_number(round(seconds, 1), 3, trim=True)} s", "scale large"),
            s.at(0, 0, s.path("M-1.5 5L0 -30L1.5 5Z", "needle"), turn=6 * seconds),
            s.disc(2.5, "metal"),
        ),
        action="collect",
        on=is_running,
    )
