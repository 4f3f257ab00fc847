"""The pumps that the user has typed in or imported."""

from dataclasses import dataclass, replace
from itertools import count

from app.work.slot import Form
from lab_core import Curve
from lab_core.base import records
from lab_core.base.i18n import N_
from lab_core.equipment.catalogue import own_pump

Pumps = tuple[Curve, ...]


@dataclass(frozen=True)
class _Kept:
    pumps: Pumps = ()


def named_apart(pumps: Pumps, curve: Curve) -> Curve:
    """`curve` under a name that no different pump has: its own, or that with a number."""
    names = (f"{(curve.name or '')[:54]} ({n})" if n > 1 else curve.name for n in count(1))
    tries = (replace(curve, name=name) for name in names)
    taken = {each.name for each in pumps}
    return next(each for each in tries if each in pumps or each.name not in taken)


def joined(ours: Pumps, theirs: Pumps) -> Pumps:
    """Ours, and each of theirs that is another pump."""
    for curve in theirs:
        if (named := named_apart(ours, curve)) not in ours:
            ours = (*ours, named)
    return ours


def _parse(text: str) -> Pumps:
    pumps = records.loads(_Kept, text, 10**7).pumps
    for index, curve in enumerate(pumps):
        own_pump(curve, f"pumps.{index}")
    return pumps


PUMPS: Form[Pumps] = Form(
    N_("Your own pump"),
    (),
    _parse,
    lambda pumps: records.dumps(_Kept(pumps)),
    joined,
    lambda present, lost, _at: (joined(present, lost), None),
)
