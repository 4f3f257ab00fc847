"""A design's calculation report, as a PDF in the present language."""

import json

from lab_core.base import records
from lab_core.base.i18n import _
from lab_core.base.numbers import UNKNOWN
from lab_core.base.units import Units
from lab_core.report.lettering import printable
from lab_core.report.pages import Pages
from lab_core.rigs import scenario_file
from lab_core.rigs.calculation import Sketch, Step
from lab_core.rigs.registry import load_rig, offered_by
from lab_core.rigs.scenario import AnyScenario

_LIQUID, _METAL, _PUMP = (190, 222, 248), (70, 80, 94), (20, 98, 184)
_SKETCH_HEIGHT = 70


def make_report(scenario: AnyScenario, units: Units, author: str = "", site: str = "") -> bytes:
    """The choice, the data, the drawing and every step. `site` is the lab's address, for a link."""
    worked = offered_by(load_rig(scenario.rig), lambda rig: rig.design)(scenario, units)
    pages = Pages(_("Calculation report"), author)
    pages.facts([(_("Name"), author or UNKNOWN)], widths=(1, 6))
    pages.section(_("The choice"))
    if site:
        link = site + scenario_file.to_link(scenario) + "&view=design"
        pages.linked_facts(worked.verdict, _("Open the rig with these settings"), link)
    else:
        pages.facts(worked.verdict)
    pages.section(_("The data"))
    _draw(pages, worked.sketch)
    pages.facts(worked.given, widths=(7, 6, 7, 4))
    pages.caption(_("The drawing is not to scale. Equations are in SI."))
    for number, step in enumerate(worked.steps, 1):
        pages.section(f"{number}. {step.title}", room=55)
        _step(pages, step)
    return bytes(pages.output())


def from_page(scenario: str, units: str, author: str, site: str) -> bytes:
    """`make_report` for the page's worker, which is sent a scenario file and JSON."""
    chosen = records.read(Units, json.loads(units))
    return make_report(scenario_file.loads(scenario), chosen, author, site)


def _step(pages: Pages, step: Step) -> None:
    pages.caption(step.source)
    for text, answer in step.equations:
        if answer:
            pages.equation(text, answer)
        else:
            pages.subsection(text, rows=1)
    if step.table:
        pages.subsection(
            step.table.title, rows=len(step.table.rows) if len(step.table.rows) < 16 else 4
        )
        pages.grid(step.table.headings, step.table.texts())
    pages.facts(step.facts, widths=(1, 5))
    for warning in step.warnings:
        pages.paragraph(f"⚠ {warning}")
    for chart in step.charts:
        pages.figure(chart, chart.summary)


def _draw(pages: Pages, sketch: Sketch) -> None:
    left, top = pages.l_margin, pages.y
    with pages.local_context(draw_color=_METAL, fill_color=_LIQUID, text_color=_METAL):
        for shape in sketch.liquid:
            pages.polygon([(left + x, top + y) for x, y in shape], style="F")
        for width, paths in ((1.2, sketch.pipes), (0.3, sketch.lines)):
            pages.set_line_width(width)
            for path in paths:
                pages.polyline([(left + x, top + y) for x, y in path])
        pages.set_font("text", size=8.5)
        for x, y, text in sketch.labels:
            words = printable(text)
            pages.text(left + x - pages.get_string_width(words) / 2, top + y + 1, words)
        pages.set_fill_color(*_PUMP)
        for x, y in sketch.pumps:
            pages.ellipse(left + x - 4, top + y - 4, 8, 8, style="DF")
    pages.set_y(top + _SKETCH_HEIGHT)
