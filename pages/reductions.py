from dataclasses import replace

import streamlit as st

from dsf_core.text import number
from dsf_core.view import phases, what_if
from dsf_core.view.walkthrough import walk_through
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.toolbar import toolbar
from pages.widgets.what_if import what_if_choice
from pages.widgets.work import compute

open_page("reductions")
bar = toolbar()
walk = bar.walk("sublinear", needs_phases=True)
nodes = walk.solution.instance.nodes

with bar.left:
    tau = what_if_choice("What if τ were", "tau", what_if.guesses_to_try(walk), "the best guess", number, width=165)
    source = what_if_choice("Metric edge from", "metric_source", nodes, "any node")
    target = what_if_choice("Metric edge to", "metric_target", nodes, "any node")

frames = []
if tau is not None:
    options = replace(walk.solution.options, tau=tau)
    other = compute(f"Trying τ = {number(tau)}", walk_through, walk.solution.instance, options) or st.stop()
    frames += what_if.other_guess(walk, other)
if source and target:
    frames.insert(0, what_if.metric_edge(walk, source, target))

if frames:
    bar.offer_way_back("tau", "metric_source", "metric_target")
    show_player(walk.deck(frames), subject=f"what if {source and target}")
else:
    show_player(walk.deck(phases.reductions(walk)))
