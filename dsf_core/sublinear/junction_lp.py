"""Lemma 3.3's junction tree, after Chekuri, Even, Gupta and Segev: an LP on two unfolded trees, then rounding."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.sublinear.dual_bounds import scaled_charges
from dsf_core.sublinear.highs import Program
from dsf_core.sublinear.roots import Roots, RootScan, Tree, tree_within
from dsf_core.sublinear.steps import JunctionLp, PairValue
from dsf_core.sublinear.unfolding import Branch, unfold

ROUNDING_TRIALS = 24
_TOLERANCE = 1e-7

Walk = tuple[int, ...]
"""A copy in an unfolded tree, named by the nodes on the way to it from the root."""

LeafFlows = dict[Walk, float]
"""The non-zero flow at each copy of a terminal."""


class _Solution(NamedTuple):
    value: float
    y: dict[int, float]
    inward: LeafFlows
    outward: LeafFlows
    charges: dict[int, tuple[float, float]]


class JunctionLpSearch:
    """Solves the LP at every root that could be the best, and rounds the one of least value."""

    def __init__(self, problem: Problem, level: int, seed: int) -> None:
        self._problem = problem
        self._level = level
        self._seed = seed
        self._distance = problem.graph.distances_from(np.arange(problem.graph.n, dtype=np.int32))
        self._scan = RootScan(problem, self._solve_at, self._bounds_elsewhere if level == 2 else None)
        self._through: Floats = self._scan.to_root + self._scan.from_root

    def best(self, open_pairs: Sequence[int], run: Run) -> tuple[Tree, JunctionLp]:
        problem = self._problem
        root, solution, roots = self._scan.best(open_pairs, self._through, run)
        bucket = _heaviest_bucket(solution.y)
        scale = 1 / min(solution.y[pair] for pair in bucket)
        tree, trials = self._round(root, solution, bucket, scale)
        y = tuple(PairValue(problem.pairs[pair].demand, solution.y.get(pair, 0.0)) for pair in open_pairs)
        name = problem.graph.names[root]
        return tree, JunctionLp(self._level, roots, name, solution.value, y, problem.demands(bucket), scale, trials)

    def _solve_at(self, root: int, pairs: list[int], run: Run) -> tuple[float, _Solution]:
        """Minimise Σ c·x with Σ y = 1, where y_i flows from s_i's copies to the root and on to t_i's, within x."""
        problem = self._problem
        nearest = min(pairs, key=lambda pair: self._through[pair, root])
        if self._through[nearest, root] == 0 or len(pairs) == 1:
            source, target, _ = problem.pairs[nearest]
            value = float(self._through[nearest, root])
            return value, _Solution(value, {nearest: 1.0}, {(root, source): 1.0}, {(root, target): 1.0}, {})
        program = Program(unit=float(self._through[nearest, root]))
        shares = program.add_columns([0.0] * len(pairs))
        program.add_rows([[(share, 1.0) for share in shares]], lower=1.0, upper=1.0)
        sides = []
        for distance, terminals in self._sides(pairs):
            tree = unfold(distance, len(problem.instance.nodes), root, sorted(set(terminals)), self._level, run)
            sides.append(_add_tree(program, tree, list(zip(terminals, shares, strict=True))))
        values = program.solve(run)
        inward, outward = (
            {walk: float(values[at]) for walk, at in leaves.items() if values[at]} for leaves, _ in sides
        )
        duals = program.duals()
        way_in, way_out = (duals[rows].tolist() for _, rows in sides)
        charges = dict(zip(pairs, zip(way_in, way_out, strict=True), strict=True))
        y = {pair: float(values[share]) for pair, share in zip(pairs, shares, strict=True) if values[share]}
        return program.value, _Solution(program.value, y, inward, outward, charges)

    def _sides(self, pairs: Sequence[int]) -> list[tuple[Floats, list[int]]]:
        """For the in-tree and the out-tree: distances away from the root, and each pair's terminal."""
        ends = [self._problem.pairs[pair] for pair in pairs]
        return [(self._distance.T, [end.source for end in ends]), (self._distance, [end.target for end in ends])]

    def _bounds_elsewhere(self, solution: _Solution, open_pairs: Sequence[int], roots: Roots) -> Floats:
        hubs = len(self._problem.instance.nodes)
        charges = np.array([solution.charges.get(pair, (0.0, 0.0)) for pair in open_pairs])
        way_in, way_out = (
            scaled_charges(distance, hubs, roots, terminals, side)
            for (distance, terminals), side in zip(self._sides(open_pairs), charges.T, strict=True)
        )
        is_served = np.isfinite(self._through[list(open_pairs)][:, roots])
        return np.where(is_served, way_in + way_out, np.inf).min(axis=0)

    def _round(self, root: int, solution: _Solution, bucket: list[int], scale: float) -> tuple[Tree, int]:
        """Round both trees again and again, and keep the least dense outcome."""
        problem, graph = self._problem, self._problem.graph
        ends = {pair: problem.pairs[pair] for pair in bucket}
        x_in = _capacities(solution.inward, {end.source for end in ends.values()}, scale)
        x_out = _capacities(solution.outward, {end.target for end in ends.values()}, scale)
        is_whole = all(value == 1 for x in (x_in, x_out) for value in x.values())
        generator = np.random.default_rng(self._seed)
        trees: list[Tree] = []
        trials = 0
        # A trial serves each pair of the bucket with probability 1/level² or more, so this ends.
        while trials < (1 if is_whole else ROUNDING_TRIALS) or not trees:
            trials += 1
            up, down = _sample(x_in, generator), _sample(x_out, generator)
            if pairs := [pair for pair, end in ends.items() if end.source in up and end.target in down]:
                hops_in = {hop for pair in pairs for hop in pairwise(up[ends[pair].source][::-1])}
                hops_out = {hop for pair in pairs for hop in pairwise(down[ends[pair].target])}
                in_arcs, out_arcs = ([arc for hop in hops for arc in graph.path(*hop)] for hops in (hops_in, hops_out))
                trees.append(tree_within(problem, root, (in_arcs, out_arcs), pairs))
        return min(trees, key=lambda tree: tree.density(problem)), trials


def _add_tree(program: Program, tree: Branch, shares: list[tuple[int, int]]) -> tuple[dict[Walk, int], range]:
    """Add one unfolded tree, given each pair's terminal and y column. Returns the leaves' columns and the pairs' rows.

    Pairs with the same terminal share its copies, so one flow, as large as their largest y, serves them all.
    """
    costs: list[float] = []
    leaves: dict[Walk, int] = {}
    rows: list[list[tuple[int, float]]] = []

    def add(branch: Branch, walk: Walk) -> defaultdict[int, list[int]]:
        below: defaultdict[int, list[int]] = defaultdict(list)
        for terminal, cost in branch.leaves.items():
            leaves[*walk, terminal] = program.width + len(costs)
            below[terminal].append(leaves[*walk, terminal])
            costs.append(cost)
        for child in branch.children:
            x = program.width + len(costs)
            costs.append(child.cost)
            for terminal, flows in add(child, (*walk, child.node)).items():
                rows.append([(x, 1.0), *((flow, -1.0) for flow in flows)])
                below[terminal] += flows
        return below

    flows_of = add(tree, (tree.node,))
    rows += ([(share, -1.0), *((flow, 1.0) for flow in flows_of[terminal])] for terminal, share in shares)
    program.add_columns(costs)
    return leaves, program.add_rows(rows)[-len(shares) :]


def _heaviest_bucket(y: dict[int, float]) -> list[int]:
    """Group the pairs by y in (2^−j−1, 2^−j], and take the group of largest Σ y."""
    buckets: defaultdict[int, list[int]] = defaultdict(list)
    for pair, share in y.items():
        buckets[math.floor(_TOLERANCE - math.log2(share))].append(pair)
    return max(buckets.values(), key=lambda pairs: sum(y[pair] for pair in pairs))


def _capacities(flows: LeafFlows, terminals: Collection[int], scale: float) -> dict[Walk, float]:
    """x on the edge above each copy, for the flows of `terminals` alone, scaled up and cut off at 1.

    A leaf's name ends in −1, since a terminal's node can also be a hub.
    """
    load: defaultdict[tuple[Walk, int], float] = defaultdict(float)
    for walk, flow in flows.items():
        if walk[-1] in terminals:
            for copy in (*(walk[:depth] for depth in range(2, len(walk))), (*walk, -1)):
                load[copy, walk[-1]] += flow * scale
    x: dict[Walk, float] = {}
    for (copy, _), amount in load.items():
        x[copy] = max(x.get(copy, 0.0), 1.0 if amount > 1 - _TOLERANCE else amount)
    return x


def _sample(x: dict[Walk, float], generator: np.random.Generator) -> dict[int, Walk]:
    """Garg, Konjevod and Ravi: keep an edge with probability x_e / x_parent. Gives a kept walk for each terminal."""
    kept: set[Walk] = set()
    reached: dict[int, Walk] = {}
    for (copy, capacity), chance in zip(x.items(), generator.random(len(x)).tolist(), strict=True):
        is_leaf = copy[-1] < 0
        parent = copy[:-2] if is_leaf else copy[:-1]
        if (len(parent) == 1 or parent in kept) and chance < capacity / x.get(parent, 1.0):
            kept.add(copy)
            if is_leaf:
                reached.setdefault(copy[-2], copy[:-1])
    return reached
