"""The lab's part of a feedback cell, which a later marking replaces, beside the teacher's own."""

import re

from lab_core.base.i18n import _
from lab_core.base.numbers import format_number
from lab_core.teaching.experiments.texts import say
from lab_core.teaching.teacher.class_rows import Row
from lab_core.teaching.teacher.class_table import ClassTable
from lab_core.teaching.teacher.manual_marks import Marking

_OURS = re.compile(r"\[Pump Lab: [^\[\]]*\]")
# Earlier releases set their words apart by nothing, so those are known by each language's wording.
_RELEASED_START = (
    r"(?:Right answers|Acertos|Aciertos): \d+ (?:of|de) \d+\."
    r"(?: (?:After seeing the solution, and not counted|Depois de ver a solução, e não contados"
    r"|Tras ver la solución, y no contados): \d+\.)?"
)
_RELEASED_CONCLUSION = r" (?:Conclusion|Conclusão|Conclusión) \(.{1,200}?\):(?: [\d.,]+/[\d.,]+\.)?"


def with_feedback(earlier: str, row: Row, table: ClassTable, marking: Marking) -> str:
    """The cell's text, with the lab's words in place of any that it wrote before."""
    words = _escaped(_words(row, table, marking)).replace("[", "(").replace("]", ")")
    comments = (marking.review(row.hand_in, each.id).comment for each in table.experiments)
    known = "|".join(re.escape(" " + _escaped(each)) for each in comments if each.strip())
    released = f"{_RELEASED_START}(?:{_RELEASED_CONCLUSION}(?:{known})?)*"
    before, *after = re.split(f"{_OURS.pattern}|{released}", earlier)
    rest = " ".join(filter(None, map(str.strip, after)))
    return f"{before.rstrip()} [Pump Lab: {words}] {rest}".strip()


def _words(row: Row, table: ClassTable, marking: Marking) -> str:
    result = table.result(row)
    if not result.counts(marking):
        return _("This hand-in was not accepted as yours.")
    parts = [_("Right answers: {right} of {count}.", right=row.score, count=len(table.tallies))]
    if marking.discounts_solutions and row.copied:
        parts.append(_("After seeing the solution, and not counted: {count}.", count=row.copied))
    scores = result.scores(marking)
    for experiment in table.experiments:
        said = [marking.review(row.hand_in, experiment.id).comment.strip()]
        if (score := scores.get(experiment.id)) is not None:
            numbers = (marking.scale * score, marking.scale)
            said.insert(0, "/".join(format_number(n, trim=True) for n in numbers) + ".")
            if not result.conclusions[experiment.id]:
                said.insert(1, _("No conclusion was written."))
        if any(said):
            parts += [f"{_('Conclusion')} ({say(experiment.title)}):", *said]
    return " ".join(parts)


def _escaped(text: str) -> str:
    """Moodle shows it as HTML, and a spreadsheet may start a new cell after a separator."""
    text = " ".join(text.split()).replace("&", "&amp;").replace("<", "&lt;")
    return re.sub(r'([,;][ "]*)(?=[=+@-])', "\\1\u200b", text)
