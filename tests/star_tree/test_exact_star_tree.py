"""The exact minimum-density star-tree against brute force."""

import itertools
import math

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import dsf_core
from dsf_core.reductions import reduce_instance
from dsf_core.run import Run
from dsf_core.star_tree.exact import min_density_star_tree, within_limits
from dsf_core.star_tree.search import StarTreeSearch
from tests.star_tree.literal import reduced_graph
from tests.support import case, random_instance, small_instances


def brute_force_density(problem, need):
    """Every root, every set of paid arcs as the branching, and every set of pairs whose targets that reaches."""
    graph = reduced_graph(problem)
    distance = dict(nx.all_pairs_dijkstra_path_length(graph))
    paid = [arc for arc in graph.edges(data="weight") if arc[2]]
    free = [arc[:2] for arc in graph.edges(data="weight") if not arc[2]]
    least = math.inf
    for arcs in itertools.chain.from_iterable(itertools.combinations(paid, size) for size in range(len(paid) + 1)):
        branching = nx.DiGraph([*free, *(arc[:2] for arc in arcs)])
        for root in graph:
            reached = {root} | (nx.descendants(branching, root) if root in branching else set())
            served = [pair for pair in problem.pairs if pair.target in reached and root in distance[pair.source]]
            for size in range(1, need + 1):
                for pairs in itertools.combinations(served, size):
                    star = sum(distance[source][root] for source in {pair.source for pair in pairs})
                    least = min(least, (star + sum(arc[2] for arc in arcs)) / size)
    return least


@given(st.one_of(small_instances(max_edges=7), small_instances(max_edges=3, directed=False)), st.integers(1, 4))
def test_it_equals_brute_force_and_bounds_the_search(instance, need):
    problem = reduce_instance(instance)
    assume(problem.need)
    need, pairs = min(need, problem.need), range(problem.need)
    tree = min_density_star_tree(problem, pairs, need)
    assert tree.density == pytest.approx(brute_force_density(problem, need))
    assert len(tree.pairs) <= need
    assert tree.density <= StarTreeSearch(problem, 3).best(pairs, need, Run()).density + 1e-9


@pytest.mark.parametrize(("name", "density"), [("crossbar_4", 5 / 4), ("shared_bridge", 18 / 4), ("zero_costs", 0)])
def test_known_densities(name, density):
    problem = reduce_instance(case(name))
    assert min_density_star_tree(problem, range(problem.need), problem.need).density == density


def test_only_open_pairs_are_served():
    assert min_density_star_tree(reduce_instance(case("shared_bridge")), [1, 3], 2).pairs == (1, 3)


def test_a_large_instance_is_refused():
    problem = reduce_instance(random_instance(30, 90, 17, 1))
    assert not within_limits(problem, range(17))
    with pytest.raises(dsf_core.InputError, match=r"16 pairs.*17 pairs"):
        min_density_star_tree(problem, range(17), 17)
