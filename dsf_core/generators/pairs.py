"""Random pairs that have a path."""

import random
from bisect import bisect_right
from itertools import accumulate

from dsf_core.errors import InputError
from dsf_core.instance import Instance, NodePair
from dsf_core.limits import check_size


def pick_reachable_pairs(instance: Instance, how_many: int, seed: int = 0) -> tuple[NodePair, ...]:
    """Distinct pairs (s, t), drawn uniformly from those with s ≠ t and a path; all of them if there are too few.

    In an undirected graph, (s, t) and (t, s) count as one pair.
    """
    if how_many < 0:
        raise InputError(f"The number of pairs must be 0 or more, not {how_many}.")
    check_size(pairs=how_many)
    if how_many and not instance.edges:
        raise InputError("No pair can be picked, because the graph has no edges.")
    targets = [
        bits ^ (1 << source) if instance.directed else bits >> (source + 1) << (source + 1)
        for source, bits in enumerate(_reached_bits(instance))
    ]
    chosen = sample_bits(targets, how_many, random.Random(seed))
    return tuple((instance.nodes[source], instance.nodes[target]) for source, target in chosen)


def sample_bits(rows: list[int], how_many: int, rng: random.Random) -> list[tuple[int, int]]:
    """A uniform sample of the set bits in `rows`, each as (row, place), without listing them all."""
    starts = list(accumulate((bits.bit_count() for bits in rows), initial=0))
    chosen = []
    for rank in rng.sample(range(starts[-1]), min(how_many, starts[-1])):
        row = bisect_right(starts, rank) - 1
        chosen.append((row, _nth_bit(rows[row], rank - starts[row])))
    return chosen


def _reached_bits(instance: Instance) -> list[int]:
    """For each node, a bit for every node that it reaches, itself included."""
    import networkx as nx

    index = {node: place for place, node in enumerate(instance.nodes)}
    graph = nx.empty_graph(len(index), nx.DiGraph)
    graph.add_edges_from((index[source], index[target]) for source, target, _ in instance.edges)
    find = nx.strongly_connected_components if instance.directed else nx.weakly_connected_components
    components = nx.condensation(graph, find(graph))
    bits: dict[int, int] = {}
    for component in reversed(list(nx.topological_sort(components))):
        bits[component] = sum(1 << member for member in components.nodes[component]["members"])
        for successor in components[component]:
            bits[component] |= bits[successor]
    return [bits[components.graph["mapping"][node]] for node in range(len(index))]


def _nth_bit(bits: int, rank: int) -> int:
    """The place of the set bit that has `rank` set bits above it."""
    place = 0
    while bits > 1:
        half = bits.bit_length() // 2
        above = (bits >> half).bit_count()
        if rank < above:
            bits, place = bits >> half, place + half
        else:
            bits, rank = bits & (1 << half) - 1, rank - above
    return place
