"""The baseline that shares nothing on purpose: every pair takes its own shortest path."""

from dsf_core.greedy import Cover
from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.solution import Outcome


def shortest_paths(problem: Problem, options: Options, run: Run) -> Outcome:
    """The union of the shortest paths of the nearest pairs: at most k times the optimum.

    A pair buys its path even when earlier paths happen to connect it already.
    """
    distances, paths = [], []
    for pair in range(len(problem.pairs)):
        run.progress(pair / len(problem.pairs), "Finding each pair's shortest path")
        distances.append(problem.distance(pair))
        paths.append(problem.shortest_path(pair))
    nearest = sorted(range(len(paths)), key=distances.__getitem__)[: problem.need]
    if run.tracing:
        cover = Cover(problem)
        for pair in nearest:
            cover.buy(cover.price(paths[pair], "shortest-paths"), run)
    return Outcome(problem.input_edges(arc for pair in nearest for arc in paths[pair]))
