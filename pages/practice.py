import streamlit as st

from dsf_core.view.practice import KINDS
from dsf_core.view.practice.dice import secret_seed
from dsf_core.view.screens.pages import PAGES
from dsf_core.view.screens.practice import is_seed
from pages.widgets import controls
from pages.widgets.arrival import go_to
from pages.widgets.choices import ticked_choice
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.route import another_exercise
from pages.widgets.screen import present_screen
from pages.widgets.state import bound_view, workspace
from pages.widgets.toolbar import show_notice

FIRST_SEEDS = 100_000


def _settle_choices() -> None:
    """The address then names the exercise, and neighbours in a class start on different graphs."""
    views = workspace().views
    if views.get("kind") not in KINDS:
        views["kind"] = next(iter(KINDS))
    if not is_seed(views.get("seed")):
        views["seed"] = secret_seed(FIRST_SEEDS)


open_page("practice", _settle_choices)
space = workspace()

with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
    ticked_choice("practice", "Kind of exercise", PAGES["practice"].parts, str(space.views["kind"]))
    about = "Work on the graph of the other pages: your own drawing, or a sample."
    if st.toggle("My graph", help=about, **bound_view("own", False, lambda value: value is True)):
        controls.graph_choice(width=170, label_visibility="collapsed")
    else:
        st.button("Another graph", on_click=go_to, args=(another_exercise(space),))

notice = st.empty()
shown = present_screen()
show_notice(notice, shown.facts.notice)
show_player(shown)
