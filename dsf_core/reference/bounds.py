"""A lower bound on the optimum, for graphs on which `exact` would take too long."""

from typing import NamedTuple

from dsf_core.problem import Problem
from dsf_core.reference.search import Search
from dsf_core.reference.steps import BoundMethod
from dsf_core.run import Run


class Bound(NamedTuple):
    value: float
    method: BoundMethod


def lower_bound(problem: Problem, run: Run | None = None) -> Bound:
    """The better of the k-th least distance and several dual ascents. `run` may set a deadline."""
    if not problem.need:
        return Bound(0.0, "distance")
    run = run or Run()
    search = Search(problem, seed=0, run=run.part(0, 0.4))
    search.tighten(run.part(0.4, 1))
    return Bound(search.lower_bound, search.method)
