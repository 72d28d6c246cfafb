"""The offline file of exercises that check themselves."""

import streamlit as st

from dsf_core.view.practice.dice import FIRST_REVISED_SEED
from dsf_core.view.practice.for_class import USUAL_GRAPHS, practice_html
from pages.widgets.work import compute


def show_practice_file() -> None:
    st.markdown(
        f"For drill without marks: {USUAL_GRAPHS} graphs of each kind, in one page that works offline and checks each "
        "move as Practice does."
    )
    if st.button("Make the practice file"):
        st.session_state["practice_file_wanted"] = True
    if st.session_state.get("practice_file_wanted") and (
        page := compute("Making the exercises", practice_html, USUAL_GRAPHS, FIRST_REVISED_SEED)
    ):
        label = "Download the practice file"
        st.download_button(label, page.encode, "practice.html", on_click="ignore", type="primary")
