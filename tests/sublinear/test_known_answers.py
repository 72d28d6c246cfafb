import itertools
import math

import numpy as np
import pytest

import dsf_core
from dsf_core.reductions import reduce_instance
from dsf_core.sublinear.explore import round_at
from tests.sublinear.traces import VARIANTS, first, steps_of, traced
from tests.support import ROOT, assert_feasible, case

CROSSBAR_PAIRS = {("s1", "t1"), ("s1", "t2"), ("s2", "t1"), ("s2", "t2")}


def every_phase(variant, **settings):
    return traced(case(f"every_phase_{variant}"), variant=variant, **settings)


@pytest.mark.parametrize(
    ("variant", "size", "alpha", "ell", "p", "members"),
    [("nodes", 34, 4.098, 7.621, 0.874, 24), ("edges", 21, 7.612, 16.816, 0.471, 12)],
)
def test_parameters_and_the_one_good_pair(variant, size, alpha, ell, p, members):
    solution = every_phase(variant)
    step = first(solution, "parameters")
    assert (step.mode, step.tau, step.n if variant == "nodes" else step.m) == ("paper", 128, size)
    assert (step.alpha, step.ell, step.p) == pytest.approx((alpha, ell, p), abs=5e-4)
    assert [(s.pair, s.size) for s in steps_of(solution, "classify") if s.good] == [(("a", "b"), members)]
    assert solution.warnings == ()


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("settings", [{}, {"junction": "exact"}, {"pricing": "fptas"}])
def test_rounding_wins_first_and_a_junction_tree_takes_the_far_pair(variant, settings):
    solution = every_phase(variant, **settings)
    lp, last_lp = steps_of(solution, "lp")
    assert (lp.feasible, lp.need, lp.value) == (True, 2.5, pytest.approx(2.5))
    x = {entry.arc: entry.value for entry in lp.x}
    assert [x[arc] for arc in [("s1", "u1"), ("s2", "u2"), ("v1", "t1"), ("v2", "t2")]] == [0.625] * 4
    rounded = first(solution, "round")
    assert (set(rounded.connects), rounded.density) == (CROSSBAR_PAIRS, 1)
    assert first(solution, "junction_tree").density == 1.5
    assert (last_lp.feasible, last_lp.value) == (False, None)
    buys = steps_of(solution, "buy")
    assert [buy.source for buy in buys] == ["good-pairs", "lp", "junction-tree"]
    assert buys[-1].connects == (("far_s", "far_t"),)
    assert solution.cost == 106


@pytest.mark.parametrize(("variant", "threshold"), [("nodes", 34**-0.8), ("edges", 0.25 * 21 ** (-2 / 3))])
def test_threshold(variant, threshold):
    assert first(every_phase(variant), "round").threshold == pytest.approx(threshold)


def test_order_of_steps():
    kinds = [kind for kind, _ in itertools.groupby(step.kind for step in every_phase("edges", derandomize=True).steps)]
    assert " ".join(kinds) == (
        "prepare copies tau_guesses parameters classify derandomize junction_set legs buy "
        "iteration lp_round lp round junction_lp junction_tree choose buy "
        "iteration lp junction_lp junction_tree buy answer"
    )


def test_the_lemmas_whole_purchase_would_leave_lp1_nothing_to_serve():
    legs = first(every_phase("nodes"), "legs")
    assert {("s1", "u1"), ("s2", "u2"), ("v1", "t1"), ("v2", "t2")} <= set(legs.lemma_arcs)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize(
    ("name", "cost"), [("shared_bridge", 18), ("tiny_costs", 0.0018), ("cycle", 3), ("zero_costs", 0)]
)
def test_small_cases_reach_their_optimum(name, cost, variant):
    solution = traced(case(name), variant=variant)
    assert_feasible(case(name), solution)
    assert solution.cost == pytest.approx(cost)


def test_an_optimum_of_zero_has_the_single_guess_zero():
    step = first(traced(case("zero_costs")), "tau_guesses")
    assert ([guess.tau for guess in step.guesses], step.chosen) == ([0], 0)


def test_the_fractional_sample_has_three_fractions_and_a_threshold_that_matters():
    instance = dsf_core.load(ROOT / "sample_graphs" / "fractional_lp.json")
    solution = traced(instance, variant="edges")
    lp = first(solution, "lp")
    assert first(solution, "parameters").mode == "paper"
    assert {entry.value for entry in lp.x} - {1} == {0.25, 0.5, 0.75}
    assert lp.rounds >= 2
    problem = reduce_instance(instance)
    assert [len(round_at(problem, [], lp, threshold).connects) for threshold in (0.25, 0.5, 1)] == [5, 2, 0]


def test_the_fractional_sample_is_laid_out_clearly():
    instance = dsf_core.load(ROOT / "sample_graphs" / "fractional_lp.json")
    at = {node: np.array(instance.positions[node]) for node in instance.nodes}
    assert len(at) <= 14
    assert max(map(len, at)) <= 7
    assert min(math.dist(a, b) for a, b in itertools.combinations(at.values(), 2)) >= 80
    along = {edge[:2]: np.linspace(at[edge.source], at[edge.target], 200) for edge in instance.edges}
    for ends, points in along.items():
        assert all(np.linalg.norm(points - at[node], axis=1).min() > 40 for node in at if node not in ends)
    for one, other in itertools.combinations(along, 2):
        if not set(one) & set(other):
            assert np.linalg.norm(along[one][:, None] - along[other], axis=2).min() > 20
