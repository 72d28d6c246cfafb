"""Estimates of a search's work, to refuse at once what would never finish."""

import math

from dsf_core.errors import InputError
from dsf_core.problem import Problem
from dsf_core.text import count

MAX_LEVEL = 12
# The node × pair tables then take 700 MB together.
MAX_TABLE_CELLS = 25_000_000
_MAX_WORK = 2e11
# Levels above 2 store all distances.
_MAX_DEEP_NODES = 2000


def root_work(problem: Problem, level: int) -> float:
    """About how many table cells one root's search reads, before any pruning."""
    nodes, pairs = len(problem.instance.nodes), len(problem.pairs)
    # A small table costs as much in overhead as one of a few thousand cells.
    table = nodes * pairs + 4000.0
    if level <= 2:
        return table
    return table * nodes * (nodes * min(pairs, problem.need)) ** (level - 3)


def highest_level(problem: Problem) -> int:
    """The deepest recursion that is worth starting on this problem."""
    nodes, iterations = len(problem.instance.nodes), math.sqrt(max(1, problem.need))
    level, deepest = 2, MAX_LEVEL if nodes <= _MAX_DEEP_NODES else 2
    while level < deepest and nodes * iterations * root_work(problem, level + 1) <= _MAX_WORK:
        level += 1
    return level


def check_workload(problem: Problem, level: int) -> None:
    """Raise InputError if a star-tree search at this level is out of reach, saying what will work."""
    nodes, pairs = len(problem.instance.nodes), len(problem.pairs)
    size = f"{count(nodes, 'node')} and {count(pairs, 'pair')}"
    if nodes * pairs > MAX_TABLE_CELLS:
        raise InputError(
            f"Star-trees on {size} need too much memory. Keep to {count(MAX_TABLE_CELLS // nodes, 'pair')} "
            "on this graph, or use the algorithm shortest-paths."
        )
    highest = highest_level(problem)
    if level > highest:
        raise InputError(
            f"Level {level:,} is out of reach on {size}: each level multiplies the work by about the number of "
            f"nodes times the number of pairs. Use level {highest} or lower."
        )
