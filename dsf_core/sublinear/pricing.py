"""Pricing for LP1: the restricted shortest path of Lemma 3.4, exactly and by an FPTAS."""

import heapq
import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping

from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.sublinear.classify import end_distances, radii, within
from dsf_core.tolerances import ROUNDING

Path = tuple[int, ...]
Tolls = Mapping[int, float]
"""z by arc; an arc that is not listed is free."""

_LABELS_BETWEEN_CLOCK_CHECKS = 4096


class ShortPaths:
    """Π(i): the simple paths of cost at most ℓ of one pair, which must have some."""

    def __init__(self, problem: Problem, pair: int, ell: float) -> None:
        graph = problem.graph
        self.shortest: Path = tuple(problem.shortest_path(pair))
        self.arcs: list[int] = within(radii(problem, pair, "edges"), ell).tolist()
        self._source, self._target, _ = problem.pairs[pair]
        self._graph = graph
        self._limit = ell * (1 + ROUNDING)  # As in `at_most`, which is too slow for the inner loop.
        _, to_target = end_distances(problem, pair)
        self._leaving: defaultdict[int, list[tuple[int, int, float, float]]] = defaultdict(list)
        for arc in self.arcs:
            tail, head = graph.ends[arc]
            self._leaving[tail].append((arc, head, float(graph.costs[arc]), float(to_target[head])))

    def cheapest(self, tolls: Tolls, run: Run) -> Path:
        """The short path of least Σ z."""
        if not any(arc in tolls for arc in self.shortest):
            return self.shortest
        return self._set_labels(tolls, run) or self.shortest

    def nearly_cheapest(self, tolls: Tolls, epsilon: float, run: Run) -> Path:
        """A short path whose Σ z is within 1 + ε of the least, in time polynomial in the size and 1/ε.

        The least toll B that lets a short path through gives B ≤ least Σ z ≤ n·B. Rounding each toll down to
        a multiple of ε·B/n loses at most ε·B on a path, and leaves a node at most n²/ε labels.
        """

        def path_with_tolls_up_to(most: float) -> Path | None:
            return self._set_labels({arc: math.inf for arc, toll in tolls.items() if toll > most}, run)

        levels = sorted({0.0, *tolls.values()})
        place = bisect_left(levels[:-1], True, key=lambda most: path_with_tolls_up_to(most) is not None)
        if levels[place] == 0:
            return path_with_tolls_up_to(0.0) or self.shortest
        bottleneck, n = levels[place], len(self._leaving)
        # Floats tell no finer ε apart, and a toll of 2n·B already rules its arc out; both limits prevent overflow.
        units_in_b = n / max(epsilon, 1e-15)
        rounded = {arc: min(toll / bottleneck, 2 * n) * units_in_b // 1 for arc, toll in tolls.items()}
        return self.cheapest(rounded, run)

    def _set_labels(self, tolls: Tolls, run: Run) -> Path | None:
        """Settle labels in order of price, keeping one only if it is shorter than all before it at its node."""
        run.check_time()
        ahead = self._least_prices_ahead(tolls)
        shortest_at: dict[int, float] = {}
        settled: list[tuple[int, int]] = []
        # Least price and least length on arrival at the target, the same so far, node, last arc, previous label.
        waiting = [(0.0, 0.0, 0.0, 0.0, self._source, -1, -1)]
        while waiting:
            _, _, price, length, node, last_arc, previous = heapq.heappop(waiting)
            if length >= shortest_at.get(node, math.inf):
                continue
            shortest_at[node] = length
            label = len(settled)
            settled.append((last_arc, previous))
            if node == self._target:
                return _walk_back(settled)
            if len(settled) % _LABELS_BETWEEN_CLOCK_CHECKS == 0:
                run.check_time()
            for arc, head, cost, rest in self._leaving.get(node, ()):
                longer, dearer = length + cost, price + tolls.get(arc, 0.0)
                at_best = dearer + ahead[head]
                if longer + rest <= self._limit and longer < shortest_at.get(head, math.inf) and at_best < math.inf:
                    heapq.heappush(waiting, (at_best, longer + rest, dearer, longer, head, arc, label))
        return None

    def _least_prices_ahead(self, tolls: Tolls) -> list[float]:
        """From each node to the target, with no limit on length: this steers the search as in A*."""
        graph, arcs = self._graph, self.arcs
        prices = [tolls.get(arc, 0.0) for arc in arcs]
        backwards = csr_array((prices, (graph.heads[arcs], graph.tails[arcs])), shape=(graph.n, graph.n))
        return dijkstra(backwards, indices=self._target).tolist()


def _walk_back(settled: list[tuple[int, int]]) -> Path:
    arcs = []
    arc, label = settled[-1]
    while label >= 0:
        arcs.append(arc)
        arc, label = settled[label]
    return tuple(reversed(arcs))
