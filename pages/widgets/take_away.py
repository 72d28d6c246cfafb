"""The Share menu: a link to this very step, the page's steps as an offline lesson, and the answer as a file."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.formats import WRITERS, write
from dsf_core.share import LinkTooLargeError
from dsf_core.view.addresses import LINK_PARAMETER
from dsf_core.view.assets import STATIC
from dsf_core.view.export import deck_html, guided_lesson_html
from dsf_core.view.lesson import CHAPTERS
from dsf_core.view.runs.walkthrough import walk_through
from dsf_core.view.screens import Place, needs
from dsf_core.view.screens.pages import TITLES
from pages.widgets.address import link_token, portable_query
from pages.widgets.graph.saving import graph_file
from pages.widgets.navigation import current_page
from pages.widgets.offline_file import Offer, offer_offline
from pages.widgets.qr_code import adapters_for, qr_code
from pages.widgets.safe_text import escape_markdown
from pages.widgets.screen import Shown
from pages.widgets.state import bound, workspace
from pages.widgets.work import compute

_MENU_WIDTH = 400
_ADAPTER_WIDTH = 220


def take_away_menu(shown: Shown | None) -> None:
    """A page may draw this once without its deck, and then again in the same place with it."""
    key = f"take_away_{current_page()}_{'run' if shown else 'graph'}"
    if shown is None and st.session_state.get(key):
        # It may have been replaced while open, and would then open by itself during every later computation.
        st.session_state[key] = False
    _menu(shown, current_page(), key)


@st.fragment
def _menu(shown: Shown | None, page: str, key: str) -> None:
    """Opening reruns only this function, and a closed menu does no work at all."""
    menu = st.popover("Share", icon=":material/share:", key=key, on_change="rerun")
    if menu.open:
        with menu, st.container(width=_MENU_WIDTH, gap="xsmall"):
            _offer_link(page, key)
            if shown:
                _offer_steps(shown)
                _offer_answer(shown.place)
            if page == "lesson":
                _offer_guided_lesson()


@st.fragment
def _offer_link(page: str, key: str) -> None:
    """It follows the step by itself, since a download that is drawn again loses a click that is on its way."""
    # Only the browser knows its step. Until it says, a code without one keeps the buttons below in their places.
    place = str(st.session_state.get(f"{key}_link", {}).get("place") or st.context.url or "")
    adapters = adapters_for(place, st.get_option("server.address"))
    if len(adapters) > 1:
        # In one row, or the downloads would no longer fit a projector's window.
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("**Link**, and QR code for")
            adapter = _choose_adapter(adapters, f"{key}_adapter")
    else:
        st.markdown("**Link** to this graph, its settings, and this step as it is on screen")
        adapter = next(iter(adapters), "")
    try:
        data = {"parameter": LINK_PARAMETER, "token": link_token(workspace(), page)}
        data |= qr_code(place, portable_query(workspace(), page), adapter)
        _link_field()(key=f"{key}_link", data=data, on_place_change=lambda: None)
    except InputError as error:
        advice = " It opens on the Graph page." if isinstance(error, LinkTooLargeError) else ""
        st.info(escape_markdown(f"{error}{advice}"))
        _download("Download the graph", partial(graph_file, workspace(), "json"), f"{key}-graph", ".json")


def _choose_adapter(adapters: dict[str, str], key: str) -> str:
    """The choice lasts for the visit, or until that adapter goes down."""
    chosen = st.session_state.get("adapter")
    return st.selectbox(
        "The network that the phones are on",
        adapters,
        format_func=lambda address: f"{adapters[address]}: {address}",
        label_visibility="collapsed",
        width=_ADAPTER_WIDTH,
        **bound(
            key,
            chosen if chosen in adapters else next(iter(adapters)),
            lambda address: st.session_state.update(adapter=address),
        ),
    )


def _offer_guided_lesson() -> None:
    st.markdown("**The whole lesson** in one file that works offline, and opens at this step")
    if page := compute("Packing the lesson", guided_lesson_html):
        chapter = {"chapter": str(workspace().views.get("chapter", CHAPTERS[0].key))}
        offer = Offer("directed-steiner-forest-lesson.html", lambda: page, chapter)
        offer_offline("offline-lesson", {"Download the lesson": offer})


def _offer_steps(shown: Shown) -> None:
    page, packed = shown.place.page, shown.packed
    st.markdown("**Lesson**: this page's steps, in one offline file that opens at this step")
    summary = f"Directed Steiner Forest: {TITLES[page]}"
    content = partial(deck_html, summary=summary, notes=packed.facts.warnings)
    name = f"{file_stem(workspace().instance.name, 'graph')}-{page}.html"
    offer_offline("offline-steps", {"Download the lesson": Offer(name, lambda: content(packed.deck()))})


def _offer_answer(place: Place) -> None:
    run = next((work for work in needs(place) if work.function is walk_through), None)
    if not (walk := run and compute(run.label, run.function, *run.args)):
        return
    solution = walk.solution
    st.markdown("**Answer**: the edges bought and the pairs that they connect")
    with st.container(horizontal=True, gap="xsmall"):
        for name, writer in WRITERS.items():
            answer = partial(write, solution.instance, name, solution)
            _download(writer.title, answer, name, f"-answer.{name}", icon=None)


def _download(
    label: str, content: Callable[[], bytes], key: str, ending: str, icon: str | None = ":material/download:"
) -> None:
    """`content` is called only on a click. Streamlit takes the file's type from its name."""
    stem = file_stem(workspace().instance.name, "graph")
    st.download_button(label, content, stem + ending, key=f"take_away_file_{key}", on_click="ignore", icon=icon)


def file_stem(title: str, otherwise: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", title.lower()))[:50] or otherwise


@st.cache_resource(show_spinner=False)
def _link_field() -> Any:
    html, css, js = ((STATIC / "take_away" / f"share.{kind}").read_text("utf-8") for kind in ("html", "css", "js"))
    return st.components.v2.component("dsf_share", html=html, css=css, js=js, isolate_styles=False)
