import streamlit as st

from dsf_core.view.lesson import CHAPTERS, MINUTES, PARTS, part_title
from pages.widgets.arrival import go_to
from pages.widgets.choices import ticked_choice
from pages.widgets.navigation import open_page
from pages.widgets.player import show_player
from pages.widgets.route import Stop
from pages.widgets.screen import present_screen
from pages.widgets.state import bound, workspace
from pages.widgets.take_away import take_away_menu


def _settle_chapter() -> None:
    """The address then names the chapter, and so means the same to every learner."""
    if workspace().views.get("chapter") not in [one.key for one in CHAPTERS]:
        workspace().views["chapter"] = CHAPTERS[0].key


def _go_to_part(part: str) -> None:
    first = next(one for one in CHAPTERS if one.part == part)
    go_to(Stop("lesson", first.title, {"chapter": first.key}, "resume"))


open_page("lesson", _settle_chapter)
chapter = next(one for one in CHAPTERS if one.key == workspace().views["chapter"])

with st.container(key="toolbar", horizontal=True, vertical_alignment="bottom", gap="xsmall"):
    binding = bound("lesson_part", chapter.part, _go_to_part)
    st.selectbox(f"Part ({MINUTES[chapter.part]} minutes)", PARTS, format_func=part_title, width=150, **binding)
    titles = {one.key: f"{at} {one.title}" for at, one in enumerate(CHAPTERS, start=1) if one.part == chapter.part}
    label = "Chapter (you should know Dijkstra's algorithm, and have seen a linear program)"
    ticked_choice("lesson", label, titles, chapter.key)
    with st.container(width="content"):
        take_away_menu(None)

show_player(present_screen())
