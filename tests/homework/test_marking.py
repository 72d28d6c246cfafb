"""`dsf mark`, against a count made from key.csv alone."""

import csv
import io
import json
import zipfile
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dsf_core.errors import InputError
from dsf_core.view.homework import unpacking
from dsf_core.view.homework.judging import judge, means_value
from dsf_core.view.homework.key import key_in
from dsf_core.view.homework.marking import mark_homework
from dsf_core.view.homework.roster import id_key, read_roster
from dsf_core.view.homework.setting import Wish, planned, set_homework
from dsf_core.view.practice import KINDS, fresh_exercise
from dsf_core.view.practice.paper import written
from dsf_core.view.practice.unanswered import unanswered
from tests.homework.course_systems import (
    PEOPLE,
    canvas_list,
    canvas_zip,
    hand_in,
    key_of,
    mark_for,
    moodle_zip,
    zip_of,
)
from tests.support import ROOT

SHARED = json.loads((ROOT / "tests/js/answers.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def files():
    wish = Wish("=Week 9", ["good-pairs", "rounding", "greedy"], 10**9 + 9)
    return set_homework(planned(read_roster(canvas_list()), wish))[1]


@pytest.fixture
def key(files):
    return key_of(files["key.csv"])


@pytest.fixture
def answers_of(files, key):
    homework = json.loads(files["key.json"])["id"]
    return lambda login, answers=None, **more: hand_in(homework, login, answers or key[login], **more)


@pytest.fixture
def mark(dsf_json, files):
    def run(**hand_ins):
        for folder, contents in {"week9": {"key.json": files["key.json"]}, "in": hand_ins}.items():
            Path(folder).mkdir(exist_ok=True)
            for name, content in contents.items():
                Path(folder, name).write_bytes(content if isinstance(content, bytes) else content.encode())
        report = dsf_json("mark", "week9", "in", "-o", "marked")
        problems = {one["file"].removeprefix("in/"): one["problem"] for one in report["problems"]}
        return {one["student"]: one["points"] for one in report["marks"]}, problems

    return run


@pytest.mark.parametrize("pack", [moodle_zip, partial(moodle_zip, joint="_"), canvas_zip], ids=range(3))
def test_a_course_systems_zip_gets_the_marks_of_an_independent_count(mark, key, answers_of, pack):
    def some(login, is_right, wrong):
        sheet = key[login]
        answers = {kind: {n: a if is_right(kind, int(n)) else wrong for n, a in sheet[kind].items()} for kind in sheet}
        return answers_of(login.upper(), answers), pytest.approx(mark_for(sheet, is_right))

    work = [
        some("alpha1", lambda kind, at: True, ""),
        some("beta2", lambda kind, at: at % 2 == 0, "=1+1<script>"),
        some("gamma3", lambda kind, at: kind == "greedy", ""),
        some("delta4", lambda kind, at: False, "-1"),
    ]
    names = ["answers (1).json", "answers.json.txt", "", "answers.zip"]
    texts = [*(text for text, _ in work[:3]), zip_of({"a/b.json": work[3][0], "__MACOSX/a/._b.json": "?"})]
    points, problems = mark(submissions=pack([*zip(PEOPLE, names, texts, strict=False)]))
    assert [*points.values()] == [*(expected for _, expected in work), None] and not problems

    rows = [*csv.reader(io.StringIO(Path("marked/marks.csv").read_text(encoding="utf-8-sig")))]
    assert rows[0] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "'=Week 9"]
    assert rows[1:3] == [
        ["Points Possible", *[""] * 4, "100"],
        ["Alpha, Student", "900", "004711", "alpha1", "A", "100"],
    ]
    assert [row[-1] for row in rows[-2:]] == ["0", ""]
    book = openpyxl.load_workbook("marked/marks.xlsx")
    assert [row[5] for row in book["Marks"].values][1:] == [*(round(one, 2) for one in [*points.values()][:4]), None]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.iter_rows() for cell in row)
    results = [row[4] for row in book["Questions"].values][1:]
    assert sum(row[1] + row[2] for row in [*book["Most missed"].values][1:]) == len(results) - results.count("right")
    feedback = Path("marked/feedback/002-beta2.html").read_text(encoding="utf-8")
    assert "You wrote: <bdi>=1+1&lt;script&gt;" in feedback and "<script" not in feedback and "alpha1" not in feedback


def test_no_file_is_dropped_in_silence_and_none_stops_the_rest(mark, key, answers_of, files):
    good, deep = answers_of("alpha1"), answers_of("epsilon5")
    for _ in range(unpacking.DEEPEST + 1):
        deep = zip_of({"z": deep})
    points, problems = mark(
        good=good.encode("utf-16"),
        cut=good[:-20],
        empty="",
        essay=b"%PDF-1.7\n\x00\x01",
        page=files["homework.html"],
        other=hand_in("another", "beta2", key["beta2"]),
        stranger=answers_of("alpha1").replace("alpha1", "omega\\u001b"),
        later=answers_of("beta2", {"greedy": {"99": "1"}}, saved="2026-12-02T10:00:00Z"),
        sooner=answers_of("beta2", saved="2026-12-01T10:00:00Z"),
        future=answers_of("gamma3").replace('"version": 1', '"version": 2'),
        listed=answers_of("gamma3", ["1", "2"]),
        broken=zip_of({"a": good})[:-30],
        bomb=zip_of({"zeros": bytes(50 * 2**20)}),
        crowd=zip_of(dict.fromkeys(map(str, range(unpacking.MOST_ENTRIES + 1)), ""), zipfile.ZIP_STORED),
        deep=deep,
    )
    assert points == {"alpha1": 100, "beta2": 0, "gamma3": None, "delta4": None, "epsilon5": None}
    expected = {
        "cut": "cut short",
        "empty": "It is empty",
        "essay": "holds no answers",
        "page": "homework's page itself",
        "other": "for another homework, from 'beta2'",
        "stranger": "unknown id 'omega",
        "later": "1 question not on the sheet",
        "sooner": "second hand-in for 'beta2', and would get 100. The one that counts gets 0: in/later",
        "future": "version 2",
        "listed": "not listed by kind",
        "broken": "zip file is damaged",
        "bomb/zeros": "larger than the limit of 1 MB",
        "crowd": "may hold 10,000 files",
        "deep/z/z/z": "only 3 deep",
    }
    assert problems.keys() == expected.keys() and "\x1b" not in problems["stranger"]
    assert all(words in problems[file] for file, words in expected.items()), problems


def test_a_classmates_file_under_ones_id_does_not_replace_ones_own(mark, answers_of):
    own, forged = answers_of("alpha1", saved="2026-01-01"), answers_of("alpha1", {"greedy": {}}, saved="2030-01-01")
    points, problems = mark(all=moodle_zip([(PEOPLE[0], "a.json", own), (PEOPLE[4], "b.json", forged)]))
    assert points["alpha1"] == 100 and "'Epsilon, Student' (epsilon5) handed it in" in next(iter(problems.values()))
    with zipfile.ZipFile("marked/feedback_moodle.zip") as feedback:
        assert feedback.namelist() == ["Student Alpha_7000_assignsubmission_file_/feedback.html"]


@pytest.mark.parametrize(("pack", "words"), [(canvas_zip, "(twin) handed it in"), (moodle_zip, "Two different people")])
def test_a_namesakes_file_under_ones_id_is_the_first_problem(pack, words):
    people = [PEOPLE[0], PEOPLE[0]._replace(login="twin", number="9")]
    homework = key_in(set_homework(planned(read_roster(canvas_list(people)), Wish("", ["greedy"], 1)))[1]["key.json"])
    texts = [hand_in(homework.id, "alpha1", {}, saved=f"{year}-01-01") for year in (2026, 2027)]
    found = unpacking.files_in("z", io.BytesIO(pack([*zip(people, "ab", texts, strict=True)])))
    marking = mark_homework(homework, [unpacking.Found("a", b"?"), *found])
    assert words in marking.problems[0].problem
    assert pack is moodle_zip or marking.marks[0].hand_in.file.endswith("_a")


def test_feedback_says_why_a_pick_is_wrong_and_which_file_did_not_count(mark, key, answers_of):
    near = key["alpha1"]["good-pairs"]["1"].split(", ")
    answers = answers_of("alpha1", {"good-pairs": {"1": "; ".join(near[1:]) or "none"}})
    mark(all=canvas_zip([(PEOPLE[0], "a.json", answers), (PEOPLE[1], "essay.txt", "Dear lecturer")]))
    first, second = (path.read_text(encoding="utf-8") for path in sorted(Path("marked/feedback").iterdir())[:2])
    assert f"<small>{near[0]}: {near[0]} is " in first and '<a href="#good-pairs-1">' in first
    assert "essay.txt</bdi> did not hold your answers" in second and "0 of" not in second


@given(st.data())
def test_a_damaged_hand_in_or_key_raises_nothing_but_a_message(files, data):
    def damaged(content):
        at = data.draw(st.integers(0, len(content) - 1))
        return content[:at] + data.draw(st.binary(max_size=3)) + content[at + data.draw(st.integers(0, 9)) :]

    homework = key_in(zip_of({"week9/key.json": files["key.json"]}))
    text = hand_in(homework.id, "alpha1", key_of(files["key.csv"])["alpha1"]).encode()
    for content in (damaged(text), damaged(zip_of({"a.json": text}))):
        marking = mark_homework(homework, unpacking.files_in("file", io.BytesIO(content)))
        assert marking.marks[0].hand_in or marking.problems
    try:
        assert len(key_in(damaged(files["key.json"])).sheets) == len(PEOPLE)
    except InputError as error:
        assert "key" in str(error)


def test_numbers_and_ids_are_read_as_in_the_browser():
    assert [[typed, value, means_value(typed.strip(), value)] for typed, value, _ in SHARED["numbers"]] == SHARED[
        "numbers"
    ]
    assert [[typed, id_key(typed)] for typed, _ in SHARED["ids"]] == SHARED["ids"]


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
@pytest.mark.parametrize("seed", [3, 10**9 + 3])
def test_marking_accepts_just_the_choices_that_practice_accepts(kind, seed):
    exercise = fresh_exercise(kind, seed)
    items, asked = written(kind, exercise).items, unanswered(kind, exercise)["questions"]
    for question, item, on_screen in zip(exercise.questions, items, asked, strict=True):
        right, offered = {one.text for one in question.options if one.right}, [o["text"] for o in on_screen["options"]]
        assert judge(item, item.answer) == "right" and judge(item, " ") == "blank"
        assert question.kind == "number" or right <= {*offered}
        for text in offered:
            if question.kind == "one":
                assert (judge(item, text) == "right") == (text in right)
            else:
                assert judge(item, "; ".join(sorted(right ^ {text})) or "none") == "wrong"
        if question.kind == "set":
            assert judge(item, "; ".join(sorted(right, reverse=True)) or "none") == "right"
