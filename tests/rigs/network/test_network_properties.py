"""What must hold in any circuit, at the default step."""

import json
import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from lab_core import Fluid, solve
from lab_core.base.records import as_data
from lab_core.base.units import Units
from lab_core.hydraulics.fluid import LIQUID_NAMES
from lab_core.hydraulics.laws import LAWS
from lab_core.hydraulics.lines import Conditions, loss_curve
from lab_core.rigs.network.charts import all_charts, time_charts
from lab_core.rigs.network.parts import (
    Junction,
    Outlet,
    Pattern,
    Pipe,
    Pump,
    Reducer,
    Reservoir,
    Switch,
    Tank,
    Valve,
)
from lab_core.rigs.network.scenario import NetworkScenario
from lab_core.rigs.network.solution import timeline_of
from lab_core.rigs.network.words import remarks, tables
from lab_core.rigs.network.working import working
from tests.rigs.system.system_kit import MODELS

G, HOURS = 9.80665, 4


def any_circuit(seed):
    """Every kind of part, joined anyhow, in sizes from a bucket's to a town's."""
    rng = random.Random(seed)
    between, pick = rng.uniform, rng.choice

    def size(low, high):
        return low * (high / low) ** rng.random()

    def node(name, kind):
        if kind is Reservoir:
            return Reservoir(id=name, elevation_m=between(0, 50))
        if kind is Tank:
            top = size(0.3, 10)
            keys = {"level_m": pick((0, top, between(0, top), between(0, top))), "max_level_m": top}
            keys |= {"diameter_m": size(0.2, 20), "overflows": rng.random() < 0.2}
            return Tank(id=name, elevation_m=between(5, 40), **keys)
        keys = {"elevation_m": between(0, pick((10, 10, 40))), "pattern": pick(("", "p"))}
        keys["demand_m3_s"] = pick((0, 0, size(1e-5, 5e-3))) * pick((1, 1, 1, 1, -1))
        keys |= {"coefficient": size(1e-5, 5e-3)} if kind is Outlet else {}
        return kind(id=name, **keys)

    def link(name, start, end):
        keys = {"id": name, "start": start.id, "end": end.id, "open": rng.random() < 0.95}
        kind = pick((Pipe,) * 9 + (Valve, Reducer) + (Pump,) * 2 * has_pumps)
        if kind is Pump:
            own = {"model": pick(MODELS)}, {"points": ((size(1e-3, 0.03), size(5, 60)),)}
            keys |= pick((*own, *own, {"useful_power_w": size(100, 5000)}))
            return Pump(**keys, speed_ratio=between(0.6, 1.2))
        keys["diameter_m"] = size(0.03, 0.5)
        if kind is Valve:
            return Valve(**keys, style=pick(("gate", "globe")), opening=between(0, 0.7))
        if kind is Reducer:
            return Reducer(**keys, pressure_m=between(0, 20), minor_loss_k=pick((0, 2, 5)))
        keys |= {"length_m": pick((0, *[size(1, 2000)] * 15)), "minor_loss_k": pick((0, 1.5, 1.5))}
        return Pipe(**keys, check_valve=rng.random() < 0.1)

    has_pumps, kinds = seed % 2, (Reservoir, Tank, Tank, Outlet, *[Junction] * 4)
    nodes = [node(f"N{n}", pick(kinds if n else kinds[:2])) for n in range(rng.randint(2, 8))]
    pairs = [(pick(nodes[:n]), nodes[n]) for n in range(1, len(nodes))]
    pairs += [rng.sample(nodes, 2) for _ in range(rng.randint(0, 3))]
    links = [link(f"L{n}", *pair) for n, pair in enumerate(pairs)]
    switches = [Switch(pick(links).id, pick(("open", "close")), time_s=between(0, 3600 * HOURS))]
    for tank in (each for each in nodes if isinstance(each, Tank) and rng.random() < 0.3):
        worked, actions = pick(links).id, rng.sample(("open", "close"), 2)
        for action, when, share in zip(actions, ("below", "above"), (0.2, 0.8), strict=True):
            switches.append(Switch(worked, action, when, tank.id, share * tank.max_level_m))
    liquid = Fluid(liquid=pick(list(LIQUID_NAMES)), temperature_c=between(5, 70))
    return NetworkScenario(
        nodes=tuple(nodes),
        links=tuple(links),
        patterns=(Pattern("p", tuple(between(0, 2) for _ in range(3))),),
        switches=tuple(switches),
        fluid=pick((Fluid(), Fluid(), liquid)),
        friction=pick(list(LAWS)),
        time_s=3600.0 * HOURS - 100,
    )


def run(seed):
    circuit = any_circuit(seed)
    return seed, circuit, solve(circuit), timeline_of(circuit)


@pytest.fixture(scope="module")
def runs():
    return [run(seed) for seed in range(200)]


def test_the_sample_reaches_every_outcome(runs):
    results = [result for _seed, _circuit, result, _timeline in runs]
    assert {each.status for each in results} == {"ok", "no_flow", "unmet_demand", "impossible"}
    assert {code for each in results for code in each.warnings} >= {
        *("vapour_pressure", "lossless_path", "tank_full", "tank_empty", "dry", "cavitation"),
        *("law_out_of_range", "through_stopped_pump"),
    }


def test_every_run_settles_and_can_be_shown(runs):
    for seed, circuit, result, timeline in runs:
        assert not timeline.is_cut_short, seed
        assert all(each.state.is_settled or each.margin < 0 for each in timeline.moments), seed
        json.dumps(as_data(result), allow_nan=False)
        for view in (all_charts, remarks, tables):
            list(view(circuit, result, Units()))
        working(circuit, result)
        time_charts(replace(circuit, duration_s=circuit.time_s), timeline, [1], [0], Units())


def test_with_no_pump_and_no_inflow_no_head_passes_the_highest_sources(runs):
    for seed, circuit, _result, timeline in runs:
        is_forced = any(getattr(node, "demand_m3_s", 0) < 0 for node in circuit.nodes)
        if is_forced or any(link.kind == "pump" for link in circuit.links):
            continue
        surfaces = [n for n, node in enumerate(circuit.nodes) if not isinstance(node, Junction)]
        top = max(timeline.moments[0].state.heads[n] for n in surfaces)
        for each in (each for each in timeline.moments if each.margin >= 0):
            heads = (
                h for h, is_fed in zip(each.state.heads, each.state.fed, strict=True) if is_fed
            )
            assert max(heads) <= top + 1e-3, seed


def test_no_pressure_that_is_given_is_under_the_vapours(runs):
    for seed, circuit, result, _timeline in runs:
        liquid = circuit.fluid.properties
        least = (liquid.vapor_pressure_pa - 101_325) / (liquid.density_kg_m3 * G)
        assert (result.least_pressure_m or 0) >= least - 1e-3, seed


def test_what_reaches_a_junction_is_what_it_draws(runs):
    for seed, circuit, result, _timeline in runs:
        factor = circuit.patterns[0].factors[int(result.time_s // 3600) % 3]
        for node in circuit.nodes if result.status in ("ok", "no_flow") else ():
            found = result.nodes[node.id]
            if isinstance(node, Junction) and found.head_m is not None:
                drawn = node.demand_m3_s * (factor if node.pattern else 1)
                drawn += getattr(node, "coefficient", 0) * math.sqrt(max(found.pressure_m, 0))
                assert found.demand_m3_s == approx(drawn, rel=1e-4, abs=1e-7), seed


def test_each_pipe_loses_the_fall_between_its_ends(runs):
    for seed, circuit, result, _timeline in runs:
        conditions = Conditions(circuit.fluid.properties, circuit.friction)
        for link in circuit.links:
            found, ends = result.links[link.id], (result.nodes[link.start], result.nodes[link.end])
            if link.kind == "pipe" and found.flow_m3_s:
                loss = loss_curve(link.line("k"), conditions)(found.flow_m3_s)
                fall = ends[0].head_m - ends[1].head_m
                if found.status == "regulating":  # a float valve takes the rest
                    assert abs(fall) >= abs(loss) - 1e-5, seed
                else:
                    assert fall == approx(loss, rel=1e-4, abs=1e-5), seed


def test_pumps_give_the_liquid_no_more_power_than_they_take(runs):
    for seed, circuit, result, _timeline in runs:
        for found in result.links.values():
            if found.flow_m3_s and found.head_m > 1e-6:
                given = circuit.fluid.properties.specific_weight * found.flow_m3_s * found.head_m
                assert found.npsh_available_m is not None, seed
                assert given <= (math.inf if found.shaft_power_w is None else found.shaft_power_w)


def test_each_tank_holds_what_has_flowed_into_it(runs):
    """By the trapezoidal rule, to 0.5 % of the tank and of all that passed through it."""
    for seed, circuit, _result, timeline in runs:
        moments = [each for each in timeline.moments if each.margin >= 0]
        is_lost = any(h.kind in ("spilling", "starved") for m in moments for h in m.holds.values())
        for tank in () if is_lost or not moments else timeline.timed.tanks:
            ways = [(b == tank.node) - (a == tank.node) for a, b in timeline.timed.ends]
            flows = [sum(map(math.prod, zip(ways, m.state.flows, strict=True))) for m in moments]
            steps = [
                (later.time - earlier.time) * (before + after) / 2
                for (earlier, before), (later, after) in pairwise(zip(moments, flows, strict=True))
            ]
            held = tank.area * (moments[-1].state.heads[tank.node] - tank.start)
            scale = tank.area * circuit.nodes[tank.node].max_level_m + sum(map(abs, steps))
            assert sum(steps) == approx(held, abs=0.005 * scale), seed


def test_half_the_step_gives_the_same_answer(runs):
    """To 0.2 % of a tank's height, and to 0.1 % of the time in a level that is on the move."""
    for seed, circuit, result, timeline in runs:
        finer = solve(replace(circuit, step_s=circuit.step_s / 2))
        assert (finer.status == "impossible") == (result.status == "impossible"), seed
        assert finer.time_s == approx(result.time_s, rel=0.01, abs=1), seed
        assert finer.energy_j == (result.energy_j and approx(result.energy_j, rel=0.005)), seed
        for index, tank in enumerate(timeline.timed.tanks):
            node = circuit.nodes[tank.node]
            speed = max(abs(each.moment.rates[index]) for each in (result, finer))
            allowed = 0.002 * node.max_level_m + 0.001 * result.time_s * speed
            level = result.nodes[node.id].head_m
            assert finer.nodes[node.id].head_m == approx(level, abs=allowed), seed
