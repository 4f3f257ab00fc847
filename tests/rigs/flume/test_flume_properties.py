"""What holds for any set-up of the flume, on seeded random ones of every size."""

import math
import random
from dataclasses import replace
from itertools import pairwise

import pytest

from lab_core import FlumeScenario, InputError, solve
from lab_core.base.paths import get_path
from lab_core.hydraulics.channels import curves
from lab_core.hydraulics.channels.ratings import PARSHALL_SIZES
from lab_core.hydraulics.channels.structures import (
    BroadCrest,
    Gate,
    Hump,
    Outlet,
    Parshall,
    SharpWeir,
    span,
)
from lab_core.rigs.flume.scenario import Section, SlopeBreak

G = 9.80665


def random_flume(seed):
    chance = random.Random(seed)

    def spread(low, high):
        return math.exp(chance.uniform(math.log(low), math.log(high)))

    def slope():
        return chance.choice([0, -spread(1e-4, 0.02), *(spread(1e-4, 0.08) for _ in range(4))])

    width = spread(0.05, 20)
    depth, length = width * spread(0.05, 0.8), width * spread(20, 400)
    shape = chance.choice(["rectangle", "rectangle", "trapezoid", "circle"])
    bottom = 0 if shape == "trapezoid" and chance.random() < 0.2 else width
    flume = FlumeScenario(
        flow_m3_s=width * math.sqrt(G * depth**3),
        section=Section(shape, bottom, chance.uniform(0.2, 3), 1.5 * width),
        length_m=length,
        wall_height_m=6 * depth,
        slope=slope(),
        slope_break=SlopeBreak(chance.uniform(0, length), slope()) if seed % 3 == 0 else None,
        manning_n=spread(0.008, 0.035),
        outlet=Outlet(
            chance.choice(["overfall", "depth", "sharp_weir", "v_notch"]),
            depth * spread(0.05, 3),
            depth * spread(0.5, 4),
        ),
    )
    for _ in range(chance.randint(0, 3)):
        at, size = chance.uniform(0, length), depth * spread(0.1, 2.5)
        throat = min(PARSHALL_SIZES, key=lambda each: abs(each - width / 2))
        added = chance.choice(
            [
                Gate(at_m=at, opening_m=size),
                Gate(at_m=at, opening_m=size),
                Hump(at_m=at, height_m=size, length_m=length * spread(0.01, 0.1)),
                BroadCrest(at_m=at, height_m=size, length_m=length * spread(0.01, 0.1)),
                SharpWeir(at_m=at, height_m=size),
                Parshall(at_m=at, height_m=size / 3, throat_m=throat),
            ]
        )
        fuller = replace(flume, structures=(*flume.structures, added))
        flume = fuller if fits(fuller) else flume
    return flume


def fits(flume):
    try:
        flume.check()
    except InputError:
        return False
    return True


def area(section, depth):
    if section.shape == "circle":
        angle = 2 * math.acos(1 - 2 * min(depth / section.diameter_m, 1))
        return section.diameter_m**2 * (angle - math.sin(angle)) / 8
    return depth * (section.width_m + (section.shape == "trapezoid") * section.side_slope * depth)


def check_profile(seed):
    flume = random_flume(seed)
    profile = solve(flume).profile
    assert profile.x_m[0] == 0 and profile.x_m[-1] == pytest.approx(flume.length_m)
    assert all(a < b for a, b in pairwise(profile.x_m))
    assert all(0 < depth < math.inf for depth in profile.depth_m)
    throats = [span(each) for each in flume.structures if each.kind == "parshall"]
    heads = [
        floor + depth + (flume.flow_m3_s / area(flume.section, depth)) ** 2 / (2 * G)
        for x, depth, floor in zip(profile.x_m, profile.depth_m, profile.floor_m, strict=True)
        if not any(start < x < end for start, end in throats)  # not the channel's section
    ]
    for line in (heads, profile.energy_m):
        assert max(b - a for a, b in pairwise(line)) < 1e-7 * max(profile.depth_m)
    return flume


def test_there_is_always_a_profile_and_its_energy_never_rises_downstream():
    states = set()
    for seed in range(1000):
        states |= {each.state for each in check_profile(seed).solve().structures}
    assert states == {"free", "drowned", "clear", "choked", "swept"}


def momentum(section, flow, depth):
    """Q²/gA + A ȳ, where A ȳ is the integral of the area over the depth."""
    slices = (area(section, depth * (index + 0.5) / 400) for index in range(400))
    return flow**2 / (G * area(section, depth)) + sum(slices) * depth / 400


def test_the_flow_passes_the_gauge_and_a_jump_keeps_its_momentum():
    jumps = 0
    for seed in range(300):
        result = solve(flume := random_flume(seed))
        gauge, flow = result.gauge, flume.flow_m3_s
        if gauge.velocity_m_s is not None:
            assert gauge.velocity_m_s * area(flume.section, gauge.depth_m) == pytest.approx(flow)
        for jump in result.jumps:
            sides = (
                momentum(flume.section, flow, y) for y in (jump.depth_before_m, jump.depth_after_m)
            )
            assert next(sides) == pytest.approx(next(sides), rel=2e-3), seed
            assert jump.loss_m >= 0 and jump.froude >= 1 - 1e-6, seed
            jumps += 1
    assert jumps > 50


def test_water_above_the_walls_is_always_told_of():
    for seed in range(300):
        flume = random_flume(seed)
        flume = replace(flume, wall_height_m=max(flume.wall_height_m / 3, 0.005))
        result = solve(flume)
        rows = zip(result.profile.x_m, result.profile.depth_m, result.profile.floor_m, strict=True)
        top = max(depth + floor - flume.channel.bed(x) for x, depth, floor in rows)
        assert (top > flume.height) == bool({"overtopping", "surcharged"} & {*result.warnings}), (
            seed
        )
        assert (result.status == "impossible") == ("overtopping" in result.warnings), seed


def test_half_the_step_gives_the_same_profile(monkeypatch):
    flumes = [random_flume(seed) for seed in range(300)]
    usual = [solve(each) for each in flumes]
    monkeypatch.setattr(curves, "_STEPS", tuple(each / 2 for each in curves._STEPS))
    for seed, (flume, result) in enumerate(zip(flumes, usual, strict=True)):
        # A hair's change of length keeps the solver from giving the profile that it has kept.
        finer = solve(replace(flume, length_m=flume.length_m * (1 + 1e-12)))
        assert gap(result.profile, finer.profile) < 0.001, seed


def gap(first, second):
    """The mean difference in level between two profiles, over the mean depth."""
    places = [first.x_m[-1] * (index + 0.5) / 60 for index in range(60)]
    pairs = [(first.at(x), second.at(x)) for x in places]
    differences = sorted(abs(sum(a) - sum(b)) for a, b in pairs)
    # A jump, or a structure that is moving, may be passing one of the places.
    return sum(differences[:-3]) / sum(a[0] for a, _b in pairs)


def check_continuity(seed):
    """Halve a control's range towards the larger change: a step would survive the halving."""
    flume, chance = random_flume(seed), random.Random(seed)
    paths = [c.path for c in flume.controls() if (not c.when or c.when(flume))]
    control = flume.control(chance.choice([p for p in paths if get_path(flume, p) is not None]))
    value = control.value(flume)
    low, high = (value / 2, value * 1.5) if value else (0, 0.01)
    if control.path.endswith("at_m"):
        low, high = 0.98 * value, 1.02 * value
    ends = [control.set(flume, each) for each in (low, high)]
    if not all(map(fits, ends)):
        return False
    first, last = (each.solve() for each in ends)
    for _ in range(20):
        middle = (low + high) / 2
        here = control.set(flume, middle).solve()
        if gap(first.profile, here.profile) > gap(here.profile, last.profile):
            high, last = middle, here
        else:
            low, first = middle, here
    lips = [[each.state == "clear" for each in end.structures] for end in (first, last)]
    jumps = [[jump.at_m for jump in end.jumps] for end in (first, last)]
    has_leapt = jumps[0] != pytest.approx(jumps[1], abs=0.01 * flume.length_m)
    assert lips[0] != lips[1] or has_leapt or gap(first.profile, last.profile) < 0.002, control.path
    return lips[0] == lips[1] and not has_leapt


def test_the_profile_follows_a_control_continuously_but_for_a_jump_or_a_lip():
    assert sum(check_continuity(seed) for seed in range(150)) > 120
