"""Reading a scale by eye: what is taken, what each mistake is told, and that marking agrees."""

import json
from random import Random

import pytest

from lab_core.base.units import UNITS
from lab_core.measurement.eye_reading import Scale
from lab_core.measurement.instruments import Instrument
from lab_core.rigs.bench.instruments import BENCH_INSTRUMENTS
from lab_core.rigs.module.apparatus import MODULE_INSTRUMENTS
from lab_core.rigs.readings import observe
from lab_core.rigs.registry import RIGS, load_rig, scenario_type
from lab_core.teaching.experiments.assignment import Assignment, from_link, to_link
from lab_core.teaching.experiments.experiment import Step
from lab_core.teaching.experiments.experiment_file import library, read_experiment
from lab_core.teaching.student.experiment_work import Work
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.student.progress import Progress
from lab_core.teaching.student.readings import could_show

DIAL = Scale(MODULE_INSTRUMENTS["discharge_pressure_pa"], UNITS["kPa"])  # marks 2 kPa apart
VACUUM = Scale(MODULE_INSTRUMENTS["suction_pressure_pa"], UNITS["kPa"])  # 0.2 kPa
GLASS = Scale(MODULE_INSTRUMENTS["volume_m3"], UNITS["L"])  # 0.05 L
U_TUBE = Scale(BENCH_INSTRUMENTS["deflection_m"], UNITS["mm"])  # 2 mm


@pytest.mark.parametrize(
    ("scale", "shown", "typed", "said"),
    [
        (DIAL, 135, 134, ""),  # midway between two marks: either will do
        (DIAL, 135, 136, ""),
        (DIAL, 135, 150, "too high"),
        (DIAL, 135, 120, "too low. Find the nearest number, and count the marks from it. Each"),
        (DIAL, 136, 133, "Each mark is worth 2\u00a0kPa"),  # three marks past 130, taken for ones
        (DIAL, 136, 144, "wrong way"),  # two marks short of 140
        (DIAL, 135, 135000, "type it in kPa"),
        (VACUUM, -6.4, 6.4, "not the sign"),
        (VACUUM, -6.4, -5.6, "wrong way"),
        (GLASS, 5.9, 5.95, "curved surface"),
        (GLASS, 5.9, 59, "decimal sign"),
        (U_TUBE, 294, 296, ""),  # each column to its nearest mark: 148 − (−148)
        (U_TUBE, 294, 147, "one column alone"),
        (U_TUBE, 294, -294, "not the sign"),
        (U_TUBE, 8, 1, "too low"),
    ],
)
def test_a_misreading_is_told_its_likely_cause(scale, shown, typed, said):
    hint = scale.hint(shown * scale.unit.size, typed * scale.unit.size)
    assert said in hint if said else hint == ""


def test_what_is_written_down_is_no_finer_than_the_instrument_and_on_its_scale():
    assert DIAL.taken(134_321) == 134_500
    assert VACUUM.taken(80) == 0


@pytest.mark.parametrize(
    ("resolution", "division", "numbers"), [(100, 500, 2000), (50, 200, 1000), (0.002, 0.01, 0.05)]
)
def test_marks_and_their_numbers_are_round(resolution, division, numbers):
    scale = Scale(Instrument("", 0, 1e4, resolution, face="dial"), UNITS[""])
    assert scale.instrument.division == pytest.approx(division)
    assert scale.number_near(1.2 * numbers) == pytest.approx(numbers)


@pytest.mark.parametrize("rig", RIGS)
def test_marking_never_doubts_a_reading_that_the_magnifier_took(rig):
    scenario, chance = scenario_type(rig)(), Random(1)
    instruments = load_rig(rig).apparatus.instruments
    for seed in range(40):
        shown = observe(scenario, seed).values
        read = {name: value for name, value in shown.items() if name in instruments}
        for name, each in instruments.items():
            if each.face and name in read:
                scale, typed = (
                    Scale(each, UNITS[""]),
                    read[name] + chance.choice((-1, 1)) * each.leeway,
                )
                assert scale.hint(read[name], typed) == ""
                read[name] = scale.taken(typed)
        assert could_show(scenario, Step({}, read={name: name for name in read}), read)


def test_an_assignment_or_a_running_experiment_can_set_real_measuring():
    plain = Assignment("A", experiments=("pvc",))
    real = from_link(to_link(Assignment("A", experiments=("pvc",), real_measuring=True)))
    assert not Progress(HandIn(assignment=from_link(to_link(plain)))).real_measuring
    assert Progress(HandIn(assignment=real)).real_measuring
    own = read_experiment(
        json.dumps(json.loads(library()["pvc"].source) | {"real_measuring": True})
    )
    hand_in = HandIn(assignment=plain.with_own(own), works=(Work("pvc"),))
    assert not Progress(hand_in).real_measuring
    assert Progress(hand_in, running="pvc").real_measuring
