"""The run that a page shows."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from dsf_core.comparison import ONE_BY_ONE, Entry, contend
from dsf_core.errors import InputError
from dsf_core.jobs import solver_time_limit
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.view.compare import NAMES
from dsf_core.view.walkthrough import Walkthrough, walk_through
from pages.widgets.navigation import page_file
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace
from pages.widgets.work import compute

CONTEST_SECONDS = 30.0
ALGORITHM_TITLES = {
    "sublinear": "Sublinear (Section 3)",
    "star-tree": "Star-trees (Section 4)",
    "shortest-paths": "Shortest paths",
    "best": "Best heuristic",
    "exact": "Exact optimum",
}


def run_options(algorithm: str) -> Options:
    """The visitor's settings, less those that `algorithm` ignores, so that equal runs are computed once."""
    chosen = workspace().options
    if algorithm != "sublinear":
        chosen = Options(k=chosen.k, level=chosen.level, seed=chosen.seed if algorithm == "best" else 0)
    return replace(chosen, algorithm=algorithm, time_limit=solver_time_limit())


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


def contenders(algorithms: Sequence[str]) -> list[Entry]:
    """Each algorithm's result on the present graph. If one is stopped, the page ends here."""
    require_solvable()
    entries = []
    for algorithm in algorithms:
        options = run_options("shortest-paths" if algorithm == ONE_BY_ONE else algorithm)
        options = replace(options, time_limit=min(CONTEST_SECONDS, solver_time_limit()))
        entries.append(compute(NAMES[algorithm], contend, workspace().instance, algorithm, options) or st.stop())
    return entries


def current_walk(algorithm: str) -> Walkthrough:
    """The run with its frames. If there is none, the page ends here, having said why."""
    require_solvable()
    walk = compute(ALGORITHM_TITLES[algorithm], walk_through, workspace().instance, run_options(algorithm))
    if walk is None:
        st.stop()
    return walk
