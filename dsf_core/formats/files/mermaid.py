"""Mermaid flowcharts: nodes with their labels, and chains of links with theirs."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.values import shown

_OPENING = re.compile(r"(?:graph|flowchart)[ \t]++(?:LR|RL|TB|TD|BT)\b", re.IGNORECASE)
# Comments, front matter between two lines of ---, or a few lines of title.
_ABOVE = re.compile(
    rf"(?>\s|%%[^\n]*+|---\n(?>(?!---)[^\n]*+\n)*+---)*+(?:[^\n>]*+\n\s*+){{0,3}}?(?={_OPENING.pattern})", re.IGNORECASE
)
_LOOKS = re.compile(r"%%|(?:subgraph|style|classDef|class|linkStyle|direction|click)\s|end$")
_NODE = re.compile(r'\s*+(\w++)(?:[\[({>]++"?([^\])}"]*+)"?[\])}]++)?(?::::\w++)?\s*+')
_LINK = re.compile(
    r"(?P<both><)?(?:(?:--|==|-\.)\s*+(?P<within>[^-=.>|\s][^-=>|]{0,200}?)\s*+)?"
    r"(?:(?:-{2,}+|={2,}+|-?\.++-)(?P<head>>)|-{3,}+|={3,}+|-?\.++-)\s*+(?:\|(?P<after>[^|]*+)\|)?"
)


def is_mermaid(head: str) -> bool:
    return bool(_ABOVE.match(head))


def read_mermaid(text: str) -> Draft:
    draft, above = Draft("Mermaid"), _ABOVE.match(text.replace("\r\n", "\n").replace("\r", "\n"))
    first = above[0].count("\n") + 1 if above else 1
    for number, content in numbered_lines(text):
        for statement in map(str.strip, content.partition("%%")[0].split(";") if number >= first else ()):
            if statement and not _LOOKS.match(statement) and not _OPENING.fullmatch(statement):
                _read_chain(draft, statement, number)
    return draft


def _read_chain(draft: Draft, statement: str, number: int) -> None:
    """A link joins each of the nodes before it, as in A & B, to each of those after it."""
    at = 0
    link: re.Match[str] | None = None
    sources: list[str] = []
    targets: list[str] = []
    while node := _NODE.match(statement, at):
        draft.mention_node(node[1])
        draft.describe_node(node[1], node[2], None)
        targets.append(node[1])
        for source in sources if link else []:
            label = link and (link["within"] or link["after"] or "").strip('" ')
            draft.add_edge(source, node[1], {"label": label}, number, bool(link and link["head"] and not link["both"]))
        if node.end() == len(statement):
            return
        if statement[node.end()] == "&":
            at = node.end() + 1
        elif link := _LINK.match(statement, node.end()):
            at, sources, targets = link.end(), targets, []
        else:
            break
    raise InputError(f"Line {number} of the Mermaid chart is {shown(statement)}; a link is written A -->|4| B.")
