"""The words of Graphviz's DOT language."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.values import shown
from dsf_core.limits import MAX_TOKENS, check_limit

NAME, HTML, LIST, END = "a name", "an HTML label", "a list of attributes", "the end of the file"
_KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})
_TOKEN = re.compile(
    r"""(?>\s|//[^\r\n]*+|\#[^\r\n]*+|/\*(?>.*?\*/))*+
    (?: (->|--|[{}\[\]=;,:+])
      | (-?(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?(?!\w) | [\w\x80-\U0010ffff]++)
      | "((?>[^"\\]++|\\.)*+)"
      | (.) | \Z )""",
    re.VERBOSE | re.DOTALL,
)
# Most of a large file is plain [key=value, …] lists, which are much quicker to take whole.
PLAIN_ENTRY = re.compile(r'\s*+(\w{1,50}+)\s*+=\s*+(?:"([^"\\]{0,200}+)"|(-?[\w.]{1,200}+))[\s,;]*+')
_PLAIN_LIST = re.compile(rf"(?>{PLAIN_ENTRY.pattern}){{1,20}}+\]")
_ESCAPE = re.compile(r'\\(?:(["\\])|\r?\n)')
_ANGLE = re.compile("[<>]")


class Token(NamedTuple):
    """`kind` is NAME, HTML, LIST, END, or the keyword or sign itself."""

    kind: str
    text: str
    offset: int


def tokens(text: str) -> Iterator[Token]:
    """The file's tokens, and then END for ever."""
    offset = 0
    for _ in range(MAX_TOKENS):
        found = _TOKEN.match(text, offset)
        assert found is not None
        sign, word, quoted, stray = found.groups()
        offset = found.end()
        if sign == "[" and (plain := _PLAIN_LIST.match(text, offset)):
            offset = plain.end()
            yield Token(LIST, plain[0], offset)
        elif sign:
            yield Token(sign, sign, offset)
        elif word:
            yield Token(lower if (lower := word.lower()) in _KEYWORDS else NAME, word, offset)
        elif quoted is not None:
            yield Token(NAME, _ESCAPE.sub(r"\1", quoted) if "\\" in quoted else quoted, offset)
        elif stray == "<":
            start, offset = offset, _html_end(text, offset)
            yield Token(HTML, text[start : offset - 1], offset)
        elif stray:
            fault = "a quotation mark is never closed" if stray == '"' else f"{shown(stray)} is not allowed here in DOT"
            raise InputError(f"Line {_line(text, offset)}: {fault}.")
        else:
            yield Token(END, "", offset)
    check_limit(MAX_TOKENS + 1, MAX_TOKENS, "words and signs")


def _html_end(text: str, start: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, start, start + 100_000):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise InputError(f"Line {_line(text, start)}: an HTML label is never closed.")


def _line(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
