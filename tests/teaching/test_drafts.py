"""Experiments as the editor holds them."""

import json
from pathlib import Path
from typing import get_args

import pytest

from app.screens.editor.form import Form
from app.screens.editor.sections import sections
from app.screens.editor.typed_values import typed_value
from lab_core import InputError
from lab_core.base.units import UNITS, Dimension, Units
from lab_core.rigs.registry import RIGS, scenario_type
from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.experiments.experiment_file import examine, library, read_experiment
from lab_core.teaching.experiments.gauges import readable, symbol_for
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.experiment_work import Work
from lab_core.teaching.student.solvability import dry_run, solvable_variant
from lab_core.teaching.teacher import drafts
from lab_core.teaching.teacher.automatic_marks import grade
from lab_core.teaching.teacher.drafts import with_value

SAMPLES = Path(__file__).parents[1] / "samples"
SAMPLE = drafts.keys_in((SAMPLES / "experiment-1.json").read_text(encoding="utf-8"))
KEPT = drafts.loads((SAMPLES / "drafts-1.json").read_text(encoding="utf-8"))
MISTAKES = {
    ("goal",): "",
    ("minutes",): "ten",
    ("numbers", 0, "unit"): "metres",
    ("prediction", "answer"): 3,
    ("steps", 0, "read", "Q"): "flow",
    ("questions", 0, "formula"): "h / Length",
    ("questions", 0, "tolerance"): "2 %",
}


def changed(changes, data=SAMPLE):
    for path, value in changes.items():
        data = with_value(data, path, value)
    return data


def places(data):
    return [each.place for each in drafts.review(json.dumps(data), "/1")[1]]


def test_all_mistakes_are_found_at_once_and_each_is_shown_at_its_field():
    data, wanted = changed(MISTAKES), sorted(".".join(map(str, path)) for path in MISTAKES)
    assert sorted(places(data)) == wanted
    with pytest.raises(InputError) as refusal:
        read_experiment(json.dumps(data))
    assert sorted(line.partition(":")[0] for line in str(refusal.value).splitlines()) == wanted
    experiment, problems = examine(data)
    page = sections(Form(data, problems, "en"), experiment.scenario, [])
    assert all(f'aria-describedby="problem-{place}"' in page for place in wanted)


def test_what_cannot_be_done_is_placed_at_the_step_as_it_was_written():
    first = {"text": "Read.", "read": {"y": "head_m"}, "repeats": 3}
    second = with_value(SAMPLE["steps"][0], ("set", "discharge.length_m"), -1)
    assert places(SAMPLE | {"steps": [first, second]}) == ["steps.1.set.discharge.length_m"]
    assert places(changed({("questions", 0, "formula"): "1 / (L - L)"})) == ["questions.0"]


def test_the_frozen_exercise_is_graded_with_no_steps_and_the_unfinished_draft_is_kept():
    exercise = read_experiment(KEPT.texts["0a1b2c3d"])
    assignment = Assignment("1", experiments=(exercise.id,), own=(exercise.source,))
    work = Work(exercise.id).answered("H", 5.0)  # 20 mca at half the speed: a quarter
    sent = hand_in_file.dumps(hand_in_file.HandIn("7", assignment=assignment, works=(work,)))
    assert grade("", hand_in_file.loads(sent)).score == 1
    assert drafts.keys_in(KEPT.texts["4e5f6a7b"])["minutes"] == "dez"


def test_every_unit_that_the_lab_shows_or_a_keyboard_writes_is_known():
    shown = {Units().of(dimension).symbol for dimension in get_args(Dimension)}
    for unit in (*shown, *UNITS, "m3/h", "m.c.a.", "RPM", "l/s", "kgf/cm2"):
        assert not examine(changed({("questions", 0, "unit"): unit}))[1], unit


@pytest.mark.parametrize("key", library())
def test_a_copy_of_any_experiment_is_sound_and_keeps_every_key(key):
    data = drafts.copy_of(library()[key], "mine", "pt-BR")
    experiment, problems = examine(data)
    assert not problems and data.keys() == drafts.keys_in(library()[key].source).keys()
    assert experiment.title == {"pt-BR": library()[key].title["pt-BR"]}
    assert "aria-invalid" not in sections(Form(data, (), "pt-BR"), experiment.scenario, [])


@pytest.mark.parametrize("rig", RIGS)
def test_any_rig_gives_an_experiment_from_its_lists(rig):
    scenario = scenario_type(rig)()
    gauges = {k: g for group in readable(scenario).values() for k, g in group.items()}
    assert {each.path for each in scenario.controls()} <= gauges.keys()
    source = next(k for k, g in gauges.items() if g.value and not g.instrument)
    data = drafts.on_rig("mine", scenario)
    name = drafts.free_name(data, symbol_for(scenario, source))
    data = changed({("steps", 0, "read", name): source, ("questions", 0, "formula"): name}, data)
    for place in places(data):
        path = tuple(int(key) if key.isdigit() else key for key in place.split("."))
        data = with_value(data, path, "Words.")
    variant = solvable_variant(read_experiment(json.dumps(data)), "/1")
    answer = mark_work(variant, dry_run(variant))[0].expected
    assert answer == pytest.approx(gauges[source].value, rel=1e-3)


@pytest.mark.parametrize("oddity", [5, "x", [], [5], [[]], {}, {"a": {}}, [{"read": 1}], True])
def test_a_file_with_any_shape_under_a_key_still_gets_a_form(oddity):
    for key in (*SAMPLE, "set", "given", "unheard_of"):
        data = SAMPLE | {key: oddity}
        experiment, problems = drafts.review(json.dumps(data), "/1")
        form = Form(data, problems, "en")
        page = sections(form, experiment.scenario or scenario_type("system")(), [])
        assert ('class="problem"' in page) == bool(problems), key


@pytest.mark.parametrize(
    ("kind", "typed", "size", "value"),
    [
        ("setting", "25,4", 1e-3, 0.0254),
        ("setting", "2*D", 1e-3, "2*D"),
        ("number", "", 1, None),
        ("numbers", "1,5; 9;0,5", 1, [1.5, 9, 0.5]),
        ("numbers", "25, 32, x", 1, ["25, 32, x"]),
        ("text", "Olá", 1, {"en": "One\nTwo", "pt-BR": "Olá"}),
    ],
)
def test_what_is_typed_goes_into_the_file_in_si_or_as_typed(kind, typed, size, value):
    assert typed_value(kind, typed, ["One", "Two"], "pt-BR", size) == value
