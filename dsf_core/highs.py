"""The one way to HiGHS: a quiet linear or integer program that keeps to the run's clock."""

import atexit
import threading
import time
from collections.abc import Callable, Iterable
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csc_array

from dsf_core.digraph import Floats
from dsf_core.run import Run
from dsf_core.tolerances import LP_NOISE

INFINITY: float = highspy.kHighsInf
Status = highspy.HighsModelStatus
Terms = Iterable[tuple[int, float]]

# No optimum uses a column that is this many units dear, and HiGHS loses accuracy on dearer ones.
_DEAREST = 1e9
# HiGHS must not give up a moment before the run's own clock says that time is up.
_GRACE_SECONDS = 0.02
_POLL_SECONDS = 0.1
_SECONDS_TO_STOP = 1.0
_starting = threading.Lock()


class Program:
    """A minimisation over non-negative columns. Costs, values and duals are in the input's units.

    HiGHS's tolerances are absolute, so it sees every cost divided by `unit`. A program may grow between solves, and
    then starts from its last basis.
    """

    def __init__(self, unit: float, presolve: str = "off") -> None:
        self._unit = unit
        self._highs = highspy.Highs()
        self._set(output_flag=False, presolve=presolve)
        self._is_integer = False
        self.width = self._height = 0
        # What `search` has reached so far.
        self.bound = 0.0
        self.incumbent: Floats | None = None

    def load(self, costs: Floats, matrix: csc_array, row_lower: Floats, row_upper: Floats) -> None:
        """Fill an empty program at once, with columns in [0, 1]."""
        self._height, self.width = matrix.shape
        self._highs.addRows(self._height, row_lower, row_upper, 0, [], [], [])
        bounds = np.zeros(self.width), np.ones(self.width)
        entries = matrix.nnz, matrix.indptr, matrix.indices, matrix.data
        self._highs.addCols(self.width, self._scaled(costs), *bounds, *entries)

    def add_columns(self, costs: Floats | list[float], upper: float = INFINITY) -> range:
        amount = len(costs)
        empty = np.zeros(0, dtype=np.int32)
        bounds = np.zeros(amount), np.full(amount, upper)
        self._highs.addCols(amount, self._scaled(costs), *bounds, 0, empty, empty, np.zeros(0))
        self.width += amount
        return range(self.width - amount, self.width)

    def add_free_column(self, terms: Terms) -> int:
        """A column that costs nothing, with its coefficients in existing rows."""
        rows, values = zip(*terms, strict=True)
        self._highs.addCol(0.0, 0.0, INFINITY, len(rows), np.array(rows, dtype=np.int32), np.array(values))
        self.width += 1
        return self.width - 1

    def add_rows(self, rows: Iterable[Terms], lower: float = 0.0, upper: float = INFINITY) -> range:
        starts: list[int] = []
        terms: list[tuple[int, float]] = []
        for row in rows:
            starts.append(len(terms))
            terms.extend(row)
        amount = len(starts)
        table = np.array(terms, dtype=np.float64).reshape(-1, 2)
        matrix = np.array(starts, dtype=np.int32), table[:, 0].astype(np.int32), table[:, 1].copy()
        self._highs.addRows(amount, np.full(amount, lower), np.full(amount, upper), len(terms), *matrix)
        self._height += amount
        return range(self._height - amount, self._height)

    def set_costs(self, columns: range, cost: float) -> None:
        costs = self._scaled([cost] * len(columns))
        self._highs.changeColsCost(len(columns), np.array(columns, dtype=np.int32), costs)

    def make_whole(self, columns: range, below: float = INFINITY, **options: Any) -> None:
        """Only answers that cost less than `below` are of interest. `options` are HiGHS's own."""
        self._is_integer = True
        self._highs.clearSolver()
        kinds = np.full(len(columns), highspy.HighsVarType.kInteger.value, dtype=np.uint8)
        self._highs.changeColsIntegrality(len(columns), np.array(columns, dtype=np.int32), kinds)
        self._set(presolve="on", objective_bound=below / self._unit, mip_rel_gap=0.0, mip_abs_gap=LP_NOISE)
        # This heuristic cannot be interrupted, and on a small program takes longer than all the rest.
        self._set(mip_heuristic_run_feasibility_jump=False, **options)

    def solve(self, run: Run) -> Floats:
        """The optimal value of each column, for a small program that has an optimum. Raises OutOfTimeError."""
        for _ in range(2):
            run.check_time()
            self._keep_to(run)
            self._highs.run()
            status = self._highs.getModelStatus()
            if status == Status.kOptimal:
                return self.columns()
            # A basis that has gone numerically bad is dropped for the second try.
            self._highs.clearSolver()
            self._set(presolve="on")
        run.check_time()
        raise RuntimeError(f"HiGHS ended with the status '{self._highs.modelStatusToString(status)}'")

    def search(self, run: Run, report: Callable[[], None]) -> Any:
        """Solve a large program, calling `report` now and then, and return its `Status`.

        HiGHS can go long without a callback, and neither Ctrl-C nor the deadline may wait for one. So it runs in the
        thread of `startSolve`, which also spares it a deadlock at the end of a thread on Windows.
        """
        highs = self._highs
        if not highs.HandleUserInterrupt:
            highs.HandleUserInterrupt = True
            highs.cbMipInterrupt.subscribe(self._note_bound)
            highs.cbMipImprovingSolution.subscribe(self._note_incumbent)
        if (thread := self._start(run, report)) is None:
            return Status.kTimeLimit
        try:
            while thread.is_alive() and not run.out_of_time:
                report()
                thread.join(_POLL_SECONDS)
        finally:
            highs.cancelSolve()
            thread.join(_SECONDS_TO_STOP)
            if thread.is_alive():  # Python must not shut down under it.
                atexit.register(thread.join)
        return Status.kTimeLimit if thread.is_alive() else highs.getModelStatus()

    @property
    def value(self) -> float:
        return max(0.0, self._highs.getObjectiveValue()) * self._unit

    def columns(self) -> Floats:
        return _without_noise(self._highs.getSolution().col_value)

    def duals(self) -> Floats:
        return _without_noise(self._highs.getSolution().row_dual) * self._unit

    def _start(self, run: Run, report: Callable[[], None]) -> threading.Thread | None:
        """highspy runs one such thread in a process, so this waits its turn; None if the time is up first."""
        while not run.out_of_time:
            with _starting:
                if not self._highs.is_solver_running():
                    self._keep_to(run)
                    return self._highs.startSolve()
            report()
            time.sleep(_POLL_SECONDS)
        return None

    def _keep_to(self, run: Run) -> None:
        # The limit of an LP counts all earlier solves too, while an integer program starts its clock anew.
        spent = 0.0 if self._is_integer else self._highs.getRunTime()
        self._set(time_limit=spent + run.seconds_left + _GRACE_SECONDS)

    def _note_bound(self, event: Any) -> None:
        self.bound = max(self.bound, event.data_out.mip_dual_bound * self._unit)

    def _note_incumbent(self, event: Any) -> None:
        self.incumbent = np.array(event.data_out.mip_solution)

    def _set(self, **options: Any) -> None:
        for name, value in options.items():
            self._highs.setOptionValue(name, value)

    def _scaled(self, costs: Floats | list[float]) -> Floats:
        return np.minimum(np.asarray(costs, dtype=np.float64), _DEAREST * self._unit) / self._unit


def _without_noise(values: list[float]) -> Floats:
    array = np.array(values)
    return np.where(array > LP_NOISE, array, 0.0)
