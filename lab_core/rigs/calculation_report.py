"""The report on a rig's design calculation."""

from lab_core.base.i18n import _
from lab_core.base.numbers import UNKNOWN
from lab_core.base.units import Units
from lab_core.documents.blocks import Document, FactList, Heading, Link, Title, numbered
from lab_core.rigs.registry import load_rig, offered_by
from lab_core.rigs.scenario import AnyScenario
from lab_core.rigs.scenario_file import to_link


def calculation_report(
    scenario: AnyScenario, units: Units, author: str = "", site: str = ""
) -> Document:
    """The choice, the data, the drawing and every step. `site` is the lab's address, for a link."""
    worked = offered_by(load_rig(scenario.rig), lambda rig: rig.design)(scenario, units)
    link = Link(_("Open the rig with these settings"), f"{site}{to_link(scenario)}&view=design")
    return numbered(
        [
            Title(_("Calculation report"), author=author),
            FactList(((_("Name"), author or UNKNOWN),)),
            Heading(_("The choice")),
            FactList(worked.verdict, link if site else None),
            Heading(_("The data")),
            *worked.given,
            *worked.steps,
        ]
    )
