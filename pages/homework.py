import streamlit as st

from pages.widgets.homework.marking import show_marking
from pages.widgets.homework.practice_file import show_practice_file
from pages.widgets.homework.setting import show_setting
from pages.widgets.navigation import open_page

open_page("homework")
with st.container(key="needs-toolbar"):
    setting, marking, practice_file = st.tabs(["Set homework", "Mark it", "Practice file"])
    # Every tab is built on every run, so that none forgets its files while another is open.
    with setting:
        show_setting()
    with marking:
        show_marking()
    with practice_file:
        show_practice_file()
