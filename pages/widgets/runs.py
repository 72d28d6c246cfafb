"""The run that a page shows."""

from collections.abc import Iterable
from dataclasses import replace

import streamlit as st

from dsf_core.algorithms import ALGORITHMS
from dsf_core.comparison import Entry, contend
from dsf_core.errors import InputError
from dsf_core.jobs import solver_time_limit
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.view.walkthrough import Walkthrough, walk_through
from pages.widgets.navigation import page_file
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace
from pages.widgets.work import compute

CONTEST_SECONDS = 30.0


def run_options(algorithm: str) -> Options:
    """The visitor's settings, less those that `algorithm` ignores, so that equal runs are computed once."""
    chosen = workspace().options
    read = {name: getattr(chosen, name) for name in ALGORITHMS[algorithm].settings}
    return Options(algorithm, chosen.k, time_limit=solver_time_limit(), **read)


def require_solvable() -> None:
    """End the page with the reason, and the way to mend it, unless k pairs can be connected."""
    space = workspace()
    try:
        if st.session_state.get("solvable") != (space.edition, space.options.k):
            reduce_instance(space.instance, space.options.k)
            st.session_state["solvable"] = (space.edition, space.options.k)
    except InputError as error:
        st.error(escape_markdown(str(error)))
        st.page_link(page_file("graph"), label="Mend it on the Graph page, or change k under Settings.")
        st.stop()


def contenders(algorithms: Iterable[str]) -> list[Entry]:
    """Each algorithm's result on the present graph. If one is stopped, the page ends here."""
    require_solvable()
    entries = []
    for algorithm in algorithms:
        options = replace(run_options(algorithm), time_limit=min(CONTEST_SECONDS, solver_time_limit()))
        title = ALGORITHMS[algorithm].title
        entries.append(compute(title, contend, workspace().instance, algorithm, options) or st.stop())
    return entries


def current_walk(algorithm: str) -> Walkthrough:
    """The run with its frames. If there is none, the page ends here, having said why."""
    require_solvable()
    walk = compute(ALGORITHMS[algorithm].full_title, walk_through, workspace().instance, run_options(algorithm))
    if walk is None:
        st.stop()
    return walk
