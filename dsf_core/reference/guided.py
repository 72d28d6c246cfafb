"""Answers built from the arcs that dual ascent has fully charged, which usually hold a near-optimal one."""

import heapq
import math
import random

import numpy as np

from dsf_core.problem import GENERATED
from dsf_core.reference.dual_ascent import Ascent
from dsf_core.reference.network import Mask, Network, bought
from dsf_core.reference.pruning import edges_of
from dsf_core.reference.routing import Router, route_in_order
from dsf_core.run import Run

_MOST_PAIRS_BY_ARCS = 20_000_000


def guided_answer(ascent: Ascent, rng: random.Random, run: Run) -> frozenset[int] | None:
    """None where the ascent stopped before it had connected enough pairs."""
    network, charged = ascent.network, ascent.reduced <= 0
    if network.rooted:
        tree = grow_tree(network, charged)
        return None if tree is None else _regrown(network, tree)
    if len(network.pairs) * charged.sum() > _MOST_PAIRS_BY_ARCS:
        return None
    order = rng.sample(range(len(network.pairs)), len(network.pairs))
    routes = route_in_order(Router(network.keeping(charged)), order, network.need, run)
    return None if routes is None else edges_of(routes)


def grow_tree(network: Network, arcs: Mask) -> frozenset[int] | None:
    """From the root, keep joining the target nearest to the tree, as Takahashi and Matsuyama (1980) do."""
    leaving: list[list[tuple[int, float, int]]] = [[] for _ in range(network.n)]
    columns = (column[arcs].tolist() for column in (network.tails, network.heads, network.costs, network.edges))
    for tail, head, cost, edge in zip(*columns, strict=True):
        leaving[tail].append((head, cost, edge))
    root = network.pairs[0][0]
    waiting = {target for _, target in network.pairs}
    may_miss = len(waiting) - min(network.need, len(waiting))
    distance = [math.inf] * network.n
    distance[root] = 0.0
    parent: dict[int, tuple[int, int]] = {}
    tree = {root: GENERATED}
    queue = [(0.0, root)]
    while queue and len(waiting) > may_miss:
        length, node = heapq.heappop(queue)
        if length > distance[node]:
            continue
        if node in waiting:
            while node not in tree:
                waiting.discard(node)
                distance[node] = 0.0
                heapq.heappush(queue, (0.0, node))
                tree[node], node = parent[node][1], parent[node][0]
            continue
        for head, cost, edge in leaving[node]:
            if length + cost < distance[head]:
                distance[head] = length + cost
                parent[head] = node, edge
                heapq.heappush(queue, (length + cost, head))
    return bought(tree.values()) if len(waiting) <= may_miss else None


def _regrown(network: Network, tree: frozenset[int]) -> frozenset[int]:
    """The cheaper of `tree` and one grown again among its nodes, where every arc is allowed."""
    nodes = np.zeros(network.n, dtype=bool)
    arcs = network.arcs_of(tree)
    nodes[network.tails[arcs]] = nodes[network.heads[arcs]] = True
    other = grow_tree(network, nodes[network.tails] & nodes[network.heads])
    return tree if other is None else min(tree, other, key=network.price)
