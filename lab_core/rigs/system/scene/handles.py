"""What can be grabbed or tapped in the drawing, and the labels on the ground that go with it."""

from lab_core.base.i18n import C_, _
from lab_core.base.markup import Html, join
from lab_core.base.memo import remember_last
from lab_core.equipment.components import Pipe, Pump
from lab_core.graphics import kit as s
from lab_core.graphics.scene import Area, Handle, Viewing
from lab_core.rigs.system.scenario import Scenario
from lab_core.rigs.system.scene.layout import GROUND, HEIGHT, STATION_X, TANK_DEPTH, Layout

_TOUCH = 47  # 44 px on a phone 360 wide
_VALVE_TRAVEL = 110  # from shut to open
_ROW = HEIGHT - _TOUCH


def first_control(pipe: str, *, is_lone: bool) -> str:
    """The path of the setting that a tap on a pipe leads to, with one tank or with several."""
    return "tank_pipe" if is_lone and pipe == "tanks.0.pipe" else f"{pipe}.length_m"


def can_fit_valve(viewing: Viewing) -> bool:
    """Whether an assignment leaves the discharge's valve free."""
    return not any(viewing.is_locked(f"discharge_valve.{key}") for key in ("opening", "kind"))


def handles(scenario: Scenario, at: Layout) -> list[Handle]:
    """Each control that can be dragged. A tap leads to it in the panel."""

    def handle(path: str, area: Area, right: float = 0, down: float = 0) -> Handle:
        return Handle(path, area, right, down, path, "pick")

    rise, turn = -1 / at.scale.per_metre, 1 / _VALVE_TRAVEL
    (left, top), (right, bottom) = at.pumps[0], at.pumps[-1]
    half = 27 if len(at.pumps) == 1 else 24 if left == right else 8
    station = (left - half, top - 24, right - left + 2 * half, bottom - top + 48)
    found = [handle("pump_elevation_m", station, down=rise)]
    if scenario.discharge_valve:
        found.append(handle("discharge_valve.opening", s.around(at.valve, at.axis, _TOUCH), turn))
    for index, (tank, place) in enumerate(zip(scenario.tanks, at.tanks, strict=True)):
        width = _TOUCH if len(at.tanks) == 3 else place.width + 16
        area = (place.x - width / 2, place.surface - 22, width, TANK_DEPTH + 24)
        found.append(handle(f"tanks.{index}.elevation_m", area, down=rise))
        if tank.valve:
            area = (place.x - _TOUCH / 2, place.bottom + 2, _TOUCH, 36)
            found.append(handle(f"tanks.{index}.valve.opening", area, turn))
    return found


def valve_socket(at: Layout) -> Html:
    """Where a valve can be fitted."""
    area = s.around(at.valve, at.axis, _TOUCH)
    return s.part("discharge_valve", _("Fit a valve"), area)


@remember_last
def ground_row(
    pumps: tuple[Pump, ...], pipes: dict[str, Pipe], lone_pipe: str | None, viewing: Viewing
) -> Html:
    """The pumps' switches and the pipes' labels, which keep their places whatever moves."""
    count, is_lone = len(pumps), "tanks.1.pipe" not in pipes
    places = [STATION_X] if count == 1 else [108 + _TOUCH * index for index in range(count)]
    switches = [
        s.part(
            f"pumps.{index}",
            f"{_('Pump {number}', number=index + 1)}: {_('Switched on')}",
            (x - _TOUCH / 2, _ROW, _TOUCH, _TOUCH),
            s.at(x + (4 if count > 1 else 0), GROUND + 17, s.switch(pump.running)),
            s.text(x - 17, GROUND + 21, str(index + 1), "strong") if count > 1 else None,
            on=pump.running,
            locked=viewing.is_locked(f"pumps.{index}.running"),
        )
        for index, (pump, x) in enumerate(zip(pumps, places, strict=True))
    ]

    def label(path: str, name: str, x: float, *, sized: bool = True) -> Html:
        bore = viewing.units.of("diameter").show(pipes[path].diameter_m, trim=True)
        length = viewing.units.of("length").show(pipes[path].length_m, trim=True)
        return s.part(
            first_control(path, is_lone=is_lone),
            _("{name}: show its controls", name=name),
            (x - 42, _ROW, 84, _TOUCH),
            s.text(x, GROUND + (14 if sized else 21), name, "link"),
            s.text(x, GROUND + 26, f"{length} · Ø{bore}", "size") if sized else None,
            action="pick",
        )

    has_third = count < 3 and lone_pipe != "none"
    return join(
        label("suction", _("Suction"), 42),
        switches,
        label("discharge", _(C_("the delivery side", "Discharge")), max(places[-1] + 68, 216)),
        label("tanks.0.pipe", _("Tank pipe") if is_lone else _("Branches"), 315, sized=is_lone)
        if has_third
        else None,
    )
