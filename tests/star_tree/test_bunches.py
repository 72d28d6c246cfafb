"""The recursive greedy's turns, as a trace tells them, against the recursion written out."""

import math

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dsf_core
from dsf_core.reductions import reduce_instance
from tests.star_tree.literal import densities_by_count, tie_free_instance
from tests.sublinear.traces import first, reduced_ends, reduced_graph

seeds = st.integers(0, 10_000)


def best_bunches(instance, root, top, waiting, wanted):
    """At level 2: each hub's least density, over one edge to it and then its nearest terminals."""
    problem = reduce_instance(instance)
    distance, ends = dict(nx.all_pairs_dijkstra_path_length(reduced_graph(problem))), reduced_ends(problem)
    densities = {}
    for hub, link in distance[top].items():
        ways = [
            distance[hub].get(ends[pair][1], math.inf) + distance[ends[pair][0]].get(root, math.inf) for pair in waiting
        ]
        ways.sort()
        densities[hub] = min((link + sum(ways[:size])) / size for size in range(1, min(wanted, len(ways)) + 1))
    return densities


def check_turns(instance, root, turns, waiting):
    for turn in turns:
        taken = turn.bunches[0]
        assert set(taken.pairs) <= set(waiting) and len(taken.pairs) <= turn.wanted
        assert [bunch.density for bunch in turn.bunches] == pytest.approx(sorted(b.density for b in turn.bunches))
        if turn.level == 2:
            densities = best_bunches(instance, root, turn.top, waiting, turn.wanted)
            assert taken.density == pytest.approx(min(densities.values()))
            assert {b.hub: b.density for b in turn.bunches} == pytest.approx(
                {b.hub: densities[b.hub] for b in turn.bunches}
            )
        elif turn.inner:
            assert taken.cost == pytest.approx(taken.link + sum(inner.bunches[0].cost for inner in turn.inner))
            check_turns(instance, root, turn.inner, waiting)
        waiting = [pair for pair in waiting if pair not in taken.pairs]
        assert set(turn.left) <= set(waiting)


@pytest.mark.parametrize("level", [2, 3])
@settings(max_examples=15)
@given(seed=seeds)
def test_each_turn_takes_the_least_dense_bunch_and_together_they_make_the_tree(level, seed):
    instance = tie_free_instance(seed)
    tree = first(dsf_core.solve(instance, level=level, trace=True), "dst")
    taken = [turn.bunches[0] for turn in tree.choices]
    assert sorted(pair for bunch in taken for pair in bunch.pairs) == sorted(tree.pairs)
    assert sum(bunch.cost for bunch in taken) == pytest.approx(tree.cost)
    check_turns(instance, tree.root, tree.choices, list(instance.pairs))


@settings(max_examples=15)
@given(seeds)
def test_a_losing_roots_score_is_what_the_recursion_finds_there(seed):
    instance = tie_free_instance(seed)
    problem = reduce_instance(instance)
    pairs = range(len(problem.pairs))
    for score in first(dsf_core.solve(instance, trace=True), "root_scan").scores:
        literal = densities_by_count(problem, pairs, problem.need, problem.graph.node_index[score.root], 2)
        assert score.density == pytest.approx(min(literal))
        assert 0 <= score.ways_in <= score.density * score.count + 1e-9
