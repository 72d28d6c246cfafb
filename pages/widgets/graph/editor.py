"""The editor on its page."""

import streamlit as st

from dsf_core.view.deck import look
from pages.widgets.component import mount
from pages.widgets.graph.sync import sync
from pages.widgets.navigation import page_file

_STYLES = ("base.css", "editor/editor.css", "editor/side.css")


def show_editor(next_page: str) -> None:
    exchange = sync()
    if exchange.wants_onward:
        exchange.wants_onward = False
        st.switch_page(page_file(next_page))
    data = exchange.data(editing=True) | {"look": look()}
    mount("editor/editor.js", _STYLES, data, "editor", message=exchange.receive)
