"""Our strongest heuristic, which goes beyond the paper: several first answers, pruning and local search."""

from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.reference.network import Network
from dsf_core.reference.recording import record_search
from dsf_core.reference.search import Search
from dsf_core.run import Run
from dsf_core.solution import Outcome
from dsf_core.star_tree.algorithm import star_tree
from dsf_core.sublinear.algorithm import sublinear

_SUBLINEAR_MOST_NODES = 40
_SUBLINEAR_MOST_PAIRS_BY_ARCS = 300


def best(problem: Problem, options: Options, run: Run) -> Outcome:
    """Never dearer than `star_tree` with the same options, so the paper's guarantee holds for it too."""
    search = Search(problem, options.seed, run.part(0, 0.1))
    if not run.out_of_time:
        paper = run.part(0.1, 0.35, tracing=False)
        search.add_start("star-tree", star_tree(problem, options, paper).edges, run.part(0.35, 0.35))
    has_guarantee = not run.out_of_time
    if _sublinear_is_cheap(problem) and not run.out_of_time:
        settings = Options(algorithm="sublinear", seed=options.seed)
        edges = sublinear(problem, settings, run.part(0.35, 0.4, tracing=False)).edges
        search.add_start("sublinear", edges, run.part(0.4, 0.4))
    search.tighten(run.part(0.4, 0.5))
    search.improve(_work_budget(search.network), run.part(0.5, 1))
    if run.out_of_time and not search.proved:
        caveat = "" if has_guarantee else " Star-tree did not finish, so the paper's guarantee does not cover it."
        run.warn(f"The time limit cut the search short. This is the cheapest answer found by then.{caveat}")
    record_search(search, run)
    return search.outcome


def _sublinear_is_cheap(problem: Problem) -> bool:
    graph, pairs = problem.graph, len(problem.pairs)
    is_small = graph.n <= _SUBLINEAR_MOST_NODES and pairs * graph.m <= _SUBLINEAR_MOST_PAIRS_BY_ARCS
    return is_small and problem.need == pairs


def _work_budget(network: Network) -> float:
    """In proportion to size on small graphs, and growing slowly from there."""
    size = len(network.pairs) * len(network.edges)
    return min(4000 * size, 1.2e6 * size**0.2)
