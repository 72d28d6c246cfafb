"""`dsf exercises --roster`: what the folder holds, what it keeps secret, and what a second run may change."""

import base64
import gzip
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from dsf_core.view.practice import KINDS, fresh_exercise
from dsf_core.view.practice.paper import Sheet, sheets_html, written
from dsf_core.view.practice.unanswered import unanswered
from tests.homework.course_systems import PEOPLE, canvas_list, key_of

SET = ("exercises", "-o", "week9", "--roster", "class.csv", "--kind", "reductions")


@pytest.fixture
def week9(dsf_json):
    Path("class.csv").write_bytes(canvas_list(PEOPLE[1:4]))
    return dsf_json(*SET, "--title", "Week 9")


def folder():
    return {path.name: path.read_bytes() for path in Path("week9").iterdir()}


def test_the_students_page_names_nobody_and_the_sheets_name_everybody(week9):
    files = folder()
    page = files["homework.html"].decode()
    content = gzip.decompress(base64.b64decode(re.search('id="packed-lesson">([^<]+)', page)[1])).decode()
    owners = b"".join(base64.b64decode(sheet["owner"]) for sheet in json.loads(content)["sheets"]).decode("latin-1")
    secrets = [str(json.loads(files["key.json"])["seed"]), *(str(one["seed"]) for one in week9["exercises"])]
    for secret in [*secrets, *(part for person in PEOPLE[1:4] for part in (person.last, person.login, person.number))]:
        assert secret not in page + content + owners and json.dumps(secret)[1:-1] not in content + owners
    assert (
        [one["student"] for one in week9["exercises"]] == [*key_of(files["key.csv"])] == ["beta2", "gamma3", "delta4"]
    )
    assert files["key.csv"].decode("utf-8-sig").startswith("sheet,kind,seed,question,prompt,answer,student\r\n")
    sheets = files["sheets.html"].decode()
    # A second page for each, or two would share a leaf.
    assert sheets.count("<section") == sheets.count("<bdi>Week 9</bdi>") == 6
    assert sheets.count("O&#x27;Delta &lt;b&gt;, Student (delta4)") == 2


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_sheet_would_be_the_same_with_any_other_answers_on_paper_and_on_screen(kind):
    def spoilt(move):
        options = [replace(one, right=not one.right, worked="?", marks=None) for one in move.question.options]
        question = replace(move.question, options=options, value=-1, feedback="?", table=None, picture=task.picture)
        return replace(move, title="?", caption="?", table=None, picture=task.picture, question=question)

    exercise = fresh_exercise(kind, 10**9 + 1)
    task = exercise.task
    other = replace(exercise, moves=[*map(spoilt, exercise.moves)], answer={})
    assert unanswered(kind, exercise) == unanswered(kind, other)
    page = sheets_html([Sheet(1, 7, [written(kind, exercise)])])
    assert page == sheets_html([Sheet(1, 8, [written(kind, other)])]) and not re.search("<script|<!--|src=", page)


def test_the_seed_is_secret_with_a_roster_and_0_with_a_warning_without(week9, dsf):
    seeds = [json.loads(folder()["key.json"])["seed"]]
    assert dsf(*SET, "--replace").exit_code == 0
    seeds.append(json.loads(folder()["key.json"])["seed"])
    assert seeds[0] != seeds[1] and min(seeds) > 10**9
    plain, zero = (dsf("exercises", "-o", out, "--count", 1, *more) for out, more in (("a", ()), ("b", ("--seed", 0))))
    assert "anyone with this program can make their key" in plain.stderr and zero.exit_code == 0
    assert Path("a/key.csv").read_bytes() == Path("b/key.csv").read_bytes()
    assert b";" not in Path("a/key.csv").read_bytes()


@pytest.mark.parametrize("late", [canvas_list(PEOPLE), b"ALPHA1\nepsilon5\n"], ids=["a new export", "bare ids"])
def test_late_students_get_sheets_and_nobodys_changes(week9, dsf_json, late):
    Path("class.csv").write_bytes(late)
    again = dsf_json("exercises", "-o", "week9", "--roster", "class.csv")
    assert again["homework"] == week9["homework"] and again["exercises"][:3] == week9["exercises"]
    assert [one["student"].lower() for one in again["exercises"][3:]] == ["alpha1", "epsilon5"]
    assert again["notes"][0].startswith("Added 2 students")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((*SET, "--title", "Week 10"), "its title is 'Week 9'"),
        ((*SET, "--kind", "cut"), "it has reductions"),
        ((*SET, "--seed", 5), "it has another seed"),
        ((*SET, "--id-column", "SIS User ID"), "known by the column 'SIS Login ID'"),
        (("exercises", "-o", "week9", "--count", 3), "holds a homework for a class list"),
    ],
)
def test_another_homework_never_replaces_a_key_unasked(week9, dsf, arguments, message):
    before = folder()
    result = dsf(*arguments)
    assert result.exit_code == 2 and message in result.stderr and "--replace" in result.stderr
    assert folder() == before


def test_a_late_students_name_is_not_taken_for_a_login(week9, dsf):
    Path("class.csv").write_text("Student Zeta\n")
    result = dsf(*SET)
    assert result.exit_code == 2 and "as in 'beta2', but the list gives 'Student Zeta'" in result.stderr
