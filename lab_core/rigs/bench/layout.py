"""The bench's pipework. Its paper gives no sizes: every one here is this lab's own choice."""

import math
from functools import lru_cache

from lab_core.base.i18n import N_
from lab_core.equipment.fittings import FITTINGS, MATERIALS
from lab_core.hydraulics.lines import Line, LocalLoss, Straight, Tap

# Bores, in metres.
PVC_32 = 0.0278
PVC_25 = 0.0216
PVC_20 = 0.017
STEEL_3_4 = 0.0216
GLASS = 0.010
THROAT = 0.018

FITTINGS_IN_A_RUN = 8
# The share of the Venturi's differential that its diffuser does not win back.
DIFFUSER_LOSS = 0.1

SEGMENTS = {
    1: N_("90° elbows"),
    2: N_("90° long bends"),
    3: N_("Elbow, bend and globe valve"),
    4: N_("Reduction"),
    5: N_("Venturi tube"),
    6: N_("Straight PVC"),
    7: N_("Galvanised steel"),
    8: N_("Glass tube with dye"),
}
TAPS = tuple(
    f"{number}{letter}" for number in SEGMENTS for letter in {3: "ABCD", 5: "ABC"}.get(number, "AB")
)

# (name, kg/m³ at 20 °C). One lighter than the pumped liquid sits in an inverted U.
GAUGE_LIQUIDS = {
    "mercury": (N_("Mercury"), 13_546.0),
    "air": (N_("Air"), 1.2),
    "tetrachloride": (N_("Carbon tetrachloride"), 1594.0),
    "oil": (N_("Gauge oil"), 860.0),
}


@lru_cache(maxsize=64)
def tested_part(number: int, venturi_cd: float, steel_roughness: float) -> Line:
    """A segment from its first tap to its last."""
    match number:
        case 1 | 2:
            diameters = FITTINGS["elbow_90" if number == 1 else "bend_90"].diameters or 0.0
            fittings = Straight(FITTINGS_IN_A_RUN * diameters * PVC_25, PVC_25)
            return _between_taps(number, Straight(2.0, PVC_25), fittings)
        case 3:
            elbow, bend, globe = (
                LocalLoss(FITTINGS[kind].k, PVC_25, kind)
                for kind in ("elbow_90", "bend_90", "globe_valve")
            )
            a, b, c, d = (Tap(f"3{letter}", PVC_25) for letter in "ABCD")
            return (a, elbow, b, bend, c, globe, d)
        case 4:
            contraction = 0.5 * (1 - (PVC_20 / PVC_32) ** 2)
            return (Tap("4A", PVC_32), LocalLoss(contraction, PVC_20), Tap("4B", PVC_20))
        case 5:
            # Cd below 1 is the loss on the way to the throat, which adds to the differential.
            ideal = 1 - (THROAT / PVC_32) ** 4
            return (
                Tap("5A", PVC_32),
                LocalLoss(ideal * (1 / venturi_cd**2 - 1), THROAT),
                Tap("5B", THROAT),
                LocalLoss(ideal * DIFFUSER_LOSS, THROAT),
                Tap("5C", PVC_32),
            )
        case 6:
            return _between_taps(6, Straight(2.0, PVC_25))
        case 7:
            _name, _roughness, c_value, k_value = MATERIALS["galvanised"]
            return _between_taps(7, Straight(2.0, STEEL_3_4, steel_roughness, c_value, k_value))
        case _:
            return _between_taps(8, Straight(1.5, GLASS))


def segment(tested: Line, *, is_open: bool) -> Line:
    """A whole segment: its isolating valve, the `tested` part, and the way back to the tank."""
    inlet, outlet, tee = tested[0].diameter_m, tested[-1].diameter_m, FITTINGS["tee_branch"].k
    return (
        LocalLoss(FITTINGS["gate_valve"].k if is_open else math.inf, inlet, "valve"),
        Straight(0.4, inlet),
        *tested,
        Straight(0.2, outlet),
        LocalLoss(tee + FITTINGS["exit"].k, outlet),
    )


def _between_taps(number: int, *pipes: Straight) -> Line:
    bore = pipes[0].diameter_m
    return (Tap(f"{number}A", bore), *pipes, Tap(f"{number}B", bore))
