"""Imported into the snapshot, so that a later visit finds the first drawing's caches full."""

from app.rigs.system.markup import default_screen
from lab_core.rigs import scenario_file
from lab_core.rigs.system.scenario import Scenario

default_screen()
scenario_file.loads(scenario_file.dumps(Scenario()))
