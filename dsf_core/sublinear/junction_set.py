"""The set R of Lemmas 3.1 and 3.7, which meets U(s, t) of every good pair and is not much larger than expected."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.sublinear.classify import GoodPairs, element_names
from dsf_core.sublinear.parameters import element_count
from dsf_core.sublinear.steps import Decision, Derandomize, JunctionSet, Parameters
from dsf_core.text import count, pairs_text
from dsf_core.tolerances import at_most

MAX_DRAWS = 10
DECISIONS_SHOWN = 500

Chosen = NDArray[np.bool_]
"""For each node, or arc, whether it is in R."""


def choose_junction_set(
    problem: Problem, parameters: Parameters, good: GoodPairs, options: Options, run: Run
) -> Chosen:
    """Draw R until it is acceptable, or fix it by conditional probabilities if asked to or out of draws."""
    failed = 0
    if not options.derandomize:
        for chosen in random_sets(parameters, MAX_DRAWS, options.seed):
            run.check_time()
            step = _judge(problem, parameters, good, chosen, "random", failed + 1)
            run.record(step)
            if step.accepted:
                return chosen
            failed += 1
        run.warn(f"None of {MAX_DRAWS} random junction sets was acceptable, so the derandomised choice was used.")
    chosen = _derandomize(problem, parameters, good, run)
    step = _judge(problem, parameters, good, chosen, "derandomized", failed + 1)
    run.record(step)
    if step.missed:
        run.warn(
            f"p is too small: the junction set misses {count(len(step.missed), 'good pair')}, "
            f"left to the greedy loop: {pairs_text(step.missed)}."
        )
    return chosen


def random_sets(parameters: Parameters, draws: int, seed: int) -> Iterator[Chosen]:
    generator = np.random.default_rng(seed)
    for _ in range(draws):
        yield generator.random(element_count(parameters)) < parameters.p


def size_limit(parameters: Parameters) -> float:
    """Twice the expected size of R."""
    return 2 * parameters.p * element_count(parameters)


def _derandomize(problem: Problem, parameters: Parameters, good: GoodPairs, run: Run) -> Chosen:
    """Fix one element at a time, never raising Σ Pr[good pair missed] + E|R| / (2p·size)."""
    p, size = parameters.p, element_count(parameters)
    chosen = np.zeros(size, dtype=np.bool_)
    if p == 0:
        run.record(Derandomize(float(len(good)), (), float(len(good))))
        return chosen
    pairs_of: defaultdict[int, list[int]] = defaultdict(list)
    for place, members in enumerate(good.values()):
        run.check_time()
        for element in members.tolist():
            pairs_of[element].append(place)
    undecided = np.array([len(members) for members in good.values()])
    miss = (1 - p) ** undecided
    is_hit = np.zeros(len(good), dtype=np.bool_)
    limit, taken, to_fix = size_limit(parameters), 0, size
    start = float(miss.sum()) + 0.5
    decisions: list[Decision] = []
    for element, places in sorted(pairs_of.items()):
        run.check_time()
        to_fix -= 1
        undecided[places] -= 1
        miss[places] = 0.0
        others = float(miss.sum()) + (taken + p * to_fix) / limit
        miss_if_left = np.where(is_hit[places], 0.0, (1 - p) ** undecided[places])
        risk = float(miss_if_left.sum())
        take = 1 / limit < risk
        if take:
            chosen[element] = is_hit[places] = True
            taken += 1
        else:
            miss[places] = miss_if_left
        if run.tracing and (take or len(decisions) < DECISIONS_SHOWN):
            (name,) = element_names(problem.graph, parameters.variant, [element])
            decisions.append(Decision(name, take, if_taken=others + 1 / limit, if_left=others + risk))
    end = float(miss.sum()) + taken / limit
    run.record(Derandomize(start, tuple(decisions), end, folded=len(pairs_of) - len(decisions)))
    return chosen


def _judge(
    problem: Problem,
    parameters: Parameters,
    good: GoodPairs,
    chosen: Chosen,
    method: Literal["random", "derandomized"],
    attempt: int,
) -> JunctionSet:
    is_hit = {pair: bool(chosen[members].any()) for pair, members in good.items()}
    limit = size_limit(parameters)
    accepted = all(is_hit.values()) and bool(at_most(int(chosen.sum()), limit))
    return JunctionSet(
        method=method,
        attempt=attempt,
        members=element_names(problem.graph, parameters.variant, np.flatnonzero(chosen).tolist()),
        accepted=accepted,
        used=accepted or method == "derandomized",
        hit=problem.demands(pair for pair in good if is_hit[pair]),
        missed=problem.demands(pair for pair in good if not is_hit[pair]),
        expected=limit / 2,
        limit=limit,
    )
