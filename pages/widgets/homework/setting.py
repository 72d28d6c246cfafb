"""Setting homework: for a class list, for the late students of one, or as numbered sheets to print."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.jobs import shared_service
from dsf_core.run import Progress
from dsf_core.text import count, listing
from dsf_core.view.homework import setting
from dsf_core.view.homework.key import KEY_FILE, Homework, key_in
from dsf_core.view.homework.roster import Roster, id_choices, read_roster
from dsf_core.view.practice import KINDS
from dsf_core.view.practice.dice import LARGEST_SEED, secret_seed
from dsf_core.view.practice.for_class import USUAL_SHEETS, class_files, class_sheets, zipped
from pages.widgets.safe_text import escape_markdown
from pages.widgets.take_away import file_stem
from pages.widgets.work import run_now

# More would keep the workers from other visitors for too long. The command line takes more.
MOST_STUDENTS = 300
_WAYS = _FOR_LIST, _FOR_LATE, _ON_PAPER = "For a class list", "Add late students", "On paper, without names"
_PRIVATE = (
    "The server holds your files only while this tab is open, and writes none to disk. A reload empties the form."
)
_DRILL = "This is drill, not an exam: any student can have this program solve a graph, or enter a classmate's id."


class _Order(NamedTuple):
    """With neither a `roster` nor an `earlier` homework, it is for so many numbered `sheets`."""

    wish: setting.Wish
    roster: Roster | None = None
    earlier: Homework | None = None
    sheets: int = 0


@dataclass
class Outcome:
    order: _Order
    title: str
    size: int
    news: list[str]
    archive: bytes
    key: bytes = b""
    students_page: bytes = b""
    is_saved: bool = False


def latest_outcome() -> Outcome | None:
    return st.session_state.get("homework_set")


def show_setting() -> None:
    form, result = st.columns(2, gap="large")
    with form:
        way = st.radio("What to set", _WAYS, horizontal=True, label_visibility="collapsed")
        order = {_FOR_LIST: _for_list, _FOR_LATE: _for_late_students, _ON_PAPER: _on_paper}[way]()
    with result:
        outcome = latest_outcome()
        label = {_FOR_LIST: "Set the homework", _FOR_LATE: "Add them", _ON_PAPER: "Make the sheets"}[way]
        is_done = outcome is not None and outcome.order == order
        # Setting it again would draw another secret seed, whose key would not mark the first.
        is_wanted = st.button(label, type="primary", disabled=order is None or is_done, key="homework_go")
        if is_wanted and order and (made := run_now("Making the sheets", partial(_carry_out, order))):
            st.session_state["homework_set"] = made
            st.rerun()
        if outcome:
            _offer(outcome, is_stale=not is_done and way != _FOR_LATE)
        else:
            st.markdown(_steps(way))
        st.caption(f"{_DRILL} {_PRIVATE}")


def _steps(way: str) -> str:
    if way == _ON_PAPER:
        return "You get a different sheet to print for each student, a worked key and a table of answers."
    if way == _FOR_LATE:
        return "You get the same homework with more sheets. Nobody's sheet changes, and all answers still count."
    return (
        "1. Bring your class list. Each student gets exercises of their own.\n"
        f"2. Put one file, **{setting.STUDENTS_FILE}**, on your course page. Students enter their id, answer, "
        "and hand in a small file.\n"
        "3. Bring what they handed in to **Mark it**, for the grade book and a page of feedback each."
    )


def _for_list() -> _Order | None:
    roster, wish = _roster("homework"), _wish()
    return _Order(wish, roster) if roster and wish else None


def _for_late_students() -> _Order | None:
    earlier = chosen_homework("late")
    roster = _roster("late", earlier.id_column if earlier else "", may_choose=False)
    return _Order(setting.Wish(), roster, earlier) if earlier and roster else None


def _on_paper() -> _Order | None:
    about = f"At most {MOST_STUDENTS} here. The command `dsf exercises` makes more."
    sheets, wish = st.number_input("Students", 1, MOST_STUDENTS, USUAL_SHEETS, help=about), _wish()
    return _Order(wish, sheets=sheets) if wish else None


def chosen_homework(key: str) -> Homework | None:
    """The one whose file the lecturer brings, or else the one that they have just set."""
    label = f"The homework: the zip file that you saved when you set it, or the {KEY_FILE} in that"
    file, outcome = st.file_uploader(label, key=f"{key}_key"), latest_outcome()
    content = file.getvalue() if file else outcome.key if outcome else b""
    if not (file or content):
        return None
    # A large key takes a second to read.
    if (known := st.session_state.get(f"{key}_homework")) is None or known[0] != content:
        try:
            known = st.session_state[f"{key}_homework"] = content, key_in(content)
        except InputError as error:
            st.error(escape_markdown(f"{file.name if file else KEY_FILE}: {error}"))
            return None
    homework: Homework = known[1]
    source = "" if file else ", which you have just set"
    st.caption(escape_markdown(f"'{homework.title}' for {count(len(homework.students), 'student')}{source}."))
    return homework


def _roster(key: str, usual_id: str = "", may_choose: bool = True) -> Roster | None:
    label = "The class list: a grade book's export from Canvas or Moodle, a workbook, or a list of names"
    file = st.file_uploader(label, key=f"{key}_roster")
    typed = "" if file else st.text_area("Or paste it, with one student on each line", height=68, key=f"{key}_typed")
    if not (file or typed.strip()):
        return None
    content = file.getvalue() if file else typed.encode()
    try:
        headings, usual = id_choices(content, usual_id)
        if may_choose and len(headings) > 1:
            about = "Students type this to open their sheet, so choose one that they know."
            usual = st.selectbox("The column that identifies a student", headings, headings.index(usual), help=about)
        roster = read_roster(content, str(headings.index(usual) + 1) if len(headings) > 1 else None, usual_id)
    except InputError as error:
        st.error(escape_markdown(f"{file.name if file else 'The pasted list'}: {error}"))
        return None
    ids = listing(student.id for student in roster.students)
    st.caption(escape_markdown(" ".join([f"{count(len(roster.students), 'student')}: {ids}.", *roster.warnings])))
    return roster


def _wish() -> setting.Wish | None:
    with st.container(horizontal=True):
        about = "For the sheets, the students' page and the column in the grade book."
        title = st.text_input("Title", max_chars=setting.LONGEST_TITLE, placeholder="Homework", help=about)
        about = "Leave it empty for a secret one. Anyone who knows the seed can make the key."
        seed = st.number_input("Seed of the sheets", 0, LARGEST_SEED, None, placeholder="Secret", help=about, width=200)
    titles = {name: kind.title for name, kind in KINDS.items()}
    chosen = st.pills(
        "Exercises on each sheet", KINDS, format_func=titles.__getitem__, selection_mode="multi", default=[*KINDS]
    )
    for warning in setting.seed_warnings(seed) if chosen else ["Choose at least one exercise."]:
        st.warning(warning)
    return setting.Wish(title, [name for name in KINDS if name in chosen], seed) if chosen else None


def _carry_out(order: _Order, progress: Progress) -> Outcome:
    wish, spread = order.wish, shared_service().each
    if not order.roster:
        seed, title = secret_seed() if wish.seed is None else wish.seed, setting.tidy_title(wish.title)
        sheets = [made.sheet for made in class_sheets(wish.kinds, order.sheets, seed, progress, spread)]
        news = f"Made {count(len(sheets), 'sheet')}, from the seed {seed}."
        return Outcome(order, title, len(sheets), [news], zipped(class_files(sheets, title)))
    if order.earlier:
        try:
            homework, notes = setting.extended(order.earlier, order.roster, wish)
        except setting.AnotherHomeworkError as difference:
            raise InputError(f"This list does not suit the homework: {difference}.") from None
    else:
        homework, notes = setting.planned(order.roster, wish), []
    if len(homework.students) > MOST_STUDENTS:
        raise InputError(f"The app takes {MOST_STUDENTS} students. The command 'dsf exercises --roster' takes more.")
    files = setting.set_homework(homework, progress, spread)[1]
    news = f"'{homework.title}' is set for {count(len(homework.students), 'student')}."
    key, page = files[KEY_FILE], files[setting.STUDENTS_FILE]
    return Outcome(order, homework.title, len(homework.students), [news, *notes], zipped(files), key, page)


def _offer(outcome: Outcome, is_stale: bool) -> None:
    st.success(escape_markdown(" ".join(outcome.news)))
    if is_stale:
        st.warning(
            "The form has changed since, and the files below are the earlier ones. Setting it again makes another "
            "homework, with other graphs: answers given on the earlier page will not count for that."
        )
    name = f"{file_stem(outcome.title, 'homework')}-{outcome.size}-sheets-secret.zip"
    save = partial(setattr, outcome, "is_saved", True)
    if not outcome.key:
        st.markdown("Print **sheets.html**. Keep **key.html** and **key.csv** to yourself.")
        st.download_button("Download the sheets", lambda: outcome.archive, name, on_click="ignore")
        return
    st.markdown(
        "**1. For you alone.** It holds the key, without which nothing can be marked, and the sheets for printing. "
        "No copy is kept here."
    )
    st.download_button("Download the key and the sheets", lambda: outcome.archive, name, on_click=save)
    replacing = " It takes the place of the one there." * bool(outcome.order.earlier)
    replacing += " Download the key first." * (not outcome.is_saved)
    st.markdown(f"**2. For the course page.** It holds no answer, and no name or id in clear.{replacing}")
    st.download_button(
        f"Download {setting.STUDENTS_FILE}",
        lambda: outcome.students_page,
        setting.STUDENTS_FILE,
        on_click="ignore",
        disabled=not outcome.is_saved,
    )
