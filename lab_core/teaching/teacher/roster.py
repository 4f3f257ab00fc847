"""Who is in the class, whom each file came from, and which files seem to be someone else's."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lab_core.teaching.experiments.variants import student_key
from lab_core.teaching.student.hand_in_file import HandIn
from lab_core.teaching.teacher.senders import Sender

_BLIND = ("participant", "participante")  # in place of each name, where marking is blind


@dataclass(frozen=True)
class Person:
    """`number` is the course site's for them in this assignment, and `student` their ID."""

    number: str = ""
    name: str = ""
    student: str = ""
    group: str = ""


class Roster:
    """The rows of Moodle's worksheet; or, with none, those who sent a file."""

    def __init__(self, people: Sequence[Person], senders: Iterable[Sender] = ()) -> None:
        named = (Person(each.participant, each.name) for each in senders if any(each))
        self._index: dict[tuple[str, str], list[Person]] = defaultdict(list)
        for each in people or dict.fromkeys(named):
            for column, text in vars(each).items():
                if key := student_key(text):
                    self._index[column, key].append(each)

    def _with(self, column: str, text: str) -> list[Person]:
        return self._index.get((column, student_key(text)), [])

    def behind(self, sender: Sender) -> tuple[Person, ...]:
        """Whom a course site's file came from: one person, all of a group, or nobody known."""
        if members := self._with("group", sender.name):
            return tuple(members)
        if not sender.participant:
            return tuple(self._with("name", sender.name)[:1])
        is_blind = student_key(sender.name) in _BLIND
        found = self._with("number", sender.participant)
        return tuple(each for each in found if is_blind or is_same_name(sender.name, each.name))

    def named_in(self, hand_in: HandIn) -> tuple[Person, ...]:
        """The one person who has its ID, or else its name."""
        found = self._with("student", hand_in.student), self._with("name", hand_in.name)
        return next((tuple(each) for each in found if len(each) == 1), ())

    def other_owner(self, hand_in: HandIn, senders: Sequence[Person]) -> Person | None:
        """Someone else whose ID or name it has."""
        for found in (self._with("student", hand_in.student), self._with("name", hand_in.name)):
            if found and not any(each in senders for each in found):
                return found[0]
        return None


def is_own(hand_in: HandIn, senders: Sequence[Person]) -> bool:
    """Whether it has the ID of one of its senders; or the name, of one whose ID is not known."""
    return any(
        student_key(each.student) == student_key(hand_in.student)
        if each.student
        else bool(hand_in.name and each.name) and is_same_name(each.name, hand_in.name)
        for each in senders
    )


def is_same_name(first: str, second: str) -> bool:
    """Another assignment's worksheet may give the same number to someone else."""
    if student_key(second) in student_key(first):  # a group's name may come first
        return True
    ours, theirs = ({student_key(word) for word in name.split()} for name in (first, second))
    return len(ours & theirs) > max(len(ours), len(theirs)) * 2 / 3
