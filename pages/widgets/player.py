"""The player on a page."""

import hashlib
import json
from collections.abc import Callable

import streamlit as st

from dsf_core.view.deck import Deck
from pages.widgets.component import mount
from pages.widgets.navigation import TITLES, current_page, page_file
from pages.widgets.state import workspace


def show_player(
    deck: Deck,
    *,
    subject: object = "",
    first_step: int = 1,
    next_page: str | None = None,
    onward: tuple[str, Callable[[], object]] | None = None,
) -> None:
    """The player keeps its step across reruns, and goes to `first_step` when the graph or `subject` changes.

    Its last step offers a button to `next_page`, or one with the label and the action in `onward`.
    """
    space = workspace()
    if next_page:
        onward = (f"Next: {TITLES[next_page]}", lambda: st.session_state.update(next_page=next_page))
    if "next_page" in st.session_state:
        st.switch_page(page_file(st.session_state.pop("next_page")))
    deck = {**deck, "next": onward and onward[0]}
    data = {
        "deck": deck,
        "digest": hashlib.sha256(json.dumps(deck).encode()).hexdigest(),
        "visit": f"{current_page()} {space.edition} {subject}",
        "firstStep": str(first_step),
        "linkedStep": space.wanted_step,
    }
    space.wanted_step = None
    mount(
        "embed.js",
        ["base.css", "player.css", "take_away/menu.css"],
        data,
        f"player_{current_page()}",
        next=lambda _: onward and onward[1](),
    )
