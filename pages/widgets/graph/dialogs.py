"""Which of the page's dialogs is open. Kept here, as any rerun that the editor starts would otherwise close it."""

import streamlit as st

_KEY = "graph_dialog"


def open_dialog(name: str) -> None:
    st.session_state[_KEY] = name


def close_dialog() -> None:
    st.session_state[_KEY] = None


def current_dialog() -> str | None:
    return st.session_state.get(_KEY)


def finish() -> None:
    """Close the dialog from inside, and show the page with its new graph."""
    close_dialog()
    st.rerun()
