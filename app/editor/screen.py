"""The editor's screen: a draft's form, beside what a student will get."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

from app.classroom import store
from app.classroom.preview import answer_key, answers, student_field
from app.editor.edits import Edits
from app.editor.form import Form
from app.editor.sections import sections
from app.editor.start_page import start_page, title_of
from app.experiments.screen import add_experiment
from app.shell.state import lab
from app.ui import files, focus
from app.ui.browser import Element, document, options, window
from app.ui.stored import Stored
from app.ui.styles import use_sheet
from app.ui.toast import toast
from app.ui.view import View
from app.ui.widgets import button, select
from lab_core.base.errors import InputError
from lab_core.base.i18n import LANGUAGES, N_, _, language
from lab_core.base.markup import Html, h
from lab_core.rigs.registry import FIRST_RIG, scenario_type
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching import drafts, experiment_file
from lab_core.teaching.assignment import Assignment
from lab_core.teaching.drafts import Data, Drafts
from lab_core.teaching.experiment import Experiment
from lab_core.teaching.experiment_file import library
from lab_core.teaching.problems import Problem
from lab_core.teaching.rehearsal import try_out

_kept = Stored(
    "drafts",
    N_("Your drafts"),
    Drafts(),
    drafts.loads,
    drafts.dumps,
    lambda theirs, ours: Drafts(theirs.texts | ours.texts),
)


class EditorScreen(View):
    """`?draft=` opens a draft, and `?from=` starts one from an experiment."""

    def __init__(self) -> None:
        use_sheet("editor")
        self._key, self._language, self._student, self._visited = "", language(), "1", -1

    def opened(self, query: dict[str, str]) -> None:
        focus.start_of_screen()
        self._key = query.get("draft", "")
        if experiment := store.assignment.value.available.get(query.get("from", "")):
            self._key = _draft_of(experiment)
            window.history.replaceState(None, "", f"#/editor?draft={self._key}")
        written = drafts.words_of(self._data.get("title")).keys() & LANGUAGES.keys()
        self._language = language() if language() in written else min(written, default=language())

    @property
    def _text(self) -> str:
        return _kept.refresh().texts.get(self._key, "")

    @property
    def _data(self) -> Data:
        return drafts.keys_in(self._text or "{}")

    def _review(self) -> tuple[Experiment, tuple[Problem, ...]]:
        return drafts.review(self._text, Assignment().seed(self._student), language())

    def _scenario(self) -> AnyScenario:
        """The draft's rig; the first rig's lists stand in while that has a mistake."""
        return self._review()[0].scenario or scenario_type(FIRST_RIG)()

    def markup(self) -> Html:
        if not self._text:
            return start_page(_kept.value, store.assignment.value)
        data, (experiment, problems) = self._data, self._review()
        seed = Assignment().seed(self._student)
        count = _("To mend: {count}", count=len(problems))
        bar = h(
            "div",
            button(f"{count} ↓", "next-problem", id="problems", class_="wrong")
            if problems
            else h("b", "✓ ", _("Ready"), id="ready", class_="right"),
            button(_("Try it as a student"), "try", id="try", disabled=bool(problems)),
            button(_("Assign"), "assign", id="assign", class_="primary", disabled=bool(problems)),
            class_="row editor-bar",
        )
        top = h(
            "div",
            h("a", "← ", _("Your drafts"), href="#/editor", class_="button"),
            h("h2", title_of(data)),
            select(_("Writing in"), LANGUAGES, self._language, "write-in"),
            button(_("Save as a file"), "save", id="save"),
            class_="row editor-top",
        )
        waiting = h("p", _("Mend what is marked, and the answers appear here."), class_="muted")
        preview = h(
            "section",
            student_field(self._student),
            waiting if problems else answer_key(experiment, seed),
            class_="card stack preview",
        )
        found = [] if problems else answers(experiment, seed)
        cards = sections(Form(data, problems, self._language), self._scenario(), found)
        form = h("div", cards, id=f"draft-{self._key}-{self._language}", class_="stack")
        columns = h("div", form, preview, class_="columns")
        return h("div", top, bar, columns, class_="page editor")

    def handler(self, action: str) -> Callable[[Any], Any] | None:
        if (own := super().handler(action)) or not self._text:
            return own
        save = partial(_save, self._key)
        return Edits(self._data, self._scenario(), self._language, save).handler(action)

    def on_copy(self, element: Element) -> None:
        """Start from an experiment."""
        window.location.hash = f"#/editor?from={element.value}"

    def on_from_rig(self, element: Element) -> None:
        """Start from a rig as it stands."""
        _open(drafts.on_rig(_new_id(element.value), lab.scenario(element.value)))

    def on_exercise(self, _element: Element) -> None:
        """Start an exercise of calculation only."""
        _open(drafts.exercise(_new_id("calc")))

    async def on_open_file(self, element: Element) -> None:
        """Start from a file, whatever mistakes it has."""
        for file in files.chosen_files(element):
            _open(await files.read_file(file, experiment_file.parse, experiment_file.MAX_BYTES))

    def on_discard(self, element: Element) -> None:
        """Remove a draft, with the offer to undo that."""
        key = element.value
        before = drafts.keys_in(_kept.value.texts[key])
        _save(key, None)
        toast(_("Removed."), undo=lambda: _save(key, before))

    def on_write_in(self, element: Element) -> None:
        """Show the texts of another language."""
        self._language = element.value

    def on_preview_for(self, element: Element) -> None:
        """Show another student's numbers."""
        self._student = element.value

    def on_next_problem(self, _element: Element) -> None:
        """Go to each problem in turn."""
        if found := list(document.querySelectorAll(".editor .problem")):
            self._visited = (self._visited + 1) % len(found)
            problem = found[self._visited]
            field = problem.parentElement.querySelector(":scope > label > [aria-invalid]")
            (field or problem).focus(options(preventScroll=True))
            problem.scrollIntoView(options(block="center"))

    def on_show_rig(self, _element: Element) -> None:
        """Put the draft's scenario on its rig, and go there."""
        scenario = self._scenario()
        before = lab.scenario(scenario.rig)
        lab.set_scenario(scenario)
        window.location.hash = f"#/{scenario.rig}"
        words = _("Change it here, go back, and take the rig as it stands.")
        toast(words, undo=lambda: lab.set_scenario(before))

    def on_save(self, _element: Element) -> None:
        """Download the draft, finished or not."""
        data = {"format": experiment_file.FORMAT, **self._data}
        text = json.dumps(data, indent=2, ensure_ascii=False) + "\n"
        files.download(f"{data.get('id') or self._key}.json", text, "application/json")

    def on_try(self, _element: Element) -> None:
        """Open it under Experiments, in free practice."""
        add_experiment(self._finished())

    def on_assign(self, _element: Element) -> None:
        """Put it in the assignment, and go to the link."""
        store.assign(self._finished())
        window.location.hash = "#/class?make"

    def _finished(self) -> Experiment:
        experiment = experiment_file.read_experiment(self._text)
        try_out(experiment)
        twins = (
            drafts.keys_in(t).get("id") for k, t in _kept.value.texts.items() if k != self._key
        )
        if experiment.id in twins:
            raise InputError(_("Another draft has this short name. Change one of them."))
        return experiment


def _save(key: str, data: Data | None) -> None:
    store.keep(_kept, _kept.refresh().with_draft(key, data))


def _new_id(stem: str) -> str:
    return f"{stem[:35]}-{store.new_code()[:4]}"


def _open(data: Data) -> None:
    _save(key := store.new_code(), data)
    window.location.hash = f"#/editor?draft={key}"


def _draft_of(experiment: Experiment) -> str:
    """The key of a copy of one of the lab's, or of the draft of one of the teacher's own."""
    key = store.new_code()
    if experiment.id in library():
        _save(key, drafts.copy_of(experiment, _new_id(experiment.id), language()))
        return key
    for earlier, text in _kept.refresh().texts.items():
        if drafts.keys_in(text).get("id") == experiment.id:
            return earlier
    _save(key, drafts.keys_in(experiment.source))
    return key
