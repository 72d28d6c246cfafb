"""Corollary 4.2's instance of k-DST for one root: each pair's t′ hangs on t by an edge of cost dist(s, root)."""

from collections.abc import Sequence

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.star_tree.metric import Indexes, Metric


class GadgetGraph:
    """The metric completion as seen from `root`, with a terminal t′ for each pair that the root can serve.

    A hub is a node at which a tree may branch. Hubs are numbered by their distance from the root, which is
    hub 0, and terminal `i` belongs to `pairs[i]`. `to_terminal[hub, i]` is the distance from a hub to that t′.
    """

    def __init__(self, metric: Metric, root: int, open_pairs: Sequence[int] | Indexes) -> None:
        self.metric = metric
        self.root = root
        from_source, to_target = self._distances_at_root()
        candidates = np.sort(np.asarray(open_pairs, dtype=np.intp))
        self.pairs: Indexes = candidates[np.isfinite(from_source + to_target)[candidates]]
        self.gadget_costs: Floats = from_source
        row = metric.row(root)
        others = np.argsort(row, kind="stable")[: np.isfinite(row).sum()]
        others = others[others != root]
        self.hubs: Indexes = np.concatenate(([root], others))
        self._places = np.minimum(self.hubs, metric.n)
        self.from_root: Floats = np.concatenate(([0.0], row[others]))
        to_targets = np.vstack((to_target[self.pairs], metric.to_target[:, self.pairs][others]))
        self.to_terminal: Floats = to_targets + from_source[self.pairs]

    def from_hub(self, hub: int) -> Floats:
        """The distance from `hub` to every hub."""
        return self.metric.between_nodes[self.hubs[hub], self._places] if hub else self.from_root

    def to_hubs(self, ends: Indexes) -> Floats:
        """The distance from every hub to each of the hubs `ends`."""
        distances = self.metric.between_nodes[:, self._places[ends]][self._places]
        distances[0] = self.from_root[ends]
        return distances

    def _distances_at_root(self) -> tuple[Floats, Floats]:
        metric, root = self.metric, self.root
        if root < metric.n:
            return metric.from_source[root], metric.to_target[root]
        graph, pairs = metric.problem.graph, metric.problem.pairs
        return (
            graph.tree_to(root).distance[[pair.source for pair in pairs]],
            graph.tree_from(root).distance[[pair.target for pair in pairs]],
        )
