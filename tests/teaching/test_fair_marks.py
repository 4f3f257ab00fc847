"""Whose work a file is, what it earns, and who may see the answers."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from lab_core.base import packing
from lab_core.teaching.experiments.assignment import to_link
from lab_core.teaching.student import hand_in_file
from lab_core.teaching.teacher import manual_marks
from lab_core.teaching.teacher.automatic_marks import grade
from lab_core.teaching.teacher.class_table import class_table
from lab_core.teaching.teacher.manual_marks import Marking, Review
from lab_core.teaching.teacher.moodle_grades import fill, online_texts
from lab_core.teaching.teacher.moodle_worksheet import read_sheet
from lab_core.teaching.teacher.semester import Entry, new_entry
from lab_tools.cli import main
from tests.teaching.course_site import SHEET, WEEK, handed
from tests.teaching.scripted_student import hand_in_for
from tests.teaching.test_class import perfect, with_answer
from tests.teaching.test_course_site import grades, table_of

SAMPLES = Path(__file__).parents[1] / "samples"
ANA, JOAO, CAIO = "Ana Conceição_101", "João D'Ávila_102", "Caio Reis_103"
GROUPS = (
    "Identificador,Nome completo,Número de identificação,Grupo,Nota,Nota máxima,Texto online\n"
    'Participante1,Ana,A,Grupo 1,,"10,00",\nParticipante2,Bia,B,Grupo 1,,"10,00",\n'
    'Participante3,Caio,C,Grupo 2,,"10,00",\nParticipante4,Davi,D,Grupo 2,,"10,00",\n'
)


def sent(*pairs):
    return [grade(f"{who}_assignsubmission_file/{n}.json", h) for n, (who, h) in enumerate(pairs)]


def filled(files, marking=None, sheet=SHEET):
    sheet = read_sheet(sheet.encode())
    return fill(sheet, class_table(files, people=sheet.people), marking or Marking())


def test_the_key_is_in_no_link_or_hand_in_and_the_command_shows_answers_only_to_it(
    tmp_path, capsys
):
    entry = new_entry("0123-4567-89ab-cdef", 0, WEEK)
    hand_in = hand_in_for(entry.assignment, "A")
    text = hand_in_file.dumps(hand_in.with_work(replace(hand_in.works[0], answers={})))
    link = packing.unpack(to_link(entry.assignment).partition("=")[2], 10**6).decode()
    assert "89ab" not in text + link
    (tmp_path / "a.json").write_text(text, encoding="utf-8")
    command = ["grade", str(tmp_path), "--json"]
    assert main(command) == 0
    assert "expected" not in capsys.readouterr().out
    assert main([*command, "--key", entry.assignment.code]) == 2
    assert not capsys.readouterr().out
    assert main([*command, "--key", " 0123 4567 89AB CDEF"]) == 0
    expected = json.loads(capsys.readouterr().out)["students"][0]["expected"]
    assert expected["static-head.h1"] == pytest.approx(hand_in.works[0].answers["h1"][0], rel=0.01)


def test_grading_an_assignment_does_not_make_it_ones_own():
    entry = new_entry("key", 0, WEEK)
    assert entry.shows_answers and Entry(WEEK, is_own=True).shows_answers
    assert not any(Entry().as_graded(each).shows_answers for each in (entry.assignment, WEEK))
    assert not replace(entry, key="another").shows_answers
    assert Entry().as_graded(entry.assignment).joined(entry) == entry


def test_one_experiment_on_the_phone_and_one_on_a_laptop_make_full_marks():
    whole = perfect("A-001")
    first, second = whole.works
    phone = replace(whole, works=(first,), name="Ana")
    begun = replace(first, records=first.records[:1], answers={})
    laptop = replace(whole, works=(begun, second), saved="2026-03-09T10:00:00.000Z")
    table = class_table([grade("phone", phone), grade("laptop", laptop)])
    (row,) = table.rows
    assert (table.mark(row, Marking()), row.name, row.files) == (10, "Ana", ("laptop", "phone"))
    assert not table.refusals


def test_a_solution_seen_on_one_device_is_not_earned_on_the_next():
    clean = handed("A")
    peeked = replace(clean.with_work(clean.works[0].helped("h1", 3)), saved="2026-02-01")
    table = class_table([grade("", peeked), grade("", clean)])
    assert table.mark(table.rows[0], Marking()) == 8


def test_a_new_title_leaves_nobody_out_but_other_questions_do():
    def under(student, **changes):
        return grade(student, replace(handed(student), assignment=replace(WEEK, **changes)))

    files = [under("A"), under("B"), under("C", title="New")]
    table = class_table([*files, under("D", experiments=("static-head", "pvc"))])
    assert [row.file for row in table.rows] == ["A", "B", "C"]
    assert "another version" in table.refusals[0].reason


@pytest.mark.parametrize("copy", [handed("0012345"), replace(handed("X"), name="ana conceicao")])
@pytest.mark.parametrize("own", [[], [(ANA, handed("0012345"))]])
def test_a_classmates_file_waits_for_the_teacher_and_costs_its_owner_nothing(copy, own):
    files, hers = sent((JOAO, copy), *own), "100,00" if own else ""
    result = filled(files)
    assert grades(result)[:2] == [hers, ""]
    assert any("João D'Ávila sent" in w and "Ana Conceição" in w for _who, w in result.remarks)
    table = class_table(files, people=read_sheet(SHEET.encode()).people)
    (row,) = (each for each in table.rows if each.claim)
    assert table.mark(row, Marking()) == 0
    for is_accepted, his in ((True, "100,00"), (False, "0,00")):
        assert grades(filled(files, Marking(decisions={row.claim: is_accepted})))[:2] == [hers, his]


def test_with_no_worksheet_the_zips_names_tell_whose_a_file_is_or_both_wait():
    def marks(hand_in):
        table = class_table(sent((ANA, hand_in), (JOAO, hand_in)))
        return {row.sender[:3]: table.mark(row, Marking()) for row in table.rows}

    assert marks(replace(handed("A"), name="Ana Conceição")) == {"Ana": 10, "Joã": 0}
    assert marks(handed("A")) == {"Ana": 0, "Joã": 0}


def test_every_member_gets_the_groups_grade_whatever_the_groups_number():
    files = sent(("Grupo 1_3", handed("B", 1)), ("Grupo 2_77", handed("C", 2)))
    assert grades(filled(files, sheet=GROUPS)) == ["8,00", "8,00", "6,00", "6,00"]
    assert grades(filled(sent(("Grupo 2_77", handed("A"))), sheet=GROUPS)) == [""] * 4


def test_a_groups_online_text_is_one_hand_in_and_blind_marking_goes_by_number():
    text = hand_in_file.to_text(handed("A"))
    sheet = read_sheet(GROUPS.replace('1,,"10,00",', f'1,,"10,00","{text}"').encode())
    table = table_of(online_texts(sheet), sheet.people)
    assert grades(fill(sheet, table, Marking())) == ["10,00", "10,00", "", ""]
    assert grades(filled(sent(("Participant_102", handed("B")))))[:2] == ["", "100,00"]


def test_once_conclusions_are_scored_a_missing_one_is_0_but_not_in_a_released_marking():
    silent = handed("A").with_work(replace(handed("A").works[0], conclusion=" "))
    table = class_table([grade("", each) for each in (silent, handed("B"), handed("C"))])

    def marks(marking):
        return [table.mark(row, marking) for row in table.rows]

    assert marks(Marking(100)) == [100, 100, 100]
    scored = Marking(100).with_review(handed("B"), "static-head", Review(0.6))
    assert marks(scored) == [80, 92, 100]
    released = manual_marks.loads((SAMPLES / "marking-1.json").read_bytes())
    kept = manual_marks.loads(manual_marks.dumps(released)).of("c0de")
    assert marks(kept) == [20, 17.5, 20] and not kept.discounts_solutions


@pytest.mark.parametrize(
    "before",
    [
        "[Pump Lab: Right answers: 1 of 5. Conclusion (Static head): 2/10. Weak.]",
        "Right answers: 1 of 5. Conclusion (Static head): 2/10. See [1].",
        "Acertos: 1 de 5. Depois de ver a solução, e não contados: 1. Acertos: 2 de 5.",
        "Aciertos: 1 de 5. Conclusión (Altura estática): 7,5/10.",
    ],
)
def test_marking_again_replaces_the_labs_feedback_and_keeps_the_teachers(before):
    sheet = "Identifier,Grade,Maximum Grade,Feedback comments\n"
    sheet += f'Participant 101,2,10,"Hi. {before} Bye."'
    marking = Marking().with_review(handed("A"), "static-head", Review(0.9, "See [1]."))
    result = filled(sent((ANA, handed("A"))), marking, sheet)
    assert read_sheet(result.data).participants[0].text("feedback") == (
        "Hi. [Pump Lab: Right answers: 5 of 5. Conclusion (Static head): 9/10. See (1).] Bye."
    )
    assert filled(sent((ANA, handed("A"))), marking, result.data.decode()).data == result.data
    assert result.remarks[-1][0] == "Moodle"


def test_each_question_has_every_known_slip_with_the_students_who_made_it():
    tries = {"A-001": (0.25, 0.25001, 1), "A-002": (0.25, -1), "A-003": (1.7,)}
    files = [grade("", with_answer(perfect(k), "pvc", "f3", *v)) for k, v in tries.items()]
    (tally,) = (each for each in class_table(files).tallies if each.slips)
    assert [(words[:11], count) for words, count in tally.slips] == [
        ("This is off", 2),
        ("The size is", 1),
    ]
