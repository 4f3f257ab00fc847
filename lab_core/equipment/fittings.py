"""Pipe materials and fittings."""

from functools import cache
from itertools import pairwise
from typing import NamedTuple

from lab_core.base.i18n import N_


class Material(NamedTuple):
    """A pipe wall, as each friction law describes it."""

    name: str
    roughness_m: float
    hazen_williams_c: float
    flamant_k: float


# Roughness: Moody (1944), and for used cast iron Lencastre (1996). C and k: the tables below;
# concrete has no k there, and takes that of new iron by our choice.
MATERIALS = {
    "pvc": Material(N_("PVC"), 1.5e-6, 150, 0.000824),
    "steel": Material(N_("Commercial steel"), 4.5e-5, 130, 0.001133),
    "galvanised": Material(N_("Galvanised steel"), 1.5e-4, 125, 0.001133),
    "cast_iron": Material(N_("Cast iron, new"), 2.6e-4, 130, 0.001133),
    "concrete": Material(N_("Concrete, well finished"), 3e-4, 130, 0.001133),
    "used_iron": Material(N_("Cast iron, used"), 1.5e-3, 95, 0.001400),
}

# Macintyre (1996). Where he gives a range, its middle; for PVC, its top.
HAZEN_WILLIAMS_C = {
    N_("PVC"): 150.0,
    N_("Plastic"): 142.5,
    N_("Aluminium"): 142.5,
    N_("Zinc-coated steel"): 142.5,
    N_("Asbestos cement"): 135.0,
    N_("Welded or lock-bar steel, new"): 130.0,
    N_("Steel, specially lined"): 130.0,
    N_("Cast iron, new"): 130.0,
    N_("Concrete, well finished"): 130.0,
    N_("Galvanised steel"): 125.0,
    N_("Concrete, ordinary"): 120.0,
    N_("Riveted steel, new"): 110.0,
    N_("Welded or lock-bar steel, used"): 95.0,
    N_("Cast iron, used"): 95.0,
    N_("Riveted steel, used"): 87.5,
    N_("Corrugated steel"): 60.0,
}
FLAMANT_K = {
    N_("PVC"): 0.000824,
    N_("Lead"): 0.000860,
    N_("Asbestos cement"): 0.000950,
    N_("Cast iron or steel, new"): 0.001133,
    N_("Cast iron or steel, used"): 0.001400,
}


class FittingKind(NamedTuple):
    """A fitting's loss as a K and as an equivalent length in diameters, where a table has one."""

    name: str
    k: float
    diameters: float | None


# K: the EPANET 2 manual's table of minor loss coefficients. L/D: Crane Technical Paper 410.
# The foot valve's K is Crane's L/D at f = 0.02. The 45° bend's K is our choice: half the elbow's.
FITTINGS = {
    "entrance": FittingKind(N_("Square entrance"), 0.5, None),
    "foot_valve": FittingKind(N_("Foot valve with strainer"), 8.4, 420),
    "elbow_90": FittingKind(N_("90° elbow"), 0.9, 30),
    "bend_90": FittingKind(N_("90° long bend"), 0.6, 20),
    "elbow_45": FittingKind(N_("45° elbow"), 0.4, 16),
    "bend_45": FittingKind(N_("45° long bend"), 0.2, None),
    "return_bend": FittingKind(N_("Return bend"), 2.2, 50),
    "tee_run": FittingKind(N_("Tee, through the run"), 0.6, 20),
    "tee_branch": FittingKind(N_("Tee, through the branch"), 1.8, 60),
    "check_valve": FittingKind(N_("Swing check valve"), 2.5, 100),
    "gate_valve": FittingKind(N_("Gate valve, open"), 0.2, 8),
    "angle_valve": FittingKind(N_("Angle valve, open"), 5.0, 150),
    "globe_valve": FittingKind(N_("Globe valve, open"), 10.0, 340),
    "exit": FittingKind(N_("Exit"), 1.0, None),
}

# Metres of pipe by nominal size in mm, from E. Ghisi's course notes (UFSC, ECV 5317), tables 1.8
# (rigid PVC or copper) and 1.9 (galvanised steel or cast iron). The names of the second table's
# first seven columns were not seen: they are taken to be in the usual order.
_COLUMNS = (
    *("elbow_90", "elbow_45", "bend_90", "bend_45", "tee_run", "tee_branch", "entrance", "exit"),
    *("foot_valve", "check_valve", "globe_valve", "gate_valve", "angle_valve"),
)
LENGTH_TABLES = {
    "pvc_table": """
         20  1.2  0.5  0.5  0.3  0.8  2.4  0.4  0.9  9.5  2.7 11.4  0.2  6.1
         25  1.5  0.7  0.6  0.4  0.9  3.1  0.5  1.3 13.3  3.8 15.0  0.3  8.4
         32  2.0  1.0  0.7  0.5  1.5  4.6  0.6  1.4 15.5  4.9 22.0  0.4 10.5
         40  3.2  1.3  1.2  0.6  2.2  7.3  1.0  3.2 18.3  6.8 35.8  0.7 17.0
         50  3.4  1.5  1.3  0.7  2.3  7.6  1.5  3.3 23.7  7.1 37.9  0.8 18.5
         60  3.7  1.7  1.4  0.8  2.4  7.8  1.6  3.5 25.0  8.2 38.0  0.9 19.0
         75  3.9  1.8  1.5  0.9  2.5  8.0  2.0  3.7 26.8  9.3 40.0  0.9 20.0
        100  4.3  1.9  1.6  1.0  2.6  8.3  2.2  3.9 28.6 10.4 42.3  1.0 22.1
        125  4.9  2.4  1.9  1.1  3.3 10.0  2.5  4.9 37.4 12.5 50.9  1.1 26.2
        150  5.4  2.6  2.1  1.2  3.8 11.1  2.8  5.5 43.4 13.9 56.7  1.2 28.9
    """,
    "metal_table": """
         20  0.7  0.3  0.3  0.2  0.4  1.4  0.2  0.5  5.6  1.6  6.7  0.1  3.6
         25  0.8  0.4  0.3  0.2  0.5  1.7  0.3  0.7  7.3  2.1  8.2  0.2  4.6
         32  1.1  0.5  0.4  0.3  0.7  2.3  0.4  0.9 10.0  2.7 11.3  0.2  5.6
         38  1.3  0.6  0.5  0.3  0.9  2.8  0.5  1.0 11.6  3.2 13.4  0.3  6.7
         50  1.7  0.8  0.6  0.4  1.1  3.5  0.7  1.5 14.0  4.2 17.4  0.4  8.5
         63  2.0  0.9  0.8  0.5  1.3  4.3  0.9  1.9 17.0  5.2 21.0  0.4 10.0
         75  2.5  1.2  1.0  0.6  1.6  5.2  1.1  2.2 20.0  6.3 26.0  0.5 13.0
        100  3.4  1.5  1.3  0.7  2.1  6.7  1.6  3.2 23.0  8.4 34.0  0.7 17.0
        125  4.2  1.9  1.6  0.9  2.7  8.4  2.0  4.0 30.0 10.4 43.0  0.9 21.0
        150  4.9  2.3  1.9  1.1  3.4 10.0  2.5  5.0 39.0 12.5 51.0  1.1 26.0
        200  6.4  3.0  2.4  1.5  4.3 13.0  3.5  6.0 52.0 16.0 67.0  1.4 34.0
        250  7.9  3.8  3.0  1.8  5.5 16.0  4.5  7.5 65.0 20.0 85.0  1.7 43.0
    """,
}


@cache
def _rows(table: str) -> dict[float, list[float]]:
    lines = (map(float, line.split()) for line in LENGTH_TABLES[table].strip().splitlines())
    return {size: lengths for size, *lengths in lines}


def tabled_length(table: str, kind: str, bore: float) -> float | None:
    """A fitting's equivalent length by one of `LENGTH_TABLES`, if that has the fitting.

    Real bores run above their nominal sizes, so a row holds until 60 % of the way to the next.
    Over 10 % beyond either end, the end row is scaled with the bore.

    >>> tabled_length("metal_table", "foot_valve", 0.150)
    39.0
    """
    if kind not in _COLUMNS:
        return None
    rows, mm = _rows(table), 1000 * bore
    size = next((a for a, b in pairwise(rows) if mm < a + 0.6 * (b - a)), max(rows))
    is_within = 0.9 * min(rows) <= mm <= 1.1 * max(rows)
    return rows[size][_COLUMNS.index(kind)] * (1.0 if is_within else mm / size)
