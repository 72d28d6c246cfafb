import itertools
import math
import random

import networkx as nx
import pytest
from hypothesis import given, settings

import dsf_core
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.reference import search
from dsf_core.reference.bounds import lower_bound
from dsf_core.reference.routing import routing
from dsf_core.run import Run
from tests.support import assert_feasible, brute_force_optima, connected_by, small_instances

KINDS = pytest.mark.parametrize(("directed", "setpairs"), list(itertools.product([True, False], repeat=2)))
COSTS = {
    "whole": lambda rng: rng.randint(2, 5),
    "with zeros": lambda rng: rng.choice([0, 0.1, 0.2, 0.3, 0.25]),
    "irrational": lambda rng: math.sqrt(rng.randint(2, 20)),
    "tiny": lambda rng: math.sqrt(rng.randint(2, 20)) * 1e-30,
    "huge": lambda rng: rng.randint(2, 9) * 1e14 + rng.randint(0, 9) * 1e4,
    "extreme": lambda rng: rng.choice([1e15, 1e-9 * rng.random(), 0, rng.random(), 5]),
    "far apart": lambda rng: rng.choice([1e9, 1e9, 1, 2, 3]) + rng.randint(0, 3),
}
SHAPES = ["one source", "one target", "groups", "any"]


def assert_optimal_and_minimal(instance, k, optimum):
    solution = dsf_core.solve(instance, "exact", k=k)
    assert_feasible(instance, solution, k)
    assert solution.optimal
    assert solution.cost == pytest.approx(optimum, rel=1e-11, abs=0)
    for edge in solution.edges:
        assert len(connected_by(instance, set(solution.edges) - {edge})) < k


def shaped_instance(rng, shape, directed, cost, nodes=7, edges=11):
    names = [f"v{index}" for index in range(nodes)]
    ring = list(itertools.pairwise([*names, names[0]]))
    others = [link for link in itertools.permutations(names, 2) if link not in ring]
    links = ring + rng.sample(others, edges - nodes)
    hub, *ends = rng.sample(names, 6)
    wanted = {
        "one source": {"pairs": [(hub, end) for end in ends[:4]]},
        "one target": {"pairs": [(end, hub) for end in ends[:4]]},
        "groups": {"setpairs": [([hub], rng.sample(ends, 2)) for _ in range(4)]},
        "any": {"pairs": [(hub, ends[0]), ends[1:3], ends[3:5], rng.sample(names, 2)]},
    }[shape]
    return dsf_core.Instance.build([(*link, cost(rng)) for link in links], directed=directed, **wanted)


def optima_over_paths(instance):
    """Brute force over one simple path, or none, for each pair: quicker than over every set of edges."""
    graph = nx.DiGraph() if instance.directed else nx.Graph()
    graph.add_edges_from((*edge[:2], {"bit": 1 << place}) for place, edge in enumerate(instance.edges))
    connects = {0: 0}
    for demand in instance.demands:
        sources, targets = ([end] if isinstance(end, str) else end for end in demand)
        walks = (walk for source in sources for walk in nx.all_simple_edge_paths(graph, source, targets))
        paths = {sum(graph.edges[edge]["bit"] for edge in walk) for walk in walks}
        for (union, count), path in itertools.product(list(connects.items()), paths):
            connects[union | path] = max(connects.get(union | path, 0), count + 1)
    optima = [math.inf] * (len(instance.demands) + 1)
    for union, count in connects.items():
        cost = math.fsum(edge.cost for place, edge in enumerate(instance.edges) if union >> place & 1)
        optima[: count + 1] = [min(cost, optimum) for optimum in optima[: count + 1]]
    return optima


@pytest.fixture
def poor_heuristics(monkeypatch):
    """Leaves the reductions and the integer program to find the optimum, not only to confirm it."""
    monkeypatch.setattr(search, "guided_answer", lambda *_: None)
    monkeypatch.setattr(search, "route_nearest_first", lambda network, shortest, run: shortest)
    monkeypatch.setattr(search.Search, "improve", lambda *_: None)


@KINDS
def test_exact_equals_brute_force_for_every_k(directed, setpairs):
    @settings(max_examples=20)
    @given(small_instances(max_edges=8, directed=directed, setpairs=setpairs))
    def check(instance):
        for k, optimum in enumerate(brute_force_optima(instance)):
            assert_optimal_and_minimal(instance, k, optimum)

    check()


@pytest.mark.parametrize("costs", COSTS)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.usefixtures("poor_heuristics")
def test_exact_reaches_the_optimum_from_a_poor_start(directed, shape, costs):
    rng = random.Random(f"{directed} {shape} {costs}")
    for _ in range(2):
        instance = shaped_instance(rng, shape, directed, COSTS[costs], edges=16 if directed else 12)
        for k, optimum in enumerate(optima_over_paths(instance)):
            assert_optimal_and_minimal(instance, k, optimum)


@KINDS
def test_bounds_and_heuristics_bracket_the_optimum(directed, setpairs):
    @settings(max_examples=8)
    @given(small_instances(max_edges=8, directed=directed, setpairs=setpairs))
    def check(instance):
        for k, optimum in enumerate(brute_force_optima(instance)):
            answers = [dsf_core.solve(instance, name, k=k) for name in ("best", "star-tree", "shortest-paths")]
            for answer in answers:
                assert_feasible(instance, answer, k)
            best, star_tree, shortest = answers
            problem = reduce_instance(instance, k)
            routed = routing(problem, Options(), Run()).edges
            assert len(connected_by(instance, problem.edge_names(routed))) >= k
            assert max(lower_bound(problem).value, best.lower_bound) <= optimum + 1e-9
            assert optimum - 1e-9 <= best.cost <= star_tree.cost + 1e-9
            assert max(shortest.cost, problem.edge_cost(routed)) <= k * optimum + 1e-9
            assert not best.optimal or best.cost == pytest.approx(optimum)

    check()


def test_a_free_edge_to_a_second_member_of_a_group_is_not_bought():
    edges = [("r", "near", 0), ("r", "mid", 1), ("mid", "far", 1)]
    instance = dsf_core.Instance.build(edges, setpairs=[(["r"], ["near", "far"]), (["r"], ["far"])])
    assert_optimal_and_minimal(instance, 2, 2)
