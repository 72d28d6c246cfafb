"""The steps that every algorithm shares. A step says what happened, with its numbers, and nothing else.

A `pair` is always given by its input names. `edges` are input edges; `arcs` and other nodes belong to the
graph after the reductions. Steps of one algorithm alone are in that algorithm's own `steps` module.
"""

import math
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, ClassVar, Literal

from dsf_core.instance import Demand, NodePair

Arc = tuple[str, str]
# What made an offer, such as "good-pairs", "lp", "junction-tree" or "star-tree".
Source = str


@dataclass(frozen=True)
class Step:
    kind: ClassVar[str]

    def to_json(self) -> dict[str, Any]:
        """The step as plain lists, dicts, text and numbers; an infinite number becomes None."""
        return {"kind": self.kind, **_plain(self)}


@dataclass(frozen=True)
class Prepare(Step):
    """`need` of `pairs` are left to connect once the `trivial` pairs (v, v) are counted towards k."""

    kind = "prepare"
    k: int
    need: int
    pairs: tuple[Demand, ...]
    trivial: tuple[Demand, ...]
    unreachable: tuple[Demand, ...]


@dataclass(frozen=True)
class NewNode:
    """A generated source or target, joined to each of `originals` by an arc of cost 0."""

    name: str
    side: Literal["source", "target"]
    originals: tuple[str, ...]


@dataclass(frozen=True)
class GroupReduction(Step):
    """Corollary 1.1: each undirected edge is `doubled`, and each pair gets a new source and target."""

    kind = "group_reduction"
    doubled: bool
    nodes: tuple[NewNode, ...]


@dataclass(frozen=True)
class Copies(Step):
    """Reduction 2, and the size of the graph after it."""

    kind = "copies"
    nodes: tuple[NewNode, ...]
    n: int
    m: int


@dataclass(frozen=True)
class Iteration(Step):
    """An iteration of the greedy loop starts, with `need` of the open `pairs` still to connect."""

    kind = "iteration"
    number: int
    pairs: tuple[Demand, ...]
    need: int


@dataclass(frozen=True)
class Offer:
    source: Source
    edges: tuple[NodePair, ...]
    cost: float
    connects: tuple[Demand, ...]
    density: float


@dataclass(frozen=True)
class Choose(Step):
    """An iteration had several candidates, and the one at index `winner` has the least density, as have all `tied`."""

    kind = "choose"
    offers: tuple[Offer, ...]
    winner: int
    tied: tuple[int, ...] = ()


@dataclass(frozen=True)
class Buy(Step):
    """The edge set J joins the answer.

    `cost` is c(J), and `density` is that over the `counted` pairs: those of `connects` that were still
    needed. `paid` is the cost of the `new_edges` alone, and `remaining` the number of pairs still needed.
    """

    kind = "buy"
    source: Source
    edges: tuple[NodePair, ...]
    new_edges: tuple[NodePair, ...]
    cost: float
    paid: float
    connects: tuple[Demand, ...]
    counted: int
    density: float
    remaining: int
    total: float


@dataclass(frozen=True)
class Fallback(Step):
    """A limit was hit, and what follows is not the paper's algorithm."""

    kind = "fallback"
    reason: str


@dataclass(frozen=True)
class Answer(Step):
    kind = "answer"
    edges: tuple[NodePair, ...]
    cost: float
    connected: tuple[Demand, ...]


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {item.name: _plain(getattr(value, item.name)) for item in fields(value)}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return value
