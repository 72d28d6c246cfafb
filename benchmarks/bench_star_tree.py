"""The star-tree greedy: against a plain scan, on a road network, at level 3, and at ten times the size."""

import math
import random
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from typing import Any

import networkx as nx

import dsf_core
from benchmarks.report import DATA, Row
from benchmarks.star_tree_baseline import lazy_heap_densities
from dsf_core.reach import connected_demands
from dsf_core.reductions import reduce_instance
from dsf_core.star_tree.steps import DstTree
from dsf_core.steps import Iteration

ROME = DATA / "formats" / "rome99.gr"
STEINLIB = DATA / "steinlib"


def measure() -> list[Row]:
    return [_against_plain_scan(), _rome(), _level_three(), _growth(), _steinlib()]


def with_random_pairs(instance: dsf_core.Instance, pairs: int, seed: int) -> dsf_core.Instance:
    rng = random.Random(seed)
    drawn = dict.fromkeys((rng.choice(instance.nodes), rng.choice(instance.nodes)) for _ in range(3 * pairs))
    usable = connected_demands(replace(instance, pairs=tuple((s, t) for s, t in drawn if s != t)))
    return dsf_core.Instance.build(instance.edges, usable[:pairs], nodes=instance.nodes)


def random_instance(nodes: int, edges: int, pairs: int, seed: int = 1) -> dsf_core.Instance:
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(nodes, edges, seed=seed, directed=True)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 20) for edge in graph.edges}, "weight")
    return with_random_pairs(dsf_core.Instance.from_networkx(graph, ()), pairs, seed)


def _against_plain_scan() -> Row:
    ours = plain = 0.0
    equal = True
    seeds = (1, 2, 3)
    for seed in seeds:
        instance = random_instance(1000, 5000, 100, seed)
        steps, problem = dsf_core.solve(instance, trace=True).steps, reduce_instance(instance)
        rounds = [([problem.pair_index[p] for p in s.pairs], s.need) for s in steps if isinstance(s, Iteration)]
        ours += _timed(dsf_core.solve, instance)[0]
        # The plain scan is given the same open pairs each time, as a tie could send the two runs different ways.
        seconds, densities = _timed(lazy_heap_densities, problem, rounds)
        plain += seconds
        equal &= all(map(math.isclose, densities, (step.density for step in steps if isinstance(step, DstTree))))
    return Row(
        "`star-tree` level 2 on 1,000 nodes, 5,000 edges, 100 pairs, beside a plain numpy scan with a lazy heap",
        "≥ 3× faster, equally dense trees",
        f"{plain / ours:.1f}× ({ours / len(seeds):.2f} s against {plain / len(seeds):.2f} s), "
        + ("equally dense in every iteration" if equal else "densities differ"),
        equal and plain >= 3 * ours,
    )


def _rome() -> Row:
    what, target = "`star-tree` on Rome (3,353 nodes) with 100 pairs", "about 20 s, under 1 GB"
    if not ROME.exists():
        return Row(what, target, "skipped: no public data")
    seconds, megabytes = _solve_in_new_process(with_random_pairs(dsf_core.load(ROME), 100, seed=1))
    return Row(what, target, f"{seconds:.1f} s, {megabytes:.0f} MB", seconds <= 20 and megabytes < 1000)


def _level_three() -> Row:
    times = [_timed(dsf_core.solve, random_instance(60, 200, 20, seed), level=3)[0] for seed in range(1, 6)]
    measured = f"{sum(times) / len(times):.1f} s on average, {max(times):.1f} s at most"
    return Row("`star-tree` level 3 on 60 nodes, 200 edges, 20 pairs", "about 10 s", measured, max(times) <= 10)


def _growth() -> Row:
    sizes = ((1000, 5000, 100), (10_000, 50_000, 100), (10_000, 50_000, 1000))
    results = (_solve_in_new_process(random_instance(*size)) for size in sizes)
    return Row(
        "`star-tree` level 2 at ten times the size (nodes / edges / pairs)",
        "recorded",
        "; ".join(
            f"{nodes:,} / {edges:,} / {pairs:,}: {seconds:.1f} s, {megabytes:.0f} MB"
            for (nodes, edges, pairs), (seconds, megabytes) in zip(sizes, results, strict=True)
        ),
    )


def _steinlib() -> Row:
    what = "`star-tree` level 2 on SteinLib C (500 nodes, up to 249 pairs)"
    times = [_timed(dsf_core.solve, dsf_core.load(path))[0] for path in sorted(STEINLIB.glob("c*.stp"))]
    return Row(what, "recorded", f"{max(times):.2f} s at most" if times else "skipped: no public data")


def _timed(function: Callable[..., Any], *arguments: Any, **settings: Any) -> tuple[float, Any]:
    start = time.process_time()
    result = function(*arguments, **settings)
    return time.process_time() - start, result


def _solve_in_new_process(instance: dsf_core.Instance) -> tuple[float, float]:
    """Processor seconds, and the peak megabytes of a process that does nothing else."""
    with ProcessPoolExecutor(1, mp_context=get_context("forkserver")) as pool:
        return pool.submit(_solve_and_weigh, instance).result()


def _solve_and_weigh(instance: dsf_core.Instance) -> tuple[float, float]:
    seconds, _ = _timed(dsf_core.solve, instance)
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e6
