"""A graph as its file lists it. Every reader fills one in, and `assemble` makes the instance."""

import math
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.reading import LAYOUTS, Cure
from dsf_core.formats.values import plain_number, shown
from dsf_core.instance import NodePair, Point, SetPair
from dsf_core.limits import MAX_EDGES, MAX_NAME_LENGTH, MAX_NODES, check_limit, check_size
from dsf_core.text import listing


class ListedEdge(NamedTuple):
    source: str
    target: str
    attributes: Mapping[str, Any]
    place: int
    directed: bool | None = None


@dataclass
class Draft:
    """`directed` is None where the file does not say. `unit` is what an edge's `place` counts.

    `cost_attribute` is where the format itself keeps costs, if it has such a place.
    `aliases` are other spellings of nodes, which pairs may use. `pairs_text` stood beside the edges.
    By line, `noted` has the nodes and pairs that it gave, and `doubts` what may be wrong with its reading.
    `counted` are the lines that hold counts. `is_ours` marks a file that we saved.
    """

    format: str
    unit: str = "Line"
    directed: bool | None = None
    nodes: dict[str, None] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    positions: dict[str, Point] = field(default_factory=dict)
    edges: list[ListedEdge] = field(default_factory=list)
    pairs: list[NodePair] = field(default_factory=list)
    setpairs: list[SetPair] = field(default_factory=list)
    k: int | None = None
    name: str = ""
    description: str = ""
    warnings: list[str] = field(default_factory=list)
    cost_attribute: str | None = None
    delimiter: str | None = None
    layout: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    pairs_text: str = ""
    other_layouts: list[str] = field(default_factory=list)
    aliases: dict[str, str] = field(default_factory=dict)
    noted: dict[int, list[tuple[str, ...]]] = field(default_factory=dict)
    doubts: dict[int, str] = field(default_factory=dict)
    cures: dict[int, Cure] = field(default_factory=dict)
    counted: list[int] = field(default_factory=list)
    columns: tuple[str, ...] = ()
    has_header: bool = False
    has_target_first: bool = False
    is_ours: bool = False
    is_typed: bool = False
    is_by_lines: bool = False
    grouped_texts: Container[str] = ()

    def doubt_line(self, place: int, doubt: str, cure: Cure | None = None) -> None:
        if cure and place not in self.doubts:
            self.cures[place] = cure
        self.doubts.setdefault(place, doubt)

    def note(self, place: int, *ends: str) -> Any:
        self.noted.setdefault(place, []).append(ends)
        return ends

    def doubt(self, taken: str, other: str) -> None:
        """Say which reading was `taken`, and offer the `other` layout, which fits too."""
        self.warnings.append(f"{taken} To read it as {LAYOUTS[other]}, set the layout to {other}.")
        self.other_layouts.append(other)

    def declare_node(self, node: str, where: str, label: object = None, position: Point | None = None) -> None:
        """Add a node in a format that lists each node once."""
        if not node:
            raise InputError(f"{where} has no id.")
        if node in self.nodes:
            raise InputError(f"{where} repeats the id {shown(node)}.")
        self.mention_node(node)
        self.describe_node(node, label, position)

    def describe_node(self, node: str, label: object, position: Point | None) -> None:
        if isinstance(label, str | int | float) and (text := " ".join(str(label).split())):
            self.labels[node] = text[:MAX_NAME_LENGTH]
        if position is not None:
            self.positions[node] = position

    def mention_node(self, node: str) -> None:
        if node not in self.nodes:
            self.nodes[node] = None
            check_limit(len(self.nodes), MAX_NODES, "nodes")

    def number_nodes(self, amount: int) -> None:
        check_size(nodes=amount)
        self.nodes = dict.fromkeys(map(str, range(1, amount + 1)))

    def add_edge(
        self, source: str, target: str, attributes: Mapping[str, Any], place: int, directed: bool | None = None
    ) -> None:
        if not source or not target:
            rest = [value for value in (source, target, *attributes.values()) if value][:4]
            found = f", only {listing(map(shown, rest))}" if rest else ""
            raise InputError(f"{self.unit} {place} has no {'target' if source else 'source'}{found}.")
        self.edges.append(ListedEdge(source, target, attributes, place, directed))
        check_limit(len(self.edges), MAX_EDGES, "edges")

    def unify_bare_costs(self) -> None:
        """A bare number is filed as "cost". Beside edges that call theirs "weight", it is a weight too."""
        if any("weight" in edge.attributes and "cost" not in edge.attributes for edge in self.edges):
            self.edges = [
                edge._replace(attributes={"weight": edge.attributes["cost"]})
                if [*edge.attributes] == ["cost"]
                else edge
                for edge in self.edges
            ]

    def mention_edge_ends(self) -> None:
        for edge in self.edges:
            self.mention_node(edge.source)
            self.mention_node(edge.target)

    def compare_edge_count(self, declared: int | None) -> None:
        if declared is not None and declared != len(self.edges):
            self.warnings.append(f"The file declares {declared:,} edges but lists {len(self.edges):,}. Is it complete?")


def point(x: object, y: object, y_up: bool = False) -> Point | None:
    """Screen coordinates, or None unless both are finite numbers: a picture is no reason to refuse a graph."""
    across, down = plain_number(x), plain_number(y)
    if across is None or down is None or not (math.isfinite(across) and math.isfinite(down)):
        return None
    return across, 0.0 - down if y_up else down


def position_in(attributes: Mapping[str, Any], y_up: bool = False) -> Point | None:
    """A node's place from its x and y, its longitude and latitude, or the `pos` of networkx and Graphviz."""
    named = {key.lower(): value for key, value in attributes.items() if len(key) < 10}
    spellings = (("x", "y", y_up), ("lon", "lat", True), ("lng", "lat", True), ("longitude", "latitude", True))
    for x, y, up in spellings:
        if x in named and (found := point(named[x], named.get(y), up)):
            return found
    pos = named.get("pos")
    if isinstance(pos, str):
        pos = pos.strip("()[]! ").split(",")
    return point(pos[0], pos[1], y_up=True) if isinstance(pos, list) and len(pos) >= 2 else None


def label_in(attributes: Mapping[str, Any]) -> object:
    return next((attributes[key] for key in ("label", "Label", "name", "Name") if attributes.get(key)), None)
