"""Theorem 2.1's accounting: each pair pays the density of the purchase that connected it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from dsf_core.guarantees.optimum import Optimum
from dsf_core.solution import Solution
from dsf_core.steps import Buy
from dsf_core.tolerances import at_most


class Prices(NamedTuple):
    """`paid[i]` is the price of a pair connected when j = k − i were still needed, and `allowed[i]` is opt·ρ(j)/j.

    ρ is never fitted to the run. It is Lemma 4.3's √(8j) `by_lemma`, if every purchase meets that. A search at a fixed
    level need not, and ρ is then j, which every level meets since a single shortest path is always on offer.
    """

    paid: list[float]
    allowed: list[float]
    by_lemma: bool


def prices_of(solution: Solution, optimum: Optimum) -> Prices:
    """For a traced star-tree run."""
    paid = [step.density for step in solution.steps if isinstance(step, Buy) for _ in range(step.counted)]
    cost, _, _ = optimum.after_doubling(solution.instance)
    allowed = [cost * math.sqrt(8 / needed) for needed in range(len(paid), 0, -1)]
    if _within(paid, allowed):
        return Prices(paid, allowed, by_lemma=True)
    return Prices(paid, [optimum.cost] * len(paid), by_lemma=False)


def _within(paid: Sequence[float], allowed: Sequence[float]) -> bool:
    return all(at_most(price, limit) for price, limit in zip(paid, allowed, strict=True))
