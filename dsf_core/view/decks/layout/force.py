"""A force layout: nodes few hops apart end up close together."""

import networkx as nx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist

from dsf_core.digraph import Floats
from dsf_core.instance import Instance
from dsf_core.view.decks.layout.spacing import node_width

_MOST_NODES_FOR_SPRINGS, _MOST_NODES_FOR_STRESS = 100, 500
_STRESS_ROUNDS = 150
_PIVOTS = 30
_SCREEN_ASPECT = 2.4


def force_layout(instance: Instance) -> Floats:
    n = len(instance.nodes)
    rng = np.random.default_rng(0)
    if n <= _MOST_NODES_FOR_STRESS:
        hops = _hops(instance, np.arange(n))
        start = _classical_scaling(hops) + rng.normal(scale=0.02, size=(n, 2))
        points = (_springs if n <= _MOST_NODES_FOR_SPRINGS else _less_stress)(hops, start)
    else:
        points = _classical_scaling(_hops(instance, rng.choice(n, _PIVOTS, replace=False)))
        points += rng.normal(scale=0.15 / np.sqrt(n), size=(n, 2))
    room = np.mean([node_width(name) for name in instance.nodes]) + 75
    return _fill_screen(points, area=max(n * room**2, min(n * 30_000.0, 330_000.0)))


def _springs(hops: Floats, start: Floats) -> Floats:
    distances = {node: dict(enumerate(row)) for node, row in enumerate(hops)}
    placed = nx.kamada_kawai_layout(nx.empty_graph(len(hops)), dist=distances, pos=dict(enumerate(start)))
    return np.array([placed[node] for node in range(len(hops))])


def _less_stress(hops: Floats, points: Floats) -> Floats:
    """The springs' energy, lowered by a fixed number of rounds of majorisation. networkx's has no such bound."""
    pulls = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    # The constant pins the centre, without which there is no inverse.
    inverse = np.linalg.inv(np.diag((pulls**2).sum(axis=1)) - pulls**2 + 1)
    for _ in range(_STRESS_ROUNDS):
        ratios = pulls / (cdist(points, points) + 1e-9)
        points = inverse @ (ratios.sum(axis=1, keepdims=True) * points - ratios @ points)
    return points


def _hops(instance: Instance, pivots: np.ndarray) -> Floats:
    """Undirected hop counts from each pivot. Separate components are put just beyond the farthest node."""
    index = {name: node for node, name in enumerate(instance.nodes)}
    ends = np.array([(index[edge.source], index[edge.target]) for edge in instance.edges], dtype=np.int32)
    tails, heads = ends.reshape(-1, 2).T
    matrix = csr_array((np.ones(len(tails)), (tails, heads)), shape=(len(index), len(index)))
    hops = shortest_path(matrix, method="D", directed=False, unweighted=True, indices=pivots)
    return np.where(np.isfinite(hops), hops, hops[np.isfinite(hops)].max() + 1)


def _classical_scaling(hops: Floats) -> Floats:
    squares = hops**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    _, weights, axes = np.linalg.svd(centred, full_matrices=False)
    points = axes[:2].T * np.sqrt(weights[:2])
    return points / (np.abs(points).max() or 1.0)


def _fill_screen(points: Floats, area: float) -> Floats:
    """Turn the long axis horizontal, and stretch to a screen-shaped box."""
    points = points - points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    extent = np.ptp(points, axis=0)
    extent[1] = max(extent[1], extent[0] / 4)
    height = np.sqrt(area / _SCREEN_ASPECT)
    return points / extent * (height * _SCREEN_ASPECT, height)
