"""The editor on its page, and the unseen keeper that stands in for it on the others."""

from dsf_core.view.decks.deck import look
from pages.widgets.component import mount
from pages.widgets.graph.sync import sync
from pages.widgets.route import beginning, way_back
from pages.widgets.state import workspace

_STYLES = ("base.css", "editor/editor.css", "editor/side.css")


def show_editor() -> None:
    back = way_back(workspace())
    ways = {"onward": beginning(workspace()).address, "back": back and {"title": back.title, "address": back.address}}
    data = sync().data(editing=True) | {"look": look(), "ways": ways}
    mount("editor/editor.js", _STYLES, data, "editor", message=sync().receive)


def mount_keeper() -> None:
    """It stores the visitor's graph in their browser, brings it back, and delivers an edit that was on its way."""
    mount("editor/keeper.js", [], sync().data(editing=False), "graph-keeper", message=sync().receive)
