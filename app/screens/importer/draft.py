"""A table on its way in, with all that the student has said of it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from lab_core.base.errors import InputError
from lab_core.base.i18n import language
from lab_core.importing.analysis import Analysis, analysing
from lab_core.importing.columns import Corrections
from lab_core.importing.curve import HeadFit, fit_head
from lab_core.importing.preview import Preview, interpreting
from lab_core.importing.sheets import Sheet, opening
from lab_core.importing.time_slices import Steps, part
from lab_core.measurement.notebook import Setup

ALL, TOGETHER = "all", "together"
_FITTED_ROWS = 2000  # of a long table, for the chart and its remarks


@dataclass(frozen=True)
class Request:
    """The table, and what the student has said. `group` is `ALL`, `TOGETHER` or one's index."""

    sheets: list[Sheet]
    corrections: Corrections = field(default_factory=Corrections)
    setup: Setup = field(default_factory=Setup)
    group: str = ALL


@dataclass(frozen=True)
class Draft:
    """A request worked out, in the language `spoken`.

    `outcome` is the whole table's results, or why there are none; `None` while a question is open.
    """

    request: Request
    preview: Preview
    outcome: Analysis | InputError | None
    spoken: str = field(default_factory=language)

    @cached_property
    def chosen(self) -> Analysis | None:
        """The results of the group that was picked, or of all."""
        whole, group = self.outcome, self.request.group
        if not isinstance(whole, Analysis):
            return None
        if group == TOGETHER:
            return replace(whole, told_by="")
        names = list(whole.groups)
        return whole.only(names[int(group)]) if group.isdigit() and names[int(group) :] else whole

    @cached_property
    def fits(self) -> dict[str, HeadFit]:
        """The parabola of each chosen group that has one."""
        groups, fits = self.chosen.groups if self.chosen else {}, {}
        for name, entries in groups.items():
            try:
                fits[name] = fit_head(entries[:: (len(entries) * len(groups) // _FITTED_ROWS) | 1])
            except InputError:
                continue
        return fits


def drafting(request: Request) -> Steps[Draft]:
    """Work `request` out."""
    preview = yield from part(interpreting(request.sheets, request.corrections), 0, 0.2)
    if preview.questions:
        return Draft(request, preview, None)
    try:
        analysis = yield from part(analysing(preview, request.setup), 0.2, 1)
    except InputError as error:
        return Draft(request, preview, error)
    return Draft(request, preview, analysis)


def first_draft(source: bytes | str) -> Steps[Draft]:
    """A file or a paste, as the lab takes it unaided."""
    sheets = yield from part(opening(source), 0, 0.25)
    return (yield from part(drafting(Request(sheets)), 0.25, 1))
