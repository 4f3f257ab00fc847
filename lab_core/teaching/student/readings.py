"""Taking a step's readings, and telling whether the rig could have shown them."""

import math
from collections.abc import Mapping

from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.measurement.instruments import COLLECTION_TIME
from lab_core.rigs.readings import apparatus_of
from lab_core.rigs.scenario import AnyScenario
from lab_core.teaching.experiments.experiment import Step
from lab_core.teaching.experiments.gauges import FIGURES, Gauge, Reader, gauge
from lab_core.teaching.student.experiment_work import Record
from lab_core.teaching.student.steps import StepState

# An honest reading falls further than this from the true value once in 500 million.
MAX_DEVIATIONS = 6
SHORTEST_COLLECTION = 2.0  # s, in grading: work from earlier releases has such
_FULL_SHARE = 0.9  # of a whole collection; the rest allows for the hand on the stopwatch


def take(state: StepState, dials: Mapping[str, float]) -> Record:
    """The record of a step that is ready. `dials` is what each instrument is showing."""
    if not state.is_ready:
        raise InputError(_("The rig is not yet as this step asks. See the list."))
    readings = {}
    for name, source in state.step.read.items():
        found = gauge(state.target, source)
        reading = dials.get(source) if found.instrument else found.ideal_reading
        if source == "time_s" and (reading or 0) < SHORTEST_COLLECTION:
            raise _collect_first()
        if source == "time_s" and reading and reading < _FULL_SHARE * COLLECTION_TIME:
            raise InputError(
                _(
                    "That collection lasted {time}. Collect again, and let it stop by itself.",
                    time=found.unit.show(reading, 2),
                )
            )
        if reading is None and source == "volume_m3":
            raise _collect_first()
        if reading is None:
            raise InputError(_("{name} shows nothing, or is off its scale.", name=found.label))
        readings[name] = reading
    if not could_show(state.target, state.step, readings):
        raise _collect_first()  # the one reading that can be left over from other settings
    return Record(readings, state.adjusted, state.chosen)


def could_show(
    rig: AnyScenario, step: Step, readings: Mapping[str, float], read: Reader = gauge
) -> bool:
    """Whether each reading is a mark on its instrument's scale, within the noise of the truth."""
    return all(
        _is_collected(rig, readings[name], _time_in(step, readings), read)
        if source == "volume_m3"
        else source == "time_s" or _is_near(read(rig, source), readings[name])
        for name, source in step.read.items()
    )


def _time_in(step: Step, readings: Mapping[str, float]) -> float:
    return next(readings[name] for name, source in step.read.items() if source == "time_s")


def _is_collected(rig: AnyScenario, volume: float, time: float, read: Reader) -> bool:
    """The student stops the watch, so it is the volume for that time that has to be right."""
    watch, tank = (apparatus_of(rig).instruments[name] for name in ("time_s", "volume_m3"))
    flow = (read(rig, "volume_m3").value or 0) / (read(rig, "time_s").value or 1)
    noise = math.hypot(tank.noise, flow * watch.noise)
    return (
        SHORTEST_COLLECTION <= time <= watch.high
        and volume <= tank.high
        and abs(volume - flow * time) <= MAX_DEVIATIONS * noise + tank.resolution + tank.leeway
    )


def _is_near(found: Gauge, reading: float) -> bool:
    if found.value is None or found.ideal_reading is None:
        return False
    if not found.instrument:
        return math.isclose(reading, found.value, rel_tol=10 ** (1 - FIGURES), abs_tol=1e-12)
    step = found.instrument.step(found.value)
    noise = math.hypot(found.instrument.noise, found.instrument.relative_noise * found.value)
    is_on_a_mark = abs(math.remainder(reading, step)) < step / 100
    most = MAX_DEVIATIONS * noise + step + found.instrument.leeway
    return is_on_a_mark and abs(reading - found.value) <= most


def _collect_first() -> InputError:
    return InputError(_("Collect the water first, for about 10 s, and then record."))
