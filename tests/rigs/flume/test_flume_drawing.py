"""The flume's drawing, for any set-up."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest

from lab_core import FlumeScenario
from lab_core.base.units import Units
from lab_core.graphics.scene import Viewing
from lab_core.hydraulics.channels.structures import Gate, Outlet
from lab_core.rigs.flume.rig import RIG
from lab_core.rigs.flume.scene import DRAWINGS
from lab_core.rigs.flume.scene import flume as side_view
from tests.rigs.flume.test_flume_properties import random_flume
from tests.rigs.mutations import originals


def scene_of(flume):
    return side_view(flume, flume.solve(), Viewing(room=360))


def test_any_flume_is_drawn_in_finite_numbers_and_put_in_words():
    flumes = [*map(random_flume, range(150)), *originals("flume")]
    for flume in [*flumes, *(replace(each, flow_m3_s=0.0) for each in flumes[:10])]:
        result = flume.solve()
        markup = [draw(flume, result, Viewing()) for draw in DRAWINGS.scenes.values()]
        views = [
            list(view(flume, result, Units())) for view in (RIG.remarks, RIG.charts, RIG.tables)
        ]
        working = [list(each) for each in RIG.working(flume, result).values()]
        assert not re.search(r"(?<![a-z])(nan|inf)\b", f"{markup} {views} {working}")


def test_the_specks_go_as_much_faster_in_the_jet_as_it_is_shallower():
    flume = FlumeScenario(slope=0, outlet=Outlet("overfall"), structures=(Gate(opening_m=0.025),))
    starts = re.findall(r'd="M([\d.]+)', scene_of(flume).layers["specks"])
    scale, profile = scene_of(flume).scale, flume.solve().profile
    places = [(float(each) - scale.x(0)) / scale.across for each in starts]
    steps = [flume.solve().jump_at_m, 1.0]
    volumes = [
        (end - start) * profile.at((start + end) / 2)[0]
        for start, end in pairwise(places)
        if not any(start <= step <= end for step in steps)
    ]
    assert len(volumes) > 15 and volumes == pytest.approx([volumes[0]] * len(volumes), rel=0.04)


def test_on_a_phone_a_small_drag_moves_the_gate_a_little():
    flume = FlumeScenario(structures=(Gate(opening_m=0.017),))
    grip = next(each for each in scene_of(flume).handles if each.path.endswith("opening_m"))
    assert 0.013 < 0.017 + 14 * 360 / 336 * grip.down < 0.016  # 14 px of a card 336 px wide


def test_the_flume_keeps_its_height_behind_a_gate_that_is_nearly_shut():
    flume = FlumeScenario(structures=(Gate(opening_m=0.002),))
    assert max(flume.solve().profile.energy_m) > 5 * flume.height
    assert scene_of(flume).scale.up * flume.height > 60  # of a drawing 276 high
