"""SteinLib's and PACE's STP format, with `TP` lines for the pairs of a Steiner forest."""

import re

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, point
from dsf_core.formats.lines import Line, numbered_node, split_lines
from dsf_core.formats.values import shown
from dsf_core.limits import MAX_PAIRS, check_limit, check_size

_TERMINAL_KEYWORDS = ("terminals", "root", "rootp", "t", "tp")


def read_stp(text: str) -> Draft:
    draft = Draft("STP", cost_attribute="cost")
    section = ""
    declared: list[int] = []
    terminal_lines: list[Line] = []
    has_sections = bool(re.search(r"\bSECTION\b", text, re.IGNORECASE))
    for line in split_lines(text, comment="#"):
        keyword = line.keyword
        section = section if has_sections else "terminals" if keyword in _TERMINAL_KEYWORDS else "graph"
        if keyword in ("section", "end"):
            section = " ".join(line.words[1:]).lower()
        elif keyword == "eof":
            break
        elif section == "graph":
            _read_graph_line(draft, line, declared)
        elif section == "terminals":
            terminal_lines.append(line)
            check_limit(len(terminal_lines), MAX_PAIRS + len(_TERMINAL_KEYWORDS), "terminals or pairs")
        elif section == "coordinates" and keyword in ("dd", "ddd"):
            node, x, y = line.fields("a node and its coordinates", 3)
            if position := point(x, y, y_up=True):
                draft.positions[numbered_node(draft, node, line)] = position
        elif section == "comment" and keyword == "name":
            draft.name = " ".join(line.words[1:]).strip('"')
    if section in ("graph", "terminals") and has_sections:
        draft.warnings.append(f"The {section.title()} section has no END. Is the file complete?")
    draft.compare_edge_count(sum(declared) if declared else None)
    if not draft.nodes:
        draft.mention_edge_ends()
    read_terminals(draft, _without_prizes(terminal_lines, text, draft))
    return draft


def _without_prizes(lines: list[Line], text: str, draft: Draft) -> list[Line]:
    """`TP` is also a terminal with its prize, and is then counted as one terminal, where a pair is two."""
    listed = [line for line in lines if line.keyword == "tp"]
    is_counted_once = any(line.keyword == "terminals" and line.words[1:] == [str(len(listed))] for line in lines)
    are_nodes = all(word in draft.nodes for line in listed for word in line.words[1:3])
    is_named = re.search(
        r"^[ \t]*+(?:Problem\b[^\n]*?(?:prize|node weight)|RootP\b)", text, re.MULTILINE | re.IGNORECASE
    )
    if listed and (is_named or (is_counted_once and not are_nodes)):
        draft.warnings.append(
            "This is a prize-collecting problem: its TP lines give prizes, not pairs. Only its graph was read."
        )
        return []
    if listed and is_counted_once:
        draft.warnings.append(
            "Took the TP lines as pairs. In a prize-collecting file they would be prizes: check that."
        )
    return lines


def read_terminals(draft: Draft, lines: list[Line]) -> None:
    """`TP` lines are pairs; `T` lines pair the root, or else the first terminal, with each other terminal."""
    roots: list[str] = []
    terminals: list[str] = []
    for line in lines:
        if line.keyword == "tp":
            source, target = (numbered_node(draft, node, line) for node in line.fields("a source and a target", 2))
            draft.pairs.append((source, target))
        elif line.keyword in ("t", "root", "rootp"):
            node = numbered_node(draft, line.fields("a node", 1)[0], line)
            (terminals if line.keyword == "t" else roots).append(node)
        elif line.keyword != "terminals":
            raise InputError(f"{line.where}: expected Terminals, Root, T or TP, not {shown(line.words[0])}.")
    if terminals:
        root = (roots or terminals)[0]
        draft.pairs += [(root, terminal) for terminal in terminals if terminal != root]


def _read_graph_line(draft: Draft, line: Line, declared: list[int]) -> None:
    keyword = line.keyword
    if keyword in ("e", "a"):
        source, target = (numbered_node(draft, node, line) for node in line.fields("two nodes and a cost", 2))
        cost = {"cost": line.words[3]} if len(line.words) > 3 else {}
        draft.add_edge(source, target, cost, line.number, directed=keyword == "a")
    elif keyword == "nodes":
        if draft.nodes:
            raise InputError(f"{line.where} gives the number of nodes a second time.")
        draft.number_nodes(line.amount())
    elif keyword in ("edges", "arcs"):
        declared.append(line.amount())
        check_size(edges=declared[-1])
    elif keyword != "obstacles":
        raise InputError(f"{line.where}: expected Nodes, Edges, Arcs, E, A or END, not {shown(line.words[0])}.")
