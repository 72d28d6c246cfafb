"""Telling a finished search as steps."""

from collections.abc import Collection
from itertools import pairwise

import numpy as np

from dsf_core.instance import Demand, NodePair
from dsf_core.problem import Problem
from dsf_core.reach import connected_demands
from dsf_core.reference.search import Search
from dsf_core.reference.steps import Improve, LowerBound, Prune, Start, Starts
from dsf_core.run import Run

MOST_IMPROVE_STEPS = 12


def record_search(search: Search, run: Run) -> None:
    if not run.tracing:
        return
    problem, history = search.problem, search.history
    cost = problem.edge_cost
    answers = tuple(Start(name, cost(edges), _names(problem, edges)) for name, (edges, _) in search.starts.items())
    run.record(Starts(answers, list(search.starts).index(search.kept)))
    whole, pruned = search.starts[search.kept]
    run.record(Prune(_names(problem, whole - pruned), cost(whole), cost(pruned), _names(problem, pruned)))
    shown = np.unique(np.linspace(0, len(history) - 1, MOST_IMPROVE_STEPS + 1).round().astype(int))
    for first, last in pairwise(shown.tolist()):
        run.record(_improvement(problem, history[first], history[last], moves=last - first))
    run.record(LowerBound(search.lower_bound, search.method, search.cost, search.proved))


def _improvement(problem: Problem, old: frozenset[int], new: frozenset[int], moves: int) -> Improve:
    undisturbed = set(_connected(problem, old & new))
    return Improve(
        removed=_names(problem, old - new),
        added=_names(problem, new - old),
        cost_before=problem.edge_cost(old),
        cost_after=problem.edge_cost(new),
        rerouted=tuple(demand for demand in _connected(problem, new) if demand not in undisturbed),
        moves=moves,
        edges=_names(problem, new),
    )


def _names(problem: Problem, edges: Collection[int]) -> tuple[NodePair, ...]:
    return problem.edge_names(sorted(edges))


def _connected(problem: Problem, edges: Collection[int]) -> tuple[Demand, ...]:
    return connected_demands(problem.instance, (problem.instance.edges[edge] for edge in edges))
