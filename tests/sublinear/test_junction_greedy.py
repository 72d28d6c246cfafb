import math

import pytest
from hypothesis import given

import dsf_core
from tests.support import assert_feasible, brute_force_optima, case, random_instance, small_instances


def purchases(solution):
    return [step for step in solution.steps if step.kind == "buy"]


@given(small_instances())
def test_with_exact_trees_each_purchase_meets_the_averaging_bound(instance):
    """Of ν optimal paths, √ν share an edge, or else one costs at most opt / √ν."""
    optimum = brute_force_optima(instance)[-1]
    for buy in purchases(dsf_core.solve(instance, "junction-tree", junction="exact", trace=True)):
        assert buy.density <= optimum / math.sqrt(buy.remaining + buy.counted) + 1e-9


def test_it_pays_a_shared_source_once_where_the_gadget_pays_it_for_each_pair():
    (buy,) = purchases(dsf_core.solve(case("hub4"), "junction-tree", trace=True))
    assert (buy.source, buy.cost) == ("junction-tree", dsf_core.solve(case("hub4"), "exact").cost)


def test_it_has_no_k_and_says_so():
    instance = random_instance(12, 30, 6, seed=2)
    solution = dsf_core.solve(instance, "junction-tree", k=2)
    assert_feasible(instance, solution, 6)
    assert "The junction-tree algorithm has no k" in solution.warnings[0]


def test_star_trees_never_stand_in_unasked():
    beyond_the_automatic_limit = dsf_core.solve(random_instance(70, 80, 40, seed=1), "junction-tree", trace=True)
    assert {step.method for step in beyond_the_automatic_limit.steps if step.kind == "junction_tree"} == {"lp"}
    with pytest.raises(dsf_core.InputError, match="300 nodes and 100 pairs are too many for the junction-tree"):
        dsf_core.solve(random_instance(300, 900, 100, seed=1), "junction-tree")
    with pytest.raises(dsf_core.InputError, match="Use --level 3 or the star-tree algorithm"):
        dsf_core.solve(random_instance(70, 200, 10, seed=1), "junction-tree", level=6)
