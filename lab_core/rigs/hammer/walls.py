"""What a main's wall may be made of."""

from typing import NamedTuple

from lab_core.base.i18n import N_


class Wall(NamedTuple):
    """Young's modulus under a brief load, the D/e of a wall that is not given, and the hoop stress
    that a designer allows it.
    """

    name: str
    modulus_pa: float
    slenderness: float
    stress_pa: float


# Round, typical moduli and stresses; docs/hammer.md has their sources. Each D/e is our choice.
WALLS = {
    "pvc": Wall(N_("PVC"), 3e9, 17, 10e6),
    "polyethylene": Wall(N_("Polyethylene (HDPE)"), 1e9, 15, 8e6),
    "steel": Wall(N_("Steel"), 200e9, 50, 120e6),
    "ductile_iron": Wall(N_("Ductile iron"), 170e9, 30, 140e6),
    "copper": Wall(N_("Copper"), 120e9, 20, 40e6),
}
