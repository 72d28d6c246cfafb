import streamlit as st

from dsf_core.algorithms import ALGORITHMS
from dsf_core.view.compare import comparison_deck
from pages.widgets import controls
from pages.widgets.experiments import show_experiments
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.runs import contenders
from pages.widgets.state import bound_view, workspace
from pages.widgets.toolbar import toolbar
from pages.widgets.work import compute

PARTS = ("This graph", "Many graphs")

open_page("compare")
bar = toolbar()
with bar.left:
    part = st.segmented_control(
        "Compare on", PARTS, required=True, **bound_view("compare", PARTS[0], PARTS.__contains__)
    )

if part == "Many graphs":
    show_experiments(bar.left)
else:
    with bar.left:
        controls.k_input()
        controls.level_input()
    if deck := compute("Drawing the answers", comparison_deck, workspace().instance, contenders(ALGORITHMS)):
        show_player(deck)
