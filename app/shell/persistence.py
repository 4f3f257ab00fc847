"""Preferences, which are the device's, and storing the scenarios once they have been drawn."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from app.shell import address, work_notice
from app.shell.state import lab
from app.ui import storage
from lab_core.base import records
from lab_core.base.errors import InputError
from lab_core.base.units import Units


@dataclass(frozen=True)
class Preferences:
    """The language is stored only once the user has picked one."""

    language: str | None = None
    theme: Literal["auto", "light", "dark"] = "auto"
    units: Units = Units()  # noqa: RUF009 - frozen
    real_measuring: bool | None = None


def start() -> None:
    """Read the preferences."""
    preferences = _preferences()
    lab.theme = preferences.theme
    lab.units = lab.own_units = preferences.units
    lab.prefers_real_measuring = bool(preferences.real_measuring)


def save_preferences(**changes: Any) -> None:
    """Store these, and leave the rest as any tab last set them."""
    storage.write("preferences", records.dumps(replace(_preferences(), **changes)))


def save_drawn() -> None:
    """Store the scenarios just drawn. The address keeps one where storage will not."""
    before = work_notice.state()
    lab.save_undrawn()
    address.follow()
    if work_notice.state() != before:
        lab.announce()


def _preferences() -> Preferences:
    try:
        return records.loads(Preferences, storage.read("preferences") or "{}", 10**4)
    except InputError:
        return Preferences()
