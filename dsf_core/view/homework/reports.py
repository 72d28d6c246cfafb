"""What marking hands back: a table for the grade book, a workbook for the lecturer, and the students' feedback."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from dsf_core.formats.tables.cells import csv_bytes
from dsf_core.run import Progress
from dsf_core.view.homework.feedback import NOTHING, feedback_page
from dsf_core.view.homework.hand_ins import tidy
from dsf_core.view.homework.key import Homework
from dsf_core.view.homework.marking import Judged, Mark, Marking, mark_homework
from dsf_core.view.homework.roster import POINTS_POSSIBLE
from dsf_core.view.homework.senders import Senders, moodle_folder
from dsf_core.view.homework.unpacking import files_in
from dsf_core.view.practice.for_class import zipped

MARKS_FILE, WORKBOOK_FILE, FEEDBACK_FOLDER, MOODLE_FILE = "marks.csv", "marks.xlsx", "feedback", "feedback_moodle.zip"
_WIDEST_COLUMN = 70


class Missed(NamedTuple):
    """How often one sort of question was not answered rightly, by those who handed in."""

    exercise: str
    question: str
    asked: int
    wrong: int
    blank: int

    @property
    def share(self) -> float:
        return (self.wrong + self.blank) / self.asked


class Marked(NamedTuple):
    """`archive` is a zip file of all the reports."""

    marking: Marking
    grade_book: bytes
    archive: bytes


def marked_uploads(
    homework: Homework, uploads: Sequence[tuple[str, bytes]], out_of: float, progress: Progress | None = None
) -> Marked:
    """The whole of marking, as one job for a worker. `uploads` are files with their names."""
    found = chain.from_iterable(files_in(name, io.BytesIO(content)) for name, content in uploads)
    marking = mark_homework(homework, found, out_of, progress)
    files = report_files(marking, progress)
    return Marked(marking, files[MARKS_FILE], zipped(files))


def report_files(marking: Marking, progress: Progress | None = None) -> dict[str, bytes]:
    """By path."""
    pages, for_moodle = dict[str, bytes](), dict[str, bytes]()
    sender_of = Senders(marking.homework).of
    senders = {file: sender_of(file) for file, _ in marking.problems}
    for mark in marking.marks:
        if progress:
            progress(len(pages) / len(marking.marks), "Writing the feedback")
        stem = "-".join(re.findall(r"\w+", mark.student.id))[:50]
        sent = [one for one in marking.problems if senders[one.file] == [mark.student] and not mark.hand_in]
        page = feedback_page(mark, marking.homework.title, [one.file for one in sent]).encode()
        pages[f"{FEEDBACK_FOLDER}/{mark.sheet.number:03}-{stem}.html"] = page
        if mark.hand_in and not mark.is_from_classmate and (folder := moodle_folder(mark.hand_in.file)):
            for_moodle[f"{folder}/feedback.html"] = page
    if progress:
        progress(1.0, "Writing the workbook")
    tables = {MARKS_FILE: _grade_book(marking), WORKBOOK_FILE: _workbook(marking)}
    return {**tables, **pages, **({MOODLE_FILE: zipped(for_moodle)} if for_moodle else {})}


def marks_json(marking: Marking) -> dict[str, Any]:
    return {
        "homework": marking.homework.id,
        "marks": [
            {"student": one.student.id, "points": None if one.points is None else round(one.points, 9)}
            | {"out_of": one.out_of, "file": one.hand_in and one.hand_in.file}
            for one in marking.marks
        ],
        "problems": [problem._asdict() for problem in marking.problems],
    }


def most_missed(marking: Marking) -> list[Missed]:
    """Questions are told apart by their wording, as their numbers differ from sheet to sheet."""
    results: dict[tuple[str, str], Counter[str]] = {}
    for mark, exercise, _, one in _questions(marking):
        results.setdefault((mark.sheet.exercises[exercise].title, one.item.topic), Counter())[one.result] += 1
    missed = (
        Missed(*key, seen.total(), seen.total() - seen["right"] - seen["blank"], seen["blank"])
        for key, seen in results.items()
    )
    return sorted(missed, key=lambda one: (-one.share, -one.wrong))


def _questions(marking: Marking) -> Iterator[tuple[Mark, int, int, Judged]]:
    for mark in marking.marks:
        for exercise, answers in enumerate(mark.answers if mark.hand_in else ()):
            yield from ((mark, exercise, place, one) for place, one in enumerate(answers, start=1))


def _rounded(points: float | None) -> float | None:
    if points is None:
        return None
    return round(points) if round(points, 2).is_integer() else round(points, 2)


def _grade_book(marking: Marking) -> bytes:
    """One column of marks and no other, as Canvas would make an assignment of each."""
    homework = marking.homework
    heading = f"{homework.title} (mark)" if homework.title in homework.columns else homework.title
    full = [POINTS_POSSIBLE, *[""] * (len(homework.columns) - 1), _rounded(float(marking.out_of))]
    rows = [[*mark.student.cells, _rounded(mark.points)] for mark in marking.marks]
    return csv_bytes([[*homework.columns, heading], *([full] if homework.is_canvas else []), *rows])


def _workbook(marking: Marking) -> bytes:
    import openpyxl

    homework, book = marking.homework, openpyxl.Workbook(write_only=True)
    marks = [
        [*mark.student.cells, _rounded(mark.points), marking.out_of]
        + ([*map(_rounded, mark.shares), mark.hand_in.file] if mark.hand_in else [None] * len(mark.answers) + [NOTHING])
        for mark in marking.marks
    ]
    _add_sheet(book, "Marks", [*homework.columns, "Mark", "Out of", *homework.kinds, "File"], marks)
    answers = [
        [
            mark.student.id,
            mark.student.name,
            homework.kinds[exercise],
            place,
            one.result,
            one.typed,
            one.item.answer,
            one.item.prompt,
        ]
        for mark, exercise, place, one in _questions(marking)
    ]
    headings = [homework.id_column, "Name", "Exercise", "Question", "Result", "Answer", "Key", "Prompt"]
    _add_sheet(book, "Questions", headings, answers)
    missed = [[round(100 * one.share, 1), one.wrong, one.blank, one.asked, *one[:2]] for one in most_missed(marking)]
    _add_sheet(book, "Most missed", ["Missed, %", "Wrong", "Blank", "Asked", "Exercise", "Question"], missed)
    nothing = [[mark.sheet.owner, NOTHING] for mark in marking.missing]
    _add_sheet(book, "Problems", ["File or student", "Problem"], [*marking.problems, *nothing])
    book.save(packed := io.BytesIO())
    return packed.getvalue()


def _add_sheet(book: Any, title: str, headings: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    sheet = book.create_sheet(title)

    def cells(values: Iterable[object]) -> list[Any]:
        made = [WriteOnlyCell(sheet, tidy(one) if isinstance(one, str) else one) for one in values]
        for cell in made:
            # openpyxl takes text that starts with = for a formula, and #N/A for an error.
            cell.data_type = "s" if isinstance(cell.value, str) else "n"
        return made

    for place, column in enumerate(zip(headings, *rows, strict=True), start=1):
        width = max(len(str(value or "")) for value in column) + 4
        sheet.column_dimensions[get_column_letter(place)].width = min(width, _WIDEST_COLUMN)
    sheet.freeze_panes, sheet.auto_filter.ref = "A2", f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
    for cell in (head := cells(headings)):
        cell.font = Font(bold=True)
    sheet.append(head)
    for row in rows:
        sheet.append(cells(row))
