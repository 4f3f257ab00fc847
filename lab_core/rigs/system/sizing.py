"""An installation in which a given pump runs at its best."""

import math
from dataclasses import replace

from lab_core.equipment.components import Pipe, Pump
from lab_core.hydraulics.pipework import Pipework
from lab_core.rigs.system.parts import Tank
from lab_core.rigs.system.scenario import Scenario

# Our choices, after common design practice.
_BORES_MM = (10, 15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 500, 600)
_SUCTION_VELOCITY = 1.0
_DISCHARGE_VELOCITY = 1.6
_SHARE_LOST = 0.3


def installation_for(pump: Pump) -> Scenario:
    """Pipes and a tank that put `pump`, alone and on water, at its best efficiency."""
    pump = replace(pump, speed_ratio=1.0, trim_ratio=1.0, running=True)
    flow = pump.rated.best_flow or sum(pump.rated.flow_range) / 2
    head = pump.rated.head(flow)
    suction = Pipe(5.0, _bore(flow, _SUCTION_VELOCITY))
    bore = _bore(flow, _DISCHARGE_VELOCITY)

    def installation(length: float, height: float) -> Scenario:
        return Scenario(
            suction=suction,
            discharge=Pipe(3 * length, bore),
            tanks=(Tank(height, Pipe(length, bore)),),
            pumps=(pump,),
        )

    def loss(length: float) -> float:
        return Pipework(installation(length, 0.0).circuit()).system_head(flow)

    length = float(f"{min(_SHARE_LOST * head / (loss(1) - loss(0)), 500):.2g}")
    return installation(length, float(f"{head - loss(length):.3g}"))


def _bore(flow: float, velocity: float) -> float:
    ideal = math.sqrt(4 * flow / (math.pi * velocity))
    nearest = min(_BORES_MM, key=lambda bore: abs(math.log(bore / 1000 / ideal))) / 1000
    return nearest if 0.7 < nearest / ideal < 1.4 else max(float(f"{ideal:.2g}"), 1e-4)
