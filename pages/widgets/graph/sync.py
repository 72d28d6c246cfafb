"""The server's end of the exchange with the editor; view/static/editor/session.js is the browser's."""

import threading
import uuid
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from dsf_core.errors import InputError
from dsf_core.instance import Instance
from dsf_core.samples import samples
from dsf_core.view.editing import answer, drawable, editor_limits, from_drawing, to_drawing
from pages.widgets.state import Workspace, workspace


def _new_id() -> str:
    return uuid.uuid4().hex


@dataclass
class Sync:
    """`origin` changes whenever anything but the editor changes the graph; edits of an earlier origin do not show.

    Messages are numbered and may come twice, late or not at all. Each holds the whole graph, so the latest is enough.
    """

    space: Workspace
    visitor: str = field(default_factory=_new_id)
    origin: str = ""
    tab: str = ""
    answered: int = 0
    reply: dict[str, Any] | None = None
    problem: str = ""
    wants_onward: bool = False
    _known_state: tuple[int, int | None] | None = None
    _delivered: bool = False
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
            if "graph" in message:
                self._take(message["graph"], current)
            if current and "request" in message:
                self._answer(message["request"])
            self.tab, self.answered = message["tab"], message["number"]

    def data(self, editing: bool) -> dict[str, Any]:
        """For the editor, or unless `editing`, for the unseen keeper, which only needs what it should store."""
        with self._lock:
            self._notice_other_changes()
            space = self.space
            small = drawable(space.instance)
            wanted = editing or (small and not space.sample)
            return {
                "graph": self._drawing() if wanted and not self._delivered else None,
                "origin": self.origin,
                "visitor": self.visitor,
                "tab": self.tab,
                "answered": self.answered,
                "reply": self.reply,
                "problem": self.problem,
                "editing": editing,
                "lacksOwn": space.own is None,
                "untouched": space.edition == 0,
                "onShow": None if space.sample else self._tags()["id"],
                "limits": editor_limits(),
            }

    def _state(self) -> tuple[int, int | None]:
        return self.space.edition, self.space.options.k

    def _notice_other_changes(self) -> None:
        if self._known_state != self._state():
            self._known_state, self.origin, self._delivered, self.problem = self._state(), _new_id(), False, ""

    def _tags(self) -> dict[str, Any]:
        """How the browser files the graph on show: its `id` in storage, and whether it is a sample or was edited."""
        if self.space.sample:
            return {"id": self.space.sample, "sample": self.space.sample}
        if self._own is not self.space.own:
            self._own, self._own_tags = self.space.own, {"id": _new_id()}
        return self._own_tags

    def _drawing(self) -> dict[str, Any]:
        space = self.space
        drawing = to_drawing(space.instance) | self._tags()
        if space.options.k is not None:
            drawing["k"] = min(space.options.k, len(space.instance.demands))
        return drawing

    def _take(self, drawing: dict[str, Any], current: bool) -> None:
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
                if instance.k != space.instance.k:
                    space.change(k=instance.k)
        elif current or space.sample:
            if current:
                space.open_own(instance)
            space.own = self._own = instance
            self._own_tags = {tag: drawing.get(tag) for tag in ("id", "edited")}
        self._known_state = self._state()

    def _answer(self, request: dict[str, Any]) -> None:
        if self.reply and self.reply["id"] == request["id"]:
            return
        self._requests += 1
        if self.problem:
            result = {"problem": self.problem}
        elif request["kind"] == "onward":
            result, self.wants_onward = {}, True
        else:
            result = answer(self.space.instance, request, seed=self._requests)
        self.reply = {"id": request["id"], **result}


def sync() -> Sync:
    if "graph_sync" not in st.session_state:
        st.session_state["graph_sync"] = Sync(workspace())
    return st.session_state["graph_sync"]
