"""The teacher's own part of a mark: the scale, and a score and a comment for each conclusion."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from zlib import crc32

from lab_core.base import records
from lab_core.base.controls import check_range
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.teacher.roster import Person

FORMAT = 2
KIND = "marking"
MAX_BYTES = 5_000_000
SCALES = (1.0, 1000.0)


@dataclass(frozen=True)
class Review:
    """`score` is a share of full marks. `read` is the checksum of the text that was reviewed."""

    score: float | None = None
    comment: str = ""
    read: int = 0

    def is_of(self, conclusion: str) -> bool:
        """Whether it was this text that the teacher read."""
        return self.read == crc32(conclusion.encode())


@dataclass(frozen=True)
class Marking:
    """For one assignment. `weight` is the conclusions' share; `reviews` go by `ID/experiment`.

    `decisions` say whether a hand-in that may be someone else's counts, by its row's `claim`.
    """

    scale: float = 10.0
    weight: float = 0.2
    discounts_solutions: bool = True  # an answer given after seeing the solution earns nothing
    reviews: dict[str, Review] = field(default_factory=dict)
    zeroes_missing: bool = True  # once any conclusion has a score, an unwritten one counts as 0
    decisions: dict[str, bool] = field(default_factory=dict)

    @cached_property
    def has_scores(self) -> bool:
        """Whether the teacher has begun to score conclusions."""
        return any(each.score is not None for each in self.reviews.values())

    def review(self, hand_in: HandIn, experiment: str) -> Review:
        """What the teacher made of a student's conclusion."""
        return self.reviews.get(_key(hand_in.student, experiment), Review())

    def with_review(self, hand_in: HandIn, experiment: str, review: Review) -> "Marking":
        """This marking with `review` of the conclusion as it now stands."""
        work = hand_in.work(experiment)
        review = replace(review, read=crc32((work.conclusion if work else "").encode()))
        return replace(self, reviews={**self.reviews, _key(hand_in.student, experiment): review})

    def share(self, right: float, scores: list[float | None]) -> float:
        """A mark from 0 to 1, from the share of `right` answers and the conclusions' `scores`.

        A conclusion that has no score leaves its part of the mark to the answers.

        >>> Marking().share(0.5, [1.0, None])
        0.55
        """
        differences = sum(score - right for score in scores if score is not None)
        return right + self.weight * differences / max(len(scores), 1)

    def check(self) -> None:
        """Raise `InputError` unless every number is in range."""
        check_range(self.scale, SCALES, "scale")
        check_range(self.weight, (0, 1), "weight")
        for key, review in self.reviews.items():
            check_range(review.score or 0, (0, 1), f"reviews.{key}.score")


@dataclass(frozen=True)
class Result:
    """All that a student's mark needs of their hand-in.

    `conclusions` say whether each that was asked for is written. With a `claim`, it counts only
    once the teacher accepts it. `earners` get the mark, where that is not the owner of its ID.
    """

    student: str
    name: str
    right: int
    copied: int
    questions: int
    conclusions: dict[str, bool]
    claim: str = ""
    earners: tuple[Person, ...] = ()

    def counts(self, marking: Marking) -> bool:
        """Whether it is taken as its sender's work."""
        return not self.claim or marking.decisions.get(self.claim, False)

    def scores(self, marking: Marking) -> dict[str, float | None]:
        """Each conclusion's share of full marks, if it has one yet."""
        missing = 0.0 if marking.zeroes_missing and marking.has_scores else None
        found = {}
        for key, is_written in self.conclusions.items():
            score = marking.reviews.get(_key(self.student, key), Review()).score
            found[key] = missing if score is None and not is_written else score
        return found

    def share(self, marking: Marking) -> float:
        """The mark, from 0 to 1."""
        if not self.counts(marking):
            return 0.0
        right = self.right - (self.copied if marking.discounts_solutions else 0)
        return marking.share(right / max(self.questions, 1), [*self.scores(marking).values()])

    def check(self) -> None:
        """Raise `InputError` unless its counts fit one another."""
        check_range(self.right, (0, self.questions), "right")
        check_range(self.copied, (0, self.right), "copied")


@dataclass(frozen=True)
class Markings:
    """Each assignment's marking, by its code, the latest last."""

    assignments: dict[str, Marking] = field(default_factory=dict)

    def of(self, code: str) -> Marking:
        """An assignment's marking. A new one starts with the scale and weight last used."""
        latest = next(reversed(self.assignments.values()), Marking())
        return self.assignments.get(code) or Marking(latest.scale, latest.weight)

    def with_marking(self, code: str, marking: Marking) -> "Markings":
        """These, with `marking` for that assignment."""
        marking.check()
        return Markings({k: v for k, v in self.assignments.items() if k != code} | {code: marking})

    def joined(self, newer: "Markings") -> "Markings":
        """Both together; where both reviewed a conclusion, `newer` counts."""
        both = self
        for code, each in newer.assignments.items():
            old = self.of(code)
            reviews, decisions = old.reviews | each.reviews, old.decisions | each.decisions
            both = both.with_marking(code, replace(each, reviews=reviews, decisions=decisions))
        return both


def _key(student: str, experiment: str) -> str:
    return f"{student_key(student)}/{experiment}"


def dumps(markings: Markings) -> str:
    """The stored form, which is also the file."""
    return records.dumps({"kind": KIND, **records.write(markings)}, FORMAT)


def is_marking(head: bytes) -> bool:
    """Whether a file starts as `dumps` starts one."""
    return f'"kind":"{KIND}"'.encode() in b"".join(head[:64].split())


def loads(source: bytes | str) -> Markings:
    """The checked markings in stored text or a file."""
    stored = records.parse_json(source, MAX_BYTES)
    if stored.pop("kind", None) != KIND:
        raise InputError(_("This is not a marking. Use the file from “Save my marking”."))
    markings = records.read(Markings, records.without_version(stored, FORMAT))
    for marking in markings.assignments.values():
        marking.check()
    if stored.get("format", 1) == 1:  # its marks were given with no rule on missing conclusions
        kept = markings.assignments.items()
        return Markings({code: replace(each, zeroes_missing=False) for code, each in kept})
    return markings
