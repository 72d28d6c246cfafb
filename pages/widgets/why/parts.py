"""Each part adds its controls to the toolbar and fills the page below it."""

from dataclasses import replace
from pathlib import Path

import streamlit as st

from dsf_core.guarantees.audit import audit
from dsf_core.guarantees.optimum import find_optimum
from dsf_core.guarantees.ratios import locate
from dsf_core.guarantees.tightness import MOST_Q
from dsf_core.jobs import solver_time_limit
from dsf_core.text import number
from dsf_core.view.why.crossbar import crossbar_deck
from dsf_core.view.why.lemmas import lemma_table
from dsf_core.view.why.proof import ProofShow, show_proof
from dsf_core.view.why.ratios import exponent_plot, position_text, ratio_table, region_map
from pages.widgets import controls
from pages.widgets.player import show_player
from pages.widgets.runs import require_solvable, run_options
from pages.widgets.state import bound_view, workspace
from pages.widgets.toolbar import Toolbar
from pages.widgets.work import compute

_STYLE = Path(__file__).with_name("why.css")
_PROOF_SAMPLE = "star_tree_proof"
_MOST_SECONDS = 20.0
_PLOT_HEIGHT = 305


def proof(bar: Toolbar) -> None:
    require_solvable()
    space = workspace()
    graph = space.instance, space.options.k
    seconds = min(_MOST_SECONDS, solver_time_limit())
    optimum = compute("Finding an optimal answer", find_optimum, *graph, seconds) or st.stop()
    usual = compute("Running the proof", show_proof, *graph, optimum, None) or st.stop()
    with bar.left:
        g = _g_slider(usual) if usual.k else None
    shown = compute("Running the proof", show_proof, *graph, optimum, g) or st.stop()
    with bar.left:
        if shown.easy:
            _offer_whole_proof(shown)
    if g is not None and not shown.easy:
        bar.left.button("Back to g = √(2k)", on_click=_forget_g)
    show_player(shown.deck, subject=("proof", shown.easy))


def figure_2(bar: Toolbar) -> None:
    binding = bound_view("q", 4, lambda value: isinstance(value, int) and 2 <= value <= MOST_Q)
    about = "The number of sources, and of targets. There are k = q² pairs. Your own graph stays as it is."
    q = bar.left.slider("q", 2, MOST_Q, help=about, width=220, **binding)
    deck = compute("Solving Figure 2", crossbar_deck, q) or st.stop()
    show_player(deck, subject="figure 2")


def lemmas(bar: Toolbar) -> None:
    with bar.left:
        controls.mode_choice()
    require_solvable()
    # Both variants are run. The audit has six stages, which together must fit the limit on one job.
    options = replace(run_options("sublinear"), variant="nodes", time_limit=min(_MOST_SECONDS, solver_time_limit() / 3))
    result = compute("Checking the statements", audit, workspace().instance, options) or st.stop()
    for parameters in result.parameters:
        if parameters.variant == workspace().options.variant:
            controls.remember_parameters(parameters)
    if any(check.verdict == "does not apply" for check in result.checks.values()):
        bar.offer_classroom()
    bar.show_notes(result.warnings)
    st.html(_STYLE)
    _show(lemma_table(result))


def ratios(bar: Toolbar) -> None:
    st.html(_STYLE)
    _show(ratio_table())
    require_solvable()
    position = compute("Measuring the graph", locate, workspace().instance, workspace().options.k) or st.stop()
    theme = st.context.theme.type or "light"
    for column, plot in zip(st.columns(2), (region_map, exponent_plot), strict=True):
        column.plotly_chart(plot(position, theme), height=_PLOT_HEIGHT, config={"displayModeBar": False})
    _show(position_text(position))


def _show(html: str) -> None:
    """`st.html` would drop the MathML. Inside one block of HTML, Markdown is not read."""
    st.markdown(f'<div class="why-block">{" ".join(html.splitlines())}</div>', unsafe_allow_html=True)


def _g_slider(usual: ProofShow) -> float | None:
    """None stands for √(2k)."""
    most = usual.largest_g
    binding = bound_view("g", usual.g, lambda value: isinstance(value, int | float) and 1 <= value <= most)
    about = (
        "A path counts as long from c(H)/g up. A larger g makes the shortcuts cheaper but the groups smaller; "
        f"√(2k) = {number(usual.g)} balances the two. {controls.THIS_PAGE}"
    )
    g = st.slider("g", 1.0, most, step=0.1 if most <= 100 else 1.0, format="%.4g", help=about, width=170, **binding)
    return float(g) if "g" in workspace().views else None


def _forget_g() -> None:
    workspace().views.pop("g", None)


def _offer_whole_proof(shown: ProofShow) -> None:
    space = workspace()
    if shown.working_g is not None:
        about = "From this g up every path is long, so the proof runs through all its stages on this graph."
        label = f"Try g = {number(shown.working_g)}"
        st.button(label, type="primary", help=about, on_click=lambda: space.views.update(g=shown.working_g))
    if space.sample != _PROOF_SAMPLE:
        about = "Opens a sample on which every stage has something to show at g = √(2k)."
        st.button("Open the proof's sample", help=about, on_click=space.open_sample, args=(_PROOF_SAMPLE,))
