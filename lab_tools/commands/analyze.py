"""`pumplab analyze`: a table of bench readings, reduced row by row."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.base.units import Units
from lab_core.documents.terminal import as_text
from lab_core.importing.analysis import LOSS_RESULTS, PUMP_RESULTS, Analysis
from lab_core.importing.entries import Entry
from lab_core.importing.facts import FACTS
from lab_core.importing.roles import Role
from lab_core.measurement.notebook import Notebook
from lab_core.rigs import notebook_file
from lab_tools.files import read_file
from lab_tools.table_options import (
    add_bench_options,
    add_table_options,
    analyse_table,
    warn,
)

_UNNEEDED: tuple[Role, ...] = ("npsh_required",)


def configure(parser: ArgumentParser) -> None:
    """The table's options, what is known of the bench, and `--notebook`."""
    add_table_options(parser)
    add_bench_options(parser, FACTS)
    parser.add_argument(
        "--notebook",
        type=Path,
        metavar="FILE",
        help=_("add the readings to this notebook file, which is made if it does not exist"),
    )


def run(arguments: Namespace) -> int:
    """Print the results of each row."""
    analysis = analyse_table(arguments, _UNNEEDED)
    if analysis is None:
        return 0
    if arguments.notebook:
        _add_to_notebook(arguments.notebook, analysis, Path(arguments.table).stem)
    if arguments.json:
        print(json.dumps({"rows": [_data(entry) for entry in analysis.entries]}))
    else:
        units, groups = Units(power="W"), analysis.groups.items()
        print(as_text([analysis.sheet(units, each)._replace(title=name) for name, each in groups]))
    if len(analysis.groups) > 1 and arguments.group is None:
        print(analysis.family_note(), "(--group)", file=sys.stderr)
    warn(analysis)
    return 0


def _data(entry: Entry) -> dict[str, object]:
    """A pump's results are always there, if only as `null`; a pipe's only where they are known."""
    results = entry.point.results
    names = [*PUMP_RESULTS, *(name for name in LOSS_RESULTS if name in results)]
    return {
        "row": entry.source.number,
        **{name: entry.value(name) for name in names},
        "uncertainties": {
            name: result.uncertainty for name, result in results.items() if result[1]
        },
        "flags": entry.flags,
        **({"group": entry.group} if entry.group else {}),
    }


def _add_to_notebook(path: Path, analysis: Analysis, name: str) -> None:
    notebook = Notebook()
    if path.exists():
        notebook = read_file(path, notebook_file.loads, notebook_file.MAX_BYTES)
    for each in analysis.runs(name):
        notebook = notebook.with_run(each)
    data = notebook_file.dumps(notebook).encode(errors="replace")
    if len(data) > notebook_file.MAX_BYTES or len(notebook.runs) > notebook_file.MAX_RUNS:
        raise InputError(_("{name} is full. Name a new notebook file.", name=path))
    # Written beside it first, so that a full disk cannot cut the old notebook short.
    draft = path.with_name(path.name + ".new")
    draft.write_bytes(data)
    draft.replace(path)
