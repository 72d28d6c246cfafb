"""The star-tree greedy from the outside: answers, ties, limits."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import dsf_core
from dsf_core.reductions import reduce_instance
from dsf_core.star_tree import search, workload
from dsf_core.steps import Buy, Fallback
from tests.support import DATA, assert_feasible, case, needs_data, random_instance, small_instances, time_up_after

ANY_KIND = st.one_of(small_instances(), small_instances(directed=False), small_instances(setpairs=True))


def steps_of(kind, instance, **settings):
    return [step for step in dsf_core.solve(instance, trace=True, **settings).steps if step.kind == kind]


@pytest.mark.parametrize("level", [2, 3, 4])
@pytest.mark.parametrize(("name", "scale"), [("shared_bridge", 1), ("tiny_costs", 1e-4)])
def test_the_bridge_is_shared(name, scale, level):
    costs = [dsf_core.solve(case(name), k=k, level=level).cost for k in (1, 2, 3, 4)]
    assert costs == pytest.approx([9 * scale, 14 * scale, 16 * scale, 18 * scale])


def test_level_one_buys_shortest_paths():
    assert dsf_core.solve(case("shared_bridge"), level=1).cost == 36


@pytest.mark.parametrize(
    ("name", "cost"), [("cycle", 3), ("zero_costs", 0), ("crossbar_4", 8), ("every_phase_edges", 106)]
)
def test_known_answers(name, cost):
    assert dsf_core.solve(case(name)).cost == cost


def test_the_best_star_tree_of_figure_two_has_density_five_quarters():
    assert steps_of("star_tree", case("crossbar_4"))[0].density == 5 / 4


@given(ANY_KIND, st.integers(1, 4))
def test_every_k_is_feasible_and_tracing_changes_nothing(instance, level):
    for k in range(len(instance.demands) + 1):
        solution = dsf_core.solve(instance, k=k, level=level)
        assert_feasible(instance, solution, k)
        assert dsf_core.solve(instance, k=k, level=level, trace=True).edges == solution.edges


@pytest.mark.parametrize("level", [1, 2, 3, 5])
def test_a_single_edge_is_a_star_tree(level):
    assert dsf_core.solve(dsf_core.Instance.build([("s", "t", 3)], [("s", "t")]), level=level).cost == 3


@pytest.mark.parametrize("scale", [1, 0.1, 1e-12])
def test_a_tie_goes_to_more_pairs(scale):
    edges = [("x", "y", 3), ("a", "r", 1), ("b", "r", 1), ("r", "v", 2), ("v", "c", 1), ("v", "d", 1)]
    instance = dsf_core.Instance.build([(u, v, c * scale) for u, v, c in edges], [("x", "y"), ("a", "c"), ("b", "d")])
    assert steps_of("dst", instance)[0].pairs == (("a", "c"), ("b", "d"))


def test_a_tie_between_roots_goes_to_an_inner_node():
    instance = dsf_core.Instance.build([("s", "m", 1), ("m", "t", 1)], [("s", "t")])
    assert steps_of("root_scan", instance)[0].winner == "m"


def test_bought_edges_are_not_discounted():
    edges = [("s", "m", 10), ("m", "a", 0), ("m", "b", 11), ("s", "b", 20)]
    solution = dsf_core.solve(dsf_core.Instance.build(edges, [("s", "a"), ("s", "b")]))
    assert solution.cost == 30


@pytest.mark.parametrize("trace", [False, True])
@pytest.mark.parametrize("level", [1, 2, 3])
@pytest.mark.parametrize("ticks", [0, 3, 20])
def test_the_time_limit_stops_a_scan(ticks, level, trace):
    instance = random_instance(20, 60, 8, 1)
    with time_up_after(ticks):
        solution = dsf_core.solve(instance, level=level, time_limit=1, trace=trace)
    assert_feasible(instance, solution)
    assert "time limit" in solution.warnings[-1]
    if trace:
        assert [type(step) for step in solution.steps[-3:-1]] == [Fallback, Buy]


def test_progress_is_reported_inside_a_scan(monkeypatch):
    monkeypatch.setattr(search, "_SECONDS_BETWEEN_REPORTS", -1)
    reports = []
    dsf_core.solve(random_instance(20, 60, 8, 1), progress=lambda *report: reports.append(report))
    assert any(activity.startswith("Trying roots") for _, activity in reports)
    assert [fraction for fraction, _ in reports] == sorted(fraction for fraction, _ in reports)


@pytest.mark.parametrize("level", [5, 1000, 10**30])
def test_a_level_out_of_reach_is_refused_with_one_that_works(level):
    instance = random_instance(500, 700, 10, 1)
    highest = workload.highest_level(reduce_instance(instance))
    with pytest.raises(dsf_core.InputError, match=f"500 nodes.*Use level {highest} or lower"):
        dsf_core.solve(instance, level=level)
    if level == 5:
        assert_feasible(instance, dsf_core.solve(instance, level=highest))


def test_too_many_pairs_for_memory_are_refused(monkeypatch):
    monkeypatch.setattr(workload, "MAX_TABLE_CELLS", 100)
    with pytest.raises(dsf_core.InputError, match="Keep to 5 pairs"):
        dsf_core.solve(random_instance(20, 60, 8, 1))


@needs_data
@pytest.mark.parametrize(("name", "level"), [("siouxfalls_20", 2), ("siouxfalls_20", 3), ("anaheim_10", 2)])
def test_road_networks(name, level):
    instance = dsf_core.load(DATA / "roads" / f"{name}.json")
    assert_feasible(instance, dsf_core.solve(instance, level=level, trace=level == 2))
