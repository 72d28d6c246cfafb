"""The classroom setting: an α and an ℓ under which this instance shows every phase."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from dsf_core.greedy import Cover
from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.run import OutOfTimeError, Run
from dsf_core.sublinear.classify import classify, radii, within
from dsf_core.sublinear.junction_set import choose_junction_set
from dsf_core.sublinear.legs import buy_legs
from dsf_core.sublinear.lp1 import Lp1
from dsf_core.sublinear.parameters import choose_parameters
from dsf_core.sublinear.steps import Parameters

_ELLS_OF_EACH_KIND = 10
_ALPHAS_FOR_EACH_ELL = 4
# The search for a fractional optimum may solve LP1 this often, divided by arcs × pairs.
_LP_EFFORT = 20_000
_MOST_LP_SOLVES = 12


class _Merit(NamedTuple):
    """What a setting shows, most important first."""

    lp_feasible: bool
    good_pair: bool
    fractional: bool
    p_below_one: bool


def classroom_setting(problem: Problem, options: Options, run: Run) -> tuple[float | None, float | None]:
    """Rehearse the run's opening under several (α, ℓ), keeping any value given, and return the most instructive.

    The rehearsal uses the run's own seed, so it sees the bad pairs that the legs will happen to connect.
    """
    rehearsal = run.part(0.0, 0.0, tracing=False)
    solves_left = min(_MOST_LP_SOLVES, _LP_EFFORT // (problem.graph.m * len(problem.pairs)))
    tried: list[tuple[_Merit, Parameters]] = []
    try:
        for parameters in _settings(problem, options, rehearsal):
            run.progress(0.0, "Choosing classroom parameters")
            has_good, open_pairs = _rehearse(problem, parameters, options, rehearsal)
            lp1 = Lp1(problem, parameters.ell, options)
            feasible, fractional = bool(open_pairs) and lp1.is_feasible(open_pairs), False
            if feasible and has_good and solves_left:
                solves_left -= 1
                flows = lp1.solve(open_pairs, rehearsal)
                fractional = flows is not None and any(value < 1 for value in flows.x.values())
            tried.append((_Merit(feasible, has_good, fractional, parameters.p < 1), parameters))
            if feasible and has_good and parameters.p < 1 and (fractional or not solves_left):
                break
    except OutOfTimeError:
        run.warn("The time limit was reached while the classroom parameters were being chosen.")
        return None, None
    merit, best = max(tried, key=lambda entry: entry[0])
    if not (merit.lp_feasible and merit.good_pair):
        missing = "no pair is good" if merit.lp_feasible else "LP1 has no solution or no pairs left to serve"
        run.warn(f"No classroom setting was found that shows both a good pair and a feasible LP1 here: {missing}.")
    return best.alpha, best.ell


def fills_every_phase(problem: Problem, parameters: Parameters, options: Options) -> bool:
    """Whether a pair is good, and LP1 is feasible for those that are left."""
    has_good, open_pairs = _rehearse(problem, parameters, options, Run())
    return has_good and bool(open_pairs) and Lp1(problem, parameters.ell, options).is_feasible(open_pairs)


def setting_with_a_good_pair(problem: Problem, options: Options) -> tuple[float, float]:
    """α and ℓ for the first two phases alone: a good pair, and if possible a bad one and p < 1."""

    def merit(ell: float) -> tuple[bool, bool, bool]:
        p = choose_parameters(problem, options, 0.0, max(1, *sizes[ell]), ell).p
        return max(sizes[ell]) > 0, len(sizes[ell]) > 1, p < 1

    sizes = {ell: _sizes(problem, options, ell, Run()) for ell in _ells(problem, options)}
    best = max(sizes, key=merit)
    return max(sizes[best]), best


def _sizes(problem: Problem, options: Options, ell: float, run: Run) -> set[int]:
    sizes = set()
    for pair in range(len(problem.pairs)):
        run.check_time()
        sizes.add(len(within(radii(problem, pair, options.variant), ell)))
    return sizes


def _rehearse(problem: Problem, parameters: Parameters, options: Options, run: Run) -> tuple[bool, list[int]]:
    """Whether any pair is good, and the pairs that are open when the loop starts."""
    cover = Cover(problem, need=len(problem.pairs))
    if good := classify(problem, parameters, run):
        buy_legs(cover, parameters, good, choose_junction_set(problem, parameters, good, options, run), run)
    return bool(good), cover.open_pairs


def _settings(problem: Problem, options: Options, run: Run) -> Iterator[Parameters]:
    """For each ℓ, α at the largest sizes of U; at the very end, settings with no good pair."""
    without_good_pairs = []
    for ell in _ells(problem, options):
        largest_first = sorted(_sizes(problem, options, ell, run), reverse=True)
        # The smallest size as α would make every pair good.
        alphas = largest_first[:-1][:_ALPHAS_FOR_EACH_ELL] if options.alpha is None else []
        for alpha in alphas:
            yield choose_parameters(problem, options, 0.0, alpha, ell)
        without_good_pairs.append(choose_parameters(problem, options, 0.0, largest_first[0] + 1, ell))
    yield from without_good_pairs


def _ells(problem: Problem, options: Options) -> list[float]:
    """The pairs' distances from the median up, then those below it, then other values at which some U grows."""
    if options.ell is not None:
        return [options.ell]
    pairs = range(len(problem.pairs))
    distances = sorted(map(problem.distance, pairs))
    middle = (len(distances) - 1) // 2
    growth = np.unique([radii(problem, pair, options.variant) for pair in pairs[:_ELLS_OF_EACH_KIND]])
    others = growth[np.isfinite(growth) & (growth > distances[0])].tolist()
    kinds = (distances[middle:], distances[:middle][::-1], others)
    return list(dict.fromkeys(ell for kind in kinds for ell in spread(kind, _ELLS_OF_EACH_KIND)))


def spread(values: Sequence[float], most: int) -> list[float]:
    """Up to `most` of the distinct values, evenly from the first to the last."""
    distinct = list(dict.fromkeys(values))
    places = np.linspace(0, len(distinct) - 1, min(len(distinct), most))
    return [distinct[round(place)] for place in places.tolist()]
