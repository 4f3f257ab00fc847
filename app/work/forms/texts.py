"""The Python panel's program, and text that waits in a box until it is right or is used."""

from dataclasses import dataclass

from app.work.slot import Form
from lab_core.base import records
from lab_core.base.i18n import N_
from lab_core.rigs.registry import FIRST_RIG, scenario_type

MAX_CODE = 100_000


@dataclass(frozen=True)
class Program:
    """What is in the editor. With no `code`, that is the first example."""

    code: str | None = None
    rig: str = FIRST_RIG


@dataclass(frozen=True)
class _Typed:
    boxes: dict[str, str]


def _parse_program(text: str) -> Program:
    program = records.loads(Program, text, 13 * MAX_CODE)
    scenario_type(program.rig)
    return program


PROGRAM = Form(N_("Python"), Program(), _parse_program, records.dumps)
TYPED: Form[dict[str, str]] = Form(  # the boxes of one form, under a name that starts with `typed/`
    N_("Typed text"),
    {},
    lambda text: records.loads(_Typed, text, 10**7).boxes,
    lambda boxes: records.dumps(_Typed(boxes)),
)
