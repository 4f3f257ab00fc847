"""Writes docs/validation.md: `python -m tests.rigs.system.validation`."""

import random
import tempfile
import warnings
from pathlib import Path

import fluids
import iapws

from lab_core import solve
from lab_core.hydraulics.friction import regime
from lab_core.hydraulics.laws import LAWS
from lab_core.hydraulics.liquids import water
from lab_core.rigs.scenario_file import from_data
from tests.rigs.system import system_kit as kit

PAGE = Path(__file__).parents[3] / "docs/validation.md"
RANDOM_SCENARIOS = 2000
FACTORS = {key: law.factor for key, law in LAWS.items() if law.factor}


def percent(share):
    return "under 0.001 %" if share < 1e-5 else f"{100 * share:.2g} %"


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def circuits():
    groups = {}
    for case in kit.CASES:
        errors = kit.case_errors(case, solve(from_data(case["scenario"])).as_dict())
        key = (case["name"].partition("-")[0], case["source"], case["tolerance"])
        groups.setdefault(key, []).append(max(errors.values()))
    rows = [
        (name, len(errors), source, f"{100 * tolerance:g} %", percent(max(errors)))
        for (name, source, tolerance), errors in groups.items()
    ]
    return table(("Cases", "Count", "Reference", "Allowed", "Largest difference"), rows)


def epanet():
    rng, errors, unbalanced = random.Random(1), [], 0
    with tempfile.TemporaryDirectory() as name, warnings.catch_warnings(action="ignore"):
        for _ in range(RANDOM_SCENARIOS):
            scenario = kit.plausible(rng)
            result = solve(scenario)
            if kit.comparable_with_epanet(result):
                error = kit.epanet_error(scenario, result, Path(name))
                report = (Path(name) / "report.txt").read_text(encoding="utf-8")
                if "unbalanced" in report or "trials exceeded" in report:
                    unbalanced += 1
                else:
                    errors.append(error)
    headings = ("Compared", "Median difference", "Over 0.5 %", "Largest", "EPANET did not converge")
    median = sorted(errors)[len(errors) // 2]
    over = sum(error > 0.005 for error in errors)
    return table(headings, [(len(errors), percent(median), over, percent(max(errors)), unbalanced)])


def measured_friction():
    rows = []
    for dataset in kit.MEASURED_FRICTION:
        for name in ("laminar", "transitional", "turbulent"):
            points = [p for p in dataset["reynolds_and_darcy_f"] if regime(p[0]) == name]
            if points:
                cells = []
                for law in FACTORS.values():
                    errors = [abs(law(reynolds, 0) / f - 1) for reynolds, f in points]
                    cells.append(f"{percent(sum(errors) / len(errors))} / {percent(max(errors))}")
                rows.append((dataset["name"], name, len(points), *cells))
    return table(("Data", "Regime", "Points", *(f"`{law}`" for law in FACTORS)), rows)


def exact_colebrook():
    grid = [(4000 * 10 ** (i / 5), r) for i in range(23) for r in (0, 1e-5, 1e-4, 1e-3, 0.01, 0.05)]
    worst = [
        percent(max(abs(law(*point) / fluids.friction.Colebrook(*point) - 1) for point in grid))
        for law in FACTORS.values()
    ]
    return table([f"`{law}`" for law in FACTORS], [worst])


def water_properties():
    worst = [0.0] * 3
    for celsius in (0.02, *range(5, 101, 5)):
        theirs, ours = iapws.IAPWS97(T=celsius + 273.15, x=0), water(celsius)
        ratios = (
            ours.density_kg_m3 / theirs.rho,
            ours.viscosity_m2_s / theirs.nu,
            ours.vapor_pressure_pa / (1e6 * theirs.P),
        )
        worst = [max(old, abs(ratio - 1)) for old, ratio in zip(worst, ratios, strict=True)]
    return table(("Density", "Kinematic viscosity", "Vapour pressure"), [map(percent, worst)])


def page():
    credits = dict.fromkeys(dataset["credit"] for dataset in kit.MEASURED_FRICTION)
    return f"""# Validation

`python -m tests.rigs.system.validation` writes this page, in the environment that
`python build.py test` makes. A test fails when the page is out of date.

## Reference circuits

The largest difference in flow, head, power, efficiency, NPSH available or any pump's or tank's
flow, over `tests/reference/circuits.jsonl`. A part's flow is judged against the total flow, and
NPSH against 10 m. The browser tests open the same cases in the page.

{circuits()}

## Exported files in EPANET

Of {RANDOM_SCENARIOS} seeded random systems under `swamee_jain`, those that flow, clear of
cavitation, the transition zone and humps, were exported and run in EPANET (`owa-epanet`). The
difference is the largest over the discharge, the pumps and the branches. It passes 0.5 % only
where a pump barely
delivers, so that millimetres of head decide its flow. Where a weak parallel pump is held shut,
EPANET now and then reports that it did not converge; those runs are counted apart.

{epanet()}

## Friction against measured smooth pipes

Mean and largest difference from the measured f. In transition a real pipe may stay laminar or
trip early, so no formula is close there.

{measured_friction()}

Measurements: {"; ".join(credits)}.

## Friction against exact Colebrook

Largest difference from `fluids`, for Re from 4000 to 10⁸ and ε/D from 0 to 0.05.

{exact_colebrook()}

## Water against IAPWS

Largest difference from `iapws` (IAPWS-97), from 0 to 100 °C.

{water_properties()}

## Published problems

The tests also work published problems: a system curve and an impeller trim (Hydraulic Institute),
NPSH available and the speed laws (Crane Technical Paper 410, as worked in `fluids`), Flamant (the R
package `hf`), Darcy-Weisbach (Maurer) and a Venturi (Douglas et al., as worked by FOSSEE).
"""


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
