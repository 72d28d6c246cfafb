import streamlit as st

from dsf_core.sublinear.steps import JunctionSet, Parameters
from dsf_core.view import phases
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.state import bound_option
from pages.widgets.toolbar import toolbar

open_page("junction_set")
bar = toolbar()
with bar.left:
    controls.mode_choice()
walk = bar.walk("sublinear", needs_phases=True)

if walk.steps(JunctionSet):
    with bar.left:
        controls.parameter_slider("p", walk.steps(Parameters)[0], most=1)
        controls.seed_input()
        about = f"Choose R by conditional probabilities, with no luck involved. {controls.EVERY_PAGE}"
        st.toggle("Derandomise", help=about, **bound_option("derandomize"))
else:
    bar.offer_classroom()
show_player(walk.deck(phases.junction_set(walk)))
