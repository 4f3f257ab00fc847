from lab_core.base import i18n
from lab_core.teaching.experiments.assignment import Assignment
from lab_core.teaching.student.answers import mark_work
from lab_core.teaching.student.solvability import solvable_variant
from lab_core.teaching.student.typed_answer import with_answer
from tests.teaching.scripted_student import do_steps, right_answers


def test_an_answer_is_right_if_either_reading_is_and_no_hint_blames_the_separator():
    experiment = Assignment().available["diameter"]
    variant = solvable_variant(experiment, "a")
    work = do_steps(variant, "a")
    right = right_answers(variant, work)  # worked on paper, in `solutions.py`

    def slip(name, text):
        marks = mark_work(variant, with_answer(variant, work, name, text))
        (found,) = next(mark.slips for mark in marks if mark.question.name == name)
        return found and found.kind

    large = next(name for name, value in right.items() if 1100 < value < 9e5)
    small = next(name for name, value in right.items() if 1 < value < 999)
    for language in i18n.LANGUAGES:
        i18n.use_language(language, {})
        for sign in ".,":
            assert slip(large, f"{right[large]:_.0f}".replace("_", sign)) is None
            assert slip(small, f"{right[small]:.3f}".replace(".", sign)) is None
            assert slip(large, f"{1.05 * right[large]:_.0f}".replace("_", sign)) == "rounding"
        assert slip(large, f"{right[large] / 2:.0f} * 2") is None
