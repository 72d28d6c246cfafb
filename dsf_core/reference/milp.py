"""Running HiGHS on a model, so that it reports progress and can be stopped."""

import math
import threading
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from dsf_core.digraph import Floats
from dsf_core.reference.flow_model import Model
from dsf_core.reference.network import bought
from dsf_core.reference.steps import MilpStatus
from dsf_core.run import Run

_POLL_SECONDS = 0.1
_SECONDS_TO_STOP = 1.0
_WHOLE = 1e-9
_OBJECTIVE_BITS = 26
_Status = highspy.HighsModelStatus
_OPTIONS = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": 1e-8,
    # These relaxations are large, so strong branching and restarts cost more than they save.
    "mip_pscost_minreliable": 0,
    "mip_allow_restart": False,
    # Local search has found a good answer already, and these heuristics cannot be interrupted.
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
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
    solver = _Solver(model, known_price, run)
    status = solver.solve("Solving the linear relaxation")
    if status == _Status.kOptimal:
        solver.bound = solver.highs.getInfo().objective_function_value
        values = np.array(solver.highs.getSolution().col_value[: model.whole_count])
        if np.abs(values - values.round()).max() <= _WHOLE:
            solver.values = values
        elif solver.bound < enough * solver.scale:
            solver.require_whole(enough)
            status = solver.solve("Branching on the integer program")
            if status == _Status.kOptimal:
                solver.values = np.array(solver.highs.getSolution().col_value)
    edges = None
    if solver.values is not None:
        edges = bought(model.edges[solver.values[: len(model.edges)] > 0.5].tolist())
    if status in (_Status.kOptimal, _Status.kInfeasible, _Status.kObjectiveBound):
        return MilpResult("optimal", edges, math.inf)
    stopped = status in (_Status.kTimeLimit, _Status.kInterrupt)
    return MilpResult("time-limit" if stopped else "failed", edges, solver.bound / solver.scale)


class _Solver:
    def __init__(self, model: Model, known_price: float, run: Run) -> None:
        self.model, self.run, self.known_price = model, run, known_price
        self.scale = _scale(model.costs, known_price)
        self.bound = 0.0
        self.values: Floats | None = None
        self._stop = False
        self.highs = highs = highspy.Highs()
        for name, value in _OPTIONS.items():
            highs.setOptionValue(name, value)
        rows, columns = model.matrix.shape
        highs.addRows(rows, model.row_lower, model.row_upper, 0, [], [], [])
        matrix = model.matrix
        bounds = np.zeros(columns), np.ones(columns)
        highs.addCols(
            columns, model.costs * self.scale, *bounds, matrix.nnz, matrix.indptr, matrix.indices, matrix.data
        )
        highs.cbSimplexInterrupt.subscribe(self._check_stop)
        highs.cbMipInterrupt.subscribe(self._note_bound)
        highs.cbMipImprovingSolution.subscribe(self._note_answer)

    def require_whole(self, enough: float) -> None:
        self.highs.setOptionValue("objective_bound", enough * self.scale)
        count = self.model.whole_count
        self.highs.clearSolver()
        self.highs.changeColsIntegrality(count, np.arange(count, dtype=np.int32), np.ones(count, dtype=np.uint8))

    def solve(self, activity: str) -> Any:
        """HiGHS gets its own thread, as it can go long without a callback, and Ctrl-C must not wait for one."""
        if self.run.out_of_time:
            return _Status.kTimeLimit
        self.highs.setOptionValue("time_limit", self.run.seconds_left + self.highs.getRunTime())
        worker = threading.Thread(target=self.highs.run)
        worker.start()
        try:
            while worker.is_alive() and not self.run.out_of_time:
                self.run.progress(self.bound / self.scale / self.known_price, activity)
                worker.join(_POLL_SECONDS)
        finally:
            self._stop = worker.is_alive()
            worker.join(_SECONDS_TO_STOP)
        return _Status.kTimeLimit if worker.is_alive() else self.highs.getModelStatus()

    def _check_stop(self, event: Any) -> None:
        if self._stop:
            event.interrupt()

    def _note_bound(self, event: Any) -> None:
        self.bound = max(self.bound, event.data_out.mip_dual_bound)
        self._check_stop(event)

    def _note_answer(self, event: Any) -> None:
        self.values = np.array(event.data_out.mip_solution[: self.model.whole_count])


def _scale(costs: Floats, known_price: float) -> float:
    """HiGHS's tolerances are absolute. At this scale it tells apart answers that differ by one part in 10¹²."""
    if known_price <= 2**_OBJECTIVE_BITS and np.array_equal(costs, costs.round()):
        return 1.0
    return math.ldexp(1.0, min(1000, _OBJECTIVE_BITS - math.frexp(known_price)[1]))
