"""Pajek's .net files. networkx's reader drops what it does not know in silence, and names no line."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, point
from dsf_core.formats.lines import Line, numbered_lines, numbered_node
from dsf_core.formats.values import is_number, shown

_WORD = re.compile(r'"([^"]*+)"|(\S++)')


def is_pajek(head: str) -> bool:
    return bool(re.match(r"(?>\s|%[^\n]*+)*+\*(?:vertices|network)\b", head, re.IGNORECASE))


def read_pajek(text: str) -> Draft:
    draft, section = Draft("Pajek", cost_attribute="weight"), ""
    described: dict[str, int] = {}
    for number, content in numbered_lines(text):
        line = Line(number, [quoted or bare for quoted, bare in _WORD.findall(content)])
        if not line.words or line.keyword.startswith("%"):
            continue
        if line.keyword.startswith("*"):
            section = line.keyword[1:]
            if section == "vertices" and not draft.nodes:
                draft.number_nodes(line.amount())
            elif section not in ("network", "arcs", "edges", "arcslist", "edgeslist"):
                raise InputError(f"{line.where}: the Pajek section {shown(line.words[0])} cannot be read.")
        elif section == "vertices":
            _, label, x, y = (*line.words, None, None, None)[:4]
            node = numbered_node(draft, line.words[0], line)
            if described.setdefault(node, number) != number:
                raise InputError(f"{line.where}: vertex {node} is listed twice, first in line {described[node]}.")
            draft.describe_node(node, label, point(x, y))
        else:
            _read_edges(draft, line, section)
    draft.mention_edge_ends()
    return draft


def _read_edges(draft: Draft, line: Line, section: str) -> None:
    is_list = section.endswith("list")
    targets = line.words[1:] if is_list else line.fields("two nodes", 1)
    costs = {"weight": line.words[2]} if not is_list and any(map(is_number, line.words[2:3])) else {}
    for target in targets:
        ends = numbered_node(draft, line.words[0], line), numbered_node(draft, target, line)
        draft.add_edge(*ends, costs, line.number, directed=section.startswith("arcs"))
