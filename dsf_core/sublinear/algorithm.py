"""The algorithm of Section 3.3, with Section 3.4's edge variant."""

from contextlib import suppress
from typing import NamedTuple

from dsf_core.greedy import Candidate, Cover, greedy
from dsf_core.options import Options
from dsf_core.problem import Problem
from dsf_core.reductions import optimum_bounds, tau_guesses
from dsf_core.run import OutOfTimeError, Run
from dsf_core.solution import Outcome
from dsf_core.sublinear.classify import classify
from dsf_core.sublinear.classroom import classroom_setting
from dsf_core.sublinear.junction_set import choose_junction_set
from dsf_core.sublinear.junction_tree import JunctionTrees
from dsf_core.sublinear.legs import buy_legs
from dsf_core.sublinear.lp1 import Lp1
from dsf_core.sublinear.parameters import choose_parameters, mode_of, rounding_threshold
from dsf_core.sublinear.rounding import round_lp
from dsf_core.sublinear.steps import Guess, Parameters, TauGuesses
from dsf_core.text import count, number
from dsf_core.tolerances import at_most


class _Attempt(NamedTuple):
    parameters: Parameters
    cover: Cover
    run: Run


def sublinear(problem: Problem, options: Options, run: Run) -> Outcome:
    """Connect every pair, keeping the cheapest answer over the guesses of τ.

    With the paper's parameters the ratio is O(n^(4/5+ε)) in the node variant and O(m^(2/3+ε)) in the edge variant
    (Theorem 1.1 of Feldman, Kortsarz and Nutov), where ε shrinks as `options.level` grows.
    """
    junction_trees = JunctionTrees(problem, options)
    lower, upper = optimum_bounds(problem)
    taus = tau_guesses(lower, upper) if options.tau is None else [float(options.tau)]
    _warn_of_departures(options, (lower, upper), run)
    classroom = classroom_setting(problem, options, run) if options.classroom else (None, None)

    attempts: list[_Attempt] = []
    for place, tau in enumerate(taus):
        parameters = choose_parameters(problem, options, tau, *classroom)
        if attempts and parameters.ell == attempts[-1].parameters.ell:
            # τ acts through ℓ alone, so this guess would repeat the last.
            attempts.append(attempts[-1]._replace(parameters=parameters))
            continue
        part = run.part(place / len(taus), (place + 1) / len(taus))
        attempts.append(_Attempt(parameters, connect_all(problem, parameters, junction_trees, options, part), part))
        if run.out_of_time and len(taus) > 1:
            run.warn(_time_limit_message(tau, skipped=len(taus) - place - 1))
            break

    least = min(attempt.cover.cost for attempt in attempts)
    cheapest = [attempt for attempt in attempts if at_most(attempt.cover.cost, least)]
    # The proofs need τ ≥ opt, which is certain from the answer's cost up.
    best = next((attempt for attempt in cheapest if at_most(least, attempt.parameters.tau)), cheapest[0])
    guesses = tuple(Guess(attempt.parameters.tau, attempt.cover.cost) for attempt in attempts)
    run.record(TauGuesses(lower, upper, guesses, best.parameters.tau, given=options.tau is not None))
    run.record(best.parameters)
    run.adopt(best.run)
    return Outcome(best.cover.edges)


def connect_all(
    problem: Problem, parameters: Parameters, junction_trees: JunctionTrees, options: Options, run: Run
) -> Cover:
    """Section 3.3 for one guess of τ. When time runs out, `greedy` finishes with shortest paths and says so."""
    cover = Cover.of_every_pair(problem, "sublinear", run)

    # Step 1, Lemma 3.1: connect the good pairs through a junction set.
    run.progress(0.0, "Telling good pairs from bad")
    with suppress(OutOfTimeError):
        if good := classify(problem, parameters, run):
            junction_set = choose_junction_set(problem, parameters, good, options, run)
            buy_legs(cover, parameters, good, junction_set, run)

    # Step 2, Lemma 3.2: while pairs are left, buy the less dense of the rounded LP and a junction tree.
    lp1 = Lp1(problem, parameters.ell, options)

    def propose(cover: Cover) -> list[Candidate]:
        offers = []
        if flows := lp1.solve(cover.open_pairs, run):
            rounded, step = round_lp(cover, flows.x, rounding_threshold(parameters))
            run.record(step)
            offers.append(rounded)
        return [*offers, junction_trees.offer(cover, run)]

    greedy(cover, propose, run)
    return cover


def _warn_of_departures(options: Options, bounds: tuple[float, float], run: Run) -> None:
    if (mode := mode_of(options)) != "paper":
        run.warn(f"With {mode} parameters the answer is feasible, but the paper's ratio is not proved.")
    lower, upper = bounds
    if options.tau is not None and not (at_most(lower, options.tau) and at_most(options.tau, 2 * upper)):
        run.warn(
            f"The paper's ratio needs opt ≤ τ ≤ 2·opt, and τ = {number(options.tau)} is outside that: "
            f"the optimum lies between {number(lower)} and {number(upper)}."
        )


def _time_limit_message(tau: float, skipped: int) -> str:
    rest = f", and {count(skipped, 'larger guess', 'larger guesses')} went untried" if skipped else ""
    return f"The time limit was reached during the guess τ = {number(tau)}{rest}. The paper's ratio is not proved."
