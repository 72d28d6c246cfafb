"""Streamlit reads Markdown in labels and messages; users' text must come through as typed."""

import re
import unicodedata

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, icons and arrows even when escaped; a word joiner inside prevents it.
_STILL_SPECIAL = re.compile(r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[-=>])", re.IGNORECASE)
# What stands between two names, as in (a, b) and a → b, or between a name and the rest of its sentence.
_BETWEEN_NAMES = re.compile(r"(?=[,;:.] |[→↔–]|(?<![-=<])<?[-=]+>| - )")


def escape_markdown(text: str) -> str:
    return _PUNCTUATION.sub(r"\\\g<0>", _STILL_SPECIAL.sub("\u2060", _in_order(text)))


def _in_order(text: str) -> str:
    """Two right-to-left names in a row would change places, unless a left-to-right mark stands between them."""
    if text.isascii() or not any(unicodedata.bidirectional(letter) in ("R", "AL", "AN") for letter in text):
        return text
    return _BETWEEN_NAMES.sub("\u200e", text)
