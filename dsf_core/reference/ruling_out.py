"""Reduced-cost fixing: an arc is of no use if the bound, with a path through it, is already too dear."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse.csgraph import dijkstra

from dsf_core.reference.dual_ascent import Ascent
from dsf_core.reference.network import Mask

_MOST_GROUPS = 200


def usable_arcs(ascent: Ascent, cutoff: float) -> Mask:
    """The arcs that some pair's path may take, in an answer that costs at most `cutoff`."""
    pairs = ascent.network.pairs
    by_source: dict[int, list[int]] = {}
    for source, target in pairs:
        by_source.setdefault(source, []).append(target)
    groups = [([source], targets) for source, targets in by_source.items()]
    if len(groups) > _MOST_GROUPS:
        groups = [(list(by_source), [target for _, target in pairs])]
    usable = np.zeros(len(ascent.reduced), dtype=bool)
    for arcs in _on_cheap_paths(ascent, cutoff, groups):
        usable |= arcs
    return usable


def usable_arcs_by_pair(ascent: Ascent, cutoff: float) -> Iterator[Mask]:
    network = ascent.network
    masks = _on_cheap_paths(ascent, cutoff, [([source], [target]) for source, target in network.pairs])
    for (source, target), arcs in zip(network.pairs, masks, strict=True):
        yield arcs & (network.heads != source) & (network.tails != target)


def _on_cheap_paths(ascent: Ascent, cutoff: float, groups: Sequence[tuple[list[int], list[int]]]) -> Iterator[Mask]:
    network = ascent.network
    forwards = network.matrix(ascent.reduced)
    backwards = forwards.T.tocsr()
    for sources, targets in groups:
        before = dijkstra(forwards, indices=sources, min_only=True)[network.tails]
        after = dijkstra(backwards, indices=targets, min_only=True)[network.heads]
        yield ascent.bound + before + ascent.reduced + after <= cutoff
