"""The PDFs that the page asks for, from files and JSON."""

import json

from lab_core.base import records
from lab_core.base.units import Units
from lab_core.report.pdf import as_pdf
from lab_core.rigs import notebook_file, scenario_file
from lab_core.rigs.calculation_report import calculation_report
from lab_core.teaching.hand_in import HandIn
from lab_core.teaching.reports.notebook import report


def of_notebook(notebook: str, units: str, site: str, hand_in: str, date: str) -> bytes:
    """The lab reports on a hand-in's experiments, and the report on a notebook."""
    work = records.read(HandIn, json.loads(hand_in))
    return as_pdf(report(notebook_file.loads(notebook), _units(units), site, work, date))


def of_design(scenario: str, units: str, author: str, site: str) -> bytes:
    """A design's calculation report."""
    return as_pdf(calculation_report(scenario_file.loads(scenario), _units(units), author, site))


def _units(text: str) -> Units:
    return records.read(Units, json.loads(text))
