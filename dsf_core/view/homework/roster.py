"""A class list, from a grade book's export, a workbook or a list of names."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.decoding import decode, unpacked
from dsf_core.formats.lines import filled_lines
from dsf_core.formats.tables.table import HEADER_SEARCH_ROWS, Row, Table, delimiter_of, text_table, tidy_rows
from dsf_core.formats.tables.workbook import is_workbook, workbook_table
from dsf_core.formats.values import shown
from dsf_core.text import count, listing
from dsf_core.view.practice.for_class import MOST_SHEETS

LONGEST_CELL = 200
POINTS_POSSIBLE = "Points Possible"
# What a column holds, by its heading without accents, spaces and marks. Ids come first, in the order in which students
# are likely to know them: Canvas's "ID" is a number of its own, which they never see.
_ROLES = {
    "login": "sisloginid",
    "number": "idnumber|sisuserid|orgdefinedid|stud(ent)?(id|number|no|nr)|matrikel(nummer|nr)|idnummer"
    "|matric(ulation)?(no|number)?|(roll|reg|registration|candidate)(no|number)"
    "|numero(d?etudiant|didentification|deid)|matric[ou]la",
    "user": "user(name|id)|login(id|name)?|netid|anmeldename|benutzername|nomdutilisateur|nombredeusuario",
    "email": "(student)?e?mail(address|adresse)?|adressedecourriel|courriel|(direccionde)?correo(electronico)?",
    "id": "id|identifier",
    "name": "(full|student|sortable|display)?names?|students?|vollstandigername|nomcomplet"
    "|etudiant|estudiante|alumno|naam",
    "first": "(first|given|fore)names?|first|vorname|prenom|nombre|nome|voornaam",
    "last": "(last|family|sur)name|last|nachname|familienname|nom(defamille)?|apellidos?|cognome|achternaam",
    "canvas": "integrationid|rootaccount|section",
}
_IDS, _NAMES = ("login", "number", "user", "email", "id"), ("name", "first", "last")
_LOOKS_LIKE_ID = re.compile(r"\S*[\d@]\S*")
# Unlike a running number, a mark or a date.
_SURE_ID = re.compile(r"\S+@\S+|(?!\d+[/-]\d+[/-]\d+$)(?=.*\d)[\w/-]{4,}")
_CANVAS_NOTE = re.compile(r"|Muted|Manual Posting.*", re.IGNORECASE)
_ADDRESS = re.compile(r"([^<>;,\s][^<>;]{0,200})<([^<>\s@]++@[^<>\s]++)>")  # Ann Lee <ann@example.org>
_BULLET = re.compile(r"^(?:[-*•]|\d{1,4}[.)])\s+")


class Student(NamedTuple):
    """`cells` are those of the roster's `columns`."""

    id: str
    name: str
    cells: list[str]


class Roster(NamedTuple):
    """`columns` say who a student is, and go back to the grade book. `headings` are all that could be the id."""

    students: list[Student]
    columns: list[str]
    id_column: str
    is_canvas: bool = False
    headings: Sequence[str] = ()
    warnings: Sequence[str] = ()


def id_key(text: str) -> str:
    """Ids that differ only in case, accents, spaces and commas are the same, here and in `homework/sheet_lock.js`."""
    visible = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", visible).lower())
    return " ".join(plain.replace(",", " ").replace("’", "'").split())


def read_roster(data: bytes, id_column: str | None = None, usual_id: str = "") -> Roster:
    """`id_column` is a heading or a column's number. Without it, `usual_id` is taken if there is such a column."""
    headings, rows, at, is_canvas, unit, warnings = _listed(data, id_column, usual_id)
    roles = [*map(_role, headings)]
    naming = _name_columns(roles, rows, at)
    if is_canvas:
        kept = sorted({at, *range(headings.index("Section") + 1)})
    else:
        kept = sorted({at, *naming, *(place for place, role in enumerate(roles) if role in _IDS + _NAMES)})
    _check_ids(rows, at, headings[at], unit)
    students = [
        Student(row.cell(at), " ".join(filter(None, map(row.cell, naming))), [*map(row.cell, kept)]) for row in rows
    ]
    for row, student in zip(rows, students, strict=True):
        if max(map(len, student.cells)) > LONGEST_CELL:
            raise InputError(f"{unit} {row.number} has a name or an id of more than {LONGEST_CELL} characters.")
    return Roster(students, [headings[place] for place in kept], headings[at], is_canvas, headings, warnings)


def id_choices(data: bytes, usual_id: str = "") -> tuple[list[str], str]:
    """The headings, and the one that `read_roster` would take for the id, even if it would then refuse the list."""
    listed = _listed(data, None, usual_id)
    return listed.headings, listed.headings[listed.id_at]


class _Listed(NamedTuple):
    headings: list[str]
    rows: list[Row]
    id_at: int
    is_canvas: bool
    unit: str
    warnings: list[str]


def _listed(data: bytes, id_column: str | None, usual_id: str) -> _Listed:
    table = _table(data)
    warnings = list(table.warnings)
    headings, rows = _headed(table, id_column or usual_id, warnings)
    is_canvas = headings[0] in ("Student", "LastName") and {"ID", "Section"} <= set(headings)
    rows = _students_rows(rows, headings, table.unit, warnings)
    headings, rows = _with_whole_names(headings, rows)
    wanted = id_column or (usual_id if usual_id in headings else None)
    at = _column_named(wanted, headings) if wanted else _usual_id([*map(_role, headings)], headings, rows, warnings)
    return _Listed(headings, rows, at, is_canvas, table.unit, warnings)


def _table(data: bytes) -> Table:
    content = unpacked(data)
    if isinstance(content, bytes) and is_workbook(content):
        table = workbook_table(content, None, "grades")
    else:
        try:
            text, _, warnings = decode(content)
        except InputError as error:
            raise InputError(re.sub("not a graph[^.]*", "not a class list", str(error))) from None
        if text.lstrip().startswith(("<", "{", "[")):
            raise InputError("The file is no table and no list of names. Export the grade book as CSV or as .xlsx.")
        table = _addresses(text) or (text_table(text) if delimiter_of(text) else _bare_list(text))
        table.warnings.extend(note.replace("set the encoding", "save it as UTF-8") for note in warnings)
    table.rows[:] = [Row(row.number, [" ".join(cell.split()) for cell in row.cells]) for row in table.rows]
    return table


def _addresses(text: str) -> Table | None:
    """As a mail program gives them, on any number of lines."""
    lines = filled_lines(text).items()
    if not lines or any(_ADDRESS.sub("", line).strip(" ,;\t\r\n") for _, line in lines):
        return None
    rows = [(number, [one[1].strip(' "'), one[2]]) for number, line in lines for one in _ADDRESS.finditer(line)]
    return Table("plain text", tidy_rows([(0, ["Name", "Email"]), *rows]))


def _bare_list(text: str) -> Table:
    """With nothing between columns, a line is one name, spaces and all; or an id and a name, in either order."""
    lines = {number: line.strip() for number, line in filled_lines(text).items()}
    warnings = []
    if 2 * sum(bool(_BULLET.match(line)) for line in lines.values()) > len(lines):
        for number in [*takewhile(lambda number: not _BULLET.match(lines[number]), lines)]:
            warnings.append(f"Left out line {number}, above the list: {shown(lines.pop(number))}.")
    lines = {number: _BULLET.sub("", line).strip('"') for number, line in lines.items()}
    for split, id_at in ((str.split, 0), (str.rsplit, 1)):
        rows = [(number, split(line, maxsplit=1)) for number, line in lines.items()]
        if rows and all(len(cells) == 2 and _SURE_ID.fullmatch(cells[id_at]) for _, cells in rows):
            return Table("plain text", tidy_rows(rows), warnings=warnings)
    return Table("plain text", tidy_rows((number, [line]) for number, line in lines.items()), warnings=warnings)


def looks_like_id(text: str) -> bool:
    return bool(_LOOKS_LIKE_ID.fullmatch(text))


def _role(heading: str) -> str:
    plain = re.sub(r"\(s\)|[\W_]", "", unicodedata.normalize("NFKD", heading).lower())
    return next((role for role, pattern in _ROLES.items() if re.fullmatch(pattern, plain)), "")


def _headed(table: Table, wanted: str, warnings: list[str]) -> tuple[list[str], list[Row]]:
    """The headings, which are made up if there are none, and the rows below them."""
    if not (rows := table.rows):
        raise InputError("The class list has no students.")

    def score(row: Row) -> int:
        return sum(
            bool(_role(cell)) or (not cell.isdigit() and id_key(cell) == id_key(wanted) != "") for cell in row.cells
        )

    start = max(range(min(len(rows), HEADER_SEARCH_ROWS)), key=lambda place: score(rows[place]))
    if not score(rows[start]):
        body = table.below_titles()
        start = len(rows) - len(body) if 2 * len(body) > len(rows) else 0
    if start:
        warnings.append(f"Left out {count(start, table.unit.lower())} at the top: {shown(rows[0].cells[0])}.")
    first, *others = rows = rows[start:]
    width = max(len(row.cells) for row in rows)
    ids = [place for place in range(width) if others and _holds_ids(others, place)]
    if score(first) or any(first.cell(place) and not _holds_ids([first], place) for place in ids):
        return [first.cell(place) or f"Column {place + 1}" for place in range(width)], others
    if width > 1 and (ids or _holds_ids(rows, 0)):
        return [f"Column {place + 1}" for place in range(width)], rows
    # Such as "Lovelace, Ada".
    joint = ", " if table.delimiter == "," else " "
    return ["ID" if _holds_ids(rows, 0) else "Name"], [Row(n, [joint.join(filter(None, cells))]) for n, cells in rows]


def _holds_ids(rows: Sequence[Row], place: int) -> bool:
    return all(looks_like_id(row.cell(place)) for row in rows)


def _students_rows(rows: list[Row], headings: list[str], unit: str, warnings: list[str]) -> list[Row]:
    """Without Canvas's rows of notes and its test student, even where a spreadsheet has moved the columns."""
    kept, plain = list[Row](), [heading.lower() for heading in headings]
    canvas_id = plain.index("id") if {"id", "section"} <= {*plain} and {"student", "lastname"} & {*plain} else None
    for row in rows:
        is_note = POINTS_POSSIBLE in row.cells or all(map(_CANVAS_NOTE.fullmatch, row.cells))
        if canvas_id is not None and ("Student, Test" in row.cells or row.cells[:2] == ["Student", "Test"]):
            warnings.append("Left out Canvas's test student.")
        elif canvas_id is not None and not (kept or row.cell(canvas_id) or row.cell(0)):
            continue
        elif not is_note and row.cells != headings:
            kept.append(row)
    # A total or a date below a table fills one cell, where each student fills several.
    while kept[1:] and kept[-1].is_title and 2 * sum(row.is_title for row in kept) < len(kept):
        last = kept.pop()
        warnings.append(f"Left out {unit.lower()} {last.number} at the end, which holds only {shown(last.cells[-1])}.")
    if not kept:
        raise InputError("The class list has headings, but no students.")
    if len(kept) > MOST_SHEETS:
        raise InputError(f"The class list has {len(kept):,} students; the limit is {MOST_SHEETS:,}.")
    return kept


def _with_whole_names(headings: list[str], rows: list[Row]) -> tuple[list[str], list[Row]]:
    """A list of first and last names gains a last column with both, as neither would do for an id."""
    roles = [*map(_role, headings)]
    naming = _name_columns(roles, rows, -1)
    if "first" not in roles or len(naming) < 2 or set(roles) & set(_IDS):
        return headings, rows
    cells = ([*map(row.cell, range(len(headings))), " ".join(map(row.cell, naming)).strip()] for row in rows)
    return [*headings, "Full name"], [Row(row.number, own) for row, own in zip(rows, cells, strict=True)]


def _column_named(wanted: str, headings: Sequence[str]) -> int:
    for names in (headings, [str(place + 1) for place in range(len(headings))]):
        if id_key(wanted) in (keys := [*map(id_key, names)]):
            return keys.index(id_key(wanted))
    raise InputError(f"The class list has no column {shown(wanted)}, only {listing(map(shown, headings), 12)}.")


def _usual_id(roles: Sequence[str], headings: Sequence[str], rows: Sequence[Row], warnings: list[str]) -> int:
    """The likeliest column that is filled for everyone."""
    places = range(len(roles))
    likely = [place for role in _IDS for place in places if roles[place] == role]
    unnamed = {place: {row.cell(place) for row in rows} for place in places if not roles[place]}
    likely += (at for at, cells in unnamed.items() if len(cells) == len(rows) and all(map(_SURE_ID.fullmatch, cells)))
    likely += (place for place in reversed(places) if roles[place] in ("name", "last", "first"))
    for place in likely or [0]:
        if not (blank := sum(not row.cell(place) for row in rows)):
            return place
        if blank < len(rows):
            warnings.append(f"The column {shown(headings[place])} is empty for {count(blank, 'student')}.")
    return max(likely or [0], key=lambda place: sum(bool(row.cell(place)) for row in rows))


def _name_columns(roles: Sequence[str], rows: Sequence[Row], id_at: int) -> list[int]:
    """In the order in which they are spoken. Beside a first name, "Name" is the last."""
    order = ("first", "last", *("name",) * ("last" not in roles)) if "first" in roles else ("name", "last")
    known = [roles.index(role) for role in order if role in roles]
    if known:
        return known if "first" in roles else known[:1]
    wordy = (place for place in range(len(roles)) if not any(re.search(r"[\d@]|^$", row.cell(place)) for row in rows))
    return [place for place in wordy if place != id_at and not roles[place]][:2]


def _check_ids(rows: Sequence[Row], at: int, heading: str, unit: str) -> None:
    seen: dict[str, Row] = {}
    for row in rows:
        if not (key := id_key(row.cell(at))):
            raise InputError(
                f"{unit} {row.number} has nothing in the column {shown(heading)}, which identifies the students. "
                "Fill it in, or choose another column."
            )
        if re.fullmatch(r"\d[.,]\d+E\+\d+", row.cell(at)):
            raise InputError(
                f"{unit} {row.number} has the id {shown(row.cell(at))}, which a spreadsheet has rounded. "
                "Use the list as it was exported, or choose another column."
            )
        if (first := seen.setdefault(key, row)) is not row:
            raise InputError(
                f"Two students have the id {shown(row.cell(at))} in the column {shown(heading)}: {unit.lower()}s "
                f"{first.number} and {row.number}. Tell them apart there, or choose another column."
            )
