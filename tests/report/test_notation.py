"""Typesetting keeps a formula's meaning."""

from random import Random

import pytest

from lab_core.base.notation import Brackets, Fraction, Root, Script, Word, scripts, typeset
from lab_core.documents.blocks import Text
from lab_core.documents.equations import Equation
from lab_core.report.pdf import as_pdf
from lab_core.teaching.experiments.experiment_file import library
from lab_core.teaching.student.help import written


def spelled(shapes):
    def one(shape):
        match shape:
            case Word(text):
                return text.strip()
            case Script(base, below, above):
                return one(base) + (below and f"_{below}") + (f"^{spelled(above)}" if above else "")
            case Fraction(above, below):
                return f"[{spelled(above)}|{spelled(below)}]"
            case Root(inside, degree):
                return f"root{degree}({spelled(inside)})"
            case Brackets(inside):
                return f"({spelled(inside)})"

    return "".join(map(one, shapes))


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("h = f (L/D) v²/2g", "h=f[L|D][v^2|2g]"),
        ("η = ρ g Q H / P", "η=[ρgQH|P]"),
        ("H = p/(ρ g) + v_B²/2g", "H=[p|ρg]+[v_B^2|2g]"),
        ("h₁ (D₁/D₃)^5", "h_1([D_1|D_3])^5"),
        ("0,316 / ∜Re", "[0,316|root4(Re)]"),
        ("Q (h/y)^n_p", "Q([h|y])^n_p"),
        ("a / b / c", "[a|b·c]"),
        ("a / b · c / d", "[a|b]·[c|d]"),
        ("2 / 1,5×10⁻⁶", "[2|1,5×10^−6]"),
        ("Q / ρ g", "Q/ρg"),  # it may mean either, so it is left as written
    ],
)
def test_a_slash_divides_what_a_textbook_would(text, wanted):
    assert spelled(typeset(text)) == wanted


def test_the_viscosity_cannot_pass_for_a_velocity():
    assert scripts("ν e ν₃") == [("ν", ""), ("kin", "sub"), (" e ν", ""), ("kin3", "sub")]


def test_any_text_can_be_set_in_a_pdf():
    chance = Random(1)
    texts = ["(" * 900 + ")" * 900, "√" * 900, "2^" * 900, "1/" * 900, "水_水 x^", ""]
    texts += ["".join(chance.choices("ab12 ()/^_√²₁·×=", k=15)) for _each in range(100)]
    assert as_pdf([kind(text) for text in texts for kind in (Equation, Text)]).startswith(b"%PDF")


def test_no_experiments_formula_is_left_with_a_bare_underscore():
    for experiment in library().values():
        for question in experiment.questions:
            assert "text='_" not in repr(typeset(written(question.formula))), question.formula
