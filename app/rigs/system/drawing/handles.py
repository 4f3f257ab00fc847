"""What can be grabbed or tapped in the drawing, and the labels on the ground that go with it."""

from app.rigs import shapes as s
from app.rigs.system.drawing.layout import GROUND, HEIGHT, STATION_X, TANK_DEPTH, Layout
from app.rigs.system.drawing.parts import placed
from app.shell.controls import drag_handle
from app.shell.state import lab
from lab_core import Scenario
from lab_core.base.i18n import C_, _
from lab_core.base.markup import Html, join

_TOUCH = 47  # 44 px on a phone 360 wide
_VALVE_TRAVEL = 110  # from shut to open
_ROW = HEIGHT - _TOUCH
Area = tuple[float, float, float, float]


def first_control(scenario: Scenario, pipe: str) -> str:
    """The path of the setting that a tap on a pipe leads to."""
    is_lone = pipe == "tanks.0.pipe" and len(scenario.tanks) == 1
    return "tank_pipe" if is_lone else f"{pipe}.length_m"


def can_fit_valve() -> bool:
    """Whether an assignment leaves the discharge's valve free."""
    return not any(lab.is_locked(f"discharge_valve.{key}") for key in ("opening", "kind"))


def handles(scenario: Scenario, at: Layout) -> dict[str, Html]:
    """Each control that can be dragged, by its path. A tap leads to it in the panel."""

    def handle(path: str, area: Area, right: float = 0, down: float = 0) -> tuple[str, Html]:
        tap = {"data_action": "pick", "data_part": path}
        return path, drag_handle(scenario, path, area, right=right, down=down, **tap)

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
    return dict(found)


def valve_socket(at: Layout) -> Html:
    """Where a valve can be fitted."""
    area = s.around(at.valve, at.axis, _TOUCH)
    return s.part("discharge_valve", _("Fit a valve"), area, action="fit-valve")


def ground_row(scenario: Scenario) -> Html:
    """The pumps' switches and the pipes' labels, which keep their places whatever moves."""
    count, pipes = len(scenario.pumps), scenario.pipes
    places = [STATION_X] if count == 1 else [108 + _TOUCH * index for index in range(count)]
    switches = [
        s.part(
            str(index),
            f"{scenario.part_name(f'pumps.{index}')}: {_('Switched on')}",
            (x - _TOUCH / 2, _ROW, _TOUCH, _TOUCH),
            placed(x + (4 if count > 1 else 0), GROUND + 17, s.switch(pump.running)),
            s.text(x - 17, GROUND + 21, str(index + 1), "strong") if count > 1 else None,
            action="switch-pump",
            on=pump.running,
            locked=lab.is_locked(f"pumps.{index}.running"),
        )
        for index, (pump, x) in enumerate(zip(scenario.pumps, places, strict=True))
    ]

    def label(path: str, name: str, x: float, *, sized: bool = True) -> Html:
        bore = lab.units.of("diameter").show(pipes[path].diameter_m, trim=True)
        length = lab.units.of("length").show(pipes[path].length_m, trim=True)
        return s.part(
            first_control(scenario, path),
            _("{name}: show its controls", name=name),
            (x - 42, _ROW, 84, _TOUCH),
            s.text(x, GROUND + (14 if sized else 21), name, "link"),
            s.text(x, GROUND + 26, f"{length} · Ø{bore}", "size") if sized else None,
            action="pick",
        )

    is_lone = len(scenario.tanks) == 1
    has_third = count < 3 and scenario.lone_pipe != "none"
    return join(
        label("suction", _("Suction"), 42),
        switches,
        label("discharge", _(C_("the delivery side", "Discharge")), max(places[-1] + 68, 216)),
        label("tanks.0.pipe", _("Tank pipe") if is_lone else _("Branches"), 315, sized=is_lone)
        if has_third
        else None,
    )
