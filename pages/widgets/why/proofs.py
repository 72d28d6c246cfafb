"""The parts that are played step by step. Each adds its controls to the toolbar."""

import streamlit as st

from dsf_core.guarantees.optimum import Optimum, find_optimum
from dsf_core.guarantees.tightness import MOST_Q
from dsf_core.jobs import solver_time_limit
from dsf_core.reach import connected_demands
from dsf_core.text import number
from dsf_core.view.why.crossbar import crossbar_deck
from dsf_core.view.why.parts import PARTS, SUBLINEAR, show_instead, show_part
from dsf_core.view.why.proof import ProofShow, show_proof
from pages.widgets import controls
from pages.widgets.player import show_player
from pages.widgets.state import bound_view, workspace
from pages.widgets.toolbar import Toolbar
from pages.widgets.work import compute

MOST_SECONDS = 20.0


def argument(bar: Toolbar, part: str) -> None:
    """On the present graph; or, if that gives the part no work and the learner does not insist, on its sample."""
    space, by_variant = workspace(), PARTS[part].theorem == SUBLINEAR
    if by_variant:
        with bar.left:
            controls.variant_choice()
    walk = bar.walk(PARTS[part].algorithm)
    # Section 3 has no k.
    k = len(connected_demands(space.instance)) if by_variant else space.options.k
    seconds = min(MOST_SECONDS, solver_time_limit())
    optimum = compute("Finding an optimal answer", find_optimum, space.instance, k, seconds) or st.stop()
    deck, idle = compute("Running the proof", show_part, part, walk.solution, optimum) or st.stop()
    insists = space.views.get("stay") == part or (part == "proof" and "g" in space.views)
    if idle and not insists:
        about = "Shows what there is of this part on the graph that you chose, and ways to give it work."
        bar.left.button("A sample is shown: use my graph", help=about, on_click=lambda: space.views.update(stay=part))
        sampled = part, space.options.variant, space.instance.name, idle
        show_player(compute("Running the proof", show_instead, *sampled) or st.stop(), subject=(part, "sample"))
    elif part == "proof":
        _with_any_g(bar, optimum)
    else:
        if idle and by_variant:
            bar.offer_classroom()
        show_player(deck, subject=(part, bool(idle)))


def _with_any_g(bar: Toolbar, optimum: Optimum) -> None:
    space = workspace()
    graph = space.instance, space.options.k
    usual = compute("Running the proof", show_proof, *graph, optimum, None) or st.stop()
    with bar.left:
        g = _g_slider(usual) if usual.k else None
    shown = compute("Running the proof", show_proof, *graph, optimum, g) or st.stop()
    if shown.easy and shown.working_g is not None:
        about = "From this g up every path is long, so the proof runs through all its stages on this graph."
        label = f"Try g = {number(shown.working_g)}"
        bar.left.button(label, type="primary", help=about, on_click=lambda: space.views.update(g=shown.working_g))
    elif g is not None:
        bar.left.button("Back to √(2k)", on_click=_forget_g)
    show_player(shown.deck, subject=("proof", shown.easy))


def figure_2(bar: Toolbar) -> None:
    binding = bound_view("q", 4, lambda value: isinstance(value, int) and 2 <= value <= MOST_Q)
    about = "The number of sources, and of targets. There are k = q² pairs. Your own graph stays as it is."
    q = bar.left.slider("q", 2, MOST_Q, help=about, width=220, **binding)
    deck = compute("Solving Figure 2", crossbar_deck, q) or st.stop()
    show_player(deck, subject="figure 2")


def _g_slider(usual: ProofShow) -> float | None:
    """None stands for √(2k)."""
    most = usual.largest_g
    binding = bound_view("g", usual.g, lambda value: isinstance(value, int | float) and 1 <= value <= most)
    about = (
        "A path counts as long from c(H)/g up. A larger g makes the shortcuts cheaper but the groups smaller; "
        f"√(2k) = {number(usual.g)} balances the two. {controls.THIS_PAGE}"
    )
    g = st.slider("g", 1.0, most, step=0.1 if most <= 100 else 1.0, format="%.4g", help=about, width=140, **binding)
    return float(g) if "g" in workspace().views else None


def _forget_g() -> None:
    workspace().views.pop("g", None)
