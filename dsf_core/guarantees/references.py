"""The star-tree of least density, where that is within reach, to hold against Lemma 4.3."""

import math

from dsf_core.problem import Problem
from dsf_core.star_tree.exact import MAX_NODES, ExactStarTree, min_density_star_tree, within_limits

_MOST_GROUPS = 24
# A group of p pairs takes about 2^p · n² steps.
_MOST_WORK = 5e8


def exact_star_tree(problem: Problem) -> ExactStarTree | None:
    """The least dense star-tree, or None if that is out of reach.

    A tree serves only pairs that can pass through its root, so too many pairs are tried root by root.
    """
    if len(problem.instance.nodes) > MAX_NODES:
        return None
    every_pair = range(len(problem.pairs))
    if within_limits(problem, every_pair):
        return min_density_star_tree(problem, every_pair, problem.need)
    graph = problem.graph
    via = [graph.tree_from(source).distance + graph.tree_to(target).distance for source, target, _ in problem.pairs]
    usable = (tuple(pair for pair in every_pair if via[pair][root] < math.inf) for root in range(graph.n))
    groups = [group for group in dict.fromkeys(usable) if group]
    if len(groups) > _MOST_GROUPS or not all(within_limits(problem, group) for group in groups):
        return None
    if sum(2 ** len(group) for group in groups) * graph.n**2 > _MOST_WORK:
        return None
    return min((min_density_star_tree(problem, group, problem.need) for group in groups), key=lambda t: t.density)
