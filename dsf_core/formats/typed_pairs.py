"""Pairs that are typed below the edges, under a heading or after a blank line."""

import re

from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.reading import EDGE_LIST
from dsf_core.text import count

_HEADING = re.compile(r"(?<=[\r\n])[ \t#]*+(?:pairs|demands)[ \t]*+(?::|[,;\t ]*+(?=[\r\n]))", re.IGNORECASE)
_K = re.compile(r"(?<=[\r\n])[ \t]*+k[ \t]*+[=:][ \t]*+(\d{1,9})[ \t]*+(?![^\r\n])")


def split_off_pairs(text: str) -> tuple[str, str, int | None]:
    """The graph's text, the pairs' text with its lines still in their places, and k."""
    heading = _HEADING.search(text)
    if heading is None or not text[: heading.start()].strip():
        return text, "", None
    edges, pairs = text[: heading.start()], text[heading.end() :]
    k = _K.search(pairs)
    return edges, "\n" * (edges.count("\n") or edges.count("\r")) + _K.sub("", pairs), int(k[1]) if k else None


def take_last_block_as_pairs(draft: Draft, text: str) -> None:
    """If a blank line ends edges that all have costs, and the lines below it have none and name no new node."""
    size = next((at for at, edge in enumerate(draft.edges) if not any(edge.attributes.values())), 0)
    edges, rest = draft.edges[:size], draft.edges[size:]
    if not size or draft.pairs or any(any(edge.attributes.values()) for edge in rest):
        return
    between = range(edges[-1].place, rest[0].place)
    is_set_off = any(number in between and not line.strip() for number, line in numbered_lines(text))
    if is_set_off and {end for edge in edges for end in edge[:2]}.issuperset(end for edge in rest for end in edge[:2]):
        draft.edges, draft.pairs = edges, [(edge.source, edge.target) for edge in rest]
        draft.doubt(f"Took {count(len(rest), 'line')} without a cost, below the blank line, as pairs.", EDGE_LIST)
