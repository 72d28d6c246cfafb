"""Each claim of Lemmas 4.1 to 4.3 and Corollary 4.1, checked on the construction with networkx."""

import itertools
import math
import random

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import dsf_core
from dsf_core.reductions import reduce_instance
from dsf_core.star_tree.exact import min_density_star_tree
from dsf_core.star_tree.theorem import prove_theorem
from tests.star_tree.literal import reduced_graph
from tests.support import brute_force_optima, case, random_instance, small_instances

ANY_KIND = st.one_of(small_instances(), small_instances(directed=False), small_instances(setpairs=True))
CLOSE = 1 + 1e-8


def of_kind(steps, kind):
    return [step for step in steps if step.kind == f"proof_{kind}"]


def check_truncation(graph, start, truncation, collisions):
    for path, cut in zip(start.paths, truncation.paths, strict=True):
        assert nx.path_weight(graph, path.nodes, "weight") == pytest.approx(path.cost)
        assert (*cut.nodes, cut.next_arc[1]) == path.nodes[: len(cut.nodes) + 1]
        assert nx.path_weight(graph, cut.nodes, "weight") == pytest.approx(cut.cost)
        assert cut.cost < start.limit <= (cut.cost + graph.edges[cut.next_arc]["weight"]) * CLOSE
    nodes = [set(cut.nodes) for cut in truncation.paths]
    expected = {
        (a, b): nodes[a] & nodes[b] for a, b in itertools.combinations(range(start.k), 2) if nodes[a] & nodes[b]
    }
    assert {(hit.first, hit.second): set(hit.nodes) for hit in collisions.collisions} == expected
    assert collisions.total == len(expected)


def check_lemma_4_1(start, truncation, parts, chosen):
    nodes = [set(cut.nodes) for cut in truncation.paths]
    assert sorted(path for part in parts for path in part.members) == list(range(start.k))
    assert all(nodes[part.leader] & nodes[path] for part in parts for path in part.members)
    assert not any(nodes[a.leader] & nodes[b.leader] for a, b in itertools.combinations(parts, 2))
    assert chosen.parts == len(parts) <= start.g * CLOSE
    assert parts[-1].charged <= start.cost * CLOSE
    assert len(chosen.members) * CLOSE >= start.k / start.g
    assert chosen.roots[::-1] == truncation.paths[chosen.leader].nodes


def check_lemma_4_2(graph, start, truncation, chosen, trees):
    assert tuple(tree.root for tree in trees) == chosen.roots
    arcs = [arc for tree in trees for arc in tree.arcs]
    assert len(arcs) == len(set(arcs))
    assert sorted(path for tree in trees for path in tree.paths) == list(chosen.members)
    for tree in trees:
        branching = nx.DiGraph(tree.arcs)
        branching.add_node(tree.root)
        assert nx.is_arborescence(branching)
        assert branching.in_degree(tree.root) == 0
        assert tree.cost == pytest.approx(sum(graph.edges[arc]["weight"] for arc in tree.arcs))
        leaves = {node for node in branching if not branching.out_degree(node)} - {tree.root}
        assert leaves == {start.paths[path].nodes[-1] for path in tree.paths}
        assert all(set(truncation.paths[path].nodes) & set(chosen.roots[tree.number - 1 :]) for path in tree.paths)


def check_corollary_4_1(graph, start, trees, shortcuts, averaging):
    for edge in shortcuts.shortcuts:
        walk = edge.own + edge.along[1:]
        assert (walk[0], walk[-1]) == (start.paths[edge.path].nodes[0], trees[edge.tree - 1].root)
        assert edge.walk_cost == pytest.approx(nx.path_weight(graph, walk, "weight"))
        assert edge.cost == pytest.approx(nx.dijkstra_path_length(graph, edge.source, edge.root))
        assert edge.cost / CLOSE <= edge.walk_cost < 2 * start.cost / start.g
    assert averaging.size == sum(len(tree.paths) for tree in averaging.star_trees)
    assert averaging.bound == pytest.approx(start.cost * (start.g / start.k + 2 / start.g))
    chain = (averaging.density, averaging.average, averaging.average_bound, averaging.bound)
    assert all(low <= high * CLOSE for low, high in itertools.pairwise(chain))


def check_proof(problem, edges, g):
    steps = prove_theorem(problem, edges, g)
    start, truncation, collisions, *_, shortcuts, averaging = steps
    whole = nx.relabel_nodes(reduced_graph(problem), dict(enumerate(problem.graph.names)))
    graph = whole.edge_subgraph(start.arcs)
    assert graph.size("weight") == pytest.approx(start.cost)
    assert start.cost <= start.input_cost * (1 if problem.instance.directed else 2) * CLOSE
    (chosen,), trees = of_kind(steps, "chosen_path"), of_kind(steps, "tree")
    check_truncation(graph, start, truncation, collisions)
    check_lemma_4_1(start, truncation, of_kind(steps, "part"), chosen)
    check_lemma_4_2(graph, start, truncation, chosen, trees)
    check_corollary_4_1(graph, start, trees, shortcuts, averaging)
    return averaging


@given(ANY_KIND, st.integers(1, 4), st.sampled_from([1, 1.1, 2, 10]))
def test_the_proof_holds_on_small_instances(instance, k, stretch):
    problem = reduce_instance(instance, min(k, len(instance.demands)))
    assume(problem.need)
    edges = range(len(instance.edges))
    least_g = prove_theorem(problem, edges)[0].least_g
    assume(least_g < math.inf)
    averaging = check_proof(problem, edges, least_g * stretch)
    assert min_density_star_tree(problem, range(len(problem.pairs)), problem.need).density <= averaging.density * CLOSE
    assert prove_theorem(problem, edges, least_g * 0.99)[-1].reason == "short"


@pytest.mark.parametrize("seed", range(25))
def test_the_proof_holds_where_long_paths_overlap(seed):
    instance = random_instance(25, 45, 40, seed)
    problem = reduce_instance(instance)
    far = sorted(range(40), key=problem.distance)[-12:]
    problem = reduce_instance(dsf_core.Instance.build(instance.edges, problem.demands(far)))
    edges = problem.input_edges(arc for pair in range(12) for arc in problem.shortest_path(pair))
    check_proof(problem, edges, prove_theorem(problem, edges)[0].least_g * random.Random(seed).uniform(1, 2))


@given(small_instances(max_edges=7))
def test_lemma_4_3(instance):
    for k, optimum in enumerate(brute_force_optima(instance)):
        problem = reduce_instance(instance, k)
        if problem.need:
            least = min_density_star_tree(problem, range(len(problem.pairs)), problem.need).density
            assert least <= optimum * math.sqrt(8 / problem.need) * CLOSE


def test_the_default_g_gives_the_bound_of_lemma_4_3():
    instance = case("crossbar_4")
    start, *_, averaging = prove_theorem(reduce_instance(instance), range(len(instance.edges)))
    assert (start.g, averaging.bound) == pytest.approx((math.sqrt(32), 8 * math.sqrt(8 / 16)))
    assert averaging.density >= 5 / 4


def test_a_short_path_is_the_easy_case():
    instance = dsf_core.Instance.build([("a", "b", 9), ("c", "d", 1)], [("a", "b"), ("c", "d")])
    start, easy = prove_theorem(reduce_instance(instance), [0, 1])
    assert (easy.reason, start.paths[easy.path].pair, easy.cost, easy.limit, start.least_g) == (
        "short",
        ("c", "d"),
        1,
        5,
        10,
    )


def test_a_free_solution_needs_no_proof():
    problem = reduce_instance(case("zero_costs"))
    free = [index for index, edge in enumerate(problem.instance.edges) if edge.cost == 0]
    start, easy = prove_theorem(problem, free)
    assert (easy.reason, start.bound, start.least_g) == ("free", 0, math.inf)
    assert prove_theorem(reduce_instance(case("zero_costs"), 0), []) == ()


def test_an_undirected_edge_counts_once_for_each_direction_used():
    instance = dsf_core.Instance.build([("a", "b", 2), ("b", "c", 3)], [("a", "c"), ("b", "a")], directed=False)
    start = prove_theorem(reduce_instance(instance), [0, 1])[0]
    assert (start.cost, start.input_cost) == (7, 5)


@pytest.mark.parametrize(
    ("edges", "g", "cause"), [([], 2, "connects 4 pairs, not 0"), ([0], 0, "g must"), ([0], math.nan, "g must")]
)
def test_bad_requests_are_refused(edges, g, cause):
    with pytest.raises(dsf_core.InputError, match=cause):
        prove_theorem(reduce_instance(case("shared_bridge")), edges, g)
