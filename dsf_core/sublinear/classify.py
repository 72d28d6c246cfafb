"""Good and bad pairs: Definitions 3.1 and 3.2."""

from collections.abc import Iterable

import numpy as np

from dsf_core.digraph import Digraph, Floats, Ints
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.sublinear.steps import Classify, Element, Parameters
from dsf_core.tolerances import at_most

# Once the Classify steps of a run have listed this many names, the rest give their sizes alone.
MAX_LISTED_NAMES = 200_000

GoodPairs = dict[int, Ints]
"""U(s, t) of each good pair, as node or arc numbers."""


def classify(problem: Problem, parameters: Parameters, run: Run) -> GoodPairs:
    good: GoodPairs = {}
    names_left = MAX_LISTED_NAMES
    for pair in range(len(problem.pairs)):
        run.check_time()
        members = within(radii(problem, pair, parameters.variant), parameters.ell)
        if len(members) >= parameters.alpha:
            good[pair] = members
        if run.tracing:
            step = _step(problem, parameters, pair, members, pair in good, listed=names_left > 0)
            names_left -= len(step.members) + len(step.near_source) + len(step.near_target)
            run.record(step)
    return good


def radii(problem: Problem, pair: int, variant: str) -> Floats:
    """For each node, or arc, the least ℓ that puts it into the pair's U."""
    graph = problem.graph
    from_source, to_target = end_distances(problem, pair)
    if variant == "nodes":
        return np.maximum(from_source, to_target)
    return from_source[graph.tails] + graph.costs + to_target[graph.heads]


def has_short_path(problem: Problem, pair: int, ell: float) -> bool:
    return bool(at_most(problem.distance(pair), ell))


def end_distances(problem: Problem, pair: int) -> tuple[Floats, Floats]:
    """dist(s, ·) and dist(·, t)."""
    source, target, _ = problem.pairs[pair]
    return problem.graph.tree_from(source).distance, problem.graph.tree_to(target).distance


def within(distances: Floats, ell: float) -> Ints:
    return np.flatnonzero(at_most(distances, ell) & np.isfinite(distances)).astype(np.int32)


def element_names(graph: Digraph, variant: str, elements: Iterable[int]) -> tuple[Element, ...]:
    return tuple(graph.names[node] for node in elements) if variant == "nodes" else graph.arc_names(elements)


def _step(problem: Problem, parameters: Parameters, pair: int, members: Ints, good: bool, listed: bool) -> Classify:
    graph = problem.graph
    near_source, near_target = (
        tuple(graph.names[node] for node in within(distances, parameters.ell)) if listed else ()
        for distances in end_distances(problem, pair)
    )
    return Classify(
        pair=problem.pairs[pair].demand,
        size=len(members),
        good=good,
        distance=problem.distance(pair),
        members=element_names(graph, parameters.variant, members) if listed else (),
        near_source=near_source,
        near_target=near_target,
        listed=listed,
        has_short_path=has_short_path(problem, pair, parameters.ell),
    )
