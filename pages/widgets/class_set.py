"""The page Homework: a printable sheet for each student, and the offline practice file."""

import streamlit as st

from dsf_core.view.practice import KINDS, LARGEST_SEED
from dsf_core.view.practice.for_class import USUAL_GRAPHS, USUAL_SHEETS, class_archive, practice_html
from pages.widgets.work import compute

_WIDTH = 760
# More would keep a worker from other visitors for too long. The command line takes more.
_MOST_SHEETS = 100


def show_class_set() -> None:
    with st.container(key="needs-toolbar", width=_WIDTH):
        st.subheader("For a class", anchor=False)
        _offer_sheets()
        st.divider()
        _offer_practice_file()


def _offer_sheets() -> None:
    st.markdown("**Homework**: a different sheet to print for each student, a worked key and a table of answers")
    chosen = st.pills(
        "Exercises on each sheet",
        KINDS,
        format_func=lambda name: KINDS[name].title,
        selection_mode="multi",
        default=[*KINDS],
    )
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        about = f"At most {_MOST_SHEETS} here. The command `dsf exercises` writes more."
        count = st.number_input("Students", 1, _MOST_SHEETS, USUAL_SHEETS, help=about)
        about = "The same seed gives the same sheets, and their key. Choose one that students cannot guess."
        seed = st.number_input("Seed", 0, LARGEST_SEED, 0, help=about)
        wish = (tuple(name for name in KINDS if name in chosen), count, seed)
        if st.button("Make the sheets", disabled=not chosen):
            st.session_state["sheets_wanted"] = wish
    if st.session_state.get("sheets_wanted") == wish and (
        archive := compute("Making the sheets", class_archive, *wish)
    ):
        st.download_button("Download the sheets", archive, "exercises.zip", on_click="ignore", type="primary")


def _offer_practice_file() -> None:
    st.markdown(f"**Practice file**: {USUAL_GRAPHS} graphs of each kind, in one page that works offline")
    if st.button("Make the practice file"):
        st.session_state["practice_file_wanted"] = True
    if st.session_state.get("practice_file_wanted") and (page := compute("Making the exercises", practice_html)):
        label = "Download the practice file"
        st.download_button(label, page.encode, "practice.html", on_click="ignore", type="primary")
