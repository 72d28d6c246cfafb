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
    item_arcs = arcs_in_use[first]
    buy = builder.columns(len(items))
    chosen = builder.columns(len(network.pairs))
    builder.put(builder.rows(1, network.need, network.need), chosen, 1)
    for (source, target), arcs, amount in zip(network.pairs, usable, chosen, strict=True):
        flow = builder.columns(len(arcs))
        nodes, place = np.unique([source, target, *network.tails[arcs], *network.heads[arcs]], return_inverse=True)
        balance = builder.rows(len(nodes), 0, 0)[place]
        builder.put(balance[0], amount, -1)
        builder.put(balance[1], amount, 1)
        builder.put(balance[2 : 2 + len(arcs)], flow, 1)
        builder.put(balance[2 + len(arcs) :], flow, -1)
        own_items, place = np.unique(network.items[arcs], return_inverse=True)
        capacity = builder.rows(len(own_items), -np.inf, 0)
        builder.put(capacity[place], flow, 1)
        builder.put(capacity, buy[np.searchsorted(items, own_items)], -1)
    return builder.model(network, network.edges[item_arcs], len(buy) + len(chosen))
