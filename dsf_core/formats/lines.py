"""A text as lines, and what the formats with numbered nodes share: STP, DIMACS and TNTP."""

import io
from collections.abc import Iterator
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.values import shown, whole_number

HEAD_CHARACTERS = 100_000


class Line(NamedTuple):
    number: int
    words: list[str]

    @property
    def keyword(self) -> str:
        return self.words[0].lower()

    @property
    def where(self) -> str:
        return f"Line {self.number}"

    def fields(self, expected: str, amount: int) -> list[str]:
        """The first `amount` words after the keyword."""
        if len(self.words) <= amount:
            raise InputError(f"{self.where} is {shown(' '.join(self.words))}, but needs {expected}.")
        return self.words[1 : amount + 1]

    def amount(self) -> int:
        return whole_number(self.fields("a number", 1)[0], self.where)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Lines as an editor counts them; `str.splitlines` also breaks at form feeds and the like."""
    return enumerate(io.StringIO(text, newline=None), start=1)


def head_of(text: str) -> str:
    return text[:HEAD_CHARACTERS].replace("\r\n", "\n").replace("\r", "\n")


def split_lines(text: str, comment: str) -> Iterator[Line]:
    for number, line in numbered_lines(text):
        if (words := line.split()) and not words[0].startswith(comment):
            yield Line(number, words)


def numbered_node(draft: Draft, word: str, line: Line) -> str:
    """The node with this number, which must be among the declared nodes if there are any."""
    if word in draft.nodes:
        return word
    node = str(whole_number(word, line.where))
    if draft.nodes and node not in draft.nodes:
        raise InputError(f"{line.where} uses the unknown node {node}: nodes run from 1 to {len(draft.nodes)}.")
    return node


def filled_lines(text: str) -> dict[int, str]:
    """Those that are not blank, by their numbers."""
    return {number: line.rstrip("\n") for number, line in numbered_lines(text) if line.strip()}
