import random
from collections import Counter
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.optimize import linprog

from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.run import Run
from dsf_core.sublinear import lp1
from dsf_core.sublinear.duals import dual_solution
from dsf_core.sublinear.explore import round_at
from dsf_core.sublinear.pricing import ShortPaths
from tests.sublinear.traces import VARIANTS, reduced_ends, reduced_graph, steps_of, traced
from tests.support import random_instance, small_instances


def short_paths(problem, ell):
    """Π(i) for each pair, as lists of arcs by name."""
    graph = reduced_graph(problem)
    return {
        pair: [
            list(pairwise(path))
            for path in nx.all_simple_paths(graph, *ends)
            if nx.path_weight(graph, path, "weight") <= ell + 1e-9
        ]
        for pair, ends in reduced_ends(problem).items()
    }


def lp1_over_all_paths(problem, paths):
    costs = nx.get_edge_attributes(reduced_graph(problem), "weight")
    columns = [(pair, path) for pair in paths for path in paths[pair]]
    no_x = [0] * len(costs)
    rows = [(no_x + [-1] * len(columns), -len(paths) / 2)]
    for pair in paths:
        rows.append((no_x + [owner == pair for owner, _ in columns], 1))
        for arc in costs:
            loads = [owner == pair and arc in path for owner, path in columns]
            rows.append(([-(other == arc) for other in costs] + loads, 0))
    matrix, limits = zip(*rows, strict=True)
    result = linprog([*costs.values(), *[0] * len(columns)], np.array(matrix, dtype=float), limits, bounds=(0, 1))
    return result.fun if result.success else None


def solved(problem, ell, **settings):
    run = Run(tracing=True)
    lp1.Lp1(problem, ell, Options(**settings)).solve(range(len(problem.pairs)), run)
    return run.steps[:-1], run.steps[-1]


def assert_optimal_with_matching_dual(problem, ell):
    paths = short_paths(problem, ell)
    rounds, outcome = solved(problem, ell)
    expected = lp1_over_all_paths(problem, paths)
    if expected is None:
        assert (outcome.feasible, rounds) == (False, [])
        return
    assert outcome.value == pytest.approx(expected, abs=1e-6)

    loads = Counter()
    for flow in outcome.flows:
        assert list(pairwise(flow.path)) in paths[flow.pair]
        loads.update({(flow.pair, arc): flow.flow for arc in pairwise(flow.path)})
    for entry in outcome.x:
        assert entry.value == pytest.approx(max(loads[pair, entry.arc] for pair in paths))
    assert sum(entry.value for entry in outcome.y) >= outcome.need - 1e-6

    last, costs, claimed = rounds[-1], nx.get_edge_attributes(reduced_graph(problem), "weight"), Counter()
    for priced in last.priced:
        z = Counter({toll.arc: toll.value for toll in priced.tolls})
        assert priced.worth <= min(sum(z[arc] for arc in path) for path in paths[priced.pair]) + 1e-5
        claimed.update(z)
    dual_x = sum(max(0, amount - costs[arc]) for arc, amount in claimed.items())
    dual_y = sum(max(0, last.reward - priced.worth) for priced in last.priced)
    assert last.reward * outcome.need - dual_x - dual_y == pytest.approx(expected, abs=1e-5)


@given(small_instances() | small_instances(directed=False, setpairs=True), st.sampled_from([4, 0, 1, 2.25, 9, 100]))
def test_column_generation_equals_the_full_lp_on_odd_small_graphs(instance, ell):
    problem = reduce_instance(instance)
    assume(problem.pairs)
    assert_optimal_with_matching_dual(problem, ell)


@pytest.mark.parametrize("rounds_shown", [1, lp1.ROUNDS_SHOWN])
@pytest.mark.parametrize("seed", range(0, 8, 2))
def test_column_generation_equals_the_full_lp_when_it_takes_many_rounds(seed, rounds_shown, monkeypatch):
    monkeypatch.setattr(lp1, "ROUNDS_SHOWN", rounds_shown)
    assert_optimal_with_matching_dual(reduce_instance(random_instance(10, 34, 10, seed)), 30 + 4 * seed)


@pytest.mark.parametrize("epsilon", [1, 0.1])
@pytest.mark.parametrize("seed", range(3))
def test_pricing_against_every_short_path(seed, epsilon):
    problem, rng, ell = reduce_instance(random_instance(10, 40, 4, seed)), random.Random(seed), 45
    names = problem.graph.arc_names(range(problem.graph.m))
    for pair, paths in enumerate(short_paths(problem, ell).values()):
        for _ in range(5 if paths else 0):
            z = {name: rng.choice([0, rng.random(), rng.random(), 50 * rng.random()]) for name in names}
            tolls = {arc: z[name] for arc, name in enumerate(names) if z[name]}
            least = min(sum(map(z.get, path)) for path in paths)
            search = ShortPaths(problem, pair, ell)
            for found, ratio in (
                (search.cheapest(tolls, Run()), 1),
                (search.nearly_cheapest(tolls, epsilon, Run()), 1 + epsilon),
            ):
                path = [names[arc] for arc in found]
                assert path in paths
                assert sum(map(z.get, path)) <= ratio * least + 1e-12


@pytest.mark.parametrize("seed", range(5))
def test_the_fptas_solves_lp1_within_its_ratio(seed):
    problem = reduce_instance(random_instance(12, 40, 8, seed))
    exact, rough = solved(problem, 45)[1], solved(problem, 45, pricing="fptas", epsilon=0.5)[1]
    assert exact.value - 1e-6 <= rough.value <= 1.5 * exact.value
    assert max(flow.length for flow in rough.flows) <= 45


def test_many_rounds_are_folded_and_the_last_is_kept():
    rounds, outcome = solved(reduce_instance(random_instance(30, 100, 12, 0)), 200)
    assert len(rounds) == lp1.ROUNDS_SHOWN + 1 < outcome.rounds
    assert len(rounds) + rounds[-1].folded == rounds[-1].number == outcome.rounds
    assert not any(priced.enters for priced in rounds[-1].priced)


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("seed", range(5))
def test_rounding_connects_every_pair_with_a_quarter_of_flow_and_can_be_replayed(seed, variant):
    instance = random_instance(14, 40, 9, seed)
    solution, problem = traced(instance, classroom=True, variant=variant), reduce_instance(instance)
    assert steps_of(solution, "round")
    bought = []
    for before, step in pairwise(solution.steps):
        if step.kind == "buy":
            bought += step.edges
        if step.kind == "round":
            assert {entry.pair for entry in before.y if entry.value >= 0.25} <= set(step.connects)
            assert len(step.connects) >= len(before.y) / 3
            assert round_at(problem, bought, before, step.threshold) == step


def test_a_long_trace_stops_listing_tolls_and_rounds_but_keeps_every_outcome(monkeypatch):
    instance = random_instance(14, 45, 9, 1)
    whole = traced(instance, alpha=100, ell=100)
    monkeypatch.setattr(lp1, "MAX_LISTED_TOLLS", 1)
    monkeypatch.setattr(lp1, "SOLVES_SHOWN", 1)
    folded = traced(instance, alpha=100, ell=100)
    assert sum(step.number == 1 for step in steps_of(folded, "lp_round")) == 1 < len(steps_of(folded, "lp"))
    assert not steps_of(folded, "lp_round")[-1].priced[-1].listed
    assert steps_of(folded, "lp") == steps_of(whole, "lp")


@pytest.mark.parametrize("seed", range(8))
def test_the_dual_that_is_shown_is_feasible_and_as_dear_as_lp1(seed):
    instance, ell = random_instance(9, 24, 6, seed), 30
    problem, solution = reduce_instance(instance), traced(instance, alpha=99, ell=ell)
    lp = steps_of(solution, "lp")[0]
    last = solution.steps[solution.steps.index(lp) - 1]
    dual, graph = dual_solution(problem, last, lp.need), reduced_graph(problem)
    assert dual.value == pytest.approx(lp.value)
    for arc, tolls in dual.tolls.items():
        assert sum(tolls) - dual.edge_top_ups[arc] <= graph.edges[arc]["weight"] + 1e-6
    for priced in last.priced:
        tolls = {toll.arc: toll.value for toll in priced.tolls}
        for path in nx.all_simple_paths(graph, *reduced_ends(problem)[priced.pair]):
            if nx.path_weight(graph, path, "weight") <= ell:
                assert priced.worth <= sum(tolls.get(arc, 0) for arc in pairwise(path)) + 1e-6
