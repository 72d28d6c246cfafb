"""Class lists as lecturers have them."""

import csv
import io

import pytest

from dsf_core.errors import InputError
from dsf_core.view.homework.roster import id_choices, read_roster
from tests.homework.course_systems import PEOPLE, ROSTERS, as_csv, canvas_list, moodle_list


def ids(content, *choices):
    return [student.id for student in read_roster(content, *choices).students]


@pytest.mark.parametrize("system", ROSTERS)
def test_each_kind_of_list_gives_its_students_by_the_id_that_they_know(system):
    make, _, id_of = ROSTERS[system]
    roster = read_roster(make())
    assert [student.id for student in roster.students] == [*map(id_of, PEOPLE)]
    assert all(person.last in student.name for person, student in zip(PEOPLE, roster.students, strict=True))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_list_that_a_spreadsheet_saved_again_reads_the_same(encoding, delimiter):
    rows = [["Vorname", "Nachname", "ID-Nummer"], ["Jörg", "Müller-Süß", "0071"], ["Zoë", "Weiß", "0072"]]
    roster = read_roster(as_csv(rows, delimiter).decode("utf-8-sig").encode(encoding))
    assert [student[:2] for student in roster.students] == [("0071", "Jörg Müller-Süß"), ("0072", "Zoë Weiß")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Alpha, One\nBeta, Two\n", ["Alpha, One", "Beta, Two"]),
        ("1. One Alpha\n2. Two Beta\n", ["One Alpha", "Two Beta"]),
        ("Group B\n\n1. One Alpha\n2. Two Beta\n", ["One Alpha", "Two Beta"]),
        ("20231 One Alpha\n20232 Two de Beta", ["20231", "20232"]),
        ("One Alpha s1234\nTwo de Beta s1235", ["s1234", "s1235"]),
        ('One Alpha <a@example.org>; "Beta, Two" <b@example.org>', ["a@example.org", "b@example.org"]),
        ("One Alpha\n", ["One Alpha"]),
        ("Name\nOne Alpha\n\nTwo Beta", ["One Alpha", "Two Beta"]),
        ("a@example.org\nb@example.org", ["a@example.org", "b@example.org"]),
        ("One Alpha,s1234\nTwo Beta,s1235", ["s1234", "s1235"]),
        ("First name,Last name\nOne,Alpha\nOne,Beta", ["One Alpha", "One Beta"]),
    ],
)
def test_a_bare_list_loses_nobody(text, expected):
    assert ids(text.encode()) == expected


def test_the_column_is_chosen_by_heading_or_number_even_when_the_usual_one_will_not_do():
    twins = moodle_list([PEOPLE[0], PEOPLE[1]._replace(number=PEOPLE[0].number)])
    with pytest.raises(InputError, match="Two students have the id '004711' in the column 'ID number': lines 2 and 3"):
        read_roster(twins)
    assert id_choices(twins)[1] == "ID number"
    assert ids(twins, "email ADDRESS") == ids(twins, "6") == ["alpha1@example.org", "beta2@example.org"]


def test_canvas_notes_are_no_students_after_a_spreadsheet_has_changed_the_columns():
    rows = [*csv.reader(io.StringIO(canvas_list().decode("utf-8-sig")))]
    for changed in (
        [row[::-1] for row in rows],
        [[*map(str.upper, rows[0])], *rows[1:]],
        [[*row, "x"] for row in rows],
    ):
        assert ids(as_csv(changed)) == [person.login for person in PEOPLE]


def test_a_column_with_a_gap_gives_way_with_a_word():
    roster = read_roster(canvas_list([PEOPLE[0], PEOPLE[1]._replace(login="")]))
    assert roster.id_column == "SIS User ID"
    assert roster.warnings == ["Left out Canvas's test student.", "The column 'SIS Login ID' is empty for 1 student."]


@pytest.mark.parametrize(
    ("content", "column", "message"),
    [
        (b"", None, "empty"),
        (b"Name,ID\n", None, "has headings, but no students"),
        (b"One Alpha\none  ALPHA\n", None, "Two students have the id"),
        (b"Name,ID\nOne,1.2E+11\nTwo,1.3E+11", None, "Line 2 has the id '1.2E\\+11', which a spreadsheet has rounded"),
        (b"Name,ID\nOne,7\nTwo,", "ID", "Line 3 has nothing in the column 'ID'"),
        (b"Name,ID\nOne,7", "Login", "no column 'Login', only 'Name' and 'ID'"),
        (b"<html><table>", None, "no table and no list of names"),
        (b"%PDF-1.7\n\x00\x01\x02", None, "PDF"),
        ("\n".join(f"s{at}" for at in range(1001)).encode(), None, "1,001 students; the limit is 1,000"),
    ],
    ids=range(9),
)
def test_a_list_that_will_not_do_is_refused_by_its_cause(content, column, message):
    with pytest.raises(InputError, match=message):
        read_roster(content, column)
