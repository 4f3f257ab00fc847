"""A generic series of end-suction pumps, for the duties that no maker's curve in the lab covers.

None of them can be bought. `docs/design.md` gives the source of each figure.
"""

import math
from collections.abc import Iterator
from typing import Any

from lab_core.base.constants import GRAVITY, WATER_DENSITY
from lab_core.equipment.pump_sources import GENERIC

# Best points at 1450 rpm, from memory of EN 733: m³/h by outlet, and metres by impeller.
_FLOWS = {32: 6.3, 40: 12.5, 50: 25, 65: 50, 80: 80, 100: 125, 125: 200, 150: 315, 200: 400}
_HEADS = {125: 5, 160: 8, 200: 12.5, 250: 20, 315: 32, 400: 50}
# Ours: the speeds sold in Brazil, each with the largest outlet and impeller that is run at it.
_SPEEDS = {1750: (200, 400), 3500: (100, 315)}
_SUCTION_SPEED = 150  # N√Q/NPSH^0.75 at the best point; twelve Grundfos pumps have 85 to 175
# Those pumps' mean shape: flow, head, power and NPSH required, as shares of the best point's.
_SHAPE = (
    (0, 1.20, 0.34, 0.30),
    (0.25, 1.20, 0.51, 0.33),
    (0.5, 1.17, 0.69, 0.42),
    (0.75, 1.11, 0.86, 0.62),
    (1, 1, 1, 1),
    (1.15, 0.92, 1.07, 1.54),
)


def best_efficiency(specific_speed: float, flow_m3_h: float) -> float:
    """The form of Regulation (EU) 547/2012, in percent, with a constant fitted to Grundfos's pumps.

    >>> round(best_efficiency(30, 100))
    82
    """
    x, y = math.log(specific_speed), math.log(flow_m3_h)
    return 88.59 * x + 13.46 * y - 11.48 * x * x - 0.85 * y * y - 0.38 * x * y - 124.85


def entries() -> Iterator[dict[str, Any]]:
    """Each pump with a specific speed of 10 to 55, as an entry of `pumps.json` would give it."""
    for rpm, (most_outlet, most_impeller) in _SPEEDS.items():
        for outlet in (each for each in _FLOWS if each <= most_outlet):
            for impeller in (each for each in _HEADS if each <= most_impeller):
                flow, head = _FLOWS[outlet] * rpm / 1450, _HEADS[impeller] * (rpm / 1450) ** 2
                root = rpm * math.sqrt(flow / 3600)
                if 10 <= (specific_speed := root / head**0.75) <= 55:
                    efficiency = best_efficiency(specific_speed, flow) / 100
                    kilowatts = WATER_DENSITY * GRAVITY * flow / 3.6e6 * head / efficiency
                    npsh = (root / _SUCTION_SPEED) ** (4 / 3)
                    yield {
                        "id": f"generic-{outlet}-{impeller}-{rpm}",
                        "name": f"{outlet}-{impeller}/{rpm}",
                        "source": GENERIC,
                        "head": tuple((q * flow, h * head) for q, h, _p, _n in _SHAPE),
                        "power": tuple((q * flow, p * kilowatts) for q, _h, p, _n in _SHAPE),
                        "npsh_required": tuple((q * flow, n * npsh) for q, _h, _p, n in _SHAPE),
                        "speed_rpm": rpm,
                        "impeller_mm": impeller,
                        "family": f"DN {outlet}/{rpm}",
                    }
