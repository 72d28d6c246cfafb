"""Mermaid flowcharts: nodes with their labels, and chains of links with theirs."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.values import shown

_OPENING = re.compile(r"(?:graph|flowchart)[ \t]++(?:LR|RL|TB|TD|BT)\b", re.IGNORECASE)
_LOOKS = re.compile(r"%%|(?:subgraph|style|classDef|class|linkStyle|direction|click)\s|end$")
_NODE = re.compile(r'\s*+(\w++)(?:[\[({>]++"?([^\])}"]*+)"?[\])}]++)?(?::::\w++)?\s*+')
_LINK = re.compile(
    r"(?P<both><)?(?:(?:--|==|-\.)\s*+(?P<within>[^-=.>|\s][^-=>|]{0,200}?)\s*+)?"
    r"(?:(?:-{2,}+|={2,}+|-?\.++-)(?P<head>>)|-{3,}+|={3,}+|-?\.++-)\s*+(?:\|(?P<after>[^|]*+)\|)?"
)


def is_mermaid(head: str) -> bool:
    return bool(_OPENING.match(re.sub(r"\A(?>\s|%%[^\n]*+)*+", "", head)))


def read_mermaid(text: str) -> Draft:
    draft = Draft("Mermaid")
    for number, content in numbered_lines(text):
        for statement in map(str.strip, content.partition("%%")[0].split(";")):
            if statement and not _LOOKS.match(statement) and not _OPENING.fullmatch(statement):
                _read_chain(draft, statement, number)
    return draft


def _read_chain(draft: Draft, statement: str, number: int) -> None:
    at, source, link = 0, "", None
    while node := _NODE.match(statement, at):
        draft.mention_node(node[1])
        draft.describe_node(node[1], node[2], None)
        if link:
            label = (link["within"] or link["after"] or "").strip('" ')
            draft.add_edge(source, node[1], {"label": label}, number, bool(link["head"]) and not link["both"])
        if node.end() == len(statement):
            return
        if not (link := _LINK.match(statement, node.end())):
            break
        at, source = link.end(), node[1]
    raise InputError(f"Line {number} of the Mermaid chart is {shown(statement)}; a link is written A -->|4| B.")
