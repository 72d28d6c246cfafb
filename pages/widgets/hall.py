"""The buttons beside the menu of every page: the learner's progress, the talk, Projector and full screen.

The browser keeps the talk. On the page Talk it sends it here, and is offered any that is opened in its place.
"""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.share import LinkTooLargeError
from dsf_core.view.model.palette import THEMES
from dsf_core.view.screens.pages import FOR_LECTURERS, PAGES, TITLES
from dsf_core.view.talks import Checked, Talk, left_out_of, read_talk
from dsf_core.view.talks.files import LONGEST_REMARK, LONGEST_TITLE, MOST_STOPS
from dsf_core.view.why.parts import PARTS
from pages.widgets.address import portable_query, views_query
from pages.widgets.component import mount
from pages.widgets.state import workspace

# No link holds this many, so it is not worth trying.
_MOST_EDGES_TRIED = 10_000
_TOO_LARGE = "This graph is too large for a talk to carry. Download this page's steps under Share instead."


@dataclass
class HeldTalk:
    """The browser's talk at its `revision`, which is empty until it has been sent.

    An `offer` is a talk for the browser to take in its place. `problems` are those of the last file opened.
    """

    talk: Talk = field(default_factory=Talk)
    revision: str = ""
    offer: dict[str, Any] | None = None
    problems: tuple[str, ...] = ()

    def receive(self, message: Any) -> None:
        self.problems = self.problems if self.offer else ()
        try:
            self.talk = read_talk(str(message["text"]))
        except InputError as error:
            self.talk, self.problems = Talk(), (str(error),)
        self.revision = str(message["revision"])
        if self.offer and message.get("taken") == self.offer["id"]:
            self.offer = None

    def replace_with(self, talk: Talk) -> None:
        self.offer, self.problems = {"id": uuid.uuid4().hex, "talk": talk.to_json()}, talk.problems


def held_talk() -> HeldTalk:
    return st.session_state.setdefault("held_talk", HeldTalk())


def mount_hall(page: str) -> None:
    held = held_talk()
    data = {
        "page": page,
        "themes": THEMES,
        "limits": {"stops": MOST_STOPS, "remark": LONGEST_REMARK, "title": LONGEST_TITLE},
        "here": None
        if PAGES[page].menu == FOR_LECTURERS
        else _here(page) | {"lacks": left_out_of(workspace().place(page))},
        "revision": held.revision,
        "offer": held.offer,
    }
    mount("app/hall.js", ["base.css", "talk/hall.css", "learner/progress.css"], data, "hall", talk=held.receive)


def tell_of_stops(checked: Sequence[Checked] | None) -> None:
    """What became of each stop of the talk that the browser has sent, for its list."""
    data = {"revision": held_talk().revision, "checked": [one._asdict() for one in checked or ()]}
    mount("app/checked_stops.js", [], data, "checked-stops")


def _here(page: str) -> dict[str, str]:
    """This place as a stop, but for its step: an `address` and the page's `title`, or the `problem` with that."""
    space, path = workspace(), "/" if page == "start" else f"/{page}"
    part = PARTS.get(str(space.views.get("why_part"))) if page == "why" else None
    title = TITLES[page] + (f": {part.title}" if part and not part.argue else "")
    view = PAGES[page].view
    if view and not view.uses_graph(space.place(page)):
        choices = {name: space.views[name] for name in view.choices if name in space.views}
        return {"title": title, "address": f"{path}?{views_query(choices)}"}
    if len(space.instance.edges) > _MOST_EDGES_TRIED:
        return {"problem": _TOO_LARGE}
    key = (page, space.edition, space.options, dict(space.views))
    if st.session_state.get("hall_here", (None,))[0] != key:
        try:
            here = {"title": title, "address": f"{path}?{portable_query(space, page)}"}
        except InputError as error:
            here = {"problem": _TOO_LARGE if isinstance(error, LinkTooLargeError) else str(error)}
        st.session_state["hall_here"] = key, here
    return st.session_state["hall_here"][1]
