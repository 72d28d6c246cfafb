"""The problem as the user states it: a graph with costs, the pairs, and how many to connect."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from dsf_core.errors import InputError
from dsf_core.limits import MAX_COST, MAX_NAME_LENGTH, check_size
from dsf_core.text import count, edge_text, listing, pair_text, pairs_text

if TYPE_CHECKING:
    import networkx as nx

NodePair = tuple[str, str]
SetPair = tuple[tuple[str, ...], tuple[str, ...]]
Demand = NodePair | SetPair
Point = tuple[float, float]
_AnyDemand = TypeVar("_AnyDemand", NodePair, SetPair)
_NOT_TEXT = re.compile(r"[\x00\ud800-\udfff]")


class Edge(NamedTuple):
    source: str
    target: str
    cost: float


@dataclass(frozen=True)
class Instance:
    """A checked, simple graph with its demands. Make one with `load`, `build` or `from_networkx`.

    `k` of None means every pair. `positions` are screen coordinates: y grows downwards.
    `warnings` say what was merged, dropped or assumed while reading.
    """

    nodes: tuple[str, ...]
    edges: tuple[Edge, ...]
    pairs: tuple[NodePair, ...] = ()
    setpairs: tuple[SetPair, ...] = ()
    directed: bool = True
    k: int | None = None
    positions: Mapping[str, Point] = field(default_factory=dict, hash=False)
    name: str = ""
    description: str = ""
    warnings: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        check_size(nodes=len(self.nodes), edges=len(self.edges), pairs=len(self.demands))
        known = _distinct_names(self.nodes)
        for edge in self.edges:
            for end in (edge.source, edge.target):
                if end not in known:
                    where = edge_text(edge.source, edge.target, self.directed)
                    raise InputError(f"Edge {where} uses the unknown node '{end}'.")
        if self.pairs and self.setpairs:
            raise InputError("Give either pairs or setpairs, not both.")
        for demand in self.demands:
            _check_demand(demand, known)
        for node, point in self.positions.items():
            if not all(map(math.isfinite, point)):
                raise InputError(f"Node '{node}' has the coordinates {point}; they must be finite numbers.")
        if self.k is not None:
            check_k(self.k, len(self.demands))

    @property
    def demands(self) -> tuple[Demand, ...]:
        """The pairs or the setpairs, whichever this instance has."""
        return self.pairs or self.setpairs

    @property
    def total_cost(self) -> float:
        return math.fsum(edge.cost for edge in self.edges)

    @classmethod
    def build(
        cls,
        edges: Iterable[tuple[str, str, object]],
        pairs: Iterable[Sequence[str]] = (),
        *,
        nodes: Iterable[str] | None = None,
        setpairs: Iterable[Sequence[Iterable[str]]] = (),
        directed: bool = True,
        k: int | None = None,
        positions: Mapping[str, Point] | None = None,
        name: str = "",
        description: str = "",
        warnings: Iterable[str] = (),
    ) -> Instance:
        """Make an instance from raw (source, target, cost) rows, warning of whatever is tidied.

        Parallel edges keep the cheapest, self-loops and repeated pairs go, and a cost of None becomes 1.
        Without `nodes`, the nodes are the ends of the edges.
        """
        rows = list(edges)
        notes = list(warnings)
        if nodes is None:
            nodes = dict.fromkeys(end for source, target, _ in rows for end in (source, target))
        simple_edges = _simple_edges(rows, directed, notes)
        node_pairs = [two_ends(pair) for pair in pairs]
        set_pairs = [(tuple(dict.fromkeys(s)), tuple(dict.fromkeys(t))) for s, t in map(two_ends, setpairs)]
        return cls(
            nodes=tuple(nodes),
            edges=simple_edges,
            pairs=_distinct_demands(node_pairs, notes),
            setpairs=_distinct_demands(set_pairs, notes),
            directed=directed,
            k=k,
            positions=dict(positions or {}),
            name=name,
            description=description,
            warnings=tuple(notes),
        )

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph,
        pairs: Iterable[Sequence[Hashable]],
        weight: str = "weight",
        *,
        k: int | None = None,
    ) -> Instance:
        """Make an instance from any networkx graph, which is left unchanged. Node ids become text."""
        return cls.build(
            ((str(u), str(v), cost) for u, v, cost in graph.edges(data=weight)),
            ([str(end) for end in two_ends(pair)] for pair in pairs),
            nodes=map(str, graph.nodes),
            directed=graph.is_directed(),
            k=k,
            name=str(graph.name),
        )


def demand_ends(demand: Demand) -> SetPair:
    """The source nodes and the target nodes of a pair or a setpair."""
    sources, targets = ((end,) if isinstance(end, str) else end for end in demand)
    return sources, targets


def check_k(k: object, pair_count: int) -> None:
    if isinstance(k, bool) or not isinstance(k, Integral) or int(k) < 0:
        raise InputError(f"k must be a whole number of pairs, 0 or more, not {k!r}.")
    if int(k) > pair_count:
        raise InputError(f"k = {k} is too large: the instance has only {count(pair_count, 'pair')}.")


def checked_cost(value: object, where: str) -> float:
    """Return `value` as a cost, or raise an error that starts with `where`, such as "Edge a → b"."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal) or value != value:
        raise InputError(f"{where} has the cost {value!r}, which is not a number.")
    amount: Any = value
    if amount < 0:
        raise InputError(f"{where} has the negative cost {value}; costs must be 0 or more.")
    if amount > MAX_COST:
        raise InputError(f"{where} has a cost above the limit of {MAX_COST:g}.")
    return float(amount) + 0.0


def two_ends(pair: Sequence[Any]) -> tuple[Any, Any]:
    if isinstance(pair, str) or not hasattr(pair, "__len__") or len(pair) != 2:
        raise InputError(f"The pair {pair!r} must have exactly two ends: a source and a target.")
    source, target = pair
    return source, target


def _distinct_names(nodes: Sequence[str]) -> set[str]:
    known: set[str] = set()
    for place, node in enumerate(nodes, start=1):
        if not isinstance(node, str) or not node:
            raise InputError(f"Node number {place} has the id {node!r}; ids must be non-empty text.")
        if len(node) > MAX_NAME_LENGTH:
            raise InputError(f"The name of node '{node[:30]}…' is longer than {MAX_NAME_LENGTH:,} characters.")
        if _NOT_TEXT.search(node):
            raise InputError(f"Node number {place} has the id {node!r}, which is not valid text.")
        if node in known:
            raise InputError(f"Two nodes are both named '{node}'.")
        known.add(node)
    return known


def _check_demand(demand: Demand, known: set[str]) -> None:
    for side in demand_ends(demand):
        if not side:
            raise InputError(f"Setpair {pair_text(demand)} has an empty side.")
        for node in side:
            if node not in known:
                raise InputError(f"Pair {pair_text(demand)} uses the unknown node '{node}'.")


def _simple_edges(rows: list[tuple[str, str, object]], directed: bool, notes: list[str]) -> tuple[Edge, ...]:
    kept: dict[NodePair, Edge] = {}
    loops: list[NodePair] = []
    parallel: list[NodePair] = []
    unpriced: list[NodePair] = []
    for source, target, raw_cost in rows:
        if type(raw_cost) is float and 0 <= raw_cost <= MAX_COST:
            cost = raw_cost + 0.0
        else:
            cost = 1.0 if raw_cost is None else checked_cost(raw_cost, f"Edge {edge_text(source, target, directed)}")
        if source == target:
            loops.append((source, target))
            continue
        if raw_cost is None:
            unpriced.append((source, target))
        key = (target, source) if not directed and (target, source) in kept else (source, target)
        if key in kept:
            parallel.append((source, target))
            cost = min(cost, kept[key].cost)
        kept[key] = Edge(*key, cost)

    def some(edges: list[NodePair]) -> str:
        # Only the first few are shown, so the rest need no text.
        distinct = enumerate(dict.fromkeys(edges))
        return listing((edge_text(*edge, directed) if place < 4 else "" for place, edge in distinct), 4)

    if unpriced:
        notes.append(f"Missing cost set to 1 on {count(len(unpriced), 'edge')}: {some(unpriced)}.")
    if parallel:
        notes.append(f"Merged {count(len(parallel), 'parallel edge')}, keeping the cheapest: {some(parallel)}.")
    if loops:
        notes.append(f"Dropped {count(len(loops), 'self-loop')}: {some(loops)}.")
    return tuple(kept.values())


def _distinct_demands(demands: list[_AnyDemand], notes: list[str]) -> tuple[_AnyDemand, ...]:
    seen: dict[_AnyDemand, None] = {}
    repeated = []
    for demand in demands:
        if demand in seen:
            repeated.append(demand)
        seen[demand] = None
    if repeated:
        notes.append(f"Dropped {count(len(repeated), 'repeated pair')}: {pairs_text(repeated)}.")
    return tuple(seen)
