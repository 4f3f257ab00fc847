"""`pumplab design`: pipe, pump and motor for a scenario's duty, to read, as JSON or as a PDF."""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from lab_core import load
from lab_core.base.errors import InputError, at
from lab_core.base.i18n import _
from lab_core.base.units import Units
from lab_core.documents.blocks import FactList
from lab_core.documents.terminal import as_text
from lab_core.rigs.calculation_report import calculation_report
from lab_core.rigs.registry import load_rig, offered_by


def configure(parser: ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.add_argument("file", metavar="FILE", help=_("a scenario file"))
    parser.add_argument(
        "--json", action="store_true", help=_("print one JSON result a line, in SI")
    )
    parser.add_argument(
        "--pdf", type=Path, metavar="FILE.pdf", help=_("also write the calculation report")
    )
    parser.add_argument("--name", default="", help=_("the author's name, for the report"))


def run(arguments: Namespace) -> int:
    """Print the design. A duty that nothing meets is a result, and no error."""
    scenario = load(arguments.file)
    with at(arguments.file):
        worked = offered_by(load_rig(scenario.rig), lambda rig: rig.design)(scenario, Units())
    if arguments.pdf:
        if arguments.pdf.exists() and arguments.pdf.samefile(arguments.file):
            raise InputError(_("--pdf: name a file other than the scenario."))
        from lab_core.report.pdf import as_pdf  # slow to import

        arguments.pdf.write_bytes(as_pdf(calculation_report(scenario, Units(), arguments.name)))
    if arguments.json:
        print(json.dumps(worked.data, allow_nan=False))
    else:
        print(as_text([FactList(worked.verdict), *worked.steps]))
    return 0
