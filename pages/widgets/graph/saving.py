"""Saving the instance as a file."""

import re
from dataclasses import replace
from functools import partial

import streamlit as st

from dsf_core.formats import WRITERS, write
from pages.widgets.state import Workspace, workspace

_KEEPS = {
    "json": "everything",
    "graphml": "everything; for yEd, Gephi, networkx",
    "csv": "the edges only; for spreadsheets",
    "dot": "everything; for Graphviz",
}


def save_menu() -> None:
    space = workspace()
    stem = re.sub(r"\W+", "-", space.instance.name[:60]).strip("-").lower() or "graph"
    with st.popover("Save", icon=":material/download:"):
        for extension, writer in WRITERS.items():
            st.download_button(
                f"**{writer.title}**: {_KEEPS[extension]}",
                partial(_file, space, extension),
                f"{stem}.{extension}",
                writer.mime_type,
                on_click="ignore",
                width="stretch",
            )


def _file(space: Workspace, extension: str) -> bytes:
    """Written only on a click, from the graph as it is by then, with the k that the page shows."""
    instance, k = space.instance, space.options.k
    return write(instance if k is None else replace(instance, k=min(k, len(instance.demands))), extension)
