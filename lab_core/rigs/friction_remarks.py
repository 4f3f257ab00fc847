"""What any rig of pipes says of a friction law that is used outside its range."""

from collections.abc import Collection, Iterator

from lab_core.base.i18n import _
from lab_core.hydraulics.laws import LAWS, Law
from lab_core.rigs.contract import Remark


def friction_remarks(friction: Law, warnings: Collection[str]) -> Iterator[Remark]:
    """The warning `law_out_of_range` in words, if it is among `warnings`."""
    if "law_out_of_range" in warnings:
        law = LAWS[friction]
        title = _("{law} is out of its range.", law=law.name)
        yield Remark("law_out_of_range", "warning", title, _(law.validity.words))
