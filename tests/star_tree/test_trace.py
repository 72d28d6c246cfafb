"""What the steps of Section 4 say, for a run and for a root that the learner picks."""

import itertools
import json
import os
import subprocess
import sys

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dsf_core
from dsf_core.reductions import reduce_instance
from dsf_core.star_tree import trace
from dsf_core.star_tree.explore import explore_root
from tests.star_tree.literal import densities_by_count, reduced_graph, tie_free_instance
from tests.support import ROOT, case, random_instance, small_instances

ITERATION = ["iteration", "root_scan", "gadget", "dst", "star_tree", "expand", "buy"]


def rounds(steps):
    body = steps[[step.kind for step in steps].index("metric_completion") + 1 : -1]
    assert [step.kind for step in body] == ITERATION * (len(body) // len(ITERATION))
    return [body[start : start + len(ITERATION)] for start in range(0, len(body), len(ITERATION))]


@given(st.one_of(small_instances(), small_instances(directed=False), small_instances(setpairs=True)), st.integers(1, 3))
def test_the_numbers_of_an_iteration_agree(instance, level):
    problem = reduce_instance(instance)
    if not problem.need:
        return
    graph = nx.relabel_nodes(reduced_graph(problem), dict(enumerate(problem.graph.names)))
    distance = dict(nx.all_pairs_dijkstra_path_length(graph))
    for start, scan, gadget, dst, star, expansion, buy in rounds(
        dsf_core.solve(instance, level=level, trace=True).steps
    ):
        assert scan.winner == gadget.root == dst.root == star.root == expansion.root
        assert scan.total == len(scan.scores)
        assert dst.density == pytest.approx(min(score.density for score in scan.scores))
        assert dst.density == pytest.approx(min(dst.by_count)) == dst.by_count[dst.count - 1]
        assert sorted([*(edge.pair for edge in gadget.edges), *gadget.skipped]) == sorted(start.pairs)
        assert [edge.cost for edge in gadget.edges] == pytest.approx(
            [distance[e.source][gadget.root] for e in gadget.edges]
        )
        for edge in star.star + star.tree:
            assert edge.cost == pytest.approx(distance[edge.source][edge.target])
            assert edge.cost == pytest.approx(nx.path_weight(graph, edge.path, "weight"))
        gadget_cost = sum(edge.cost for edge in gadget.edges if edge.pair in dst.pairs)
        assert dst.cost == pytest.approx(sum(edge.cost for edge in dst.tree) + gadget_cost + dst.repeated)
        assert buy.cost == expansion.cost <= star.cost + 1e-9 <= dst.cost + 2e-9
        assert buy.edges == expansion.edges
        assert set(dst.pairs) <= set(buy.connects)
        assert dst.count <= start.need


def test_a_shared_source_is_priced_once_for_each_pair():
    problem = reduce_instance(
        dsf_core.Instance.build([("s", "r", 4), ("r", "a", 1), ("r", "b", 1)], [("s", "a"), ("s", "b")])
    )
    _, dst, star, _ = explore_root(problem, [0, 1], 2, problem.graph.node_index["r"], 2, 2)
    assert (dst.cost, star.priced_density, star.cost, star.density) == (10, 5, 6, 3)


def test_each_pair_has_its_own_terminal_whatever_the_nodes_are_called():
    edges = [("a", "t", 1), ("b", "t", 1), ("a", "u", 1), ("t′(a)", "u′", 1)]
    problem = reduce_instance(dsf_core.Instance.build(edges, [("a", "t"), ("b", "t"), ("a", "u")]))
    gadgets = [explore_root(problem, range(3), 3, root, 2, None)[0] for root in range(problem.graph.n)]
    terminals = {(edge.pair, edge.terminal) for gadget in gadgets for edge in gadget.edges}
    assert len(terminals) == len({name for _, name in terminals} - set(problem.graph.names)) == 3


@pytest.mark.parametrize(("level", "seed"), list(itertools.product((1, 2, 3), (0, 1))))
def test_exploring_any_root_and_count(level, seed):
    problem = reduce_instance(tie_free_instance(seed))
    pairs = range(problem.need)
    for root in range(problem.graph.n):
        literal = densities_by_count(problem, pairs, problem.need, root, level)
        for count, density in enumerate(literal, start=1):
            _, dst, _, _ = explore_root(problem, pairs, problem.need, root, level, count)
            assert (dst.count, dst.density) == (count, pytest.approx(density))
        assert len(explore_root(problem, pairs, problem.need, root, level, len(literal) + 1)) == 1
        assert len(explore_root(problem, pairs, problem.need, root, level, None)) == (4 if literal else 1)


def test_exploring_the_winner_repeats_the_run():
    instance = random_instance(15, 40, 6, 2)
    problem = reduce_instance(instance)
    for start, scan, *steps, _ in rounds(dsf_core.solve(instance, trace=True).steps):
        pairs = [problem.pair_index[pair] for pair in start.pairs]
        assert list(explore_root(problem, pairs, start.need, problem.graph.node_index[scan.winner], 2, None)) == steps


@pytest.mark.parametrize(("root", "level", "count"), [(99, 2, 1), (0, 2, 0), (0, 0, 1), (0, 1000, 1)])
def test_exploring_refuses_bad_choices(root, level, count):
    with pytest.raises(dsf_core.InputError):
        explore_root(reduce_instance(case("shared_bridge")), range(4), 4, root, level, count)


def test_a_large_graph_folds_its_scans():
    for _, scan, *_ in rounds(dsf_core.solve(random_instance(200, 800, 10, 1), trace=True).steps):
        assert len(scan.scores) == trace.FOLDED_ROOTS < scan.total
        assert (scan.scores[0].root, scan.scores[0].by_count) == (scan.winner, ())


def test_a_long_trace_folds_and_keeps_its_end(monkeypatch):
    instance = random_instance(30, 90, 12, 1)
    whole = rounds(dsf_core.solve(instance, trace=True).steps)
    for budget in ("DETAIL_WORK", "_GADGET_EDGES"):
        monkeypatch.setattr(trace, budget, 0)
    folded = rounds(dsf_core.solve(instance, trace=True).steps)
    assert [steps[-3:] for steps in folded] == [steps[-3:] for steps in whole]
    for start, scan, gadget, dst, *_ in folded:
        assert len(scan.scores) <= trace.FOLDED_ROOTS
        assert tuple(edge.pair for edge in gadget.edges) == dst.pairs
        assert gadget.omitted == len(start.pairs) - dst.count


def test_the_trace_is_the_same_in_another_process():
    script = (
        "import json, dsf_core; from tests.support import case, random_instance\n"
        "instances = [case('crossbar_4'), case('zero_costs'), random_instance(12, 30, 6, 1)]\n"
        "runs = [dsf_core.solve(i, level=level, trace=True) for i in instances for level in (2, 3)]\n"
        "print(json.dumps([[step.to_json() for step in run.steps] for run in runs]))"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    )
    assert first == second
    assert len(json.loads(first)) == 6
