"""The classroom setting on a visitor's own graph: choosing it for them, and saying in plain view what it cannot do."""

from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dsf_core.steps import Fallback
from dsf_core.sublinear.steps import Classify, Parameters
from dsf_core.view.own_graph import needs_classroom, shows_every_phase, walk_with_a_good_pair, what_to_add
from dsf_core.view.walkthrough import Walkthrough
from pages.widgets.navigation import current_page
from pages.widgets.runs import current_walk, require_solvable, run_options
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace
from pages.widgets.work import compute

_ABOUT_GOOD_PAIRS = ("pairs", "junction_set")
_CHOSEN = (
    "The paper's parameters leave phases empty on this graph, so the classroom setting is on; it has no proved ratio."
)


def sublinear_walk(notice: DeltaGenerator) -> Walkthrough:
    """The run that suits the present page."""
    space = workspace()
    if space.chooses_setting:
        require_solvable()
        paper = replace(run_options("sublinear"), classroom=False)
        wanted = compute("Trying the paper's parameters", needs_classroom, space.instance, paper)
        if wanted is not None and wanted != space.options.classroom:
            space.change(classroom=wanted)
            st.rerun()
    walk = current_walk("sublinear")
    if not any(step.mode == "classroom" for step in walk.steps(Parameters)):
        return walk
    said = [_CHOSEN] if space.chooses_setting else []
    if not shows_every_phase(walk.solution) and not walk.steps(Fallback):
        graph = space.instance, walk.solution.options
        said.append("No one setting was found that fills every phase here.")
        if not any(step.good for step in walk.steps(Classify)):
            if current_page() in _ABOUT_GOOD_PAIRS:
                walk = compute("Finding a good pair", walk_with_a_good_pair, *graph) or st.stop()
                said.append("This page has its own α and ℓ, which make a pair good.")
            else:
                said.append("This page puts α above every U, so that all pairs reach the loop.")
        said.append(compute("Looking for advice", what_to_add, *graph) or "")
    if said:
        notice.container(key="setting-notice").markdown(f":material/info: {escape_markdown(' '.join(said))}")
    return walk
