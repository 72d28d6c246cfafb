"""The integer program: buy items, and send one unit of flow for each chosen pair within what is bought."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import csc_array

from dsf_core.digraph import Floats, Ints
from dsf_core.reference.network import Network


@dataclass(frozen=True)
class Model:
    """Every variable lies in [0, 1]. The first ones are whole, and say which of `edges` are bought."""

    costs: Floats
    matrix: csc_array
    row_lower: Floats
    row_upper: Floats
    edges: Ints
    whole_count: int


class _Builder:
    def __init__(self) -> None:
        self.column_count = 0
        self.row_count = 0
        self.lower: list[Floats] = []
        self.upper: list[Floats] = []
        self.entries: list[Sequence[Ints]] = []

    def columns(self, count: int) -> Ints:
        self.column_count += count
        return np.arange(self.column_count - count, self.column_count, dtype=np.int32)

    def rows(self, count: int, lower: float, upper: float) -> Ints:
        self.lower.append(np.full(count, float(lower)))
        self.upper.append(np.full(count, float(upper)))
        self.row_count += count
        return np.arange(self.row_count - count, self.row_count, dtype=np.int32)

    def put(self, rows: ArrayLike, columns: ArrayLike, value: int) -> None:
        self.entries.append([np.ravel(part) for part in np.broadcast_arrays(rows, columns, np.int32(value))])

    def model(self, network: Network, edges: Ints, whole_count: int) -> Model:
        rows, columns, values = map(np.concatenate, zip(*self.entries, strict=True))
        matrix = csc_array((values.astype(float), (rows, columns)), shape=(self.row_count, self.column_count))
        matrix.eliminate_zeros()
        costs = np.zeros(self.column_count)
        costs[: len(edges)] = network.prices[edges]
        return Model(costs, matrix, np.concatenate(self.lower), np.concatenate(self.upper), edges, whole_count)


def flow_model(network: Network, usable: Sequence[Ints]) -> Model:
    """`usable` gives, for each pair, the arcs that its path may take."""
    builder = _Builder()
    arcs_in_use = np.unique(np.concatenate(usable))
    items, first = np.unique(network.items[arcs_in_use], return_index=True)
    buy = builder.columns(len(items))
    chosen = builder.columns(len(network.pairs))
    builder.put(builder.rows(1, network.need, network.need), chosen, 1)
    for (source, target), arcs, amount in zip(network.pairs, usable, chosen, strict=True):
        paid_as = buy[np.searchsorted(items, network.items[arcs])]
        _add_flow(builder, network, arcs, paid_as, {source: amount}, target)
    return builder.model(network, network.edges[arcs_in_use[first]], len(buy) + len(chosen))


def forest_model(network: Network) -> Model:
    """For undirected stars. Each tree of the answer is directed away from the source of its first star.

    Flows that run against each other can then no longer share an edge, which makes the relaxation far
    tighter than `flow_model`'s. `joins[i][j]` says that star i lies in the tree that starts at star j.
    The first tree is often most of the answer, and keeping its arcs apart closes most of the remaining gap.
    """
    builder = _Builder()
    stars: dict[int, list[int]] = {}
    for source, target in network.pairs:
        stars.setdefault(source, [source]).append(target)
    roots = list(stars)
    arcs = np.arange(len(network.edges), dtype=np.int32)
    buy = builder.columns(len(arcs))
    joins = [builder.columns(star + 1) for star in range(len(roots))]
    first_tree, other_trees = builder.columns(len(arcs)), builder.columns(len(arcs))
    split = builder.rows(len(arcs), 0, 0)
    builder.put(split, buy, -1)
    builder.put(split, [first_tree, other_trees], 1)
    starts_a_tree = np.array([choices[-1] for choices in joins])
    for choices, members in zip(joins, stars.values(), strict=True):
        builder.put(builder.rows(1, 1, 1), choices, 1)
        only_if_started = builder.rows(len(choices) - 1, -np.inf, 0)
        builder.put(only_if_started, choices[:-1], 1)
        builder.put(only_if_started, starts_a_tree[: len(choices) - 1], -1)
        for member in members:
            _add_flow(builder, network, arcs, first_tree, {roots[0]: choices[0]}, member)
            if len(choices) > 1:
                _add_flow(builder, network, arcs, other_trees, dict(zip(roots[1:], choices[1:], strict=False)), member)
    one_parent = builder.rows(network.n, -np.inf, 1)
    builder.put(one_parent[network.heads], buy, 1)
    builder.put(one_parent[roots], starts_a_tree, 1)
    edges, place = np.unique(network.edges, return_inverse=True)
    builder.put(builder.rows(len(edges), -np.inf, 1)[place], buy, 1)
    return builder.model(network, network.edges, len(buy) + sum(map(len, joins)))


def _add_flow(
    builder: _Builder, network: Network, arcs: Ints, paid_as: Ints, supplies: dict[int, int], target: int
) -> None:
    """A flow into `target` within the columns `paid_as`. `supplies` maps each source to its amount's column."""
    flow = builder.columns(len(arcs))
    ends = np.concatenate([network.tails[arcs], network.heads[arcs], [*supplies, target]])
    nodes, place = np.unique(ends, return_inverse=True)
    at_tails, at_heads, at_sources, at_target = np.split(
        builder.rows(len(nodes), 0, 0)[place], [len(arcs), 2 * len(arcs), len(ends) - 1]
    )
    builder.put(at_tails, flow, 1)
    builder.put(at_heads, flow, -1)
    builder.put(at_sources, list(supplies.values()), -1)
    builder.put(at_target, list(supplies.values()), 1)
    columns, place = np.unique(paid_as, return_inverse=True)
    capacity = builder.rows(len(columns), -np.inf, 0)
    builder.put(capacity[place], flow, 1)
    builder.put(capacity, columns, -1)
