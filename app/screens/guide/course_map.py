"""The course map as a page: a card for each topic."""

from app.screens.guide.course import Topic, course
from app.ui.pictures import picture
from app.ui.styles import use_sheet
from lab_core.base.i18n import _
from lab_core.base.markup import Html, h
from lab_core.rigs.registry import rig_title
from lab_core.teaching.experiments.experiment_file import library
from lab_core.teaching.experiments.texts import say


def course_map() -> Html:
    """The parts of the course, and what the lab leaves out."""
    use_sheet("course")
    about = _(
        "Each topic has a demonstration for a lecture, and experiments to assign. "
        "A demonstration's link sets its rig up, in place of your settings."
    )
    left_out = _(
        "The lab has nothing on hydrostatics, reaction turbines, unsteady flow in channels "
        "or sediment."
    )
    parts = [
        h("section", h("h3", say(part.title)), h("ul", map(_card, part.topics)), class_="stack")
        for part in course()
    ]
    return h(
        "article",
        h("h2", _("Course map")),
        h("p", about, class_="muted"),
        parts,
        h("p", left_out, class_="muted"),
        class_="stack course",
    )


def _card(topic: Topic) -> Html:
    words = h("span", h("b", rig_title(topic.rig)), h("span", say(topic.show)))
    experiments = [
        h(
            "a",
            h("span", say(library()[key].title)),
            h("span", f"{library()[key].minutes}\u00a0min", class_="small"),
            href=f"#/experiments?e={key}",
        )
        for key in topic.experiments
    ]
    return h(
        "li",
        h("h4", say(topic.title)),
        h("a", picture(topic.rig), words, href=topic.link, class_="card tile"),
        h("div", experiments, class_="assignable"),
        class_="card stack",
    )
