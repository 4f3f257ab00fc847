"""Moving what a student made before typing an ID to that ID."""

from app.work.names import slot_of
from app.work.store import GUEST, Store
from lab_core.base.i18n import _

# Answers stay, since an ID has other numbers; and a teacher's work is no student's to take.
_MOVABLE = ("kept/", "notebook", "pinned", "pumps", "python", "scenario.")


def has_work(store: Store) -> bool:
    """Whether the guest has anything to take."""
    return bool(_names(store))


def adopt(store: Store) -> None:
    """Move it to the present owner. The guest's history keeps a copy, in case it was another's."""
    for name in _names(store):
        slot = slot_of(store, name)
        with store.acting_for(GUEST):
            value = slot.latest()
        slot.take_in(value, _("The work done with no ID took its place."), is_preferred=True)
        if store.is_saved(name):
            with store.acting_for(GUEST):
                slot.offer(value, _("It was moved to a student's ID."))
                slot.set(slot.form.empty)


def _names(store: Store) -> list[str]:
    with store.acting_for(GUEST):
        return [name for name in store.names() if name.startswith(_MOVABLE)]
