"""The one row of controls above a player."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dsf_core.samples import sample
from dsf_core.sublinear.steps import Parameters
from dsf_core.text import count
from dsf_core.view.walkthrough import Walkthrough
from pages.widgets import controls
from pages.widgets.player import show_player
from pages.widgets.runs import current_walk
from pages.widgets.safe_text import escape_markdown
from pages.widgets.setting import sublinear_walk
from pages.widgets.state import workspace
from pages.widgets.take_away import take_away_menu


@dataclass(frozen=True)
class Toolbar:
    """`left` takes the page's own controls, also once the run is known; the others are filled by `walk`."""

    left: DeltaGenerator
    notes: DeltaGenerator
    share: DeltaGenerator
    notice: DeltaGenerator

    def walk(self, algorithm: str, needs_phases: bool = False) -> Walkthrough:
        """The run for this page. With `needs_phases`, a run that has no phases to show ends the page here."""
        walk = sublinear_walk(self.notice) if algorithm == "sublinear" else current_walk(algorithm)
        self.show_notes(walk.solution.warnings)
        with self.share:
            take_away_menu(walk.solution)
        for parameters in walk.steps(Parameters):
            controls.remember_parameters(parameters)
        if needs_phases and not walk.select("buy"):
            show_player(walk.deck())
            st.stop()
        return walk

    def show_notes(self, warnings: Sequence[str]) -> None:
        if warnings:
            with self.notes.popover(count(len(warnings), "note"), icon=":material/warning:"):
                for warning in warnings:
                    st.markdown(escape_markdown(warning))

    def offer_classroom(self) -> None:
        """For a phase that has nothing to do under the present parameters."""
        if controls.parameter_mode() != "Classroom":
            about = "Chooses α and ℓ for this graph so that every phase has work to do. The ratio is then not proved."
            switch = partial(controls.set_parameter_mode, "Classroom")
            self.left.button("Try the classroom setting", type="primary", help=about, on_click=switch)

    def offer_sample(self, slug: str, label: str) -> None:
        """For a page that has little to show on this graph."""
        if workspace().sample != slug:
            about = f"Opens the sample {sample(slug).instance.name} on every page. The Graph list has the way back."
            self.left.button(label, help=about, on_click=_open_in_this_variant, args=(slug,))

    def offer_way_back(self, *views: str) -> None:
        """For a page that is showing a what-if made of these views."""

        def forget() -> None:
            for name in views:
                workspace().views.pop(name, None)

        self.left.button("Back to the run", type="primary", on_click=forget)


def _open_in_this_variant(slug: str) -> None:
    space = workspace()
    options = sample(slug).options_for(space.options.variant)
    space.open_sample(slug)
    space.options = options


def toolbar() -> Toolbar:
    with st.container(key="toolbar", horizontal=True, vertical_alignment="bottom"):
        left = st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall")
        with st.container(horizontal=True, vertical_alignment="bottom", width="content", gap="xsmall"):
            notes = st.container(width="content").empty()
            controls.settings_menu()
            share = st.container(width="content").empty()
    with left:
        controls.graph_choice()
    with share:
        take_away_menu(None)
    return Toolbar(left, notes, share, st.empty())
