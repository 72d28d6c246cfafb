"""Processor time and peak memory of a solve."""

import resource
import sys
import time
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, NamedTuple

import dsf_core
from benchmarks.report import Row


class Usage(NamedTuple):
    solution: dsf_core.Solution
    seconds: float
    megabytes: float


def timed_solve(instance: dsf_core.Instance, algorithm: str, **settings: Any) -> tuple[dsf_core.Solution, float]:
    start = time.process_time()
    solution = dsf_core.solve(instance, algorithm, **settings)
    return solution, time.process_time() - start


def solve_in_new_process(instance: dsf_core.Instance, algorithm: str, **settings: Any) -> Usage:
    """The memory is the peak of a process that does nothing else, Python and its libraries included."""
    with ProcessPoolExecutor(1, mp_context=get_context("forkserver")) as pool:
        return pool.submit(_solve_and_weigh, instance, algorithm, settings).result()


def growth(algorithm: str, kind: str, instances: Iterable[dsf_core.Instance], **settings: Any) -> Row:
    results = (_describe(solve_in_new_process(instance, algorithm, **settings)) for instance in instances)
    return Row(f"`{algorithm}` at ten times the size{kind} (nodes / edges / pairs)", "; ".join(results))


def _solve_and_weigh(instance: dsf_core.Instance, algorithm: str, settings: dict[str, Any]) -> Usage:
    solution, seconds = timed_solve(instance, algorithm, **settings)
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Usage(solution, seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e6)


def _describe(usage: Usage) -> str:
    solution, instance = usage.solution, usage.solution.instance
    size = " / ".join(f"{len(part):,}" for part in (instance.nodes, instance.edges, instance.pairs))
    text = f"{size}: {usage.seconds:.2f} s, {usage.megabytes:.0f} MB"
    if solution.optimal:
        return f"{text}, optimal"
    if solution.lower_bound:
        return f"{text}, {solution.cost / solution.lower_bound - 1:.0%} above its bound"
    if any(step.kind == "junction_tree" and step.to_json()["substitute"] for step in solution.steps):
        return f"{text}, star-trees standing in"
    return text
