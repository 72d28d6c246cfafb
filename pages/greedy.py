import streamlit as st

from dsf_core.view import phases
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.state import bound_view, workspace
from pages.widgets.toolbar import toolbar

DETAILS = ("Every step", "Purchases only")

open_page("greedy")
bar = toolbar()
with bar.left:
    controls.algorithm_choice()
    controls.k_input()
    detail = st.segmented_control(
        "Show", DETAILS, required=True, **bound_view("detail", DETAILS[0], DETAILS.__contains__)
    )

algorithm = workspace().options.algorithm
walk = bar.walk(algorithm)
frames = walk.frames if detail == DETAILS[0] else phases.purchases(walk)
show_player(walk.deck(frames), subject=(algorithm, detail))
