"""The earlier algorithm of Chekuri, Even, Gupta and Segev, as we reconstruct it: greedy over junction trees alone."""

from dataclasses import replace

from dsf_core.errors import InputError
from dsf_core.greedy import Candidate, Cover, greedy
from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.solution import Outcome
from dsf_core.sublinear.junction_tree import MAX_LP_SIZE, JunctionTrees, lower_level_advice, lp_fits, lp_rule
from dsf_core.text import count


def junction_greedy(problem: Problem, options: Options, run: Run) -> Outcome:
    """Connect every pair by buying junction trees of low density, each from Lemma 3.3's LP.

    The paper credits them with O(k^(1/2+ε)) for DSF. The LP cannot be told how many pairs to serve (Section 1.3.1).
    """
    if options.junction == "auto":
        # Star-trees must not stand in unasked: they are what this algorithm is measured against.
        _require_lp(problem, options.level)
        options = replace(options, junction="lp")
    junction_trees = JunctionTrees(problem, options)

    def least_dense_junction_tree(cover: Cover) -> list[Candidate]:
        return [junction_trees.offer(cover, run)]

    cover = Cover.of_every_pair(problem, "junction-tree", run)
    greedy(cover, least_dense_junction_tree, run)
    return Outcome(cover.edges)


def _require_lp(problem: Problem, level: int) -> None:
    if not lp_fits(problem, level, MAX_LP_SIZE):
        sizes = f"{count(len(problem.instance.nodes), 'node')} and {count(len(problem.pairs), 'pair')}"
        raise InputError(
            f"At level {level}, {sizes} are too many for the junction-tree algorithm. Its LPs need "
            f"{lp_rule(level, MAX_LP_SIZE)}. "
            f"Use {lower_level_advice(problem, level)}the star-tree algorithm, which needs no LP."
        )
