"""Programs to start from. Their words are symbols, so that they serve every language."""

from typing import NamedTuple

from lab_core.base.i18n import N_


class Example(NamedTuple):
    """A program, and the rig whose scenario it needs, if only one will do."""

    title: str
    code: str
    rig: str | None = None


_OPERATING_POINT = """\
import matplotlib.pyplot as plt
import numpy as np

result = solve(scenario)
print(f"Q = {result.flow_m3_s * 3600:.3f} m³/h")
print(f"H = {result.head_m:.2f} m")

station = result.circuit.station
q = np.linspace(0, station.runout_flow)
plt.plot(q * 3600, [station.head(x) for x in q])
plt.plot(result.flow_m3_s * 3600, result.head_m, "go")
plt.xlabel("Q (m³/h)")
plt.ylabel("H (m)")
"""

_SWEEP = """\
from dataclasses import replace
import matplotlib.pyplot as plt
import numpy as np

first, *others = scenario.tanks
heights = np.linspace(0, 2 * abs(first.elevation_m) + 1)
flows = []
for z in heights:
    tanks = (replace(first, elevation_m=z), *others)
    result = solve(replace(scenario, tanks=tanks))
    flows.append(result.flow_m3_s * 3600)

plt.plot(heights, flows)
plt.xlabel("z (m)")
plt.ylabel("Q (m³/h)")
plt.grid()
"""

_MOODY = """\
import matplotlib.pyplot as plt
import numpy as np
from lab_core.hydraulics.friction import colebrook

re = np.geomspace(4e3, 1e8)
for roughness in (1e-2, 1e-3, 1e-4, 1e-5, 0):
    f = [colebrook(x, roughness) for x in re]
    plt.loglog(re, f, label=f"ε/D = {roughness:g}")

plt.xlabel("Re")
plt.ylabel("f")
plt.legend()
"""

_FIT = """\
import matplotlib.pyplot as plt
import numpy as np
from lab_core.rigs.readings import reduce_row

for run in notebook.runs:
    rows = [reduce_row(row, run.setup) for row in run.rows]
    rows = [r for r in rows if {"flow_m3_s", "head_m"} <= set(r)]
    q = np.array([r["flow_m3_s"].value * 3600 for r in rows])
    h = np.array([r["head_m"].value for r in rows])
    print(f"{run.name}: n = {len(rows)}")
    if len(set(q)) >= 3:
        curve = np.polynomial.Polynomial.fit(q, h, 2)
        print("  H =", curve.convert(), " (x = Q, m³/h)")
        plt.plot(q, h, "o", *curve.linspace())
        plt.xlabel("Q (m³/h)")
        plt.ylabel("H (m)")
"""

EXAMPLES = {
    "point": Example(N_("The operating point on the pump's curve"), _OPERATING_POINT),
    "plot": Example(N_("The rig's charts"), "plot(scenario)\n"),
    "sweep": Example(N_("Flow against the tank's height"), _SWEEP, rig="system"),
    "moody": Example(N_("Draw a Moody chart"), _MOODY),
    "fit": Example(N_("Fit a parabola to the notebook's readings"), _FIT),
}
