"""The one entry point: reduce, run an algorithm, and map its answer back to the input."""

from dataclasses import fields
from typing import Any

from dsf_core.algorithms import ALGORITHMS
from dsf_core.errors import WHAT_TO_CALL, InputError
from dsf_core.instance import Instance
from dsf_core.options import Options
from dsf_core.reach import connected_demands
from dsf_core.reductions import reduce_instance
from dsf_core.run import Progress, Run
from dsf_core.solution import Outcome, Solution
from dsf_core.steps import Answer


def solve(
    instance: Instance,
    algorithm: str = "star-tree",
    *,
    trace: bool = False,
    progress: Progress | None = None,
    **settings: Any,
) -> Solution:
    """Connect k pairs of `instance`.

    `settings` are the command line's options by their Python names: k, level, seed, time_limit, and for
    "sublinear" also variant, tau, alpha, ell, p, classroom, derandomize, junction, pricing and epsilon.
    `progress(fraction, activity)` is called as the work goes on, and may raise to stop it.
    Raises `InputError` for a bad setting, or when fewer than k pairs have a path.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"solve takes an Instance, not {type(instance).__name__}. {WHAT_TO_CALL}")
    known = [option.name for option in fields(Options)]
    for name in settings:
        if name not in known:
            raise InputError(f"Unknown setting '{name}'. Choose from {', '.join(known)}.")
    return solve_with(instance, Options(algorithm=algorithm, **settings), trace=trace, progress=progress)


def solve_with(
    instance: Instance, options: Options, *, trace: bool = False, progress: Progress | None = None
) -> Solution:
    """`solve`, for settings that are already an `Options`."""
    algorithm = ALGORITHMS[options.algorithm].load()
    start = Run.clock()
    run = Run(tracing=trace, on_progress=progress)
    run.allow(options.time_limit)
    problem = reduce_instance(instance, options.k)
    for step in problem.steps:
        run.record(step)
    outcome: Outcome = algorithm(problem, options, run) if problem.need else Outcome((), True, 0.0)

    bought = sorted(outcome.edges)
    cost = problem.edge_cost(bought)
    edges = problem.edge_names(bought)
    connected = connected_demands(instance, (instance.edges[edge] for edge in bought))
    run.record(Answer(edges, cost, connected))
    return Solution(
        instance=instance,
        options=options,
        cost=cost,
        edges=edges,
        connected=connected,
        optimal=outcome.optimal,
        lower_bound=cost if outcome.optimal else outcome.lower_bound,
        seconds=Run.clock() - start,
        warnings=(*instance.warnings, *problem.warnings, *run.warnings),
        steps=tuple(run.steps),
    )
