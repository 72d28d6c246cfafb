import streamlit as st

from dsf_core.sublinear.steps import Lp
from dsf_core.view import phases, what_if
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.state import bound_view, workspace
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice

open_page("lp")
bar = toolbar()
with bar.left:
    controls.mode_choice()
walk = bar.walk("sublinear", needs_phases=True)
frames = phases.lp_and_rounding(walk)

threshold = None
with bar.left:
    iteration, first_step = iteration_choice("lp_iteration", frames)
    if rounding := what_if.rounding_in(walk, iteration):
        controls.pricing_choice()
        binding = bound_view("threshold", min(1.0, rounding.threshold), lambda x: isinstance(x, float) and 0 <= x <= 1)
        about = f"Edges whose x is at least this are kept. {controls.THIS_PAGE}"
        moved = st.slider(
            "What if the threshold were", 0.0, 1.0, step=0.01, format="%.3g", help=about, width=200, **binding
        )
        threshold = moved if "threshold" in workspace().views else None
if not any(step.feasible for step in walk.steps(Lp)):
    bar.offer_classroom()

if threshold is None:
    show_player(walk.deck(frames), first_step=first_step)
else:
    bar.offer_way_back("threshold")
    show_player(walk.deck([what_if.other_threshold(walk, iteration, threshold)]), subject="what if")
