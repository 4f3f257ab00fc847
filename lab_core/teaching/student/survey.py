"""The optional survey that closes the work: knowledge gained on each topic, from 0 to 10."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass, field

from lab_core.base.errors import InputError
from lab_core.base.i18n import N_, _
from lab_core.base.records import unknown_name

TOP_SCORE = 10
TOPICS = {
    "pump_head": N_("Pump head"),
    "system_losses": N_("System losses"),
    "efficiency": N_("Efficiency"),
    "power": N_("Power"),
    "roughness": N_("Roughness"),
    "tank_height": N_("Tank height"),
    "diameters": N_("Diameters"),
    "lengths": N_("Lengths"),
    "viscosity": N_("Viscosity"),
    "density": N_("Density"),
}


@dataclass(frozen=True)
class Survey:
    """One student's scores by topic. A topic may be left out."""

    scores: dict[str, int] = field(default_factory=dict)
    comment: str = ""

    def check(self) -> None:
        """Raise `InputError` at an unknown topic or a score off the scale."""
        for topic, score in self.scores.items():
            if topic not in TOPICS:
                raise unknown_name("survey.scores", topic, TOPICS)
            if not 0 <= score <= TOP_SCORE:
                place = f"survey.scores.{topic}"
                raise InputError(_("{place}: use a score from 0 to 10.", place=place))


@dataclass(frozen=True)
class TopicSummary:
    """A class's scores on one topic. The standard deviation is the sample's, with n − 1."""

    topic: str
    count: int
    mean: float | None
    standard_deviation: float | None


def summarize(surveys: Sequence[Survey]) -> tuple[TopicSummary, ...]:
    """Each topic's mean and standard deviation, over those who scored it."""
    summaries = []
    for topic in TOPICS:
        scores = [survey.scores[topic] for survey in surveys if topic in survey.scores]
        mean = statistics.fmean(scores) if scores else None
        deviation = statistics.stdev(scores) if len(scores) > 1 else None
        summaries.append(TopicSummary(topic, len(scores), mean, deviation))
    return tuple(summaries)
