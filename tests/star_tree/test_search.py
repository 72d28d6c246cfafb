"""The search against plain implementations that prune nothing."""

import random
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dsf_core
from benchmarks.star_tree_baseline import lazy_heap_densities
from dsf_core.reductions import reduce_instance
from dsf_core.run import Run
from dsf_core.star_tree import metric, scan, screen, trace
from dsf_core.star_tree.explore import explore_root
from dsf_core.star_tree.search import StarTreeSearch
from dsf_core.star_tree.steps import DstTree, RootScan
from dsf_core.steps import Iteration
from tests.star_tree.literal import branching_instance, densities_by_count, tie_free_instance
from tests.support import case, random_instance, small_instances


def iterations(instance, **settings):
    """The problem, and each iteration's open pairs, need, scan and tree."""
    problem = reduce_instance(instance, settings.get("k"))
    steps = dsf_core.solve(instance, trace=True, **settings).steps
    starts, scans, trees = (
        [step for step in steps if isinstance(step, kind)] for kind in (Iteration, RootScan, DstTree)
    )
    return problem, [
        ([problem.pair_index[pair] for pair in start.pairs], start.need, *rest)
        for start, *rest in zip(starts, scans, trees, strict=True)
    ]


@pytest.mark.parametrize(("level", "seed"), [(level, seed) for level in (1, 2, 3, 4) for seed in range(16 - 3 * level)])
def test_every_root_and_count_matches_the_literal_recursion(level, seed, monkeypatch):
    monkeypatch.setattr(trace, "DETAIL_WORK", 1e30)
    problem, rounds = iterations(tie_free_instance(seed), level=level, k=4 if seed % 3 == 2 else None)
    for open_pairs, need, root_scan, tree in rounds:
        literal = {
            name: densities_by_count(problem, open_pairs, need, root, level)
            for root, name in enumerate(problem.graph.names)
        }
        assert [score.root for score in root_scan.scores] == [name for name in problem.instance.nodes if literal[name]]
        for score in root_scan.scores:
            assert score.by_count == pytest.approx(literal[score.root])
            assert score.density == pytest.approx(min(literal[score.root]))
        assert tree.density == pytest.approx(min(min(curve) for curve in literal.values() if curve))


def test_a_deeper_level_finds_a_less_dense_tree():
    def first_density(seed, level):
        problem = reduce_instance(branching_instance(seed))
        return StarTreeSearch(problem, level).best(range(6), 6, Run()).density

    densities = [[first_density(seed, level) for level in (1, 2, 3)] for seed in range(10)]
    assert all(one >= two - 1e-9 and two >= three - 1e-9 for one, two, three in densities)
    assert any(one > two + 0.1 > three + 0.2 for one, two, three in densities)


@given(st.one_of(small_instances(), small_instances(directed=False), small_instances(setpairs=True)))
def test_skipping_generated_nodes_loses_nothing_at_level_two(instance):
    problem, rounds = iterations(instance)
    for open_pairs, need, _, tree in rounds:
        curves = [densities_by_count(problem, open_pairs, need, root, 2) for root in range(problem.graph.n)]
        assert tree.density == pytest.approx(min(min(curve) for curve in curves if curve))


def grid_instance(seed, costs):
    rng = random.Random(seed)
    graph = nx.grid_2d_graph(13, 13).to_directed()
    nx.set_edge_attributes(graph, {edge: rng.choice(costs) for edge in graph.edges}, "weight")
    pairs = [((rng.randrange(4), rng.randrange(13)), (rng.randrange(8, 13), rng.randrange(13))) for _ in range(30)]
    return dsf_core.Instance.from_networkx(graph, pairs)


@pytest.mark.parametrize("small_batches", [False, True])
@pytest.mark.parametrize(
    "instance",
    [
        random_instance(160, 600, 40, 1),
        replace(random_instance(160, 260, 60, 2), k=45),
        grid_instance(1, [1]),
        grid_instance(2, [0, 1e-7, 2e-7, 9e-7]),
        grid_instance(3, [1, 2, 3, 1e12]),
    ],
    ids=["random", "sparse", "unit grid", "tiny and zero costs", "huge costs"],
)
def test_pruning_never_misses_the_least_density(instance, small_batches, monkeypatch):
    if small_batches:
        monkeypatch.setattr(metric, "_CACHED_ROW_NODES", 0)
        monkeypatch.setattr(scan, "_BATCH_CELLS", 500)
        monkeypatch.setattr(screen, "_BATCH_TRIPLES", 300)
        monkeypatch.setattr(screen, "_CROWD", 0)
    problem, rounds = iterations(instance)
    plain = lazy_heap_densities(problem, [(open_pairs, need) for open_pairs, need, _, _ in rounds])
    assert [tree.density for *_, tree in rounds] == pytest.approx(plain, rel=1e-8, abs=0)
    assert dsf_core.solve(instance).edges == dsf_core.solve(instance, trace=True).edges


@pytest.mark.parametrize("level", [1, 2, 3])
def test_the_ranking_holds_the_best_roots(level):
    problem = reduce_instance(random_instance(25, 70, 8, 3))
    search = StarTreeSearch(problem, level)
    leaders = search.rank(range(8), 8, 5, lambda: None)
    explored = [explore_root(problem, range(8), 8, root, level, None) for root in range(25)]
    every = sorted(steps[1].density for steps in explored if len(steps) > 1)
    assert [leader.density for leader in leaders] == pytest.approx(every[:5])
    assert len(search.shortlister(lambda: None).usable_roots()) == len(every)


@pytest.mark.parametrize("level", [1, 2, 3])
def test_earlier_calls_do_not_change_a_result(level):
    problem = reduce_instance(random_instance(20, 50, 10, 5))
    reused, rng = StarTreeSearch(problem, level), random.Random(0)
    for _ in range(25):
        open_pairs = rng.sample(range(10), rng.randint(1, 10))
        need = rng.randint(1, len(open_pairs))
        old, new = (search.best(open_pairs, need, Run()) for search in (reused, StarTreeSearch(problem, level)))
        assert (old.root, old.pairs, old.in_arcs, old.out_arcs) == (new.root, new.pairs, new.in_arcs, new.out_arcs)
        assert set(old.pairs) <= set(open_pairs)
        assert 1 <= len(old.pairs) <= need


@given(small_instances(), st.integers(1, 3))
def test_the_arcs_lead_into_and_out_of_the_root(instance, level):
    problem = reduce_instance(instance)
    if problem.need:
        tree = StarTreeSearch(problem, level).best(range(problem.need), problem.need, Run())
        inwards, outwards = (
            nx.DiGraph([problem.graph.ends[a] for a in arcs]) for arcs in (tree.in_arcs, tree.out_arcs)
        )
        for graph in (inwards, outwards):
            graph.add_node(tree.root)
        for pair in tree.pairs:
            assert nx.has_path(inwards, problem.pairs[pair].source, tree.root)
            assert nx.has_path(outwards, tree.root, problem.pairs[pair].target)


def test_a_search_that_is_out_of_time_finds_nothing():
    assert StarTreeSearch(reduce_instance(case("shared_bridge")), 2).best(range(4), 4, Run(deadline=0)) is None
