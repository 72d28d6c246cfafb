"""The server's end of the exchange with the editor; view/static/editor/session.js is the browser's."""

import threading
import uuid
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from dsf_core.cli.streamlit_internals import longest_message
from dsf_core.errors import InputError
from dsf_core.instance import Instance
from dsf_core.samples import samples
from dsf_core.view.editing import answer, editor_limits, from_drawing, to_drawing
from pages.widgets.state import Workspace, workspace


def _new_id() -> str:
    return uuid.uuid4().hex


@dataclass
class Sync:
    """`origin` changes whenever anything but the editor changes the graph; edits of an earlier origin do not show.

    Messages are numbered and may come twice, late or not at all. Each holds the whole graph, so the latest is enough.
    `wanted` is the id of a drawing that the browser is asked for, until it has answered.
    """

    space: Workspace
    visitor: str = field(default_factory=_new_id)
    origin: str = ""
    tab: str = ""
    answered: int = 0
    reply: dict[str, Any] | None = None
    problem: str = ""
    wanted: str | None = None
    _known_state: tuple[int, int | None] | None = None
    _drawn: tuple[tuple[int, int | None] | None, dict[str, Any]] = (None, {})
    _delivered: bool = False
    _stored_id: str | None = None
    _own: Instance | None = None
    _own_tags: dict[str, Any] = field(default_factory=dict)
    _requests: int = 0
    # An interrupted run may still be in a callback when the next one starts.
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def receive(self, message: dict[str, Any] | None) -> None:
        with self._lock:
            if not message or (message["tab"] == self.tab and message["number"] <= self.answered):
                return
            self._notice_other_changes()
            current = message["origin"] == self.origin
            self._delivered |= current
            asked = self.wanted is not None and message.get("wanted") == self.wanted
            if "graph" in message:
                self._take(message["graph"], current, asked)
            if asked:
                self.wanted = None
            if current and not self.space.sample:
                self._stored_id = self.own_id
            if current and "request" in message:
                self._answer(message["request"])
            self.tab, self.answered = message["tab"], message["number"]

    def data(self, editing: bool) -> dict[str, Any]:
        """For the editor, or unless `editing`, for the unseen keeper, which only needs what it should store."""
        with self._lock:
            self._notice_other_changes()
            space = self.space
            needed = editing or (not space.sample and self.own_id != self._stored_id)
            return {
                "graph": self._drawing() if needed and not self._delivered else None,
                "origin": self.origin,
                "visitor": self.visitor,
                "tab": self.tab,
                "answered": self.answered,
                "reply": self.reply,
                "problem": self.problem,
                "editing": editing,
                "lacksOwn": space.own is None,
                "untouched": space.edition == 0,
                "wanted": self.wanted,
                "limits": editor_limits() | {"messageBytes": longest_message()},
            }

    @property
    def own_id(self) -> str | None:
        """The id under which the browser keeps the visitor's own graph."""
        if self._own is not self.space.own:
            self._own, self._own_tags = self.space.own, {"id": _new_id()}
        return self._own_tags.get("id")

    def _state(self) -> tuple[int, int | None]:
        return self.space.edition, self.space.options.k

    def _notice_other_changes(self) -> None:
        if self._known_state != self._state():
            self._known_state, self.origin, self._delivered, self.problem = self._state(), _new_id(), False, ""

    def _drawing(self) -> dict[str, Any]:
        """With the tags by which the browser files it: its `id`, and whether it is a sample or was edited."""
        sample = self.space.sample
        tags = {"id": sample, "sample": sample} if sample else {"id": self.own_id, **self._own_tags}
        # It is sent with every run until the browser has it.
        if self._drawn[0] != self._state():
            self._drawn = self._state(), to_drawing(self.space.instance_with_k, self.space.laid_out)
        return self._drawn[1] | tags

    def _take(self, drawing: dict[str, Any], current: bool, asked: bool) -> None:
        space = self.space
        try:
            instance = from_drawing(drawing)
        except InputError as error:
            self.problem = str(error) if current else ""
            return
        self.problem = ""
        if drawing.get("sample") in samples():
            if current:
                space.open_sample(drawing["sample"])
                space.choose_k(instance.k)
        elif current or asked or space.sample:
            if current:
                space.open_own(instance)
            space.own = self._own = instance
            self._own_tags = {tag: drawing.get(tag) for tag in ("id", "edited")}
            self._stored_id = self.own_id
        self._known_state = self._state()

    def _answer(self, request: dict[str, Any]) -> None:
        if self.reply and self.reply["id"] == request["id"]:
            return
        self._requests += 1
        result: dict[str, Any]
        if self.problem:
            result = {"problem": self.problem}
        elif request["kind"] == "onward":
            result = {"onward": True}
        else:
            result = answer(self.space.instance, request, seed=self._requests)
        self.reply = {"id": request["id"], **result}


def sync() -> Sync:
    if "graph_sync" not in st.session_state:
        st.session_state["graph_sync"] = Sync(workspace())
    return st.session_state["graph_sync"]
