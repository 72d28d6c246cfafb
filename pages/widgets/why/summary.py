"""The parts that sum up, in tables and plots. Each fills the page below the toolbar."""

from dataclasses import replace
from pathlib import Path

import streamlit as st

from dsf_core.guarantees.audit import audit
from dsf_core.guarantees.ratios import locate
from dsf_core.jobs import solver_time_limit
from dsf_core.view.decks.deck import look
from dsf_core.view.screens.proofs import MOST_SECONDS
from dsf_core.view.why.context import context_text, ladder
from dsf_core.view.why.lemmas import lemma_table
from dsf_core.view.why.ratios import exponent_plot, position_text, ratio_table, region_map
from pages.widgets.component import mount
from pages.widgets.screen import require_solvable
from pages.widgets.state import workspace
from pages.widgets.toolbar import Toolbar
from pages.widgets.work import compute

_STYLE = Path(__file__).with_name("why.css")
_PLOT_HEIGHT = 305


def lemmas(bar: Toolbar) -> None:
    require_solvable()
    # Both variants are run. The audit has six stages, which together must fit the limit on one job.
    seconds = min(MOST_SECONDS, solver_time_limit() / 3)
    options = replace(workspace().place("why").options_for("sublinear"), variant="nodes", time_limit=seconds)
    result = compute("Checking the statements", audit, workspace().instance, options) or st.stop()
    if any(check.verdict == "does not apply" for check in result.checks.values()):
        bar.offer_classroom()
    bar.show_notes(result.warnings)
    st.html(_STYLE)
    mount("app/explained.js", ["base.css"], {"html": lemma_table(result), "look": look()}, "lemmas")


def ratios(bar: Toolbar) -> None:
    st.html(_STYLE)
    _show(ratio_table())
    require_solvable()
    position = compute("Measuring the graph", locate, workspace().instance, workspace().options.k) or st.stop()
    theme = st.context.theme.type or "light"
    for column, plot in zip(st.columns(2), (region_map, exponent_plot), strict=True):
        column.plotly_chart(plot(position, theme), height=_PLOT_HEIGHT, config={"displayModeBar": False})
    _show(position_text(position))


def context(bar: Toolbar) -> None:
    st.html(_STYLE)
    words, plot = st.columns([3, 2], gap="large", vertical_alignment="center")
    with words:
        _show(f'<div class="why-context">{context_text()}</div>')
    plot.plotly_chart(ladder(st.context.theme.type or "light"), height=400, config={"displayModeBar": False})


def _show(html: str) -> None:
    """`st.html` would drop the MathML. Inside one block of HTML, Markdown is not read."""
    st.markdown(f'<div class="why-block">{" ".join(html.splitlines())}</div>', unsafe_allow_html=True)
