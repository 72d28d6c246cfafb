import streamlit as st

from dsf_core.star_tree.steps import DstTree
from dsf_core.view import phases, what_if
from pages.widgets import controls
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import iteration_choice, what_if_choice
from pages.widgets.work import compute

open_page("star_trees")
bar = toolbar()
with bar.left:
    controls.level_input()
walk = bar.walk("star-tree", needs_phases=True)
frames = phases.star_trees(walk)

with bar.left:
    iteration, first_step = iteration_choice("star_iteration", frames)
    root = what_if_choice("What if the root were", "root", walk.solution.instance.nodes, "the best one", width=170)
    count = what_if_choice("and k′ were", "count", what_if.counts_to_try(walk, iteration), "the best one")

if root is None and count is None:
    if walk.solution.options.level > 2 and not any(turn.inner for tree in walk.steps(DstTree) for turn in tree.choices):
        bar.offer_sample("two_forks", "See where level 3 wins")
    show_player(walk.deck(frames), first_step=first_step)
else:
    bar.offer_way_back("root", "count")
    tried = compute("Trying that tree", what_if.other_root, walk.solution, iteration, root, count) or st.stop()
    show_player(walk.deck(tried), subject="what if")
