"""LP1 over the paths known so far: the master problem of column generation."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from dsf_core.highs import Program
from dsf_core.problem import Problem
from dsf_core.run import Run
from dsf_core.sublinear.pricing import Path

# Solver noise is rounded away, so that equal values compare and print as equal.
_DIGITS = 10


class Column(NamedTuple):
    pair: int
    path: Path


@dataclass(frozen=True)
class Flows:
    """A solution of LP1. `x` and `f` hold what is non-zero."""

    value: float
    x: dict[int, float]
    y: dict[int, float]
    f: dict[Column, float]


@dataclass(frozen=True)
class Duals:
    """W, each pair's w, and each pair's non-zero z by arc."""

    reward: float
    worth: dict[int, float]
    tolls: dict[int, dict[int, float]]


class Master:
    """An arc gets its x, and its capacity row for a pair, when a path of that pair first uses it."""

    def __init__(self, problem: Problem, pairs: Sequence[int], need: float) -> None:
        self._costs = problem.graph.costs
        self.unit = _typical_cost(problem, pairs, need)
        self.columns: dict[Column, int] = {}
        self._program = Program(self.unit)
        shares = self._program.add_columns([0.0] * len(pairs), upper=1.0)
        (self._need_row,) = self._program.add_rows([[(share, 1.0) for share in shares]], lower=need)
        flow_rows = self._program.add_rows(([(share, -1.0)] for share in shares), upper=0.0)
        self._flow_row = dict(zip(pairs, flow_rows, strict=True))
        self._x_column: dict[int, int] = {}
        self._capacity_row: dict[tuple[int, int], int] = {}

    def add(self, columns: Sequence[Column]) -> None:
        program = self._program
        uses = dict.fromkeys((pair, arc) for pair, path in columns for arc in path)
        new_uses = [use for use in uses if use not in self._capacity_row]
        new_arcs = list(dict.fromkeys(arc for _, arc in new_uses if arc not in self._x_column))
        self._x_column.update(zip(new_arcs, program.add_columns(self._costs[new_arcs], upper=1.0), strict=True))
        rows = program.add_rows([(self._x_column[arc], 1.0)] for _, arc in new_uses)
        self._capacity_row.update(zip(new_uses, rows, strict=True))
        for column in columns:
            capacities = [(self._capacity_row[column.pair, arc], -1.0) for arc in column.path]
            self.columns[column] = program.add_free_column([(self._flow_row[column.pair], 1.0), *capacities])

    def solve(self, run: Run) -> tuple[Flows, Duals]:
        values = self._program.solve(run).tolist()
        return self._flows({column: values[place] for column, place in self.columns.items()}), self._duals()

    def _flows(self, amounts: dict[Column, float]) -> Flows:
        f = {column: amount for column, amount in amounts.items() if amount}
        y = dict.fromkeys(self._flow_row, 0.0)
        load: defaultdict[tuple[int, int], float] = defaultdict(float)
        for (pair, path), amount in f.items():
            y[pair] += amount
            for arc in path:
                load[arc, pair] += amount
        # The solver may leave a free arc's x anywhere above its largest load.
        x: dict[int, float] = {}
        for (arc, _), amount in sorted(load.items()):
            x[arc] = max(x.get(arc, 0.0), amount)
        return Flows(
            value=math.fsum(self._costs[arc] * amount for arc, amount in x.items()),
            x={arc: _tidy(amount) for arc, amount in x.items()},
            y={pair: _tidy(amount) for pair, amount in y.items()},
            f={column: _tidy(amount) for column, amount in f.items()},
        )

    def _duals(self) -> Duals:
        duals = self._program.duals().tolist()
        reward = duals[self._need_row]
        tolls: dict[int, dict[int, float]] = {pair: {} for pair in self._flow_row}
        for (pair, arc), row in self._capacity_row.items():
            if duals[row]:
                tolls[pair][arc] = duals[row]
        # A w above W gains the dual nothing, and would only let useless paths in.
        return Duals(reward, {pair: min(duals[row], reward) for pair, row in self._flow_row.items()}, tolls)


def _typical_cost(problem: Problem, pairs: Sequence[int], need: float) -> float:
    """A cost within a factor 2·|D| of LP1's value: the distance of the ⌈k′⌉-th nearest pair, unless that is 0."""
    distances = sorted(map(problem.distance, pairs))
    return next((distance for distance in distances[math.ceil(need) - 1 :] if distance > 0), 1.0)


def _tidy(amount: float) -> float:
    return min(1.0, round(amount, _DIGITS))
