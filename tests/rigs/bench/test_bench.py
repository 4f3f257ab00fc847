"""The bench's valves, segments and instruments."""

import json
import math
import re
from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lab_core import Fluid, InputError, dumps, loads, solve
from lab_core.equipment.supply_words import pump_advice
from lab_core.hydraulics.heads import heads_along, tap_pressures
from lab_core.rigs.bench.layout import GAUGE_LIQUIDS, TAPS
from lab_core.rigs.bench.scenario import BenchScenario
from lab_core.rigs.readings import observe, true_values

ALL_SEGMENTS = tuple(range(1, 9))
D, SHUT, DRY, LOOP = "delivering", "dead_headed", "starved", "recirculating"
# Worked out by hand from the diagram in routing.py; 1, 24, 23 and 124 are the paper's modes.
SETTINGS = {
    "": ("none", SHUT, SHUT),
    "1": ("BB-1", D, SHUT),
    "2": ("none", SHUT, DRY),
    "3": ("none", SHUT, SHUT),
    "4": ("none", SHUT, SHUT),
    "12": ("BB-1", D, DRY),
    "13": ("BB-1", D, SHUT),
    "14": ("BB-1", D, SHUT),
    "23": ("series", D, D),
    "24": ("BB-2", SHUT, D),
    "34": ("none", LOOP, SHUT),
    "123": ("BB-1", D, LOOP),
    "124": ("parallel", D, D),
    "134": ("none", LOOP, SHUT),
    "234": ("BB-2", LOOP, D),
    "1234": ("none", LOOP, LOOP),
}


def bench(valves, **keys):
    return BenchScenario(open_valves=[f"VE-{digit}" for digit in valves], **keys)


def test_the_table_has_all_sixteen_settings():
    assert set(SETTINGS) == {"".join(c) for n in range(5) for c in combinations("1234", n)}


@pytest.mark.parametrize("valves", SETTINGS)
def test_each_setting_is_a_plain_station_and_says_what_is_amiss(valves):
    mode, *roles = SETTINGS[valves]
    scenario = bench(valves)
    result = solve(scenario)
    assert (scenario.routing.mode, *scenario.roles) == (mode, *roles)
    assert result.status == ("no_flow" if mode == "none" else "ok")
    assert set(result.warnings) >= set(roles) - {D}
    assert bool(pump_advice(scenario)) == (roles != [D, D])
    if mode in ("BB-1", "BB-2"):
        assert result.flow_m3_s == pytest.approx(solve(bench("1")).flow_m3_s)


@pytest.mark.parametrize("running", [["BB-1"], ["BB-2"], ["BB-1", "BB-2"]])
@pytest.mark.parametrize("valves", SETTINGS)
def test_following_the_advice_makes_every_running_pump_deliver(valves, running):
    advice = " ".join(pump_advice(bench(valves, running_pumps=running)))
    opened, shut, stopped = (
        set(re.findall(r"\d", "".join(re.findall(pattern, advice))))
        for pattern in (r"Open ([^.]*)", r"Shut ([^.]*)", r"switch (\S*) off")
    )
    cures = [bench((set(valves) | opened) - shut, running_pumps=running)]
    if stopped:
        cures.append(bench(valves, running_pumps=[p for p in running if p[-1] not in stopped]))
    for cured in cures:
        assert cured.roles.count(D) == len(cured.running_pumps)
        assert solve(cured).flow_m3_s > 0


def test_heads_add_in_series_and_flows_in_parallel():
    pump = BenchScenario().pump
    series, parallel = solve(bench("23")), solve(bench("124"))
    assert series.head_m == pytest.approx(2 * pump.head(series.flow_m3_s))
    assert parallel.head_m == pytest.approx(pump.head(parallel.flow_m3_s / 2))


def test_a_pump_switched_off_in_series_is_bypassed():
    alone = solve(bench("1", running_pumps=["BB-1"]))
    bypassed = solve(bench("23", running_pumps=["BB-2"]))
    assert bypassed.flow_m3_s == pytest.approx(alone.flow_m3_s)
    assert bypassed.shaft_power_w == pytest.approx(alone.shaft_power_w)


def test_a_dead_headed_pump_draws_its_shut_off_power_and_shows_its_shut_off_head():
    scenario = bench("14")
    extra = solve(scenario).shaft_power_w - solve(bench("14", running_pumps=["BB-1"])).shaft_power_w
    assert extra == pytest.approx(scenario.pump.power(0), rel=1e-4)
    shown = true_values(scenario)
    rise = shown["pump_2_pressure_pa"] - shown["suction_pressure_pa"]
    assert rise / (998.2 * 9.80665) == pytest.approx(scenario.pump.head(0), rel=1e-4)


def test_in_series_the_second_gauge_shows_twice_the_firsts_rise():
    shown = true_values(bench("23"))
    first, second = (shown[f"pump_{n}_pressure_pa"] - shown["suction_pressure_pa"] for n in (1, 2))
    assert second == pytest.approx(2 * first)


def test_the_flow_valve_reaches_every_regime_in_whole_steps():
    regimes = [
        solve(BenchScenario(open_segments=[8], flow_valve=step / 100)).tanks[7].regime
        for step in range(1, 40)
    ]
    assert all(regimes.count(name) >= 5 for name in ("laminar", "transitional", "turbulent"))


def test_the_manometer_follows_its_liquid_and_goes_over_range():
    gentle = BenchScenario(flow_valve=0.55)
    mercury = true_values(gentle)["deflection_m"]
    air = true_values(replace(gentle, gauge_liquid="air"))["deflection_m"]
    assert air / mercury == pytest.approx((13546 - 998.2) / (998.2 - 1.2), rel=1e-3)
    assert true_values(replace(gentle, taps=("6B", "6A")))["deflection_m"] == -mercury
    row = observe(BenchScenario(gauge_liquid="air"), 0)
    assert row.over_range == ("deflection_m",)
    assert "deflection_m" not in row.values


def test_no_tap_nears_boiling_at_the_highest_flows():
    for number in ALL_SEGMENTS:
        for valves in ("23", "124"):
            pressures = tap_pressures(solve(bench(valves, open_segments=[number])))
            assert min(pressures.values()) > -50e3


@settings(max_examples=120, derandomize=True, deadline=None)
@given(
    valves=st.sampled_from(list(SETTINGS)),
    open_segments=st.lists(st.sampled_from(ALL_SEGMENTS), unique=True),
    running_pumps=st.lists(st.sampled_from(["BB-1", "BB-2"]), unique=True),
    flow_valve=st.floats(0, 1),
    taps=st.lists(st.sampled_from(TAPS), unique=True, max_size=2),
    gauge_liquid=st.sampled_from(list(GAUGE_LIQUIDS)),
    fluid=st.sampled_from([Fluid(), Fluid(temperature_c=90), Fluid(liquid="thermal_oil")]),
    friction=st.sampled_from(["colebrook", "swamee", "hazen_williams", "flamant"]),
)
def test_open_segments_share_the_flow_at_one_head(valves, **keys):
    scenario = bench(valves, **keys)
    result = solve(scenario)
    json.dumps(result.as_dict(), allow_nan=False)
    assert sum(t.flow_m3_s for t in result.tanks) == pytest.approx(result.flow_m3_s, abs=1e-12)
    for number, heads in zip(ALL_SEGMENTS, heads_along(result)[2:], strict=True):
        assert heads[-1] == pytest.approx(0, abs=1e-5)
        assert number in scenario.open_segments or result.tanks[number - 1].flow_m3_s == 0
    assert all(map(math.isfinite, observe(scenario, 1).values.values()))
    assert loads(dumps(scenario)) == scenario


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"open_valves": ["VE-5"]}, "open_valves.0.*VE-4"),
        ({"open_segments": [6, 9]}, "open_segments.1"),
        ({"open_segments": [6, 6]}, "twice"),
        ({"taps": ["3A", "3B", "3C"]}, "two hoses"),
        ({"gauge_liquid": "mercuri"}, "mercury"),
        ({"flow_valve": 1.5}, "flow_valve"),
        ({"fluid": {"liquid": "honey"}}, "fluid.liquid"),
    ],
)
def test_a_bad_key_is_named(keys, message):
    with pytest.raises(InputError, match=message):
        loads(json.dumps({"rig": "bench", **keys}))
