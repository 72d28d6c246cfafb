"""The screen at the visitor's present place, from the cache or from a worker."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.instance import Instance
from dsf_core.jobs import Call, JobError, shared_service
from dsf_core.reductions import reduce_instance
from dsf_core.view.screens import Facts, Packed, Place, essence, needs, packed_at, what_ifs
from pages.widgets.navigation import current_page, page_file
from pages.widgets.safe_text import escape_markdown
from pages.widgets.server import deck_address
from pages.widgets.state import workspace
from pages.widgets.work import compute_call

_LATER_PAGES, _LARGEST_LOOKED_AHEAD = ("star_trees", "compare"), 100


class Shown(NamedTuple):
    """The browser fetches the deck from `address`."""

    place: Place
    packed: Packed
    address: str

    @property
    def facts(self) -> Facts:
        return self.packed.facts


def present_screen() -> Shown:
    """If there is none, the page ends here, having said why."""
    place = essence(workspace().place(current_page()))
    if runs := needs(place):
        require_solvable()
    call = Call(packed_at, place)
    if not (packed := compute_call("Drawing the steps", call, runs)):
        if asked := what_ifs(place):  # Their own controls come only with a screen.
            st.button("Back to the run", type="primary", on_click=workspace().choose, args=(dict.fromkeys(asked),))
        st.stop()
    if runs:
        _look_ahead()
    return Shown(place, packed, deck_address(call.key, packed))


def _look_ahead() -> None:
    """While a visitor reads, idle workers make the runs that the tour of a small graph of their own comes to later."""
    space = workspace()
    is_small = len(space.instance.nodes) + len(space.instance.edges) <= _LARGEST_LOOKED_AHEAD
    if is_small and not space.sample and st.session_state.get("looked_ahead") != space.edition:
        st.session_state["looked_ahead"] = space.edition
        for work in (work for page in _LATER_PAGES for work in needs(essence(space.place(page)))):
            with suppress(JobError):
                shared_service().anticipate(Call(work.function, *work.args))


def why_unsolvable() -> str:
    """Nothing, if k pairs can be connected."""
    space = workspace()
    graph, reason = st.session_state.get("solvable", (None, ""))
    if graph != (space.edition, space.options.k):
        try:
            reduce_instance(space.instance, space.options.k)
            reason = ""
        except InputError as error:
            reason = str(error)
        st.session_state["solvable"] = (space.edition, space.options.k), reason
    return reason


def _make_undirected() -> None:
    space = workspace()
    given = space.instance
    edges = Instance.build(given.edges, nodes=given.nodes, directed=False).edges
    space.open_own(replace(given, edges=edges, directed=False))


def require_solvable() -> None:
    """End the page with the reason, and the way to mend it, unless k pairs can be connected."""
    if reason := why_unsolvable():
        st.error(escape_markdown(reason))
        if "were undirected" in reason:
            st.button("Make the graph undirected", on_click=_make_undirected)
        st.page_link(page_file("graph"), label="Mend it on the Graph page, or change k under Settings.")
        st.stop()
