"""Least-density trees, exact where that is within reach, to hold against the statements that promise one."""

import math
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from dsf_core.guarantees.optimum import Optimum
from dsf_core.instance import Demand, Instance
from dsf_core.problem import Problem
from dsf_core.reductions import reduce_instance
from dsf_core.run import OutOfTimeError, Run
from dsf_core.star_tree.exact import MAX_NODES, ExactStarTree, min_density_star_tree, within_limits
from dsf_core.sublinear.junction_exact import ExactJunctionSearch
from dsf_core.sublinear.junction_tree import MAX_EXACT_SIZE
from dsf_core.sublinear.roots import tree_within

_MOST_GROUPS = 24
# A group of p pairs takes about 2^p · n² steps.
_MOST_WORK = 5e8


class Density(NamedTuple):
    """The least density if `exact`, and else that of the tree which the proof builds."""

    value: float
    exact: bool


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


class InsideOptimum:
    """Distances and junction trees within an H that connects every pair."""

    def __init__(self, instance: Instance, optimum: Optimum, run: Run) -> None:
        self.optimum = optimum
        inside = replace(instance, edges=tuple(instance.edges[edge] for edge in optimum.edges))
        self._problem = reduce_instance(inside, 0)
        self._run = run
        size = len(inside.nodes) * len(inside.edges) * len(self._problem.pairs)
        self._search = ExactJunctionSearch(self._problem) if 0 < size <= MAX_EXACT_SIZE else None
        self._least: dict[tuple[Demand, ...], float] = {}

    def long_pairs(self, pairs: Sequence[Demand], ell: float) -> list[Demand]:
        """L: the pairs whose distance in H is at least ℓ."""
        return [pair for pair in pairs if self._problem.distance(self._problem.pair_index[pair]) >= ell]

    def junction_density(self, pairs: tuple[Demand, ...], long_pairs: Sequence[Demand]) -> Density:
        problem = self._problem
        if self._search and pairs not in self._least:
            with suppress(OutOfTimeError):
                tree, _ = self._search.best([problem.pair_index[pair] for pair in pairs], self._run)
                self._least[pairs] = tree.density(problem)
        if pairs in self._least:
            return Density(self._least[pairs], exact=True)
        return Density(self._busiest_junction([problem.pair_index[pair] for pair in long_pairs]), exact=False)

    def _busiest_junction(self, pairs: list[int]) -> float:
        """The proof's tree: all of the paths through the node that carries the most."""
        problem = self._problem
        paths = {pair: problem.shortest_path(pair) for pair in pairs}
        nodes = {pair: {end for arc in path for end in problem.graph.ends[arc]} for pair, path in paths.items()}
        ((root, _),) = Counter(node for on_path in nodes.values() for node in sorted(on_path)).most_common(1)
        through = [pair for pair in pairs if root in nodes[pair]]
        arcs = [arc for pair in through for arc in paths[pair]]
        return tree_within(problem, root, (arcs, arcs), through).density(problem)
