"""The menu, and what every page does first."""

import threading
from collections.abc import Callable
from pathlib import Path

import streamlit as st

from dsf_core.view.assets import STATIC
from dsf_core.view.decks.layout import arranged, is_slow_to_arrange
from dsf_core.view.screens.pages import MENU, TITLES
from pages.widgets.arrival import arrive
from pages.widgets.graph.editor import mount_keeper
from pages.widgets.hall import mount_hall
from pages.widgets.state import workspace
from pages.widgets.work import compute

_FOLDER = Path(__file__).parent
_running = threading.local()


def page_file(slug: str) -> str:
    return str(_FOLDER.parent / f"{slug}.py")


def run_app() -> None:
    st.set_page_config(layout="wide", page_icon=str(_FOLDER / "static" / "icon.svg"))
    pages = {
        group: [
            st.Page(page_file(slug), title=TITLES[slug], visibility="hidden" if slug == "start" else "visible")
            for slug in slugs
        ]
        for group, slugs in MENU.items()
    }
    # The default page answers at "/" alone, so its twin at "/start" is hidden.
    pages[""].insert(0, st.Page(page_file("start"), title=TITLES["start"], url_path="home", default=True))
    page = st.navigation(pages, position="top")
    _running.active = True
    try:
        page.run()
    finally:
        _running.active = False


def open_page(slug: str, settle: Callable[[], None] = lambda: None) -> None:
    """Every page script starts with this. `settle` may make choices that the address left open."""
    if not getattr(_running, "active", False):
        # A link straight to a page on a fresh server runs that page without app.py, and so without the menu.
        run_app()
        st.stop()
    _running.slug = slug
    st.set_page_config(page_title=f"{TITLES[slug]} · DSF Explorer")
    for styles in (_FOLDER / "static" / "app.css", STATIC / "math.css"):
        st.html(styles)
    # A closed menu names only the group.
    st.html(f'<p class="dsf-page-name">{TITLES[slug] if slug not in MENU[""] else ""}</p>')
    arrived = arrive(slug, settle)
    mount_hall(slug)
    _lay_out_once(arrived)
    if slug != "graph":
        workspace().came_from = slug
    if slug != "graph" or not arrived:
        mount_keeper()
    if not arrived:
        st.caption("Opening the graph…")
        st.stop()


def _lay_out_once(arrived: bool) -> None:
    """Otherwise the server would do it for the editor, and each worker again for the runs."""
    space, slot = workspace(), st.container(key="laying-out")
    if arrived and space.laid_out is None and is_slow_to_arrange(space.instance):
        with slot:
            space.laid_out = compute("Laying out the graph", arranged, space.instance)


def current_page() -> str:
    return _running.slug
