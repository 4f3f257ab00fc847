"""The tank and its jet."""

import math

from lab_core.base.i18n import N_, _
from lab_core.graphics import kit
from lab_core.graphics.scene import Handle, Scene
from lab_core.rigs.drawings import Drawings

FLOOR, ORIFICE, METRE = 230, 180, 80


def tank(scenario, result, viewing):
    level = min(scenario.level_m, 2)
    surface, reach = ORIFICE - METRE * level, 2 * math.sqrt(METRE * level * (FLOOR - ORIFICE))
    jet = f"M130 {ORIFICE}q{reach / 2:.1f} 0 {reach:.1f} {FLOOR - ORIFICE}"
    layers = {
        "tank": kit.tank(30, 10, 100, FLOOR - 10, (FLOOR - surface) / (FLOOR - 10)),
        "jet": kit.pipe(jet, 1, 4),
        "speed": kit.text(180, 150, viewing.units.of("velocity").show(result.velocity_m_s)),
        "edge": kit.part("edge", _("Edge"), kit.around(140, ORIFICE), on=scenario.edge != "sharp"),
    }
    grip = Handle("level_m", kit.around(80, surface), down=-1 / METRE)
    return Scene(_("The tank and its jet"), 360, 240, layers, [grip], answers=("speed",))


DRAWINGS = Drawings(
    {"orifice": tank},
    press=lambda scenario, _part: ("edge", "rounded" if scenario.edge == "sharp" else "sharp"),
    invitation=N_("Drag the water level."),
)
