"""What a trace tells of the junction LP beyond its outcome: the unfolded trees, the buckets and the trials."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.problem import Problem
from dsf_core.sublinear.junction_rounding import Attempt, Rounding, Shares, Walk, capacities
from dsf_core.sublinear.steps import Bucket, JunctionLp, RoundingTrial, UnfoldedEdge
from dsf_core.sublinear.unfolding import UnfoldedNode

_MOST_IDLE_LEAVES = 8


def with_details(
    step: JunctionLp, problem: Problem, trees: Sequence[UnfoldedNode], shares: Shares, rounding: Rounding
) -> JunctionLp:
    """`trees` are the in-tree and the out-tree."""
    edges: dict[tuple[int, Walk], UnfoldedEdge] = {}
    leaves = 0
    for side, (tree, flows, scaled) in enumerate(zip(trees, shares.flows, rounding.scaled, strict=True)):
        costs = dict(_copies(tree, (tree.node,)))
        x = capacities(flows, {walk[-1] for walk in flows}, 1.0)
        ends = [copy for copy in costs if copy[-1] < 0]
        leaves += len(ends)
        idle = sorted((copy for copy in ends if copy not in x), key=len)[:_MOST_IDLE_LEAVES]
        shown = {*x, *idle, *(copy[:depth] for copy in idle for depth in range(2, len(copy) - 1))}
        for copy in filter(shown.__contains__, costs):
            walk = tuple(problem.graph.names[node] for node in copy if node >= 0)
            amounts = x.get(copy, 0.0), scaled.get(copy, 0.0)
            edges[side, copy] = UnfoldedEdge(side == 0, walk, copy[-1] < 0, costs[copy], *amounts)

    def trial(attempt: Attempt) -> RoundingTrial:
        kept = tuple(place for place, (side, copy) in enumerate(edges) if copy in attempt.kept[side])
        if (tree := attempt.tree) is None:
            return RoundingTrial(kept, (), 0.0, math.inf)
        cost = problem.cost([*tree.in_arcs, *tree.out_arcs])
        return RoundingTrial(kept, problem.demands(tree.pairs), cost, tree.density(problem))

    buckets = tuple(
        Bucket(2.0**-rank, problem.demands(pairs), math.fsum(shares.y[pair] for pair in pairs))
        for rank, pairs in sorted(rounding.buckets.items())
    )
    best = next(place for place, attempt in enumerate(rounding.attempts) if attempt.tree is rounding.tree)
    outcomes = tuple(map(trial, rounding.attempts))
    return replace(
        step, unfolded=(*edges.values(),), leaves=leaves, buckets=buckets, outcomes=outcomes, best_trial=best
    )


def _copies(branch: UnfoldedNode, walk: Walk) -> Iterator[tuple[Walk, float]]:
    """Each copy below `branch` with the cost of its edge, parents first. A leaf's name ends in −1."""
    for child in branch.children:
        yield (*walk, child.node), child.cost
        yield from _copies(child, (*walk, child.node))
    yield from (((*walk, terminal, -1), cost) for terminal, cost in branch.leaves.items())
