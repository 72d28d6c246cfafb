import streamlit as st

from dsf_core.view.challenge import RIVALS, challenge_data
from dsf_core.view.scene import MOST_EDGES_DRAWN, MOST_NODES_DRAWN, too_large_to_draw
from pages.widgets import controls
from pages.widgets.component import mount
from pages.widgets.navigation import open_page
from pages.widgets.runs import contenders
from pages.widgets.state import workspace
from pages.widgets.toolbar import toolbar
from pages.widgets.work import compute

open_page("beat")
bar = toolbar()
with bar.left:
    controls.k_input()
space = workspace()

if too_large_to_draw(space.instance):
    st.info(
        f"Clicking edges needs the whole graph on screen: at most {MOST_NODES_DRAWN} nodes and {MOST_EDGES_DRAWN} "
        "edges. Choose a smaller graph above."
    )
elif data := compute("Drawing the graph", challenge_data, space.instance, space.k, contenders(RIVALS)):
    mount("challenge/challenge.js", ["base.css", "player/player.css", "challenge/challenge.css"], data, "challenge")
