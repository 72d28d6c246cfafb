"""The proof of the Junction Star-Tree Theorem (4.1), stage by stage, on one solution H.

Nodes and arcs belong to the graph after the reductions. A path is named by its place in `ProofPaths.paths`.
"""

from dataclasses import dataclass
from typing import Literal

from dsf_core.instance import Demand
from dsf_core.steps import Arc, Step


@dataclass(frozen=True)
class PairPath:
    pair: Demand
    nodes: tuple[str, ...]
    cost: float


@dataclass(frozen=True)
class ProofPaths(Step):
    """H as `arcs`, and Π: the `k` cheapest of the pairs' shortest paths in H. `limit` is c(H)/g.

    `cost` is c(H), the sum over `arcs`. For undirected input, H holds each edge in the directions that Π uses, so
    c(H) can be up to twice `input_cost`, which pays once for each edge of the solution. `bound` is the right side of
    (4.2). The theorem applies for every g from `least_g` up; that is infinite if some path is free.
    """

    kind = "proof_paths"
    arcs: tuple[Arc, ...]
    cost: float
    input_cost: float
    k: int
    g: float
    limit: float
    bound: float
    least_g: float
    paths: tuple[PairPath, ...]


@dataclass(frozen=True)
class EasyCase(Step):
    """Lemma 4.3's other case, which ends the proof: the cheapest `path` is itself a star-tree, of density `cost`.

    It is `short` if it costs less than `limit`; if c(H) = 0, everything is `free`.
    """

    kind = "proof_easy_case"
    reason: Literal["short", "free"]
    path: int
    cost: float
    limit: float


@dataclass(frozen=True)
class TruncatedPath:
    """The longest start of a path that costs less than c(H)/g, and e_P, the `next_arc`, which costs `next_cost`."""

    pair: Demand
    nodes: tuple[str, ...]
    cost: float
    next_arc: Arc
    next_cost: float


@dataclass(frozen=True)
class Truncation(Step):
    kind = "proof_truncation"
    limit: float
    paths: tuple[TruncatedPath, ...]


@dataclass(frozen=True)
class Collision:
    first: int
    second: int
    nodes: tuple[str, ...]


@dataclass(frozen=True)
class Collisions(Step):
    """Definition 4.2. Of the `total` collisions between different truncated paths, a long list keeps the first."""

    kind = "proof_collisions"
    collisions: tuple[Collision, ...]
    total: int


@dataclass(frozen=True)
class Part(Step):
    """Lemma 4.1: part `number` is the `leader` with all unplaced paths that collide with it, together the `members`.

    The leader's truncated path and its e_P use up `charge` ≥ c(H)/g of H, and the leaders so far `charged` ≤ c(H).
    """

    kind = "proof_part"
    number: int
    leader: int
    members: tuple[int, ...]
    charge: float
    charged: float


@dataclass(frozen=True)
class ChosenPath(Step):
    """The largest of the `parts` ≤ g parts has ℓ ≥ `least_size` = k/g `members`.

    `roots` are r_1, …, r_d: its leader's truncated path, from the last node back to the source.
    """

    kind = "proof_chosen_path"
    parts: int
    part: int
    leader: int
    members: tuple[int, ...]
    least_size: float
    roots: tuple[str, ...]


@dataclass(frozen=True)
class HangingTree(Step):
    """Lemma 4.2: J_i for i = `number` reaches the targets of `paths`, which no earlier root does. It may be empty."""

    kind = "proof_tree"
    number: int
    root: str
    arcs: tuple[Arc, ...]
    paths: tuple[int, ...]
    cost: float


@dataclass(frozen=True)
class Shortcut:
    """The metric edge from a path's `source` to the `root` of J_`tree`; no edge is needed if they are one node.

    The walk `own` along its truncated path to the chosen one, and on `along` that, costs `walk_cost` < 2c(H)/g.
    The edge's `cost` is the distance in H, which is no more.
    """

    path: int
    tree: int
    source: str
    root: str
    own: tuple[str, ...]
    along: tuple[str, ...]
    walk_cost: float
    cost: float


@dataclass(frozen=True)
class Shortcuts(Step):
    """Corollary 4.1. `limit` is 2c(H)/g."""

    kind = "proof_shortcuts"
    limit: float
    shortcuts: tuple[Shortcut, ...]


@dataclass(frozen=True)
class ProofStarTree:
    """J_i with its shortcuts, for i = `number`. `star_cost` pays once for a shared source."""

    number: int
    root: str
    paths: tuple[int, ...]
    tree_cost: float
    star_cost: float
    density: float


@dataclass(frozen=True)
class Averaging(Step):
    """The star-tree at index `winner` has `density` ≤ `average` ≤ `average_bound` ≤ `bound`, which is (4.2).

    `average` is `total_cost` over the ℓ = `size` pairs, and `average_bound` is c(H)/ℓ + 2c(H)/g.
    """

    kind = "proof_averaging"
    star_trees: tuple[ProofStarTree, ...]
    winner: int
    size: int
    total_cost: float
    density: float
    average: float
    average_bound: float
    bound: float
