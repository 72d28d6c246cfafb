"""The page Talk: it presents the browser's talk, opens another, and exports it."""

from functools import partial

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.jobs import Call, solver_time_limit
from dsf_core.view.export import talk_html
from dsf_core.view.screens import Packed, Place
from dsf_core.view.talks import packed_talk, problems_of, read_talk, screens_of, starters, stop_screen
from pages.widgets.hall import held_talk, tell_of_stops
from pages.widgets.offline_file import Offer, offer_offline
from pages.widgets.player import show_player
from pages.widgets.safe_text import escape_markdown
from pages.widgets.screen import Shown
from pages.widgets.server import deck_address
from pages.widgets.state import workspace
from pages.widgets.take_away import file_stem
from pages.widgets.work import compute, compute_call

_HOW_TO = """### Your own talk

A talk is the few steps that you want to show, from any pages and graphs, in your order and with your words.

1. Go to a step, and press **Add to talk** at the top of the window. On a phone it is under **Options**.
2. Under **Stops**, write a remark for each, and put them in order.
3. Press **Present**, and follow the list with a clicker or Page Down.

You can also start from one of ours, or open a saved one, with the buttons above."""
_MOST_PROBLEMS_SHOWN = 3


def show_talk() -> None:
    held = held_talk()
    with st.container(key="toolbar", horizontal=True, vertical_alignment="center", gap="xsmall"):
        _ways_in()
        exports = st.container(horizontal=True, horizontal_alignment="right", gap="xsmall")
    notice, talk = st.empty(), held.talk
    with st.container(key="talk-work", gap=None):
        screens = screens_of(talk, _screen_at, solver_time_limit())
        call = Call(packed_talk, talk, screens)
        packed = compute_call("Putting the talk together", call) if screens else []
    checked = packed if isinstance(packed, list) else [*packed.facts.offered["stops"]] if packed else None
    tell_of_stops(checked)
    problems = [*held.problems, *problems_of(talk, checked)] if checked else [*held.problems]
    if problems:
        more = " The others are marked under Stops." * (len(problems) > _MOST_PROBLEMS_SHOWN)
        notice.container(key="setting-notice").markdown(
            f":material/warning: {escape_markdown(' '.join(problems[:_MOST_PROBLEMS_SHOWN]) + more)}"
        )
    if isinstance(packed, Packed):
        with exports:
            _offer_exports(packed, problems)
        show_player(Shown(Place("talk", workspace().instance), packed, deck_address(call.key, packed)))
    elif held.revision:
        st.container(key="needs-toolbar").markdown(_HOW_TO)


def _screen_at(place: Place, label: str) -> Packed | str:
    return compute(label, stop_screen, place) or "It could not be worked out within this server's limits."


def _ways_in() -> None:
    about = "It takes the place of your talk, which stays under Stops, in Earlier talks."
    with st.popover("Open a talk", icon=":material/upload:", key="talk_opener", on_change="rerun"):
        st.file_uploader("A talk that was saved as a file", help=about, key=_uploader(), on_change=_open_file)
    for minutes, talk in starters().items():
        st.button(f"Start from {minutes} minutes", help=about, on_click=held_talk().replace_with, args=(talk,))


def _uploader() -> str:
    return f"talk_file_{st.session_state.get('talks_opened', 0)}"


def _open_file() -> None:
    if file := st.session_state[_uploader()]:
        # The menu would cover the caption. Emptied, it takes the same file again.
        st.session_state.update(talk_opener=False, talks_opened=st.session_state.get("talks_opened", 0) + 1)
        try:
            talk = read_talk(file.getvalue())
            if not talk.stops:
                raise InputError(" ".join(["It has no stops.", *talk.problems]))
            held_talk().replace_with(talk)
        except InputError as error:
            held_talk().problems = (f"'{file.name}' was not opened, and your talk stays as it was. {error}",)


def _offer_exports(packed: Packed, problems: list[str]) -> None:
    def page(as_handout: bool) -> str:
        return talk_html(packed.deck(), problems, as_handout)

    stem = file_stem(held_talk().talk.title, "talk")
    offers = {
        "Offline page": Offer(f"{stem}.html", partial(page, False)),
        "Handout": Offer(f"{stem}-handout.html", partial(page, True)),
    }
    offer_offline("offline-talk", offers, held_talk().revision)
