"""Setting a homework for a class list, or giving late students their sheets of one that was set."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.values import shown
from dsf_core.run import Progress
from dsf_core.text import count, listing
from dsf_core.view.homework.key import KEY_FILE, Homework, key_bytes
from dsf_core.view.homework.roster import Roster, Student, id_key, looks_like_id
from dsf_core.view.homework.students_page import students_page
from dsf_core.view.practice.dice import FIRST_REVISED_SEED, secret_seed
from dsf_core.view.practice.for_class import Made, Spread, check_class, class_files, class_sheets, one_by_one

STUDENTS_FILE, LONGEST_TITLE = "homework.html", 80


class AnotherHomeworkError(InputError):
    """What was asked for is not the homework that is there. The message says how they differ, as a clause."""


class Wish(NamedTuple):
    """What is left out is as it was, or as usual."""

    title: str = ""
    kinds: Sequence[str] = ()
    seed: int | None = None


def tidy_title(title: str) -> str:
    tidy = " ".join("".join(letter if letter.isprintable() else " " for letter in title).split())
    if len(tidy) > LONGEST_TITLE:
        raise InputError(f"The title may have {LONGEST_TITLE} characters, and this one has {len(tidy):,}.")
    return tidy


def seed_warnings(seed: int | None) -> list[str]:
    if seed is None or seed >= FIRST_REVISED_SEED:
        return []
    return [
        f"Anyone who guesses the seed {seed} can make the key. Seeds above {FIRST_REVISED_SEED - 1:,} also give better "
        "exercises."
    ]


def planned(roster: Roster, wish: Wish) -> Homework:
    """A new homework, as yet without its sheets."""
    seed, title = secret_seed() if wish.seed is None else wish.seed, tidy_title(wish.title) or "Homework"
    kinds = check_class(wish.kinds, len(roster.students), seed)
    identity = json.dumps([seed, title, kinds, [student.id for student in roster.students]])
    digest = hashlib.sha256(identity.encode()).hexdigest()[:12]
    return Homework(digest, title, seed, kinds, roster.columns, roster.id_column, roster.is_canvas, roster.students, [])


def extended(earlier: Homework, roster: Roster | None, wish: Wish) -> tuple[Homework, list[str]]:
    """With the roster's new students after all the earlier ones, and what the lecturer should know of that."""
    _check_same(earlier, roster, wish)
    if roster is None:
        return earlier, []
    students = {id_key(student.id): student for student in earlier.students}
    listed = {id_key(student.id): student for student in roster.students}
    late, gone = [one for key, one in listed.items() if key not in students], students.keys() - listed.keys()
    odd = [one.id for one in late if " " in one.id]
    if odd and all(looks_like_id(one.id) for one in earlier.students):
        known = f"by the column {shown(earlier.id_column)}, as in {shown(earlier.students[0].id)}"
        raise InputError(f"This homework knows its students {known}, but the list gives {shown(odd[0])}.")
    for key, student in listed.items():
        students[key] = _merged(students.get(key), student, roster, earlier)
    check_class(earlier.kinds, len(students), earlier.seed)
    notes = [f"Added {count(len(late), 'student')}: {listing(one.id for one in late)}." if late else "Nobody is new."]
    if gone:
        ids = listing(student.id for key, student in students.items() if key in gone)
        notes.append(f"{count(len(gone), 'student', verb='is')} not on this list, and still in the homework: {ids}.")
    return replace(earlier, students=[*students.values()]), notes


def _check_same(earlier: Homework, roster: Roster | None, wish: Wish) -> None:
    if tidy_title(wish.title) not in ("", earlier.title):
        raise AnotherHomeworkError(f"its title is {shown(earlier.title)}")
    if wish.kinds and set(check_class(wish.kinds, 1, 0)) != set(earlier.kinds):
        raise AnotherHomeworkError(f"it has {listing(earlier.kinds, len(earlier.kinds))}")
    if wish.seed not in (None, earlier.seed):
        raise AnotherHomeworkError("it has another seed")
    # A bare list of late students' ids names no column.
    if roster and roster.id_column != earlier.id_column and len(roster.headings) > 1:
        raise AnotherHomeworkError(f"its students are known by the column {shown(earlier.id_column)}")


def _merged(before: Student | None, now: Student, roster: Roster, homework: Homework) -> Student:
    own_id = (before or now).id
    cells = dict(zip(homework.columns, before.cells, strict=True)) if before else {}
    if len(roster.headings) > 1:
        cells |= zip(roster.columns, now.cells, strict=True)
    cells[homework.id_column] = own_id
    name = now.name if len(roster.headings) > 1 or not before else before.name
    return Student(own_id, name, [cells.get(column, "") for column in homework.columns])


def set_homework(
    homework: Homework, progress: Progress | None = None, spread: Spread = one_by_one
) -> tuple[list[Made], dict[str, bytes]]:
    """Its sheets, and its files by name. The key comes first, as the others can be made again from it."""
    bare = class_sheets(homework.kinds, len(homework.students), homework.seed, progress, spread, with_screens=True)
    made = [
        one._replace(sheet=one.sheet._replace(student=student.id, name=student.name))
        for one, student in zip(bare, homework.students, strict=True)
    ]
    sheets = [one.sheet for one in made]
    if progress:
        progress(1.0, "Writing the files")
    key, page = key_bytes(replace(homework, sheets=sheets)), students_page(homework, made).encode()
    return made, {KEY_FILE: key, STUDENTS_FILE: page, **class_files(sheets, homework.title)}
