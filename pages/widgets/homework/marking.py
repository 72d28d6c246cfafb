"""Marking what a class handed in, and showing the marks and every file that needs a look."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from dsf_core.text import count
from dsf_core.view.homework import reports
from dsf_core.view.homework.marking import MOST_OUT_OF, USUAL_OUT_OF
from dsf_core.view.homework.unpacking import LIMITS
from pages.widgets.homework.setting import chosen_homework
from pages.widgets.safe_text import escape_markdown
from pages.widgets.take_away import file_stem
from pages.widgets.work import in_private, run_now

_MOST_MISSED = 10


def show_marking() -> None:
    form, result = st.columns([2, 3], gap="large")
    with form:
        homework = chosen_homework("marking")
        label = "What was handed in: the zip file from Moodle or Canvas, or the students' files"
        files = st.file_uploader(label, accept_multiple_files=True, key="hand_ins", help=LIMITS)
        about = "Each exercise is worth the same, shared among its questions."
        out_of = st.number_input("The full mark", 0.01, float(MOST_OUT_OF), float(USUAL_OUT_OF), 1.0, "%g", help=about)
    with result:
        order = homework and (homework.id, len(homework.students), [file.file_id for file in files], out_of)
        marked_for, marked = st.session_state.get("homework_marked", (None, None))
        is_ready = bool(homework and files)
        if st.button("Mark", type="primary", disabled=not is_ready or order == marked_for):
            named = [(file.name, file.getvalue()) for file in files]
            if made := run_now("Marking", partial(in_private, reports.marked_uploads, (homework, named, out_of))):
                st.session_state["homework_marked"] = order, made
                st.rerun()
        if marked:
            _show(marked, is_stale=is_ready and order != marked_for)
        else:
            st.markdown(
                f"You get **{reports.MARKS_FILE}**, which your grade book imports as it is, a workbook with each "
                "question's result, and a page of feedback for each student. Every file that does not count is listed."
            )


def _show(marked: reports.Marked, is_stale: bool) -> None:
    marking = marked.marking
    st.success(escape_markdown(f"'{marking.homework.title}'. {marking.summary}"))
    if is_stale:
        st.warning("The form has changed since. Press Mark to bring these marks up to date.")
    with st.container(horizontal=True):
        name = f"{file_stem(marking.homework.title, 'homework')}-marked.zip"
        st.download_button(
            f"Download {reports.MARKS_FILE}", lambda: marked.grade_book, reports.MARKS_FILE, on_click="ignore"
        )
        st.download_button("Download the workbook and the feedback", lambda: marked.archive, name, on_click="ignore")
    tables: dict[str, Sequence[dict[str, Any]]] = {
        f"{count(len(marking.problems), 'file')} to look at": [
            {"Problem": problem, "File": file} for file, problem in marking.problems
        ],
        f"Nothing to mark from {count(len(marking.missing), 'student')}": [
            {"Student": mark.sheet.owner} for mark in marking.missing
        ],
        "Marks": [
            {"Student": mark.sheet.owner, "Mark": round(mark.points, 2), "File": mark.hand_in.file}
            for mark in marking.marks
            if mark.hand_in and mark.points is not None
        ],
        "Most missed": [
            {"Missed": f"{one.wrong + one.blank} of {one.asked}", "Exercise": one.exercise, "Question": one.question}
            for one in reports.most_missed(marking)[:_MOST_MISSED]
            if one.share
        ],
    }
    filled = {title: rows for title, rows in tables.items() if rows}
    for tab, rows in zip(st.tabs([*filled]), filled.values(), strict=True):
        cells = [{heading: escape_markdown(str(cell)) for heading, cell in row.items()} for row in rows]
        tab.table(cells, hide_index=True)
