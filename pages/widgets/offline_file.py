"""Buttons that download an offline page which opens at the view on screen. Only the browser knows that view."""

from collections.abc import Callable, Mapping
from typing import NamedTuple
from urllib.parse import urlencode

import streamlit as st

from dsf_core.view.export import opening_at
from pages.widgets.component import mount


class Offer(NamedTuple):
    """`page` is called only on a click. `deck` names one of its decks, as the fragment of its address would."""

    name: str
    page: Callable[[], str]
    deck: Mapping[str, str] = {}


@st.fragment
def offer_offline(key: str, offers: Mapping[str, Offer], revision: str | None = None) -> None:
    """`offers` are by their labels. With a talk's `revision`, a click waits until that is the browser's own."""
    wish, file = st.session_state.get(f"{key}_wish", {}), None
    if offer := offers.get(str(wish.get("label"))):
        place = "&".join(filter(None, (urlencode(offer.deck), str(wish.get("view", "")))))
        file = {"id": wish.get("id"), "name": offer.name, "text": opening_at(offer.page(), place)}
    data = {"labels": [*offers], "revision": revision, "file": file}
    mount("app/offline_file.js", [], data, key, wish=lambda sent: st.session_state.update({f"{key}_wish": sent}))
