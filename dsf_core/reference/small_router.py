"""Routing on a small graph, where calling scipy costs several times more than the search itself."""

import math
from heapq import heappop, heappush

from dsf_core.digraph import Floats
from dsf_core.reference.network import Network
from dsf_core.reference.routing import Router

MOST_ARCS = 400
_WORK_PER_CALL = 60
_WORK_PER_NODE = 14


class SmallRouter(Router):
    """Buys a pair's path by a search of its own, which stops at the target."""

    def __init__(self, network: Network) -> None:
        super().__init__(network)
        self._leaving: list[list[tuple[int, int]]] = [[] for _ in range(network.n)]
        for (tail, head), edge in network.edge_between.items():
            self._leaving[tail].append((head, edge))

    def reset(self, weights: Floats) -> None:
        super().reset(weights)
        self._plain_weights: list[float] = weights.tolist()

    def buy(self, pair: int) -> list[int]:
        source, node = self.network.pairs[pair]
        entered_by = self._search(source, node)
        edges = []
        while node != source:
            node, edge = entered_by[node]
            edges.append(edge)
            if self._plain_weights[edge]:
                self._plain_weights[edge] = self._weights[edge] = 0.0
                self._last = None
        return edges

    def _search(self, source: int, target: int) -> dict[int, tuple[int, int]]:
        leaving, weights = self._leaving, self._plain_weights
        distance = [math.inf] * self.network.n
        distance[source] = 0.0
        entered_by: dict[int, tuple[int, int]] = {}
        heap = [(0.0, source)]
        while True:
            reached, tail = heappop(heap)
            if reached >= distance[target]:
                self.work += _WORK_PER_CALL + _WORK_PER_NODE * len(entered_by)
                return entered_by
            if reached == distance[tail]:
                for head, edge in leaving[tail]:
                    if (further := reached + weights[edge]) < distance[head]:
                        distance[head] = further
                        entered_by[head] = tail, edge
                        heappush(heap, (further, head))


def router_for(network: Network) -> Router:
    return SmallRouter(network) if len(network.edges) <= MOST_ARCS else Router(network)
