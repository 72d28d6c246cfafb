import streamlit as st

from dsf_core.sublinear.steps import JunctionLp
from dsf_core.view import phases
from dsf_core.view.junction_trees import junction_frames
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice, what_if_choice
from pages.widgets.work import compute

open_page("junction_trees")
bar = toolbar()
with bar.left:
    controls.level_input()
walk = bar.walk("sublinear", needs_phases=True)
solves, root = walk.steps(JunctionLp), None
with bar.left:
    iteration, _ = iteration_choice("junction_iteration", walk.frames)
    if solves:
        nodes = walk.solution.instance.nodes
        root = what_if_choice("What if the root were", "junction_root", nodes, "the best one", width=170)
if root is not None:
    bar.offer_way_back("junction_root")
elif not 0 < iteration <= len(solves) or solves[iteration - 1].trials == 1:
    bar.offer_sample("fractional_junction", "See a fractional LP")

frames = compute("Opening the search", junction_frames, walk.solution, iteration, root)
if frames is None:
    st.stop()
show_player(walk.deck(frames or [phases.no_search(walk, "a junction tree")]), subject=root is None)
