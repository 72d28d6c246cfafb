"""The parts of the metric completion that a search needs. The n × n table is never stored."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from dsf_core.digraph import Floats
from dsf_core.problem import Problem

Indexes = NDArray[np.intp]
# Called between pieces of work. It raises to stop the search.
Checkpoint = Callable[[], None]

_CHUNK_CELLS = 500_000
_CACHED_ROW_CELLS = 16_000_000


def never_stop() -> None:
    """The checkpoint of work that has no time limit."""


class Metric:
    """Distances among the input's nodes, and between them and the ends of the pairs.

    Only the input's nodes serve as roots and branching points: a generated source or target hangs on them
    by arcs of cost 0, so a tree that starts or branches there does no better.
    `from_source[v, i]` is dist(s_i, v), and `to_target[v, i]` is dist(v, t_i).
    """

    def __init__(self, problem: Problem, checkpoint: Checkpoint = never_stop) -> None:
        self.problem = problem
        self.n = len(problem.instance.nodes)
        self._rows: dict[int, Floats] = {}
        graph = problem.graph
        self.from_source = self._columns(graph.distances_from, [pair.source for pair in problem.pairs], checkpoint)
        self.to_target = self._columns(graph.distances_to, [pair.target for pair in problem.pairs], checkpoint)

    def row(self, node: int, limit: float = np.inf) -> Floats:
        """dist(node, ·). Distances above `limit` may be given as infinite."""
        if node in self._rows:
            return self._rows[node]
        if self.n * self.n > _CACHED_ROW_CELLS:
            return self.problem.graph.distances_from([node], limit)[0, : self.n]
        self._rows[node] = self.problem.graph.distances_from([node])[0, : self.n].copy()
        return self._rows[node]

    def _columns(self, distances: Callable[[Sequence[int]], Floats], ends: list[int], checkpoint: Checkpoint) -> Floats:
        table = np.empty((self.n, len(ends)))
        size = max(1, _CHUNK_CELLS // self.problem.graph.n)
        for start in range(0, len(ends), size):
            checkpoint()
            distinct, places = np.unique(ends[start : start + size], return_inverse=True)
            table[:, start : start + size] = distances(distinct.tolist())[places, : self.n].T
        return table
