"""Node sizes, and pushing nodes apart until their labels are clear of each other."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from dsf_core.digraph import Floats

NODE_HEIGHT = 32.0
_LONGEST_LABEL = 16
_ROUNDS = 80


def node_width(name: str) -> float:
    """About as wide as the player draws it."""
    return max(NODE_HEIGHT + 2, 8.4 * min(len(name), _LONGEST_LABEL) + 20)


def typical_gap(points: Floats) -> float:
    """The median distance from a point to its nearest distinct neighbour; 0 if all coincide."""
    distinct = np.unique(points, axis=0)
    if len(distinct) < 2:
        return 0.0
    return float(np.median(KDTree(distinct).query(distinct, k=2)[0][:, 1]))


def separate(points: Floats, names: Sequence[str], gap: float) -> Floats:
    """Move nodes as little as needed to leave about `gap` between their outlines."""
    points = points.copy()
    half = np.array([[node_width(name) + gap, NODE_HEIGHT + gap] for name in names]) / 2
    jitter = np.random.default_rng(0).normal(scale=0.01, size=points.shape)
    for _ in range(_ROUNDS):
        first, second = KDTree(points).query_pairs(2 * half.max(), output_type="ndarray").T
        offset = points[first] - points[second] + jitter[first] - jitter[second]
        closeness = np.hypot(*(offset / (half[first] + half[second])).T)
        crowded = closeness < 0.98
        if not crowded.any():
            break
        push = offset[crowded] * (1 / closeness[crowded] - 1)[:, None] / 2
        moves = np.zeros_like(points)
        np.add.at(moves, first[crowded], push)
        np.add.at(moves, second[crowded], -push)
        points += np.clip(moves, -NODE_HEIGHT, NODE_HEIGHT)
    return points
