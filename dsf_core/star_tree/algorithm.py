"""Theorem 1.2: greedy over junction star-trees, an O(k^(1/2+ε))-approximation for k-DSF."""

from dsf_core.greedy import Candidate, Cover, greedy
from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.solution import Outcome
from dsf_core.star_tree.search import StarTreeSearch
from dsf_core.star_tree.steps import MetricCompletion
from dsf_core.star_tree.trace import TracedSearch


def star_tree(problem: Problem, options: Options, run: Run) -> Outcome:
    """Connect `problem.need` pairs as in Section 4 of Feldman, Kortsarz and Nutov, with no clean-up.

    Each iteration tries every root r: it hangs a terminal t′ on each open pair's target at the cost dist(s, r),
    finds a k′-DST for every k′, and buys the least dense of them with each t′ swapped for the edge s → r.
    A higher `options.level` makes ε smaller, and multiplies the time by a polynomial in n and k.
    """
    search = TracedSearch(StarTreeSearch(problem, options.level))
    run.record(MetricCompletion())

    def least_dense_star_tree(cover: Cover) -> list[Candidate]:
        tree = search.best(cover.open_pairs, cover.deficiency, run)
        return [cover.price(tree.in_arcs + tree.out_arcs, "star-tree")] if tree else []

    cover = Cover(problem)
    greedy(cover, least_dense_star_tree, run)
    return Outcome(cover.edges)
