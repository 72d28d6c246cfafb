"""Lemma 3.3's junction tree, after Chekuri, Even, Gupta and Segev: an LP on two unfolded trees, then rounding."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.highs import Program
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.sublinear.dual_bounds import scaled_charges
from dsf_core.sublinear.junction_rounding import Shares, Walk, round_shares
from dsf_core.sublinear.junction_trace import with_details
from dsf_core.sublinear.roots import FoundJunction, LeastRootSearch, Roots
from dsf_core.sublinear.steps import JunctionLp, PairValue, RootValue
from dsf_core.sublinear.unfolding import UnfoldedNode, unfold


class JunctionLpSearch:
    """Solves the LP at every root that could be the best, and rounds the one of least value."""

    def __init__(self, problem: Problem, level: int, seed: int) -> None:
        self._problem = problem
        self._level = level
        self._seed = seed
        self._distance = problem.graph.distances_from(np.arange(problem.graph.n, dtype=np.int32))
        self._scan = LeastRootSearch(problem, self._solve_at, self._bounds_elsewhere if level == 2 else None)
        self._through: Floats = self._scan.to_root + self._scan.from_root

    def best(self, open_pairs: Sequence[int], run: Run) -> tuple[FoundJunction, JunctionLp]:
        root, shares, roots = self._scan.best(open_pairs, self._through, run)
        return self._rounded(root, shares, roots, open_pairs, run)

    def at(self, root: int, open_pairs: Sequence[int], run: Run) -> tuple[FoundJunction, JunctionLp] | None:
        """What this root would offer; None if no open pair can pass through it."""
        if not (served := self._served(root, open_pairs)):
            return None
        value, shares = self._solve_at(root, served, run)
        return self._rounded(root, shares, (RootValue(self._problem.graph.names[root], value, True),), open_pairs, run)

    def _rounded(
        self, root: int, shares: Shares, roots: tuple[RootValue, ...], open_pairs: Sequence[int], run: Run
    ) -> tuple[FoundJunction, JunctionLp]:
        problem = self._problem
        rounding = round_shares(problem, root, shares, self._seed)
        y = tuple(PairValue(problem.pairs[pair].demand, shares.y.get(pair, 0.0)) for pair in open_pairs)
        name, bucket = problem.graph.names[root], problem.demands(rounding.heaviest)
        step = JunctionLp(self._level, roots, name, shares.value, y, bucket, rounding.scale, len(rounding.attempts))
        if run.tracing:
            step = with_details(
                step, problem, self._unfolded(root, self._served(root, open_pairs), run), shares, rounding
            )
        return rounding.tree, step

    def _served(self, root: int, open_pairs: Sequence[int]) -> list[int]:
        return [pair for pair in open_pairs if math.isfinite(self._through[pair, root])]

    def _unfolded(self, root: int, pairs: Sequence[int], run: Run) -> list[UnfoldedNode]:
        hubs = len(self._problem.instance.nodes)
        return [unfold(far, hubs, root, sorted(set(ends)), self._level, run) for far, ends in self._sides(pairs)]

    def _solve_at(self, root: int, pairs: list[int], run: Run) -> tuple[float, Shares]:
        """Minimise Σ c·x with Σ y = 1, where y_i flows from s_i's copies to the root and on to t_i's, within x."""
        problem = self._problem
        nearest = min(pairs, key=lambda pair: self._through[pair, root])
        if self._through[nearest, root] == 0 or len(pairs) == 1:
            source, target, _ = problem.pairs[nearest]
            value = float(self._through[nearest, root])
            return value, Shares(value, {nearest: 1.0}, ({(root, source): 1.0}, {(root, target): 1.0}), {})
        program = Program(unit=float(self._through[nearest, root]))
        shares = program.add_columns([0.0] * len(pairs))
        program.add_rows([[(share, 1.0) for share in shares]], lower=1.0, upper=1.0)
        sides = []
        for tree, (_, terminals) in zip(self._unfolded(root, pairs, run), self._sides(pairs), strict=True):
            sides.append(_add_tree(program, tree, list(zip(terminals, shares, strict=True))))
        values = program.solve(run)
        inward, outward = (
            {walk: float(values[at]) for walk, at in leaves.items() if values[at]} for leaves, _ in sides
        )
        duals = program.duals()
        way_in, way_out = (duals[rows].tolist() for _, rows in sides)
        charges = dict(zip(pairs, zip(way_in, way_out, strict=True), strict=True))
        y = {pair: float(values[share]) for pair, share in zip(pairs, shares, strict=True) if values[share]}
        return program.value, Shares(program.value, y, (inward, outward), charges)

    def _sides(self, pairs: Sequence[int]) -> list[tuple[Floats, list[int]]]:
        """For the in-tree and the out-tree: distances away from the root, and each pair's terminal."""
        ends = [self._problem.pairs[pair] for pair in pairs]
        return [(self._distance.T, [end.source for end in ends]), (self._distance, [end.target for end in ends])]

    def _bounds_elsewhere(self, solution: Shares, open_pairs: Sequence[int], roots: Roots) -> Floats:
        hubs = len(self._problem.instance.nodes)
        charges = np.array([solution.charges.get(pair, (0.0, 0.0)) for pair in open_pairs])
        way_in, way_out = (
            scaled_charges(distance, hubs, roots, terminals, side)
            for (distance, terminals), side in zip(self._sides(open_pairs), charges.T, strict=True)
        )
        is_served = np.isfinite(self._through[list(open_pairs)][:, roots])
        return np.where(is_served, way_in + way_out, np.inf).min(axis=0)


def _add_tree(program: Program, tree: UnfoldedNode, shares: list[tuple[int, int]]) -> tuple[dict[Walk, int], range]:
    """Add one unfolded tree, given each pair's terminal and y column. Returns the leaves' columns and the pairs' rows.

    Pairs with the same terminal share its copies, so one flow, as large as their largest y, serves them all.
    """
    costs: list[float] = []
    leaves: dict[Walk, int] = {}
    rows: list[list[tuple[int, float]]] = []

    def add(branch: UnfoldedNode, walk: Walk) -> defaultdict[int, list[int]]:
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
