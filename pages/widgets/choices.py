"""The row of chapters, or of kinds of exercise. The browser marks each with how far the learner is."""

from collections.abc import Mapping

import streamlit as st

from dsf_core.view.model.palette import THEMES
from dsf_core.view.screens.pages import PAGES
from pages.widgets.component import mount


def ticked_choice(page: str, label: str, titles: Mapping[str, str], current: str) -> None:
    data = {
        "page": page,
        "choice": PAGES[page].part_choice,
        "offered": [*titles.items()],
        "current": current,
        "label": label,
        "themes": THEMES,
    }
    with st.container(key="ticked-choice", gap=None):
        if page == "lesson":
            st.caption(label)
        mount("app/choices.js", ["base.css", "learner/ticked_choice.css"], data, f"{page}-choices")
