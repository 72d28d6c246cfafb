import streamlit as st

from dsf_core.view.lesson import CHAPTERS, chapter_deck
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.state import bound_view
from pages.widgets.take_away import take_away_menu
from pages.widgets.work import compute

open_page("lesson")
places = range(len(CHAPTERS))
with st.container(key="toolbar", horizontal=True, vertical_alignment="bottom"):
    place = st.segmented_control(
        f"A lesson of about {sum(chapter.minutes for chapter in CHAPTERS)} minutes. "
        "It assumes that you know Dijkstra's "
        "algorithm and have seen a linear program.",
        places,
        format_func=lambda place: f"{place + 1} · {CHAPTERS[place].title}",
        required=True,
        width="stretch",
        **bound_view("chapter", 0, lambda place: type(place) is int and place in places),
    )
    with st.container(width="content"):
        take_away_menu(None)

show_player(compute("Preparing the chapter", chapter_deck, place) or st.stop(), subject=place)
