"""The junction star-tree of least true density, by dynamic programming over sets of pairs. Small instances only."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.errors import InputError
from dsf_core.problem import Problem
from dsf_core.star_tree.metric import Indexes
from dsf_core.text import count
from dsf_core.tolerances import at_most

MAX_NODES = 300
MAX_PAIRS = 16
MAX_TARGETS = 12


@dataclass(frozen=True)
class ExactStarTree:
    """`cost` pays once for each source's metric edge to `root`, and for the cheapest branching to the targets."""

    root: int
    pairs: tuple[int, ...]
    cost: float

    @property
    def density(self) -> float:
        return self.cost / len(self.pairs)


def within_limits(problem: Problem, open_pairs: Sequence[int]) -> bool:
    """Whether `min_density_star_tree` accepts these pairs."""
    targets = {problem.pairs[pair].target for pair in open_pairs}
    return len(problem.instance.nodes) <= MAX_NODES and len(open_pairs) <= MAX_PAIRS and len(targets) <= MAX_TARGETS


def min_density_star_tree(problem: Problem, open_pairs: Sequence[int], need: int) -> ExactStarTree:
    """The least dense junction star-tree of the metric completion, counting at most `need` of `open_pairs`.

    Takes O(3^t·n + 2^t·n² + 2^p·n) time for p pairs with t targets, and raises InputError beyond `within_limits`.
    A tie goes to more pairs.
    """
    if not within_limits(problem, open_pairs):
        raise InputError(
            f"The exact star-tree is limited to {MAX_NODES} nodes and {MAX_PAIRS} pairs with {MAX_TARGETS} targets; "
            f"this has {count(len(problem.instance.nodes), 'node')} and {count(len(open_pairs), 'pair')} with "
            f"{count(len({problem.pairs[pair].target for pair in open_pairs}), 'target')}."
        )
    if not open_pairs or need < 1:
        raise InputError("A star-tree needs at least one pair to connect.")
    graph, ends = problem.graph, [problem.pairs[pair] for pair in open_pairs]
    sources, source_sets = _sets_of_ends([pair.source for pair in ends])
    targets, target_sets = _sets_of_ends([pair.target for pair in ends])
    sizes = np.bitwise_count(np.arange(len(source_sets)))
    allowed = np.flatnonzero((sizes > 0) & (sizes <= need))
    allowed = allowed[np.argsort(-sizes[allowed].astype(int), kind="stable")]
    source_sets, target_sets, sizes = source_sets[allowed], target_sets[allowed], sizes[allowed]

    distance = graph.distances_from(range(graph.n))
    branchings = _cheapest_branchings(distance, targets)
    options = []
    for root in range(graph.n):
        stars = np.zeros(1)
        for source in sources:
            stars = np.concatenate((stars, stars + distance[source, root]))
        costs = stars[source_sets] + branchings[target_sets, root]
        place = at_most(costs / sizes, (costs / sizes).min()).argmax()
        pairs = tuple(pair for bit, pair in enumerate(open_pairs) if allowed[place] >> bit & 1)
        options.append(ExactStarTree(root, pairs, float(costs[place])))
    least = min(option.density for option in options)
    return max((option for option in options if at_most(option.density, least)), key=lambda tree: len(tree.pairs))


def _sets_of_ends(ends: list[int]) -> tuple[list[int], Indexes]:
    """The distinct ends, and for each set of pairs the set of its ends. Sets are bit masks."""
    distinct = list(dict.fromkeys(ends))
    sets = np.zeros(1, dtype=np.intp)
    for end in ends:
        sets = np.concatenate((sets, sets | 1 << distinct.index(end)))
    return distinct, sets


def _cheapest_branchings(distance: Floats, targets: list[int]) -> Floats:
    """Dreyfus and Wagner's table: for each set of targets and each node, the cheapest tree from it to them all."""
    table = np.zeros((1 << len(targets), len(distance)))
    for chosen in range(1, len(table)):
        if chosen.bit_count() == 1:
            table[chosen] = distance[:, targets[chosen.bit_length() - 1]]
            continue
        smaller = np.arange(1, 1 << (chosen.bit_length() - 1))
        halves = smaller[smaller & ~chosen == 0]
        forked = (table[halves] + table[chosen ^ halves]).min(axis=0)
        table[chosen] = (distance + forked).min(axis=1)
    return table
