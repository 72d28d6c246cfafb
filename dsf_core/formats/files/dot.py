"""Graphviz's DOT language. pydot needs minutes for a graph near our limits, so it only checks this parser in tests."""

import html
import re
from itertools import pairwise, product
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, position_in
from dsf_core.formats.files.dot_tokens import END, HTML, LIST, NAME, PLAIN_ENTRY, tokens
from dsf_core.formats.files.embedded import ATTRIBUTE, read_embedded
from dsf_core.formats.values import shown
from dsf_core.limits import MAX_DEPTH, MAX_EDGES, MAX_NAME_LENGTH, MAX_TOKENS, check_limit

Attributes = dict[str, str]
Nodes = dict[str, None]
_MAX_ATTRIBUTES = 50


class _Edge(NamedTuple):
    tail: str
    head: str
    attributes: Attributes
    line: int


def read_dot(text: str) -> Draft:
    return _Parser(text).graph()


class _Parser:
    """Recursive descent, a method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = tokens(text)
        self._token = next(self._tokens)
        self._line, self._counted = 1, 0
        self._draft = Draft("DOT")
        self._node_attributes: dict[str, Attributes] = {}
        self._graph_attributes: Attributes = {}
        self._is_strict = False
        self._edges: dict[object, _Edge] = {}
        self._subgraphs: dict[str, tuple[Nodes, dict[str, Attributes]]] = {}
        self._listed = self._copied = 0

    def graph(self) -> Draft:
        draft = self._draft
        self._is_strict = self._accept("strict")
        draft.directed = self._accept("digraph")
        if not draft.directed:
            self._expect("graph")
        if self._token.kind != "{":
            draft.name = self._name()
        self._block({"node": {}, "edge": {}, "graph": self._graph_attributes}, {}, depth=1)
        self._add_edges()
        self._accept(";")
        if self._token.kind != END:
            draft.warnings.append(f"Only the first graph was read; the file goes on at line {self._line_number()}.")
        for node, attributes in self._node_attributes.items():
            label = re.sub(r"\\[nlr]", " ", attributes.get("label", ""))
            draft.describe_node(node, label.replace("\\N", node, 1), position_in({"pos": attributes.get("pos")}))
        if ATTRIBUTE in self._graph_attributes:
            read_embedded(draft, self._graph_attributes[ATTRIBUTE])
        return draft

    def _block(self, defaults: dict[str, Attributes], members: Nodes, depth: int) -> Nodes:
        check_limit(depth, MAX_DEPTH, "levels of nesting")
        self._expect("{")
        while not self._accept("}"):
            kind = self._token.kind
            if kind in defaults:
                self._advance()
                defaults[kind].update(self._attributes())
                check_limit(len(defaults[kind]), _MAX_ATTRIBUTES, "default attributes")
            elif not self._accept(";") and not self._accept(","):
                self._statement(defaults, members, depth)
        return members

    def _statement(self, defaults: dict[str, Attributes], members: Nodes, depth: int) -> None:
        line = self._line_number()
        first = self._name() if self._token.kind in (NAME, HTML) else None
        if first is not None and self._accept("="):
            defaults["graph"][first] = self._name()
            return
        chain = [self._end(defaults, depth, first)]
        while self._token.kind in ("->", "--"):
            if (self._token.kind == "->") != self._draft.directed:
                rule = "a digraph writes its edges as ->" if self._draft.directed else "only a digraph may use ->"
                raise InputError(f"Line {self._line_number()}: {rule}, and a graph as --.")
            self._advance()
            chain.append(self._end(defaults, depth))
        attributes = self._attributes()
        for nodes in chain:
            members.update(nodes)
        if len(chain) > 1:
            self._connect(chain, defaults["edge"], attributes, line)
        elif first is not None:
            for node in chain[0]:
                self._node_attributes[node].update(attributes)

    def _end(self, defaults: dict[str, Attributes], depth: int, first: str | None = None) -> Nodes:
        """One end of an edge: a subgraph, or nodes with commas between."""
        if first is None and self._token.kind in ("subgraph", "{"):
            name = self._name() if self._accept("subgraph") and self._token.kind != "{" else None
            fresh: tuple[Nodes, dict[str, Attributes]] = (
                {},
                {"node": defaults["node"].copy(), "edge": defaults["edge"].copy(), "graph": {}},
            )
            # A subgraph that is opened again still has its nodes and its defaults.
            members, inherited = fresh if name is None else self._subgraphs.setdefault(name, fresh)
            self._copied += len(members)
            check_limit(self._copied, MAX_TOKENS, "nodes in reopened subgraphs")
            return self._block(inherited, members, depth + 1)
        nodes: Nodes = {}
        while not nodes or (self._accept(",") and self._token.kind == NAME):
            node = self._name() if first is None or nodes else first
            if not node:
                raise InputError(f"Line {self._line_number()} has a node with an empty name.")
            while self._accept(":"):
                self._name()
            nodes[node] = None
            if node not in self._node_attributes:
                self._draft.mention_node(node)
                self._node_attributes[node] = defaults["node"].copy()
        return nodes

    def _connect(self, chain: list[Nodes], defaults: Attributes, given: Attributes, line: int) -> None:
        for tails, heads in pairwise(chain):
            self._listed += len(tails) * len(heads)
            check_limit(self._listed, MAX_EDGES, "edges")
            for tail, head in product(tails, heads):
                # A strict graph has one edge between two nodes, and a later statement only changes it.
                key = (tail, head) if self._draft.directed else tuple(sorted((tail, head)))
                edge = self._edges.setdefault(
                    key if self._is_strict else len(self._edges), _Edge(tail, head, defaults.copy(), line)
                )
                edge.attributes.update(given)

    def _add_edges(self) -> None:
        for tail, head, attributes, line in self._edges.values():
            attributes.pop(ATTRIBUTE, None)
            arrows = attributes.get("dir", "")
            directed = {"both": False, "none": False, "forward": True, "back": True}.get(arrows)
            self._draft.add_edge(*((head, tail) if arrows == "back" else (tail, head)), attributes, line, directed)

    def _attributes(self) -> Attributes:
        attributes: Attributes = {}
        while self._token.kind in ("[", LIST):
            if self._accept("["):
                self._read_entries(attributes)
            else:
                attributes |= {key: quoted or bare for key, quoted, bare in PLAIN_ENTRY.findall(self._expect(LIST))}
            check_limit(len(attributes), _MAX_ATTRIBUTES, "attributes in one list")
        return attributes

    def _read_entries(self, attributes: Attributes) -> None:
        while not self._accept("]"):
            key = self._name()
            value = self._name() if self._accept("=") else "true"
            # A value may be looked at once for each of many edges, so it must be short.
            attributes[key] = value if key == ATTRIBUTE else value[:MAX_NAME_LENGTH]
            if self._token.kind in (",", ";"):
                self._advance()

    def _name(self) -> str:
        if self._token.kind == HTML:
            return html.unescape(re.sub(r"<[^<>]*>", " ", self._expect(HTML))).strip()
        parts = [self._expect(NAME)]
        while self._accept("+"):
            parts.append(self._expect(NAME))
        return "".join(parts)

    def _advance(self) -> None:
        self._token = next(self._tokens)

    def _accept(self, kind: str) -> bool:
        if self._token.kind != kind:
            return False
        self._token = next(self._tokens)
        return True

    def _expect(self, kind: str) -> str:
        token = self._token
        if not self._accept(kind):
            found = END if token.kind == END else shown(token.text)
            raise InputError(f"Line {self._line_number()}: expected {kind} in the DOT file, not {found}.")
        return token.text

    def _line_number(self) -> int:
        self._line += self._text.count("\n", self._counted, self._token.offset)
        self._counted = self._token.offset
        return self._line
