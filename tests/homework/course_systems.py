"""Class lists and zip files laid out as Canvas and Moodle give them, and a marker that reads nothing but key.csv."""

import csv
import html
import io
import json
import zipfile
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

import openpyxl


class Person(NamedTuple):
    first: str
    last: str
    login: str
    number: str

    @property
    def name(self):
        return f"{self.first} {self.last}"


PEOPLE = [
    Person("Student", "Alpha", "alpha1", "004711"),
    Person("Étudiante", "Bêta", "beta2", "004712"),
    Person("学生", "Gamma", "gamma3", "104713"),
    Person("Student", "O'Delta <b>", "delta4", "104714"),
    Person("Student", "Epsilon", "epsilon5", "104715"),
]


def as_csv(rows, delimiter=","):
    csv.writer(out := io.StringIO(), delimiter=delimiter).writerows(rows)
    return out.getvalue().encode("utf-8-sig")


def canvas_list(people=PEOPLE):
    head = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Week 8 (311)", "Current Score"]
    rows = [[f"{p.last}, {p.first}", 900 + at, p.number, p.login, "A", "7.00", "70"] for at, p in enumerate(people)]
    notes = [
        ["", "", "", "", "", "Manual Posting", ""],
        ["    Points Possible", "", "", "", "", "10.00", "(read only)"],
    ]
    return as_csv([head, *notes, *rows, ["Student, Test", 999, "", "3f9a0c", "A", "", ""]])


def moodle_list(people=PEOPLE):
    head = ["First name", "Last name", "ID number", "Institution", "Department", "Email address", "Course total (Real)"]
    rows = [[p.first, p.last, p.number, "", "", f"{p.login}@example.org", "-", "1798161234"] for p in people]
    return as_csv([[*head, "Last downloaded from this course"], *rows])


def workbook_list(people=PEOPLE):
    book = openpyxl.Workbook()
    for row in (["Algorithms II"], [], ["No.", "Name", "Matrikelnummer"]):
        book.active.append(row)
    for at, person in enumerate(people, start=1):
        book.active.append([at, person.name, person.number])
    book.save(out := io.BytesIO())
    return out.getvalue()


def name_list(people=PEOPLE):
    return "".join(f"{person.name}\r\n" for person in people).encode()


# Each with its file's name, and what a student types.
ROSTERS = {
    "canvas": (canvas_list, "grades.csv", lambda person: person.login),
    "moodle": (moodle_list, "grades.csv", lambda person: person.number),
    "workbook": (workbook_list, "class.xlsx", lambda person: person.number),
    "names": (name_list, "class.txt", lambda person: person.name),
}


def zip_of(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(out := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def as_page(text):
    """What was pasted into a text box, which its editor has wrapped."""
    body = html.escape(text).replace("&quot;answers", "<span>&quot;answers</span>").replace(", ", ",&nbsp;", 1)
    return f"<!DOCTYPE html><html><head><style>p {{ margin: 0 }}</style></head><body><p>{body}</p></body></html>"


def moodle_zip(hand_ins, joint="/"):
    """`hand_ins` are (person, file name, text). Without a file name, the text was pasted."""
    files = {}
    for at, (person, name, text) in enumerate(hand_ins):
        lead = f"{person.name.replace('<b>', 'b')}_{7000 + at}_assignsubmission_"
        files |= (
            {f"{lead}file{joint}{name}": text} if name else {f"{lead}onlinetext{joint}onlinetext.html": as_page(text)}
        )
    return zip_of(files)


def canvas_zip(hand_ins):
    files = {}
    for at, (person, name, text) in enumerate(hand_ins):
        lead = f"{''.join(filter(str.isalpha, person.last + person.first)).lower()}_{'LATE_' * (at % 2)}{900 + at}"
        files |= {f"{lead}_{5500 + at}_{name}": text} if name else {f"{lead}_text.html": as_page(text)}
    return zip_of(files)


def key_of(table):
    """From key.csv's bytes, each student's answers by kind and by number."""
    key = defaultdict(lambda: defaultdict(dict))
    for row in csv.DictReader(io.StringIO(table.decode("utf-8-sig"), newline="")):
        key[row["student"]][row["kind"]][row["question"]] = row["answer"]
    return key


def hand_in(homework, student, answers, **more):
    facts = {"format": "dsf-answers", "version": 1, "homework": homework, "student": student}
    return json.dumps({**facts, "answers": answers, **more})


def mark_for(sheet, is_right, out_of=100):
    """`is_right(kind, number)` says which of the questions on a sheet of `key_of` were answered rightly."""
    shares = [Fraction(sum(is_right(kind, int(at)) for at in sheet[kind]), len(sheet[kind])) for kind in sheet]
    return float(out_of * sum(shares) / len(shares))
