"""What the linear programs of Section 3 share: a quiet HiGHS that keeps to the run's clock."""

from collections.abc import Iterable

import highspy
import numpy as np

from dsf_core.digraph import Floats
from dsf_core.run import OutOfTimeError, Run

INFINITY: float = highspy.kHighsInf
# Solver output below this is noise. Every program is scaled so that its optimum is near 1.
NOISE = 1e-9
# No optimum near 1 uses so dear a column, and HiGHS loses accuracy on dearer ones.
_DEAREST = 1e9
# HiGHS must not give up a moment before the run's own clock says that time is up.
_GRACE_SECONDS = 0.02

Terms = Iterable[tuple[int, float]]


def check_time(run: Run) -> None:
    if run.out_of_time:
        raise OutOfTimeError


class Program:
    """A minimisation over non-negative columns. Costs, values and duals are in the input's units.

    It may grow between solves, and then starts from its last basis.
    """

    def __init__(self, unit: float) -> None:
        self._unit = unit
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self.width = self._height = 0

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

    def make_whole(self, columns: range) -> None:
        kinds = np.full(len(columns), highspy.HighsVarType.kInteger.value, dtype=np.uint8)
        self._highs.changeColsIntegrality(len(columns), np.array(columns, dtype=np.int32), kinds)
        self._highs.setOptionValue("presolve", "on")
        self._highs.setOptionValue("mip_rel_gap", 0.0)
        self._highs.setOptionValue("mip_abs_gap", NOISE)
        # This heuristic alone takes longer than all the rest on programs as small as ours.
        self._highs.setOptionValue("mip_heuristic_run_feasibility_jump", False)

    def solve(self, run: Run) -> Floats:
        """The optimal value of each column. Callers build only programs that have an optimum."""
        for _ in range(2):
            check_time(run)
            self._highs.setOptionValue("time_limit", self._highs.getRunTime() + run.seconds_left + _GRACE_SECONDS)
            self._highs.run()
            status = self._highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                values = np.array(self._highs.getSolution().col_value)
                return np.where(values > NOISE, values, 0.0)
            # A basis that has gone numerically bad is dropped for the second try.
            self._highs.clearSolver()
            self._highs.setOptionValue("presolve", "on")
        check_time(run)
        raise RuntimeError(f"HiGHS ended with the status '{self._highs.modelStatusToString(status)}'")

    @property
    def value(self) -> float:
        return max(0.0, self._highs.getObjectiveValue()) * self._unit

    def duals(self) -> Floats:
        duals = np.array(self._highs.getSolution().row_dual)
        return np.where(duals > NOISE, duals, 0.0) * self._unit

    def _scaled(self, costs: Floats | list[float]) -> Floats:
        return np.minimum(np.asarray(costs, dtype=np.float64), _DEAREST * self._unit) / self._unit
