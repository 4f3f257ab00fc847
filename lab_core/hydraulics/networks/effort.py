"""Bounds on the work of solving, so that no circuit, however absurd, runs on without end.

Work is counted, not timed, so that every machine stops at the same place. Its unit is one link,
switch or demand looked at once. The bounds are our choice.
"""

import math
from dataclasses import dataclass

MOST_FOR_A_MOMENT = 1_000_000  # some 200 of Newton's steps on the largest circuit allowed
MOST_UNSETTLED = 500_000  # on all the moments of a run that came to no answer
MOST_FOR_A_RUN = 25_000_000
MOST_MOMENTS = 60_000  # in a run, which keeps them all


@dataclass
class Effort:
    """The work done on one moment."""

    done: int = 0
    limit: float = math.inf  # for one attempt, within the moment's

    @property
    def is_spent(self) -> bool:
        """Whether it is time to give up."""
        return self.done > min(self.limit, MOST_FOR_A_MOMENT)
