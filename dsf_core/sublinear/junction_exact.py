"""The junction tree of least density, by one parametric integer program for each root."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.highs import Program
from dsf_core.problem import GENERATED, Problem
from dsf_core.run import Run
from dsf_core.sublinear.classify import within
from dsf_core.sublinear.roots import FoundJunction, LeastRootSearch, tree_within
from dsf_core.tolerances import at_most


class ExactJunctionSearch:
    """A tree's density is its cost, each input edge paid once, over the open pairs that it joins through its root."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._scan = LeastRootSearch(problem, self._solve_at)
        # The way in and the way out may share edges, so their lengths cannot be added.
        longer_leg = np.maximum(self._scan.to_root, self._scan.from_root)
        distances = np.array([problem.distance(pair) for pair in range(len(problem.pairs))])
        self._alone: Floats = np.maximum(longer_leg, distances[:, None])

    def best(self, open_pairs: Sequence[int], run: Run) -> tuple[FoundJunction, None]:
        _, tree, _ = self._scan.best(open_pairs, self._alone, run)
        return tree, None

    def _solve_at(self, root: int, pairs: list[int], run: Run) -> tuple[float, FoundJunction]:
        """Dinkelbach's method: minimise cost − λ·pairs, and lower λ to the density found until nothing beats it."""
        problem = self._problem
        tree = self._first_tree(root, pairs)
        density = tree.density(problem)
        if density == 0:
            return density, tree
        program = Program(unit=density)
        bought = program.add_columns([edge.cost for edge in problem.instance.edges], upper=1.0)
        served = program.add_columns([0.0] * len(pairs), upper=1.0)
        program.make_whole(range(served.stop))
        for inwards in (True, False):
            self._add_flows(program, root, dict(zip(pairs, served, strict=True)), inwards, density * len(pairs))
        while density > 0:
            program.set_costs(served, -density)
            is_set = program.solve(run) > 0.5
            chosen = [pair for pair, column in zip(pairs, served, strict=True) if is_set[column]]
            if not chosen:
                break
            arcs = [arc for arc, edge in enumerate(problem.edge_of_arc) if edge == GENERATED or is_set[bought[edge]]]
            found = tree_within(problem, root, (arcs, arcs), chosen)
            if at_most(density, found.density(problem)):
                break
            tree, density = found, found.density(problem)
        return density, tree

    def _first_tree(self, root: int, pairs: list[int]) -> FoundJunction:
        """The best tree of shortest paths for the j nearest pairs."""
        problem, graph = self._problem, self._problem.graph
        nearest = sorted(pairs, key=lambda pair: self._scan.to_root[pair, root] + self._scan.from_root[pair, root])
        in_arcs: list[int] = []
        out_arcs: list[int] = []
        trees = []
        for amount, pair in enumerate(nearest, start=1):
            in_arcs += graph.path(problem.pairs[pair].source, root)
            out_arcs += graph.path(root, problem.pairs[pair].target)
            trees.append(tree_within(problem, root, (in_arcs, out_arcs), sorted(nearest[:amount])))
        return min(trees, key=lambda tree: tree.density(problem))

    def _add_flows(self, program: Program, root: int, served: dict[int, int], inwards: bool, budget: float) -> None:
        """A unit of flow on bought edges between the root and each served pair's source, or target."""
        problem, graph = self._problem, self._problem.graph
        columns_of: defaultdict[int, list[int]] = defaultdict(list)
        for pair, column in served.items():
            columns_of[problem.pairs[pair].source if inwards else problem.pairs[pair].target].append(column)
        columns_of.pop(root, None)
        for terminal, columns in columns_of.items():
            start, end = (terminal, root) if inwards else (root, terminal)
            before, after = graph.tree_from(start).distance, graph.tree_to(end).distance
            arcs = within(before[graph.tails] + graph.costs + after[graph.heads], budget).tolist()
            amount, *flows = program.add_columns([0.0] * (len(arcs) + 1), upper=1.0)
            balance = defaultdict(list, {start: [(amount, 1.0)], end: [(amount, -1.0)]})
            limits = [[(amount, 1.0), (column, -1.0)] for column in columns]
            for arc, flow in zip(arcs, flows, strict=True):
                tail, head = graph.ends[arc]
                balance[tail].append((flow, -1.0))
                balance[head].append((flow, 1.0))
                if problem.edge_of_arc[arc] != GENERATED:
                    limits.append([(problem.edge_of_arc[arc], 1.0), (flow, -1.0)])
            program.add_rows(balance.values(), upper=0.0)
            program.add_rows(limits)
