"""The one row of controls above a player."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from dsf_core.cli.streamlit_internals import DeltaGenerator
from dsf_core.text import count
from pages.widgets import controls
from pages.widgets.player import show_player
from pages.widgets.safe_text import escape_markdown
from pages.widgets.screen import Shown, present_screen
from pages.widgets.setting import setting_notice, settle_setting
from pages.widgets.state import workspace
from pages.widgets.take_away import take_away_menu


@dataclass(frozen=True)
class Toolbar:
    """`left` takes the page's own controls, also once its screen is known; `play` fills the others."""

    left: DeltaGenerator
    notes: DeltaGenerator
    share: DeltaGenerator
    notice: DeltaGenerator

    def play(self, shown: Shown | None = None) -> None:
        """The last call of a page. One that needed the screen for its controls passes it."""
        shown = shown or present_screen()
        facts = shown.facts
        self.show_notes(facts.warnings)
        with self.share:
            take_away_menu(shown)
        for label, choices, about in facts.suggestions:
            is_way_back = not any(choices.values())
            choose = partial(workspace().choose, choices)
            self.left.button(label, type="primary" if is_way_back else "secondary", help=about or None, on_click=choose)
        show_notice(self.notice, facts.notice or setting_notice(facts))
        show_player(shown)

    def show_notes(self, warnings: Sequence[str]) -> None:
        if warnings:
            with self.notes.popover(count(len(warnings), "note"), icon=":material/warning:"):
                for warning in warnings:
                    st.markdown(escape_markdown(warning))

    def offer_classroom(self) -> None:
        """For a proof that has nothing to do under the present parameters."""
        if controls.parameter_mode() != "Classroom":
            about = "Chooses α and ℓ for this graph so that every phase has work to do. The ratio is then not proved."
            switch = partial(controls.set_parameter_mode, "Classroom")
            self.left.button("Try the classroom setting", type="primary", help=about, on_click=switch)


def show_notice(slot: DeltaGenerator, notice: str) -> None:
    if notice:
        slot.container(key="setting-notice").markdown(f":material/info: {escape_markdown(notice)}")


def toolbar() -> Toolbar:
    settle_setting()
    with st.container(key="toolbar", horizontal=True, vertical_alignment="bottom"):
        left = st.container(key="page-controls", horizontal=True, vertical_alignment="bottom", gap="xsmall")
        with st.container(horizontal=True, vertical_alignment="bottom", width="content", gap="xsmall"):
            notes = st.container(width="content").empty()
            controls.settings_menu()
            share = st.container(width="content").empty()
    with left:
        controls.graph_choice()
    with share:
        take_away_menu(None)
    return Toolbar(left, notes, share, st.empty())
