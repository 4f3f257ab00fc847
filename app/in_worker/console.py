"""Runs the code of the Python panel, and gathers what it prints and draws."""

import ast
import base64
import io
import linecache
import sys
import traceback
import warnings
from contextlib import redirect_stderr, redirect_stdout
from typing import Any, TypedDict

import lab_core
from lab_core.base.i18n import _
from lab_core.rigs import notebook_file

MAX_CHARACTERS = 20_000
MAX_FIGURES = 8
_FILE = "<panel>"


class Output(TypedDict):
    """What a run gave: its text, its traceback if it failed, and PNG files in base 64."""

    text: str
    error: str
    figures: list[str]


class _Printout(io.StringIO):
    """Keeps only the start, so that a loop that prints for ever cannot fill the memory."""

    def write(self, text: str) -> int:
        super().write(text[: max(MAX_CHARACTERS + 1 - self.tell(), 0)])
        return len(text)


def run(code: str, scenario: str, notebook: str) -> Output:
    """Run `code` afresh, with the contents of a scenario file and a notebook file as objects."""
    names = {name: getattr(lab_core, name) for name in lab_core.__all__}
    names |= {"__name__": "__main__", "lab_core": lab_core}
    names |= {"scenario": lab_core.loads(scenario), "notebook": notebook_file.loads(notebook)}
    linecache.cache[_FILE] = len(code), None, code.splitlines(keepends=True), _FILE
    printout = _Printout()
    error, figures = "", []
    with redirect_stdout(printout), redirect_stderr(printout), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "FigureCanvasAgg is non-interactive")  # from plt.show()
        try:
            _execute(code, names)
            figures = _figures()
        except BaseException as problem:  # `exit()` too must leave the worker running
            error = _explain(problem)
        finally:
            if pyplot := sys.modules.get("matplotlib.pyplot"):
                pyplot.close("all")
                pyplot.rcdefaults()  # each run starts afresh
    text = printout.getvalue()
    if len(text) > MAX_CHARACTERS:
        text = text[:MAX_CHARACTERS] + "\n" + _("… the rest of the output was left out.")
    return Output(text=text, error=error[-MAX_CHARACTERS:], figures=figures)


def _execute(code: str, names: dict[str, Any]) -> None:
    """As in a console, the value of a last line that is an expression is printed."""
    body = ast.parse(code, _FILE).body
    exec(compile(ast.Module(body[:-1], []), _FILE, "exec"), names)
    if body and isinstance(body[-1], ast.Expr):
        value = eval(compile(ast.Expression(body[-1].value), _FILE, "eval"), names)
        # What a drawing command returns says nothing that its figure does not show.
        first = value[0] if isinstance(value, list) and value else value
        if value is not None and not type(first).__module__.startswith("matplotlib"):
            print(repr(value))
    else:
        exec(compile(ast.Module(body[-1:], []), _FILE, "exec"), names)


def _figures() -> list[str]:
    pyplot = sys.modules.get("matplotlib.pyplot")
    if not pyplot:
        return []
    pictures = []
    numbers = pyplot.get_fignums()
    for number in numbers[:MAX_FIGURES]:
        file = io.BytesIO()
        pyplot.figure(number).savefig(file, format="png", dpi=150, bbox_inches="tight")
        pictures.append(base64.b64encode(file.getvalue()).decode())
    if len(numbers) > MAX_FIGURES:
        print(_("Only the first {count} figures are shown.", count=MAX_FIGURES))
    return pictures


def _explain(problem: BaseException) -> str:
    """The traceback from the student's own code onwards."""
    frames = problem.__traceback__
    while frames and frames.tb_frame.f_code.co_filename != _FILE:
        frames = frames.tb_next
    return "".join(traceback.format_exception(type(problem), problem, frames))
