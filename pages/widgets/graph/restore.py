"""Brings the visitor's own graph back from their browser after a reload, on any page."""

import streamlit as st

from pages.widgets.component import mount
from pages.widgets.graph.sync import sync

_UNSEEN = "<style>.st-key-graph_keeper { display: none; }</style>"


def restore_after_reload(page: str) -> None:
    """Also delivers an edit that was still on its way when the visitor left the Graph page."""
    if page == "graph":  # The editor does both itself.
        return
    exchange = sync()
    exchange.wants_onward = False
    st.html(_UNSEEN)
    mount("editor/keeper.js", [], exchange.data(editing=False), "graph_keeper", message=exchange.receive)
