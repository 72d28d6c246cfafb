"""The whole dual solution of LP1, from the prices of a round of column generation."""

import math
from typing import NamedTuple

from dsf_core.instance import Demand
from dsf_core.problem import Problem
from dsf_core.steps import Arc
from dsf_core.sublinear.steps import LpRound
from dsf_core.tolerances import at_most


class DualSolution(NamedTuple):
    """The non-zero z on each arc, the top-ups a and b that make them feasible, and W·k′ − Σ a − Σ b."""

    tolls: dict[Arc, list[float]]
    edge_top_ups: dict[Arc, float]
    pair_top_ups: dict[Demand, float]
    value: float


def dual_solution(problem: Problem, last: LpRound, need: float) -> DualSolution:
    """A pair with no short path has no constraint on its w, and so needs no top-up."""
    tolls: dict[Arc, list[float]] = {}
    for path in last.priced:
        for toll in path.tolls:
            tolls.setdefault(toll.arc, []).append(toll.value)
    a = {arc: _excess(math.fsum(values), problem.graph.cost_of(arc)) for arc, values in tolls.items()}
    b = {path.pair: _excess(last.reward, path.worth) for path in last.priced}
    return DualSolution(tolls, a, b, _excess(last.reward * need, math.fsum([*a.values(), *b.values()])))


def _excess(amount: float, limit: float) -> float:
    return 0.0 if at_most(amount, limit) else amount - limit
