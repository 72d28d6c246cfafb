"""What lies in the upload dialog. It stays when the dialog is closed, and belongs to one text at a time."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from dsf_core.formats import ReadOptions
from dsf_core.formats.lines import filled_lines
from dsf_core.formats.typed.sections import in_place
from dsf_core.view.editing import File
from dsf_core.view.editing.amends import Amends, places_of_lines

UPLOAD, PASTE = "Upload", "Paste"


@dataclass
class Source:
    """A file or a pasted text, with all that the user has said about its reading."""

    file: File | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    amends: Amends = field(default_factory=Amends)

    def choose(self, **changes: Any) -> None:
        self.options = replace(self.options, **changes)

    def take_back(self) -> None:
        self.options, self.amends = ReadOptions(), Amends()

    def take_file(self, file: File | None) -> None:
        self.file = file
        self.take_back()

    @property
    def text(self) -> str:
        return self.file.content if self.file and isinstance(self.file.content, str) else ""

    def take_text(self, text: str) -> None:
        """An edit keeps what was said about the lines that it left alone. Another text starts afresh."""
        places = places_of_lines(filled_lines(self.text), filled_lines(text))
        self.file = File("Pasted graph", text) if text.strip() else None
        self.options, self.amends = self.options if places else ReadOptions(), self.amends.moved(places)

    def settle(self) -> None:
        """Once its graph is in use, a pasted text has the mends written into it, and a file is let go."""
        if not self.text:
            self.take_file(None)
        elif self.amends.mends or self.amends.renames:
            self.file = File("Pasted graph", in_place(self.amends.applied(filled_lines(self.text))))
            self.amends = Amends(corrections=self.amends.corrections)

    def amend(self, change: dict[str, Any]) -> None:
        """`change` comes from static/editor/reading.js."""
        amends, cure = self.amends, change.get("cure")
        if cure and cure["directed"] is not None:
            self.choose(directed=bool(cure["directed"]))
        elif cure and cure["names"]:
            self.amends = replace(amends, renames=(*amends.renames, *((str(a), str(b)) for a, b in cure["names"])))
        elif "lines" in change:
            role = cure["role"] if cure else change["role"]
            lines, apart = ([*map(int, change.get(key, ()))] for key in ("lines", "apart"))
            self.amends = amends.with_correction(lines, role, str(change.get("body", "")), apart)
        else:
            self.amends = amends.with_mend(int(change["line"]), change["text"])


@dataclass
class Desk:
    way: str = UPLOAD
    sources: dict[str, Source] = field(default_factory=lambda: {UPLOAD: Source(), PASTE: Source()})

    @property
    def source(self) -> Source:
        return self.sources[self.way]


def desk() -> Desk:
    return st.session_state.setdefault("upload_desk", Desk())
