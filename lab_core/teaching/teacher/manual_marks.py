"""The teacher's own part of a mark: the scale, and a score and a comment for each conclusion."""

from dataclasses import dataclass, field, replace
from zlib import crc32

from lab_core.base import records
from lab_core.base.controls import check_range
from lab_core.base.errors import InputError
from lab_core.base.i18n import _
from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.hand_in_file import HandIn

FORMAT = 1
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
    """For one assignment. `weight` is the conclusions' share; `reviews` go by `ID/experiment`."""

    scale: float = 10.0
    weight: float = 0.2
    discounts_solutions: bool = False  # an answer given after seeing the solution earns nothing
    reviews: dict[str, Review] = field(default_factory=dict)

    def review(self, hand_in: HandIn, experiment: str) -> Review:
        """What the teacher made of a student's conclusion."""
        return self.reviews.get(_key(hand_in, experiment), Review())

    def with_review(self, hand_in: HandIn, experiment: str, review: Review) -> "Marking":
        """This marking with `review` of the conclusion as it now stands."""
        work = hand_in.work(experiment)
        review = replace(review, read=crc32((work.conclusion if work else "").encode()))
        return replace(self, reviews={**self.reviews, _key(hand_in, experiment): review})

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
class Markings:
    """Each assignment's marking, by its code, the latest last."""

    assignments: dict[str, Marking] = field(default_factory=dict)

    def of(self, code: str) -> Marking:
        """An assignment's marking. A new one starts with the scale and weight last used."""
        latest = next(reversed(self.assignments.values()), Marking())
        return self.assignments.get(code) or replace(latest, reviews={})

    def with_marking(self, code: str, marking: Marking) -> "Markings":
        """These, with `marking` for that assignment."""
        marking.check()
        return Markings({k: v for k, v in self.assignments.items() if k != code} | {code: marking})

    def joined(self, newer: "Markings") -> "Markings":
        """Both together; where both reviewed a conclusion, `newer` counts."""
        both = self
        for code, each in newer.assignments.items():
            both = both.with_marking(
                code, replace(each, reviews=self.of(code).reviews | each.reviews)
            )
        return both


def _key(hand_in: HandIn, experiment: str) -> str:
    return f"{student_key(hand_in.student)}/{experiment}"


def dumps(markings: Markings) -> str:
    """The stored form, which is also the file."""
    return records.dumps({"kind": KIND, **records.write(markings)}, FORMAT)


def is_marking(head: bytes) -> bool:
    """Whether a file starts as `dumps` starts one."""
    return f'"kind":"{KIND}"'.encode() in b"".join(head[:64].split())


def loads(source: bytes | str) -> Markings:
    """The checked markings in stored text or a file."""
    data = records.parse_document(source, limit=MAX_BYTES, version=FORMAT)
    if data.pop("kind", None) != KIND:
        raise InputError(_("This is not a marking. Use the file from “Save my marking”."))
    markings = records.read(Markings, data)
    for marking in markings.assignments.values():
        marking.check()
    return markings
