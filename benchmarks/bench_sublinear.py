"""Section 3's algorithm: its speed, how often the classroom setting works, and how good its junction trees are."""

from statistics import mean
from typing import Any

import dsf_core
from benchmarks.instances import NO_DATA, random_instance
from benchmarks.measuring import growth, timed_solve
from benchmarks.report import DATA, Row
from dsf_core.options import VARIANTS
from dsf_core.reductions import reduce_instance
from dsf_core.run import Run
from dsf_core.sublinear.junction_exact import ExactJunctionSearch
from dsf_core.sublinear.junction_lp import JunctionLpSearch
from dsf_core.sublinear.steps import Classify, Lp, Parameters

_SETTINGS = [{"variant": variant, "classroom": classroom} for variant in VARIANTS for classroom in (False, True)]


def measure() -> list[Row]:
    return [
        _junction_lp_speed(),
        _junction_lp_quality(),
        *map(_classroom, VARIANTS),
        *map(_road, ("siouxfalls_20", "anaheim_10")),
        growth("sublinear", "", (random_instance(*size) for size in ((60, 200, 20), (600, 2000, 200))), trace=True),
    ]


def _timed(instance: dsf_core.Instance, **settings: Any) -> tuple[dsf_core.Solution, float]:
    return timed_solve(instance, "sublinear", trace=True, **settings)


def _slowest(instance: dsf_core.Instance) -> float:
    return max(_timed(instance, **settings)[1] for settings in _SETTINGS)


def _junction_lp_speed() -> Row:
    times = [_timed(random_instance(60, 200, 20, seed), junction="lp")[1] for seed in range(5)]
    what = "`sublinear` with the junction LP on 5 graphs of 60 nodes, 200 edges, 20 pairs"
    return Row(what, f"{mean(times):.1f} s on average, {max(times):.1f} s at most")


def _junction_lp_quality() -> Row:
    gaps = []
    for seed in range(20):
        problem = reduce_instance(random_instance(12, 30, 6, seed))
        searches = JunctionLpSearch(problem, level=2, seed=0), ExactJunctionSearch(problem)
        rounded, least = (search.best(range(len(problem.pairs)), Run())[0].density(problem) for search in searches)
        gaps.append(rounded / least - 1)
    what = "The junction LP's tree against the least density, on 20 graphs of 12 nodes, 30 edges, 6 pairs"
    return Row(what, f"{mean(gaps):.1%} denser on average, {max(gaps):.1%} at most")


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
        f"{lively} of {graphs}; LP1 is fractional on {fractional}, and p < 1 on {sampled}",
    )


def _road(name: str) -> Row:
    what, path = f"`sublinear` on `{name}`, the slowest of either variant, paper or classroom", DATA / "roads"
    if not path.is_dir():
        return Row(what, NO_DATA)
    seconds = _slowest(dsf_core.load(path / f"{name}.json"))
    return Row(what, f"{seconds:.1f} s")
