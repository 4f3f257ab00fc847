from dataclasses import replace

from lab_core import BenchScenario, Pump, Scenario, Tank
from lab_core.teaching.experiments.rig_changes import is_same


def test_pumps_and_tanks_are_compared_by_number_and_order():
    assert not is_same("pumps", Scenario(pumps=[Pump()]), Scenario(pumps=[Pump(), Pump()]))
    assert not is_same(
        "tanks", Scenario(tanks=[Tank(5), Tank(8)]), Scenario(tanks=[Tank(8), Tank(5)])
    )


def test_open_valves_have_no_order_and_the_manometers_hoses_do():
    bench = BenchScenario()
    assert is_same("open_valves", bench, replace(bench, open_valves=bench.open_valves[::-1]))
    assert not is_same("taps", bench, replace(bench, taps=bench.taps[::-1]))
