"""A teacher's assignments, their kept hand-ins, and the class across them."""

from dataclasses import replace
from pathlib import Path

import pytest

from app.work.forms.teacher import ENTRY, HANDED
from lab_core import InputError
from lab_core.teaching.experiments.experiment_file import read_experiment
from lab_core.teaching.teacher.automatic_marks import grade
from lab_core.teaching.teacher.class_table import class_table
from lab_core.teaching.teacher.drafts import Drafts, keys_in
from lab_core.teaching.teacher.manual_marks import Marking
from lab_core.teaching.teacher.moodle_worksheet import read_sheet
from lab_core.teaching.teacher.semester import Column, Handed, new_entry, semester_csv
from lab_core.teaching.teacher.typed_lists import read_list
from lab_tools.translations import use_language
from tests.teaching.course_site import WEEK, handed
from tests.teaching.scripted_student import hand_in_for
from tests.teaching.test_fair_marks import GROUPS, sent

SAMPLES = Path(__file__).parents[1] / "samples"


def kept(files, people=()):
    handed = Handed().after(class_table(files, people=people), files)
    return HANDED.parse(HANDED.dump(handed))


def test_the_semesters_table_has_each_scale_each_member_of_a_group_and_0_for_what_is_missing():
    alone = kept([grade("", replace(handed("a"), name="Ana")), grade("", handed("C", 2))])
    files = sent(("Grupo 1_3", handed("B", 1)), ("Grupo 2_4", handed("A")))  # not theirs
    together = kept(files, read_sheet(GROUPS.encode()).people)
    columns = [Column("One", alone.results, Marking()), Column("Two", together.results, Marking(5))]
    assert semester_csv(columns) == [
        ["ID", "Name", "One (0–10)", "Two (0–5)", "Mean (%)"],
        ["A", "Ana", 10, 4, 90],
        ["B", "Bia", None, 4, 40],
        ["C", "", 6, None, 30],
    ]


def test_hand_ins_are_kept_whole_and_two_computers_are_joined():
    here, there = (kept([grade(f"{each}.json", handed(each))]) for each in "AB")
    both = here.joined(there).joined(there)
    assert both.files() == [("A.json", handed("A")), ("B.json", handed("B"))]
    assert [each.student for each in both.results] == ["A", "B"]


def test_the_frozen_assignment_has_its_key_and_its_hand_ins_give_their_results_again():
    assert ENTRY.parse((SAMPLES / "semester-entry-1.json").read_text("utf-8")).shows_answers
    frozen = HANDED.parse((SAMPLES / "semester-hand-ins-1.json").read_text("utf-8"))
    assert [each.right for each in frozen.results] == [4, 3]
    assert kept([grade(*each) for each in frozen.files()], frozen.people).results == frozen.results


def test_a_copy_for_next_term_has_the_same_work_and_other_numbers():
    first = new_entry("one", 0, WEEK).assignment
    second = new_entry("two", 0, first).assignment
    assert second.experiments == WEEK.experiments
    assert hand_in_for(first, "A").works != hand_in_for(second, "A").works


def test_an_edited_experiment_is_outdated_until_it_is_put_in_again_which_changes_the_link():
    data = keys_in((SAMPLES / "experiment-1.json").read_text("utf-8"))
    drafts = [Drafts().with_draft("d", data | {"title": title}) for title in ("Old", "New")]
    old, new = (read_experiment(each.texts["d"]) for each in drafts)
    entry = new_entry("key", 0).with_experiment(old)
    assert not entry.has_changed and not entry.outdated(drafts[0])
    assert entry.outdated(drafts[1]) == {"d": old}
    updated = entry.with_experiment(new)
    assert updated.has_changed and not updated.outdated(drafts[1])
    assert not updated.as_shared().has_changed


@pytest.fixture(params=["en", "pt-BR"])
def _either_language(request):
    use_language(request.param)
    yield
    use_language("en")


@pytest.mark.usefixtures("_either_language")
def test_a_list_is_read_as_it_was_typed_or_is_asked_about():
    clear = {
        "100,150,200": [100, 150, 200],
        "100, 150, 200,": [100, 150, 200],
        "100 150 200": [100, 150, 200],
        "1 000; 2 000": [1000, 2000],
        "1 000, 2 000": [1000, 2000],
        "1 000": [1000],
        "0,5; 1.5": [0.5, 1.5],
        "0,5, 1,5": [0.5, 1.5],
        "0.5,1.0,1.5": [0.5, 1, 1.5],
        "40,80,5": [40, 80, 5],
        "10 100 5": [10, 100, 5],
        "5 9 0,5": [5, 9, 0.5],
        "2,5": [2.5],
        "-1e-3; 2x10^3": [-0.001, 2000],
        "": [],
    }
    assert {text: read_list(text) for text in clear} == clear
    for text in ("1 000 2 000", "1 500 2 500", "1 500", "100,150", "1,5,2,5", "1; two", "1; 2 3"):
        with pytest.raises(InputError, match="25; 32; 40"):
            read_list(text)
