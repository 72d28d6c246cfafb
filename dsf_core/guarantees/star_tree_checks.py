"""Theorem 2.1 and Lemma 4.3, on which the star-tree algorithm rests."""

import math

from dsf_core.guarantees.checks import Case, Check, Inequality
from dsf_core.guarantees.optimum import Optimum
from dsf_core.guarantees.references import exact_star_tree
from dsf_core.problem import Problem
from dsf_core.solution import Solution
from dsf_core.star_tree.theorem import prove_theorem
from dsf_core.star_tree.theorem_steps import Averaging, EasyCase
from dsf_core.steps import Buy
from dsf_core.text import count, number

NOTHING_TO_CONNECT = "No pair needs connecting."


def greedy_total(solution: Solution, optimum: Optimum) -> Check:
    """Theorem 2.1 in its finite form, for the least constant ρ with which each purchase meets condition (2.1)."""
    purchases = [step for step in solution.steps if isinstance(step, Buy)]
    if not purchases:
        return Check(reason=NOTHING_TO_CONNECT)
    worst = max(step.density * (step.counted + step.remaining) for step in purchases)
    if worst and not optimum.cost:
        return Check(reason="The optimum is free and a purchase was not, so no ρ meets the density condition.")
    rho = worst / optimum.cost if worst else 1.0
    k = purchases[0].counted + purchases[0].remaining
    harmonic = math.fsum(1 / j for j in range(1, k + 1))
    working = f"{number(optimum.cost)} · {number(rho)} · {number(harmonic)}"
    right = f"{optimum.name}·ρ·(1 + … + 1/k)"
    total = Inequality("c(F)", "≤", right, solution.cost, optimum.cost * rho * harmonic, working)
    remark = f"ρ = {number(rho)} is the least constant that covers the run's {count(len(purchases), 'purchase')}."
    return Check((Case((total,), remark=remark),))


def good_star_tree(problem: Problem, optimum: Optimum) -> Check:
    """Lemma 4.3, against the least dense star-tree or, where that is out of reach, the one that the proof builds."""
    if not problem.need:
        return Check(reason=NOTHING_TO_CONNECT)
    if tree := exact_star_tree(problem):
        density, remark = tree.density, "J is the least dense star-tree, found exactly."
    else:
        end = prove_theorem(problem, optimum.edges)[-1]
        assert isinstance(end, Averaging | EasyCase)
        density = end.density if isinstance(end, Averaging) else end.cost
        remark = "The least dense star-tree is out of reach; J is the proof's."
    cost, symbols, numbers = optimum.after_doubling(problem.instance)
    bound, working = cost * math.sqrt(8 / problem.need), f"{numbers} · √(8/{problem.need})"
    return Check((Case((Inequality("density(J)", "≤", f"{symbols}·√(8/k)", density, bound, working),), remark=remark),))
