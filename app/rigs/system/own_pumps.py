"""The pumps that the user has typed in or imported, and kept."""

from app.shell.state import slot
from app.work.forms.pumps import PUMPS, Pumps, joined, named_apart
from lab_core import Curve
from lab_core.base.i18n import _

_pumps = slot("pumps", PUMPS)


def kept() -> Pumps:
    """All of the present owner's."""
    return _pumps.value


def keep(curve: Curve, instead_of: Curve | None = None) -> Curve:
    """Add `curve`, and give it as it is kept: a name that another pump has gets a number."""
    others = tuple(each for each in _pumps.latest() if each != instead_of)
    curve = named_apart(others, curve)
    if instead_of in kept() and instead_of and instead_of != curve:
        words = _("The pump “{name}” was changed.", name=curve.name)
        _pumps.replace(joined(others, (curve,)), words, (instead_of,))
    else:
        _pumps.set(joined(kept(), (curve,)))
    return curve


def forget(curve: Curve) -> None:
    """Remove a pump, as a step that can be undone."""
    others = tuple(each for each in _pumps.latest() if each != curve)
    _pumps.replace(others, _("“{run}” deleted.", run=curve.name), (curve,))
