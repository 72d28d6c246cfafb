import math
from dataclasses import replace

import networkx as nx
import pytest

from dsf_core.reductions import reduce_instance
from dsf_core.sublinear import classify, junction_set
from dsf_core.sublinear.explore import sample_junction_sets
from dsf_core.sublinear.junction_set import MAX_DRAWS
from tests.sublinear.traces import VARIANTS, first, reduced_ends, reduced_graph, steps_of, traced, warned
from tests.support import assert_feasible, case, random_instance

pytestmark = pytest.mark.parametrize("variant", VARIANTS)
ELL, ALPHA = 35, 7


def with_good_pairs(seed, variant, **settings):
    instance = random_instance(14, 45, 6, seed)
    return reduce_instance(instance), traced(instance, variant=variant, ell=ELL, alpha=ALPHA, **settings)


@pytest.mark.parametrize("seed", range(3))
def test_u_follows_the_definitions(seed, variant):
    problem, solution = with_good_pairs(seed, variant)
    graph, ends = reduced_graph(problem), reduced_ends(problem)
    for step in steps_of(solution, "classify"):
        source, target = ends[step.pair]
        out = nx.single_source_dijkstra_path_length(graph, source, cutoff=ELL)
        back = nx.single_source_dijkstra_path_length(graph.reverse(), target, cutoff=ELL)
        arcs = {
            (u, v) for u, v, c in graph.edges(data="weight") if u in out and v in back and out[u] + c + back[v] <= ELL
        }
        expected = out.keys() & back.keys() if variant == "nodes" else arcs
        assert (set(step.members), step.size, step.good) == (expected, len(expected), len(expected) >= ALPHA)
        assert (set(step.near_source), set(step.near_target)) == (set(out), set(back))


@pytest.mark.parametrize("seed", range(3))
def test_legs_pass_through_r_and_keep_within_the_lemma(seed, variant):
    problem, solution = with_good_pairs(seed, variant)
    members = {step.pair: step.members for step in steps_of(solution, "classify") if step.good}
    junctions, legs = steps_of(solution, "junction_set")[-1], first(solution, "legs")
    assert [route.pair for route in legs.routes] == list(members)
    for route in legs.routes:
        walk = [route.arcs[0][0], *(head for _, head in route.arcs)]
        assert [tail for tail, _ in route.arcs] == walk[:-1]
        assert (walk[0], walk[-1]) == reduced_ends(problem)[route.pair]
        assert route.via in {*walk, *route.arcs} & set(junctions.members) & set(members[route.pair])
        assert route.cost <= (2 * ELL if variant == "nodes" else ELL)
        assert set(route.arcs) <= set(legs.lemma_arcs)
    assert first(solution, "buy").cost <= legs.lemma_cost <= legs.bound


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("p", [None, 1, 0.05])
def test_the_derandomised_estimate_never_rises(seed, p, variant):
    _, solution = with_good_pairs(seed, variant, derandomize=True, p=p)
    parameters, step, chosen = (first(solution, kind) for kind in ("parameters", "derandomize", "junction_set"))
    p, sizes = parameters.p, [s.size for s in steps_of(solution, "classify") if s.good]
    estimate = step.start
    assert estimate == pytest.approx(sum((1 - p) ** size for size in sizes) + 0.5)
    for decision in step.decisions:
        assert p * decision.if_taken + (1 - p) * decision.if_left == pytest.approx(estimate)
        estimate = decision.if_taken if decision.taken else decision.if_left
        assert estimate == min(decision.if_taken, decision.if_left)
    assert step.end <= estimate + 1e-12
    assert step.end == pytest.approx(len(chosen.missed) + len(chosen.members) / chosen.limit)
    assert chosen.accepted or step.start >= 1
    assert step.start < 1 or p == 0.05


def test_failed_draws_are_steps_and_a_missed_pair_is_left_to_the_loop(variant):
    instance = case(f"every_phase_{variant}")
    solution = traced(instance, variant=variant, p=0)
    draws = steps_of(solution, "junction_set")
    assert [(draw.method, draw.used) for draw in draws] == [("random", False)] * MAX_DRAWS + [("derandomized", True)]
    assert draws[-1].missed == (("a", "b"),)
    assert warned(solution, "misses 1 good pair")
    assert_feasible(instance, solution)


@pytest.mark.parametrize("listed_names", [10**6, 0])
def test_many_draws_match_their_expectations(variant, listed_names, monkeypatch):
    monkeypatch.setattr(classify, "MAX_LISTED_NAMES", listed_names)
    _, solution = with_good_pairs(0, variant)
    parameters, classified = replace(first(solution, "parameters"), p=0.1), steps_of(solution, "classify")
    assert all(step.listed == bool(listed_names) for step in classified)
    samples = sample_junction_sets(parameters, classified, 3000, seed=1)
    elements = parameters.n if variant == "nodes" else parameters.m
    assert samples.size_limit == pytest.approx(0.2 * elements)
    assert samples.miss_bound == pytest.approx(math.fsum(0.9**step.size for step in classified if step.good))
    assert sum(samples.sizes) / 3000 == pytest.approx(0.1 * elements, rel=0.05)
    assert sum(samples.missed) / 3000 == pytest.approx(samples.miss_bound, rel=0.1)
    assert 0 < sum(samples.accepted) <= samples.missed.count(0)


def test_draws_without_good_pairs_miss_nothing(variant):
    solution = traced(case("shared_bridge"), variant=variant)
    assert sample_junction_sets(first(solution, "parameters"), steps_of(solution, "classify"), 3, 0).missed == (0, 0, 0)


def test_a_long_derandomisation_still_lists_what_it_takes(variant, monkeypatch):
    whole = first(with_good_pairs(0, variant, derandomize=True)[1], "derandomize")
    monkeypatch.setattr(junction_set, "DECISIONS_SHOWN", 0)
    short = first(with_good_pairs(0, variant, derandomize=True)[1], "derandomize")
    assert short.decisions == tuple(decision for decision in whole.decisions if decision.taken)
    assert short.folded == len(whole.decisions) - len(short.decisions) > 0
