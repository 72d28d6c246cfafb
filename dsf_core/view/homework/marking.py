"""Marking all that was handed in, with a word on every file that does not simply count."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.values import shown
from dsf_core.run import Progress
from dsf_core.text import count, listing, number
from dsf_core.view.homework.hand_ins import HandIn, hand_ins_in, tidy
from dsf_core.view.homework.judging import Result, judge
from dsf_core.view.homework.key import Homework
from dsf_core.view.homework.roster import Student, id_key
from dsf_core.view.homework.senders import Senders, sender_number
from dsf_core.view.homework.unpacking import Found
from dsf_core.view.practice.paper import Item, Sheet

USUAL_OUT_OF, MOST_OUT_OF = 100, 10_000


class Judged(NamedTuple):
    item: Item
    typed: str
    result: Result


class Problem(NamedTuple):
    file: str
    problem: str


class Mark(NamedTuple):
    """`answers` has a list for each exercise. With no `hand_in`, they are all blank."""

    student: Student
    sheet: Sheet
    hand_in: HandIn | None
    answers: list[list[Judged]]
    out_of: float
    is_from_classmate: bool = False

    @property
    def shares(self) -> list[float]:
        """The points for each exercise. Each is worth the same, shared among its questions."""
        worth = self.out_of / len(self.answers)
        return [worth * sum(one.result == "right" for one in own) / len(own) for own in self.answers]

    @property
    def points(self) -> float | None:
        return math.fsum(self.shares) if self.hand_in else None


@dataclass
class Marking:
    """`marks` has everyone on the roster, in its order. The `problems` that put a mark in doubt come first."""

    homework: Homework
    out_of: float
    marks: list[Mark] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    system_files: int = 0

    @property
    def missing(self) -> list[Mark]:
        return [mark for mark in self.marks if not mark.hand_in]

    @property
    def summary(self) -> str:
        points = [mark.points for mark in self.marks if mark.points is not None]
        said = f"Marked {len(points)} of {count(len(self.marks), 'student')}."
        if points:
            said += f" The mean is {points_text(math.fsum(points) / len(points))} of {number(self.out_of)}."
        if self.system_files:
            said += f" Passed over {count(self.system_files, 'file')} that macOS or Windows had added."
        return said


def mark_homework(
    homework: Homework, files: Iterable[Found], out_of: float = USUAL_OUT_OF, progress: Progress | None = None
) -> Marking:
    if not 0 < out_of <= MOST_OUT_OF:
        raise InputError(f"The full mark must be above 0 and at most {MOST_OUT_OF:,}, not {out_of:g}.")
    marking = Marking(homework, out_of)
    handed_in = _by_student(files, marking, progress)
    senders, doubts = Senders(homework), list[Problem]()
    for student, sheet in zip(homework.students, homework.sheets, strict=True):
        marks = _ranked([_mark(student, sheet, one, out_of) for one in handed_in[id_key(student.id)]], senders)
        marking.marks.append(marks[-1] if marks else _mark(student, sheet, None, out_of))
        for mark in marks:
            assert mark.hand_in
            whose, other = _whose(mark, marks[-1], senders), _counts_or_not(mark, marks[-1])
            if whose or other:
                (doubts if whose else marking.problems).append(Problem(mark.hand_in.file, f"{whose} {other}".strip()))
    marking.problems = [*sorted(doubts), *sorted(marking.problems, key=lambda one: one.file)]
    return marking


def _by_student(files: Iterable[Found], marking: Marking, progress: Progress | None) -> dict[str, list[HandIn]]:
    homework = marking.homework
    handed_in: dict[str, list[HandIn]] = {id_key(student.id): [] for student in homework.students}
    for done, found in enumerate(files):
        if progress:
            progress(min(done / len(handed_in), 1.0), "Reading the files")
        if found.is_systems:
            marking.system_files += 1
            continue
        file, problems, hand_ins = tidy(found.name), [found.problem], []
        try:
            hand_ins = [] if found.problem else hand_ins_in(file, found.content)
        except InputError as error:
            problems = [str(error)]
        for one in hand_ins:
            if one.homework != homework.id:
                problems.append(f"It is for another homework, from {shown(one.student)}, and was not marked.")
            elif id_key(one.student) not in handed_in:
                problems.append(
                    f"It is from the unknown id {shown(one.student)}. If you added that student late, mark with the "
                    "key that you got then."
                )
            else:
                handed_in[id_key(one.student)].append(one)
        marking.problems += (Problem(file, problem) for problem in problems if problem)
    return handed_in


def _mark(student: Student, sheet: Sheet, hand_in: HandIn | None, out_of: float) -> Mark:
    answers = hand_in.answers if hand_in else {}
    judged = [
        [
            Judged(item, typed := answers.get((exercise.kind, str(place)), ""), judge(item, typed))
            for place, item in enumerate(exercise.items, start=1)
        ]
        for exercise in sheet.exercises
    ]
    return Mark(student, sheet, hand_in, judged, out_of)


def _ranked(marks: Sequence[Mark], senders: Senders) -> list[Mark]:
    """The last counts. That is the one saved last, but a classmate's never comes after the student's own."""

    def flagged(mark: Mark) -> Mark:
        possible = senders.of(mark.hand_in.file) if mark.hand_in else []
        return mark._replace(is_from_classmate=bool(possible) and mark.student not in possible)

    return sorted(map(flagged, marks), key=lambda one: (not one.is_from_classmate, one.hand_in and one.hand_in.saved))


def _whose(mark: Mark, counted: Mark, senders: Senders) -> str:
    """Why it may not be the work of the student whose id it has."""
    assert mark.hand_in and counted.hand_in
    if mark.is_from_classmate:
        sender = senders.of(mark.hand_in.file)[0]
        said = f"{shown(sender.name)} ({sender.id}) handed it in, but it has the id of {shown(mark.sheet.owner)}."
        return said + " It counts for that id." * (mark is counted)
    numbers = {sender_number(one.file) for one in (mark.hand_in, counted.hand_in)} - {""}
    return f"Two different people handed in under the id {shown(mark.student.id)}." * (len(numbers) > 1)


def _counts_or_not(mark: Mark, counted: Mark) -> str:
    assert mark.hand_in and counted.hand_in
    if mark is not counted:
        return (
            f"It is a second hand-in for {shown(mark.student.id)}, and would get {points_text(mark.points)}. "
            f"The one that counts gets {points_text(counted.points)}: {counted.hand_in.file}"
        )
    stray = _stray(mark.hand_in, mark.sheet)
    return f"It counts, but answers {count(len(stray), 'question')} not on the sheet: {listing(stray, 3)}." * bool(
        stray
    )


def points_text(points: float | None) -> str:
    return number(round(points or 0, 2))


def _stray(hand_in: HandIn, sheet: Sheet) -> list[str]:
    asked = {(one.kind, str(place + 1)) for one in sheet.exercises for place in range(len(one.items))}
    return [shown(" ".join(key)) for key, typed in hand_in.answers.items() if typed and key not in asked]
