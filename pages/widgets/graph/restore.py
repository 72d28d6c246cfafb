"""Brings the visitor's own graph back from their browser after a reload, on any page."""

from pathlib import Path

import streamlit as st

from pages.widgets.component import mount
from pages.widgets.graph.sync import sync

_STYLE = Path(__file__).with_name("graph.css")


def restore_after_reload(page: str) -> None:
    """Also delivers an edit that was still on its way when the visitor left the Graph page."""
    st.html(_STYLE)
    if page == "graph":  # The editor does both itself.
        return
    exchange = sync()
    exchange.wants_onward = False
    mount("editor/keeper.js", [], exchange.data(editing=False), "graph-keeper", message=exchange.receive)
