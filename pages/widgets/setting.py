"""The settings that take a run to find: the one for a visitor's own graph, and where a custom one starts."""

from dataclasses import replace

import streamlit as st

from dsf_core.sublinear.steps import Parameters
from dsf_core.view.runs.own_graph import needs_classroom
from dsf_core.view.screens import Facts
from pages.widgets.navigation import current_page
from pages.widgets.screen import why_unsolvable
from pages.widgets.state import workspace
from pages.widgets.work import compute

_CHOSEN = "The paper's parameters leave phases empty on this graph, so the classroom setting is on."


def settle_setting() -> None:
    """Make the choice that a change of graph, or a press on Custom, has left open.

    It comes before any control or run, so it is the same whichever page is first. The editor does not wait for it.
    """
    space = workspace()
    place, is_due = space.place(current_page()), space.views.get("setting") == "auto" and space.chooses_setting
    wants_custom, space.wants_custom = space.wants_custom, False
    with st.empty():
        if not (is_due or wants_custom) or why_unsolvable():
            return
        if is_due:
            paper = replace(place.options_for("sublinear"), classroom=False)
            if (wanted := compute("Trying the paper's parameters", needs_classroom, place.instance, paper)) is None:
                return
            space.change(classroom=wanted)
            space.choose({"setting": "chosen"})
        else:
            run = place.run("sublinear")
            if not (walk := compute(run.label, run.function, *run.args)) or not walk.steps(Parameters):
                return
            space.customise(walk.steps(Parameters)[0])
    st.rerun()  # The address has been written already.


def setting_notice(facts: Facts) -> str:
    is_chosen = facts.parameters and facts.parameters.mode == "classroom" and workspace().chooses_setting
    return _CHOSEN if is_chosen else ""
