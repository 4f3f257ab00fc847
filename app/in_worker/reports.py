"""The PDFs that the page asks for, from files and JSON."""

import json

from lab_core.base import records
from lab_core.base.units import Units
from lab_core.equipment.catalogue import Curve
from lab_core.report.pdf import as_pdf
from lab_core.rigs import notebook_file, scenario_file
from lab_core.station_design.method import design
from lab_core.station_design.report import calculation_report
from lab_core.teaching.reports.notebook import report
from lab_core.teaching.student.hand_in_file import HandIn


def of_notebook(notebook: str, units: str, site: str, hand_in: str, date: str) -> bytes:
    """The lab reports on a hand-in's experiments, and the report on a notebook."""
    work = records.read(HandIn, json.loads(hand_in))
    return as_pdf(report(notebook_file.loads(notebook), _units(units), site, work, date))


def of_design(
    scenario: str, own_pumps: str, units: str, author: str, date: str, site: str
) -> bytes:
    """A design's calculation report."""
    own = records.read(tuple[Curve, ...], json.loads(own_pumps))
    found = design(scenario_file.loads(scenario), own)
    return as_pdf(calculation_report(found, _units(units), author, date, site))


def _units(text: str) -> Units:
    return records.read(Units, json.loads(text))
