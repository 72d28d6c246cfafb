"""Solving the flow model: its relaxation, and then by branching."""

import math
from dataclasses import dataclass

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.highs import Program, Status
from dsf_core.reference.flow_model import Model
from dsf_core.reference.network import bought
from dsf_core.reference.steps import MilpStatus
from dsf_core.run import Run
from dsf_core.tolerances import LP_NOISE, MILP_ERROR

_OBJECTIVE_BITS = 26
_BRANCHING = {
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": MILP_ERROR,
    # These relaxations are large, so strong branching and restarts cost more than they save.
    "mip_pscost_minreliable": 0,
    "mip_allow_restart": False,
    # Local search has found a good answer already, and these heuristics cannot be interrupted.
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
}


@dataclass(frozen=True)
class MilpResult:
    """The best answer found, if any, and a bound on every answer that the model allows."""

    status: MilpStatus
    edges: frozenset[int] | None
    bound: float


def solve_model(model: Model, known_price: float, enough: float, run: Run) -> MilpResult:
    """Solve the relaxation first: it is often whole already, and then much quicker than branching.

    An answer at `known_price` is in hand, and a bound of `enough` proves it optimal.
    """
    program = Program(_unit(model.costs, known_price), presolve="choose")
    program.load(model.costs, model.matrix, model.row_lower, model.row_upper)
    status = program.search(run, lambda: run.progress(0.0, "Solving the linear relaxation"))
    values = None
    if status == Status.kOptimal:
        program.bound = program.value
        relaxed = program.columns()[: model.whole_count]
        if np.abs(relaxed - relaxed.round()).max() <= LP_NOISE:
            values = relaxed
        elif program.bound < enough:
            program.make_whole(range(model.whole_count), enough, **_BRANCHING)
            activity = "Branching on the integer program"
            status = program.search(run, lambda: run.progress(program.bound / known_price, activity))
            values = program.columns() if status == Status.kOptimal else program.incumbent
    edges = None if values is None else bought(model.edges[values[: len(model.edges)] > 0.5].tolist())
    if status in (Status.kOptimal, Status.kInfeasible, Status.kObjectiveBound):
        return MilpResult("optimal", edges, math.inf)
    stopped = status in (Status.kTimeLimit, Status.kInterrupt)
    return MilpResult("time-limit" if stopped else "failed", edges, program.bound)


def _unit(costs: Floats, known_price: float) -> float:
    """In this unit HiGHS tells apart answers that differ by one part in 10¹²."""
    if known_price <= 2**_OBJECTIVE_BITS and np.array_equal(costs, costs.round()):
        return 1.0
    return math.ldexp(1.0, max(-1000, math.frexp(known_price)[1] - _OBJECTIVE_BITS))
