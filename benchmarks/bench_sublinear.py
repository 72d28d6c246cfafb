"""Section 3's algorithm: its speed, how often the classroom setting works, and how good its junction trees are."""

import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import mean
from typing import Any

import dsf_core
from benchmarks.bench_star_tree import random_instance
from benchmarks.report import DATA, Row
from dsf_core.options import VARIANTS
from dsf_core.reductions import reduce_instance
from dsf_core.run import Run
from dsf_core.samples import app_directory
from dsf_core.sublinear.junction_exact import ExactJunctionSearch
from dsf_core.sublinear.junction_lp import JunctionLpSearch
from dsf_core.sublinear.steps import Classify, JunctionTree, Lp, Parameters

_SETTINGS = [{"variant": variant, "classroom": classroom} for variant in VARIANTS for classroom in (False, True)]


def measure() -> list[Row]:
    return [
        _samples(),
        _junction_lp_speed(),
        _junction_lp_quality(),
        *map(_classroom, VARIANTS),
        *map(_road, ("siouxfalls_20", "anaheim_10")),
        _growth(),
    ]


def _timed(instance: dsf_core.Instance, **settings: Any) -> tuple[dsf_core.Solution, float]:
    start = time.process_time()
    solution = dsf_core.solve(instance, "sublinear", trace=True, **settings)
    return solution, time.process_time() - start


def _slowest(instance: dsf_core.Instance) -> float:
    return max(_timed(instance, **settings)[1] for settings in _SETTINGS)


def _samples() -> Row:
    times = {path.stem: _slowest(dsf_core.load(path)) for path in (app_directory() / "sample_graphs").glob("*.json")}
    name = max(times, key=times.__getitem__)
    what = "`sublinear` with trace on the slowest sample, in either variant, paper or classroom"
    return Row(what, "about a second", f"{times[name]:.2f} s (`{name}`)", times[name] < 1.5)


def _junction_lp_speed() -> Row:
    times = [_timed(random_instance(60, 200, 20, seed), junction="lp")[1] for seed in range(5)]
    what = "`sublinear` with the junction LP on 5 graphs of 60 nodes, 200 edges, 20 pairs"
    return Row(what, "about 10 s", f"{mean(times):.1f} s on average, {max(times):.1f} s at most", max(times) <= 10)


def _junction_lp_quality() -> Row:
    gaps = []
    for seed in range(20):
        problem = reduce_instance(random_instance(12, 30, 6, seed))
        searches = JunctionLpSearch(problem, level=2, seed=0), ExactJunctionSearch(problem)
        rounded, least = (search.best(range(len(problem.pairs)), Run())[0].density(problem) for search in searches)
        gaps.append(rounded / least - 1)
    what = "The junction LP's tree against the least density, on 20 graphs of 12 nodes, 30 edges, 6 pairs"
    return Row(what, "recorded", f"{mean(gaps):.1%} denser on average, {max(gaps):.1%} at most")


def _classroom(variant: str) -> Row:
    graphs = 100
    lively = fractional = sampled = 0
    for seed in range(graphs):
        steps = _timed(random_instance(12, 30, 6, seed), variant=variant, classroom=True)[0].steps
        programs = [step for step in steps if isinstance(step, Lp) and step.feasible]
        lively += bool(programs) and any(isinstance(step, Classify) and step.good for step in steps)
        fractional += any(entry.value < 1 for step in programs for entry in step.x)
        sampled += any(isinstance(step, Parameters) and step.p < 1 for step in steps)
    return Row(
        f"`--classroom --variant {variant}` gives a good pair and a feasible LP1 (12 nodes, 30 edges, 6 pairs)",
        "9 in 10",
        f"{lively} of {graphs}; LP1 is fractional on {fractional}, and p < 1 on {sampled}",
        lively >= 0.9 * graphs,
    )


def _road(name: str) -> Row:
    what, path = f"`sublinear` on `{name}`, the slowest of either variant, paper or classroom", DATA / "roads"
    if not path.is_dir():
        return Row(what, "seconds", "skipped: the public data is absent")
    seconds = _slowest(dsf_core.load(path / f"{name}.json"))
    return Row(what, "seconds", f"{seconds:.1f} s", seconds < 10)


def _growth() -> Row:
    results = []
    for size in ((6, 20, 2), (60, 200, 20), (600, 2000, 200)):
        with ProcessPoolExecutor(1, mp_context=get_context("forkserver")) as pool:
            results.append(pool.submit(_time_and_memory, size).result())
    return Row("`sublinear` with trace at ten times the size (nodes / edges / pairs)", "recorded", "; ".join(results))


def _time_and_memory(size: tuple[int, int, int]) -> str:
    instance = random_instance(*size)
    solution, seconds = _timed(instance)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    stands_in = any(isinstance(step, JunctionTree) and step.substitute for step in solution.steps)
    method = "star-trees" if stands_in else "junction LP"
    return f"{' / '.join(f'{part:,}' for part in size)}: {seconds:.2f} s, {megabytes:.0f} MB, {method}"
