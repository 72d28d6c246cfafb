import streamlit as st

from dsf_core.view.decks.scene import MOST_EDGES_DRAWN, MOST_NODES_DRAWN, too_large_to_draw
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_challenge
from pages.widgets.screen import present_screen
from pages.widgets.state import workspace
from pages.widgets.toolbar import toolbar

open_page("beat")
bar = toolbar()
with bar.left:
    controls.k_input()

if too_large_to_draw(workspace().instance):
    st.info(
        f"Clicking edges needs the whole graph on screen: at most {MOST_NODES_DRAWN} nodes and {MOST_EDGES_DRAWN} "
        "edges. Choose a smaller graph above."
    )
else:
    show_challenge(present_screen())
