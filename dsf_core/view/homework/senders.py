"""Who sent a file, where a course system has put that into its name."""

import re
import unicodedata
from collections import defaultdict

from dsf_core.view.homework.key import Homework
from dsf_core.view.homework.roster import Student

# Both begin with the sender's name and a number, which in Canvas is the grade book's ID.
_MOODLE = re.compile(r"(?:^|/)([^/_]*)_(\d+)_assignsubmission_")  # Ann Lee_7001_assignsubmission_file/a.json
_CANVAS = re.compile(r"(?:^|/)([^/_]+)_(?:LATE_)?(\d+)_(?:\d+_|text\.html)")  # leeann_901_5501_a.json


def sender_number(file: str) -> str:
    found = _MOODLE.search(file) or _CANVAS.search(file)
    return found[2] if found else ""


def moodle_folder(file: str) -> str:
    """Where Moodle looks for the sender's feedback, if the file came from there."""
    return f"{found[1]}_{found[2]}_assignsubmission_file_" if (found := _MOODLE.search(file)) else ""


class Senders:
    def __init__(self, homework: Homework) -> None:
        self._by_name = defaultdict[str, list[Student]](list)
        for student in homework.students:
            self._by_name[_letters(student.name)].append(student)
        column = homework.columns.index("ID") if homework.is_canvas and "ID" in homework.columns else None
        self._by_number = {} if column is None else {student.cells[column]: student for student in homework.students}

    def of(self, file: str) -> list[Student]:
        """Those who may have sent it: nobody if the name does not tell, and several if they are namesakes."""
        if (found := _CANVAS.search(file)) and found[2] in self._by_number:
            return [self._by_number[found[2]]]
        found = _MOODLE.search(file) or found
        return self._by_name.get(letters, []) if found and (letters := _letters(found[1])) else []


def _letters(name: str) -> str:
    """Course systems reorder a name, and drop its spaces, marks and case."""
    return "".join(sorted(re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", name).lower())))
