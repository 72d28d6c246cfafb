"""Saving the instance as a file."""

import re
from functools import partial

import streamlit as st

from dsf_core.formats import WRITERS, write
from dsf_core.formats.writing import pairs_csv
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
                partial(graph_file, space, extension),
                f"{stem}.{extension}",
                writer.mime_type,
                on_click="ignore",
                width="stretch",
            )
            if extension == "csv" and space.instance.pairs:
                label, name = "**CSV of the pairs**: to open beside it", f"{stem}-pairs.csv"
                content = partial(_pairs_file, space)
                st.download_button(label, content, name, writer.mime_type, on_click="ignore", width="stretch")


def _pairs_file(space: Workspace) -> bytes:
    return pairs_csv(space.instance)


def graph_file(space: Workspace, extension: str) -> bytes:
    """Written only on a click, from the graph as it is by then."""
    return write(space.instance_with_k, extension)
