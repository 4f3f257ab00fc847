"""An experiment on paper, with room for the readings and the working."""

from itertools import groupby

from app.experiments import prose
from app.experiments.qr import qr_svg
from app.ui.files import site_address
from app.ui.widgets import button, scrolling
from lab_core.base.i18n import _
from lab_core.base.markup import Child, Html, h
from lab_core.rigs.scenario_file import to_link
from lab_core.teaching.experiment import Step
from lab_core.teaching.gauges import gauge
from lab_core.teaching.hand_in import HandIn
from lab_core.teaching.texts import say
from lab_core.teaching.variants import Variant


def worksheet(variant: Variant, folder: HandIn) -> Html:
    """The sheet, with the numbers of `folder`'s student and a code that sets the rig up."""
    experiment, prediction = variant.experiment, variant.experiment.prediction
    link, caption = site_address() + to_link(variant.start), _("This code sets the rig up.")
    repeats = [list(same) for _text, same in groupby(experiment.steps, lambda step: id(step.text))]
    steps = [
        h("li", prose.phrase(same[0].text, variant), _readings(variant, same)) for same in repeats
    ]
    questions = [
        h(
            "li",
            prose.phrase(q.text, variant),
            h("p", _blank(prose.name_of(q.name), q.unit), class_="working"),
        )
        for q in experiment.questions
    ]
    who = ((_("Name"), folder.name), (_("ID"), folder.student), (_("Date"), ""))
    code = qr_svg(link, caption)
    sheet = h(
        "article",
        h("figure", code, h("figcaption", h("a", caption, href=link), class_="small"))
        if code
        else None,
        h("h2", say(experiment.title)),
        h(
            "p",
            [h("span", f"{label}: ", h("u", value)) for label, value in who],
            class_="blanks who",
        ),
        _part(_("Goal"), prose.paragraphs(experiment.goal, variant)),
        _part(_("Theory"), prose.paragraphs(experiment.theory, variant))
        if experiment.theory
        else None,
        _part(_("Your rig") if steps else _("Givens"), prose.givens(variant)),
        _part(
            _("Prediction"),
            h("p", prose.phrase(prediction.text, variant)),
            [h("p", "☐ ", prose.phrase(choice, variant)) for choice in prediction.choices],
        )
        if prediction.choices
        else None,
        _part(_("Steps"), h("ol", steps)) if steps else None,
        _part(_("Calculations"), h("ol", questions)),
        _part(_("Conclusion"), prose.paragraphs(experiment.conclusion, variant), [h("hr")] * 5)
        if experiment.conclusion
        else None,
        class_="card prose worksheet",
    )
    tools = h(
        "div",
        h("a", "← ", _("Back"), href=f"#/experiments?e={experiment.id}", class_="button"),
        button(_("Print"), "print", class_="primary"),
        class_="row no-print",
    )
    return h("div", tools, sheet, class_="page reading")


def _part(title: str, *contents: Child) -> Html:
    return h("section", h("h3", title), contents)


def _blank(name: Child, unit: str) -> Html:
    return h("span", name, " = ", h("u"), f" {unit}")


def _readings(variant: Variant, repeats: list[Step]) -> Html | None:
    """A column for each instrument, and a row for each repeat."""
    found = [gauge(variant.start, source) for source in repeats[0].read.values()]
    head = h("tr", [h("th", each.unit.heading(each.label), scope="col") for each in found])
    rows = [h("tr", [h("td", prose.name_of(name), " =") for name in step.read]) for step in repeats]
    table = h("table", h("thead", head), h("tbody", rows))
    return scrolling(_("Readings"), table) if found else None
