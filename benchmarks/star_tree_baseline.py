"""The plain way to scan roots at level 2: all distances stored, a sort and a prefix sum per root, a lazy heap."""

import heapq
from collections.abc import Sequence

import numpy as np

from dsf_core.problem import Problem

Round = tuple[Sequence[int], int]


def lazy_heap_densities(problem: Problem, rounds: Sequence[Round]) -> list[float]:
    """The least priced density for each of a run's (open pairs, need). Only input nodes are roots and hubs."""
    nodes = len(problem.instance.nodes)
    distance = problem.graph.distances_from(range(problem.graph.n))
    from_source = distance[[pair.source for pair in problem.pairs], :nodes].T
    to_target = distance[:nodes, [pair.target for pair in problem.pairs]]
    heap = [(0.0, root, -1) for root in range(nodes)]
    densities = []
    for number, (open_pairs, need) in enumerate(rounds):
        to_open = np.ascontiguousarray(to_target[:, open_pairs])
        while heap[0][2] != number:
            root = heap[0][1]
            sums = np.sort(to_open + from_source[root, open_pairs], axis=1)[:, :need].cumsum(axis=1)
            costs = (sums + distance[root, :nodes, None]).min(axis=0)
            heapq.heapreplace(heap, (float((costs / np.arange(1, len(costs) + 1)).min()), root, number))
        densities.append(heap[0][0])
    return densities
