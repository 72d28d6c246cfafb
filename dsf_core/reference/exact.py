"""The optimum: bounds and heuristics first, then an integer program on the arcs that they leave."""

import numpy as np

from dsf_core.digraph import Ints
from dsf_core.errors import InputError
from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.reference.flow_model import flow_model, forest_model
from dsf_core.reference.milp import solve_model
from dsf_core.reference.network import Network, build_network
from dsf_core.reference.pruning import routes_within
from dsf_core.reference.recording import record_search
from dsf_core.reference.ruling_out import usable_arcs_by_pair
from dsf_core.reference.search import Search
from dsf_core.reference.steps import Milp
from dsf_core.run import Run
from dsf_core.solution import Outcome
from dsf_core.text import count, number
from dsf_core.tolerances import LP_NOISE

MOST_FLOW_VARIABLES = 1_000_000
# With one root, dual ascent usually rules out nearly every arc before the model is built.
_ROOTED_ALLOWANCE = 20
_SEARCH_WORK_PER_VARIABLE = 100
_MOST_SEARCH_WORK = 10_000_000

_TIME_LIMIT = "The time limit was reached"
_TOO_LARGE = "The integer program was too large to build"
_FAILED = "The integer program ran into numerical trouble"


def exact(problem: Problem, options: Options, run: Run) -> Outcome:
    """Raises `InputError` when the integer program would be too large to build."""
    network = build_network(problem)
    allowance = _ROOTED_ALLOWANCE if network.rooted and network.needs_all else 1
    if _flow_variables(network) > allowance * MOST_FLOW_VARIABLES:
        raise _too_large(problem)
    search = Search(problem, options.seed, run.part(0, 0.05))
    search.tighten(run.part(0.05, 0.1))
    budget = min(_MOST_SEARCH_WORK, _SEARCH_WORK_PER_VARIABLE * _flow_variables(search.ascent.network))
    search.improve(budget, run.part(0.1, 0.2))
    record_search(search, run)
    obstacle = None if search.proved else _close_gap(search, run)
    if obstacle == _TOO_LARGE and options.time_limit is None:
        raise _too_large(problem)
    if not search.proved:
        run.warn(
            f"{obstacle}, so this answer is not proved optimal. "
            f"The optimum lies between {number(search.lower_bound)} and {number(search.cost)}."
        )
    return search.outcome


def _close_gap(search: Search, run: Run) -> str | None:
    """Look for a cheaper answer among the arcs that are left. Returns what stood in the way, if anything."""
    network = search.ascent.network
    usable: list[Ints] = []
    variables = 0
    for arcs in usable_arcs_by_pair(search.ascent, search.cutoff):
        run.progress(0.2, "Building the integer program")
        usable.append(np.flatnonzero(arcs).astype(np.int32))
        variables += len(usable[-1])
        if run.out_of_time or variables > MOST_FLOW_VARIABLES:
            return _TIME_LIMIT if run.out_of_time else _TOO_LARGE
    # The forest model has two flows for each end of a pair, on every arc.
    fits_as_forest = network.grouped and not network.rooted and 4 * _flow_variables(network) <= MOST_FLOW_VARIABLES
    model = forest_model(network) if fits_as_forest else flow_model(network, usable)
    cost_before = search.cost
    # Halfway, so that the solver's rounding can neither hide a cheaper answer nor fake a proof.
    enough = (search.price + search.cutoff) / 2
    result = solve_model(model, search.price, enough, run.part(0.2, 1))
    if result.edges is not None:
        if len(routes_within(search.network, result.edges)) < network.need:
            return _FAILED
        search.offer(result.edges, run.part(1, 1))
    search.bound = max(search.bound, result.bound * (1 - LP_NOISE))
    if run.tracing:
        rows, columns = model.matrix.shape
        edges = search.problem.edge_names(sorted(search.edges))
        status = "optimal" if search.proved else result.status
        run.record(Milp(status, columns, rows, cost_before, search.cost, search.lower_bound, edges))
    return {"optimal": None, "time-limit": _TIME_LIMIT, "failed": _FAILED}[result.status]


def _flow_variables(network: Network) -> int:
    return len(network.pairs) * len(network.edges)


def _too_large(problem: Problem) -> InputError:
    size = f"{count(len(problem.pairs), 'pair')} on {count(len(problem.instance.edges), 'edge')}"
    return InputError(
        f"This graph is too large for exact: {size} need an integer program of more than "
        f"{MOST_FLOW_VARIABLES:,} variables. Use best, which also gives a lower bound, or fewer pairs."
    )
