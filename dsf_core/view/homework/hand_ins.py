"""The answers in a file: as they were downloaded, or pasted into a course system's text box or a document."""

import html
import json
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any, NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.decoding import decode
from dsf_core.formats.values import shown

FORMAT, VERSION = "dsf-answers", 1
LONGEST_ANSWER = 500
_NO_HAND_IN = "It holds no answers. A hand-in is the file that 'Download my answers' gives."
_MOST_TRIES = 50
_TAG = re.compile(r"<[a-zA-Z/!?][^<>]*+>")
_STRAIGHTENED = str.maketrans({"“": '"', "”": '"', "„": '"', "\xa0": " ", "\u200b": None})


class HandIn(NamedTuple):
    """`answers` are by kind and by the question's number, as text. It was `saved` then, by the student's own clock."""

    file: str
    homework: str
    student: str
    answers: dict[tuple[str, str], str]
    saved: float = 0.0


def tidy(text: str) -> str:
    """Without what a terminal would obey, or a workbook or UTF-8 could not hold."""
    return text if text.isprintable() else "".join(map(_tidy_letter, text))


def _tidy_letter(letter: str) -> str:
    category = unicodedata.category(letter)
    return " " if letter.isspace() else "\ufffd" if category in ("Cc", "Cs", "Cn") else letter


def hand_ins_in(file: str, content: bytes) -> list[HandIn]:
    """Raises `InputError`, saying what the file is instead."""
    if not content.strip():
        raise InputError("It is empty.")
    try:
        text = decode(content).text
    except InputError:
        raise InputError(_NO_HAND_IN) from None
    if FORMAT not in text and FORMAT not in _TAG.sub("", text):
        is_page = 'id="packed-lesson"' in text
        raise InputError(f"{_NO_HAND_IN} This is the homework's page itself." if is_page else _NO_HAND_IN)
    pasted = html.unescape(_TAG.sub("", text)).translate(_STRAIGHTENED)
    is_markup = text.lstrip().startswith("<")
    documents = [*_documents(pasted if is_markup else text)] or [*_documents(pasted)]
    if not documents:
        raise InputError("It is damaged: it speaks of answers, but is cut short or was changed. Ask for it again.")
    return [_hand_in(file, document) for document in documents]


def _documents(text: str) -> Iterator[dict[str, Any]]:
    reader, start = json.JSONDecoder(strict=False), 0
    for _ in range(_MOST_TRIES):
        if not (opening := re.compile(r'\{\s*+"').search(text, start)):
            return
        start = opening.start() + 1
        with suppress(ValueError, RecursionError):
            document, start = reader.raw_decode(text, opening.start())
            if document.get("format") == FORMAT:
                yield document


def _hand_in(file: str, document: dict[str, Any]) -> HandIn:
    if document.get("version") != VERSION:
        raise InputError(f"It has the version {shown(document.get('version'))}, and this release reads {VERSION}.")
    for field in ("homework", "student"):
        if type(document.get(field)) not in (str, int):
            raise InputError(f"It is damaged: it names no {field}.")
    kinds = document.get("answers")
    if not isinstance(kinds, dict) or not all(isinstance(one, dict) for one in kinds.values()):
        raise InputError("It is damaged: its answers are not listed by kind and by number.")
    answers = {(tidy(kind), tidy(place)): _text(answer) for kind in kinds for place, answer in kinds[kind].items()}
    return HandIn(file, _text(document["homework"]), _text(document["student"]), answers, _time(document.get("saved")))


def _text(answer: object) -> str:
    """A file that was written by hand may have a number, or a list for a set."""
    if isinstance(answer, list) and all(isinstance(part, str) for part in answer):
        answer = "; ".join(answer) or "none"
    text = "" if answer is None else answer if isinstance(answer, str) else shown(answer)
    return tidy(text.strip()[:LONGEST_ANSWER].replace("\n", "; ")) + "…" * (len(text.strip()) > LONGEST_ANSWER)


def _time(saved: object) -> float:
    with suppress(ValueError, OverflowError):
        moment = datetime.fromisoformat(str(saved))
        return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()
    return 0.0
