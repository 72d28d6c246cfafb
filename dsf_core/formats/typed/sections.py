"""The parts of a text or a sheet that list nodes, edges and pairs. Headings and blank lines tell them apart."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import EDGE_LIST
from dsf_core.formats.typed.tokens import tokens_of, undecorated
from dsf_core.formats.values import shown
from dsf_core.limits import MAX_TYPED_LINE, check_limit
from dsf_core.text import count

_HEADING = re.compile(
    r"(#*+|//|%) ?(?:(?:the|list of|terminal|demand|source.(?:target|sink)|(?:un)?directed|weighted) )*"
    r"(?:(?P<nodes>nodes|vertices)|(?P<edges>edges|edge list|arcs|graph(?=:?$))"
    r"|(?P<pairs>pairs|demands|(?-i:Queries|Requests|Commodities)(?=:?$)))"
    r"(?: to connect| to be connected| [A-Z]\b)?(?: ?\([^()]*+\))?(?: ?[:=][,;| ]*+(?P<rest>.*)|[,;| ]*+)",
    re.IGNORECASE,
)
_OTHER_ORDER = re.compile(r"[^(:=]*+\((?!(?:from|source|[us]), ?\w++(?:, ?\w++)?\))[^()]*,", re.IGNORECASE)
_SET = re.compile(r"()(?:(?P<nodes>V)|(?P<edges>[EA])|(?P<pairs>D)) ?= ?(?P<rest>\{.*)")
_SECOND_TABLE = re.compile(r"\W*+(?:source\W++target|from\W++to|origin\W++destination)\W*+", re.IGNORECASE)
_CLOSING = re.compile(r"END|EOF|(?i:end of (?:input|file|data|graph))")
_SIGNS = (
    *("nodes", "vertices", "edge", "arcs", "graph", "pairs", "demands", "queries", "requests", "commodities"),
    *("=", "target", "from", "origin", "eof", "end"),
)
# As in a contest's input: a count, the nodes with their names, and another count.
_NODE_BLOCK = re.compile(r'\s*+(\d{1,5})\s*\n((?>\d++ "[^"\n]++"\s*\n)++)\d++\s*\n')


@dataclass
class Sections:
    """Each has lines by their numbers."""

    nodes: dict[int, str] = field(default_factory=dict)
    edges: dict[int, str] = field(default_factory=dict)
    pairs: dict[int, str] = field(default_factory=dict)
    k: int | None = None
    doubts: dict[int, str] = field(default_factory=dict)


def with_headings(text: str) -> str | None:
    """None if the text is surely all edges, which spares a large table the search."""
    if block := _NODE_BLOCK.match(text):
        return re.sub(
            r"(?m)^\d++(?=\s*$)", lambda one: "edges" if one.start() > block.end(1) else "nodes", text, count=2
        )
    first, _, rest = text.replace("\r", "\n").lower().partition("\n")
    return text if any(sign in rest for sign in _SIGNS) or _heading(undecorated(first[:200])) or "=" in first else None


def cut_sections(lines: Iterable[tuple[int, str]]) -> Sections:
    found, kind, previous, is_set = Sections(), "edges", 0, False
    filled = [(number, line) for number, line in lines if line.strip()]
    for number, line in filled:
        may_head = kind != "edges" or any(map(line[:60].lower().__contains__, _SIGNS))
        plain = undecorated(line) if may_head else ""
        has_edges = kind != "edges" and (len(found.edges) > 1 or _ends_with_a_cost(found.edges))
        # A list that no heading ends is ended by a blank line, unless it is the pairs below the edges.
        if number > previous + 1 and not is_set and getattr(found, kind) and (kind == "nodes" or not has_edges):
            kind = "edges"
        previous = number
        if k := re.fullmatch(r"k ?= ?(\d{1,9})", plain.replace(":", "=") if kind == "pairs" else plain):
            found.k = int(k[1])
            continue
        if number == filled[-1][0] and _CLOSING.fullmatch(plain):
            break
        if (heading := _heading(plain)) and not (
            heading[1] == "#" and heading["nodes"] and _ends_with_a_cost(found.edges)
        ):
            kind, line = next(name for name in ("nodes", "edges", "pairs") if heading[name]), heading["rest"] or ""
            if _OTHER_ORDER.match(plain):
                found.doubts[number] = "The lines below were read as source, target and cost, in that order."
            is_set = line.startswith("{")
            line = "" if line.isdecimal() else line[is_set:]
        elif kind != "edges" and re.fullmatch(r"\D++(?<=:)", plain):
            kind = "edges"
        elif kind == "edges" and _SECOND_TABLE.fullmatch(plain) and _ends_with_a_cost(found.edges):
            kind, found.doubts[number] = "pairs", "This second table has no costs, so it was read as pairs."
        is_closed = is_set and line.rstrip(" ,.;$\n").endswith("}")
        if line := line.rstrip(" ,.;$\n")[:-1].rstrip("\\") if is_closed else line:
            getattr(found, kind)[number] = line.rstrip("\n")
        if is_closed or (heading and heading["rest"] and kind == "nodes" and not (is_set or line.endswith(","))):
            kind, is_set = "edges", False
    return _with_edges(found)


def _with_edges(found: Sections) -> Sections:
    """With nothing else below it, a heading "nodes" was only a title."""
    if not found.edges:
        found.edges, found.nodes = found.nodes, {}
    if found.pairs and not found.edges:
        raise InputError(f"Line {min(found.pairs)} and all below it are pairs. Put a line 'edges:' above the edges.")
    return found


def in_place(lines: dict[int, str]) -> str:
    """A section as text, with each line at its own number."""
    return "\n".join(lines.get(number, "") for number in range(1, max(lines, default=0) + 1))


def declare_listed_nodes(lines: dict[int, str], draft: Draft) -> None:
    """A line has names, with commas or spaces between, or a number and its node's label."""
    ends, listed = set(draft.nodes), set()
    for number, line in lines.items():
        check_limit(len(line), MAX_TYPED_LINE, f"characters in line {number}")
        tokens = tokens_of("" if line.startswith("#") else undecorated(line))
        for part in (tokens.part(*found.span()) for found in re.finditer("[^,.]++", tokens.kinds)):
            words = [word.rstrip(":") for word in part.words]
            names = words if part.written not in ends and not ends.isdisjoint(words) else [part.written]
            if (label := re.fullmatch("n:?(w++)", part.kinds)) and words[0] in ends and ends.isdisjoint(words[1:]):
                names, draft.labels[words[0]] = words[:1], part.part(*label.span(1)).written
            for name in names:
                listed.add(name)
                draft.mention_node(name)
                draft.note(number, name)
                if name not in ends:
                    draft.doubt_line(number, f"{shown(name)} was read as a node, though it has no edges.")
    for edge in draft.edges if lines else ():
        if unknown := [end for end in edge[:2] if end not in listed]:
            draft.doubt_line(edge.place, f"{shown(unknown[0])} is not in the list of nodes.")


def take_last_block_as_pairs(draft: Draft) -> None:
    """If a blank line ends edges that all have costs, and the lines below it have none and name no new node."""
    if draft.pairs or not draft.edges or any(draft.edges[-1].attributes.values()):
        return
    size = next(at for at, edge in enumerate(draft.edges) if not any(edge.attributes.values()))
    edges, rest = draft.edges[:size], draft.edges[size:]
    if not size or edges[-1].place + 1 >= rest[0].place or any(any(edge.attributes.values()) for edge in rest):
        return
    if {end for edge in edges for end in edge[:2]}.issuperset(end for edge in rest for end in edge[:2]):
        draft.edges, draft.pairs = edges, [draft.note(edge.place, edge.source, edge.target) for edge in rest]
        draft.doubt(f"Took {count(len(rest), 'line')} without a cost, below the others, as pairs.", EDGE_LIST)


def _heading(plain: str) -> re.Match[str] | None:
    """After a #, as in SNAP's "# Nodes: 5 Edges: 7", only pairs may stand beside their heading."""
    found = _HEADING.fullmatch(plain.strip("| ")) or _SET.fullmatch(plain)
    is_neighbours = found and found["edges"] and re.fullmatch(r"[^\W\d][\w, ]*", found["rest"] or "")
    return None if is_neighbours or (found and found[1] and found["rest"] and not found["pairs"]) else found


def _ends_with_a_cost(lines: dict[int, str]) -> bool:
    return bool(lines) and "n" in re.sub("[,.]", "", tokens_of(lines[next(reversed(lines))][:200]).kinds)[2:]
