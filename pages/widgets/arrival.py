"""The server's end of the address bar; view/static/app/address.js is the browser's.

The browser writes the address, and the server reads it only on arrival: at a session's first run, and whenever the
browser has marked it with a new `arrival`, as it does for Back. At other times it may lag behind the workspace.
"""

import uuid
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.view.addresses import LINK_PARAMETER, view_in
from pages.widgets.address import read_query, write_query
from pages.widgets.component import mount
from pages.widgets.graph.sync import sync
from pages.widgets.route import Stop, neighbours
from pages.widgets.safe_text import escape_markdown
from pages.widgets.state import workspace

NO_DRAWING = (
    "This address names a drawing that this browser does not keep, so another graph is shown. Drawings stay in the "
    "browser that made them; to pass one on, use Share."
)


@dataclass
class Arrival:
    """`query` is kept only until it has been read, which may take a drawing from the browser.

    `view` is the player's part of it, and `names` are those of all its parameters.
    """

    mark: str
    page: str
    query: dict[str, str] | None
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    view: str = ""
    names: tuple[str, ...] = ()
    problem: str = ""
    edition: int = 0


def arrive(page: str, settle: Callable[[], None]) -> bool:
    """Follow the address, if it is a new one. Returns False while its drawing or its long link is on the way."""
    mark = st.query_params.get("arrival", "")
    arrival: Arrival | None = st.session_state.get("arrival")
    if arrival is None or mark not in ("", arrival.mark):
        arrival = st.session_state["arrival"] = Arrival(mark, page, st.query_params.to_dict())
        drawing = st.query_params.get("graph")
        sync().wanted = drawing if drawing != sync().own_id else None
    # An empty link stands in the fragment, which only the browser sees. It arrives again, marked, with that filled in.
    awaits_link = not arrival.mark and (arrival.query or {}).get(LINK_PARAMETER) == ""
    if arrival.query is not None and not awaits_link and not sync().wanted:
        _read(arrival, arrival.query)
    settle()
    notice = st.empty()
    if arrival.problem and (arrival.page, arrival.edition) == (page, workspace().edition):
        notice.error(escape_markdown(arrival.problem))
    _tell_browser(arrival, page)
    return arrival.query is None


def arrival_at(page: str) -> dict[str, Any] | None:
    """For the page's player, which follows it once for each `id`."""
    arrival: Arrival = st.session_state["arrival"]
    return {"id": arrival.id, "view": arrival.view, "names": arrival.names} if arrival.page == page else None


def go_to(stop: Stop) -> None:
    """For a button's callback. `st.switch_page` would leave an entry without the query in the browser's history."""
    st.session_state["departure"] = {"id": uuid.uuid4().hex, "address": stop.address}


def _read(arrival: Arrival, query: dict[str, str]) -> None:
    try:
        if query.get("graph", sync().own_id) != sync().own_id:
            raise InputError(NO_DRAWING)
        drawing = workspace().own
        arrival.view = urlencode(view_in(query, read_query(workspace(), query)))
        if drawing and drawing.edges and workspace().own != drawing:
            st.toast(
                "This link or stop brings its own graph. The one that you had is on the Graph page, under Earlier."
            )
    except InputError as error:
        arrival.problem = str(error)
    arrival.query, arrival.names, arrival.edition = None, (*query,), workspace().edition


def _tell_browser(arrival: Arrival, page: str) -> None:
    before, after = neighbours(workspace(), page)
    data = {
        "page": page,
        "query": write_query(workspace(), sync().own_id) if arrival.query is None else None,
        "visitor": sync().visitor,
        "mark": arrival.mark,
        "arrival": arrival_at(page),
        "before": before and before.address,
        "after": after and after.address,
        "departure": st.session_state.get("departure"),
    }
    mount("app/address.js", [], data, "address")
