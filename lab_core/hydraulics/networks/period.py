"""Time, as a run of steady states."""

from bisect import bisect

from lab_core.hydraulics.networks.effort import MOST_FOR_A_RUN, MOST_MOMENTS, MOST_UNSETTLED, Effort
from lab_core.hydraulics.networks.model import Balance
from lab_core.hydraulics.networks.moments import Moment, after_switching, first_moment
from lab_core.hydraulics.networks.stepping import next_moment, within_step
from lab_core.hydraulics.networks.timed_network import TimedNetwork


class Timeline:
    """A timed network's moments from time zero, worked out as far as they are asked for.

    Where something acts, two moments have the same time: just before, and just after. Between
    others, every figure changes nearly in a straight line.

    `broken` is the first moment that cannot exist, if tanks carry its flows into all that follows.
    The run ends there, or where it has taken too much work: its last moment is then all there is.
    """

    def __init__(self, timed: TimedNetwork, start: Balance | None = None) -> None:
        self.timed, self.moments = timed, list[Moment]()
        self.broken: Moment | None = None
        self._step, self._work, self._unsettled_work = timed.step, 0, 0
        self._keep(first_moment(timed, start, Effort()))

    @property
    def known_until(self) -> float:
        """The time of the last moment so far."""
        return self.moments[-1].time

    @property
    def is_cut_short(self) -> bool:
        """Whether the run has taken too much work to go on."""
        is_spent = self._work > MOST_FOR_A_RUN or self._unsettled_work > MOST_UNSETTLED
        return is_spent or len(self.moments) > MOST_MOMENTS

    @property
    def has_ended(self) -> bool:
        """Whether no more moments will be worked out."""
        return self.is_cut_short or (self.broken is not None and not self.timed.as_epanet)

    def is_behind(self, time: float) -> bool:
        """Whether there are moments still to be worked out, up to `time`."""
        return self.known_until < time and not self.has_ended

    def advance(self) -> None:
        """Take one more step."""
        last, effort = self.moments[-1], Effort(len(self.timed.triggers))
        now, self._step = next_moment(self.timed, self.moments, self._step, effort)
        self._keep(now := now.following(last))
        switching = Effort()
        if not self.has_ended and (after := after_switching(self.timed, last, now, switching)):
            self._keep(after.following(now))
        work = effort.done + switching.done
        self._work += work
        if not (now.state.is_settled and self.moments[-1].state.is_settled):
            self._unsettled_work += work

    def at(self, time: float) -> Moment:
        """The state at any time, or the last one of a run that ends before it."""
        while self.is_behind(time):
            self.advance()
        if self.known_until <= time:
            return self.moments[-1]
        last = self.moments[bisect(self.moments, time, key=lambda each: each.time) - 1]
        return last if last.time == time else within_step(self.timed, last, time).following(last)

    def _keep(self, moment: Moment) -> None:
        self.moments.append(moment)
        if moment.margin < 0 and self.timed.tanks and self.broken is None:
            self.broken = moment
