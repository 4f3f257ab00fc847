"""What an experiment's lab report says, for the PDF and the printed page to lay out alike."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from lab_core.base.i18n import _
from lab_core.base.notation import marked_name
from lab_core.base.numbers import UNKNOWN, format_number
from lab_core.base.quantities import Facts
from lab_core.base.units import UNITS
from lab_core.graphics.chart import Chart
from lab_core.teaching.answers import Mark, mark_work
from lab_core.teaching.gauges import FIGURES, gauge
from lab_core.teaching.grading import variant_of
from lab_core.teaching.graph import closing_graph
from lab_core.teaching.hand_in import HandIn
from lab_core.teaching.help import workings
from lab_core.teaching.texts import Text, say
from lab_core.teaching.variants import Variant
from lab_core.teaching.work import HELP_NAMES, NUMBERS, SOLUTION, Work


class Paragraph(NamedTuple):
    """Text in the lab's notation, unless it is the student's `own`, which is set as typed."""

    text: str
    style: Literal["plain", "bold", "small", "own"] = "plain"


class Formula(NamedTuple):
    """An equation to typeset, and what it comes to."""

    text: str
    answer: str = ""


class Grid(NamedTuple):
    """A table."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


class Drawing(NamedTuple):
    """The place of the rig's drawing, which only the page can make, or else of a sketch of it."""

    caption: str
    sketch_caption: str


Block = Paragraph | Formula | Grid | Drawing | Chart


class LabReport(NamedTuple):
    """`sections` are by heading, in order."""

    experiment: str
    title: str
    identification: Facts
    sections: dict[str, list[Block]]


def reportable(folder: HandIn) -> list[Work]:
    """The works whose steps are all done, in the order of the experiments."""
    listed = folder.assignment.listed if folder.works else ()  # listing them loads every rig
    pairs = ((each, folder.work(each.id)) for each in listed)
    return [work for each, work in pairs if work and len(work.records) == len(each.steps)]


def lab_report(folder: HandIn, work: Work, date: str, group: str = "") -> LabReport:
    """The report on one of `reportable`. It gives no answer that the student has not seen."""
    experiment = folder.assignment.available[work.experiment]
    variant = variant_of(experiment, folder.seed, work)
    marks, shown = mark_work(variant, work), variant.shown()
    rig = experiment.venue
    people = (
        *((_("Name"), folder.name), (_("ID"), folder.student), (_("Class or group"), group)),
        *((_("Date"), date), (_("Assignment"), folder.assignment.name), (_("Rig"), rig)),
    )
    givens = "; ".join(f"{marked_name(name)} = {text}" for name, text in shown.items())
    steps = dict.fromkeys((id(step.text), say(step.text, shown)) for step in experiment.steps)
    numbers = [
        "–".join(dict.fromkeys((same[0], same[-1])))
        for key, _words in steps
        if (same := [str(n) for n, s in enumerate(experiment.steps, 1) if id(s.text) == key])
    ]
    drawing = Drawing(
        _("The rig, as it was at the last step: {rig}.", rig=rig),
        _("A sketch of the rig: {rig}.", rig=rig),
    )
    sections: dict[str, list[Block]] = {
        _("Goal"): _text(experiment.goal, variant),
        _("Theory"): _text(experiment.theory, variant),
        _("Apparatus and data") if experiment.uses_rig else _("Givens"): [
            *([drawing] if experiment.uses_rig else []),
            *_text(experiment.given or {"en": givens}, variant),
        ],
        _("Procedure"): [Paragraph(f"{n}. {s[1]}") for n, s in zip(numbers, steps, strict=True)],
        _("Readings"): [*_readings(variant, work)],
        _("Calculations"): [*_calculations(variant, work, marks), Paragraph(score(marks), "bold")],
        _("Graph"): [closing_graph(variant, work)],
        _("Prediction and outcome"): _prediction(variant, work),
        _("Conclusion"): [
            Paragraph(say(experiment.conclusion, shown), "small"),
            Paragraph(work.conclusion.strip() or UNKNOWN, "own"),
        ]
        if experiment.conclusion
        else [],
    }
    identification = tuple((label, text or UNKNOWN) for label, text in people)
    kept = {heading: blocks for heading, blocks in sections.items() if blocks}
    return LabReport(experiment.id, say(experiment.title), identification, kept)


def score(marks: Sequence[Mark]) -> str:
    """How many are right, how many at once, and how many after their solution was shown."""
    right = [mark for mark in marks if mark.is_right]
    words = _(
        "Right answers: {right} of {count}. At the first try: {first}.",
        right=len(right),
        count=len(marks),
        first=sum(mark.is_right_at_once for mark in right),
    )
    copied = sum(mark.help == SOLUTION for mark in right)
    return f"{words} {_('After seeing the solution: {count}.', count=copied)}" if copied else words


def _text(text: Text, variant: Variant) -> list[Block]:
    lines = filter(None, say(text, variant.shown()).splitlines())
    return [Formula(line[1:]) if line[0] == ">" else Paragraph(line) for line in lines]


def _readings(variant: Variant, work: Work) -> Iterator[Block]:
    """A row for each step and a column for each instrument; then the symbols that they have."""
    steps = variant.experiment.steps
    gauges = {source: gauge(variant.start, source) for s in steps for source in s.read.values()}
    rows = []
    for number, (step, record) in enumerate(zip(steps, work.records, strict=True), 1):
        read = {source: record.readings[name] for name, source in step.read.items()}
        cells = (
            format_number(read[source] / each.unit.size, FIGURES, trim=True)
            if source in read
            else UNKNOWN
            for source, each in gauges.items()
        )
        rows += [(str(number), _shared_ending(step.read), *cells)] if read else []
    if rows:
        headings = (each.unit.heading(each.label) for each in gauges.values())
        table = [(_("Step"), _("Reading"), *headings), *rows]
        if all(row[1] in (row[0], UNKNOWN) for row in rows):
            table = [(row[0], *row[2:]) for row in table]
        yield Grid(table[0], table[1:])
        names = {
            f"{re.split(r'[0-9]', name)[0]}: {gauges[source].label}": None
            for step in steps
            for name, source in step.read.items()
        }
        yield Paragraph("; ".join(names) + ".", "small")


def _shared_ending(names: Iterable[str]) -> str:
    """The number by which questions and symbols know a step's readings, which may not be its own.

    >>> _shared_ending(["Q0", "y0", "x_j"]), _shared_ending(["V1a", "p_s1a"])
    ('0', '1a')
    """
    endings = {found[0] for name in names if (found := re.search(r"[0-9]+[a-e]?$", name))}
    return endings.pop() if len(endings) == 1 else UNKNOWN


def _calculations(variant: Variant, work: Work, marks: Sequence[Mark]) -> Iterator[Block]:
    yield Paragraph(_("Values go into the equations in SI units."), "small")
    pairs = zip(marks, workings(variant, work, marks), strict=True)
    for number, (mark, working) in enumerate(pairs, 1):
        question, is_solved = mark.question, mark.is_right or mark.help == SOLUTION
        yield Paragraph(f"{number}. {say(question.text, variant.shown())}", "bold")
        if is_solved or mark.help:
            yield Formula(working.equation)
        if is_solved or mark.help == NUMBERS:
            yield Formula(working.numbers, working.result if is_solved else "")
        words = _("Not answered.")
        if tries := work.answers.get(question.name):
            unit = UNITS[question.unit]
            typed = unit.show(tries[-1] * unit.size, FIGURES, trim=True)
            verdict = _("Correct") if mark.is_right else _("Not correct")
            words = f"{_('Answer')}: {typed} · {verdict} · {_('Tries')}: {len(tries)}"
        yield Paragraph(words + (f" · {_(HELP_NAMES[mark.help])}" if mark.help else ""), "small")


def _prediction(variant: Variant, work: Work) -> list[Block]:
    prediction, shown = variant.experiment.prediction, variant.shown()
    if not work.prediction:
        return []
    made, right = (
        say(prediction.choices[n - 1], shown) for n in (work.prediction, prediction.answer)
    )
    has_held = work.prediction == prediction.answer
    verdict = _("The prediction held.") if has_held else _("The prediction did not hold.")
    return [
        Paragraph(say(prediction.text, shown)),
        Paragraph(f"{_('Prediction')}: {made}"),
        Paragraph(f"{_('Outcome')}: {right}"),
        Paragraph(verdict, "bold"),
        Paragraph(say(prediction.why, shown)),
    ]
