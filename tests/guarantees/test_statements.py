"""The paper's inequalities on random graphs, with exact optima, junction trees and star-trees as references."""

import math
from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dsf_core
from dsf_core.guarantees.audit import STATEMENTS, TWINS, audit
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.samples import sample, samples
from dsf_core.star_tree.exact import min_density_star_tree
from tests.support import brute_force_optima, case, random_instance, small_instances

SETTINGS = st.one_of(
    st.builds(Options, classroom=st.booleans(), derandomize=st.booleans()),
    st.builds(
        Options,
        alpha=st.sampled_from([1.5, 3, 6, 30]),
        ell=st.sampled_from([0, 1, 3, 10, 50]),
        p=st.sampled_from([None, 0, 0.2]),
        pricing=st.sampled_from(["exact", "fptas"]),
    ),
)
ANY_KIND = st.one_of(
    small_instances(max_edges=7),
    small_instances(max_edges=5, directed=False),
    small_instances(max_edges=5, setpairs=True),
)


def failures(result):
    return {name: check.tightest for name, check in result.checks.items() if check.verdict == "fails"}


def sides(result, name):
    main = result.checks[name].tightest.inequalities[0]
    return main.value, main.bound


@settings(max_examples=50)
@given(ANY_KIND, SETTINGS, st.integers(0, 4))
def test_nothing_fails_on_odd_small_graphs(instance, options, k):
    k = min(k, len(instance.demands))
    result = audit(instance, replace(options, k=k, junction="exact"))
    optima = brute_force_optima(instance)
    assert result.optimum.cost == pytest.approx(optima[k])
    if result.parameters:
        assert result.full_optimum.cost == pytest.approx(optima[-1])
    assert not failures(result)
    assert all(check.cases or check.reason for check in result.checks.values())


def test_every_statement_applies_often_and_always_holds():
    held = Counter()
    runs = 20
    # The classroom setting gives good pairs. The corollaries need a wider ℓ, so that pairs are short in H too.
    mixed = [{"classroom": True}, {"alpha": 25, "ell": 30}, {"classroom": True}, {"alpha": 14, "ell": 35}]
    for seed in range(runs):
        instance = random_instance(9, 20, 6, seed)
        pricing = "exact" if seed % 3 else "fptas"
        result = audit(instance, Options(seed=seed, pricing=pricing, **mixed[seed % 4]))
        assert not failures(result)
        held.update(name for name, check in result.checks.items() if check.verdict == "holds")
        for name in ("Lemma 4.3", "Proposition 3.1", "Proposition 3.2"):
            assert all("out of reach" not in one.remark for one in result.checks[name].cases)
    assert all(held[name] >= runs / 3 for name in STATEMENTS), held


@pytest.mark.parametrize("seed", range(8))
def test_the_greedy_over_exact_star_trees_keeps_theorem_2_1_with_the_rho_of_lemma_4_3(seed):
    instance = random_instance(10, 24, 8, seed)
    k, problem = 3 + seed % 6, reduce_instance(instance)
    opt = dsf_core.solve(instance, "exact", k=k).cost
    open_pairs, need, total = set(range(8)), k, 0
    while need:
        tree = min_density_star_tree(problem, sorted(open_pairs), need)
        assert tree.density <= opt * math.sqrt(8 * need) / need
        open_pairs, need, total = open_pairs - set(tree.pairs), need - len(tree.pairs), total + tree.cost
    assert opt <= total <= opt * sum(math.sqrt(8 * j) / j for j in range(1, k + 1))


@pytest.mark.parametrize("variant", TWINS)
def test_every_statement_applies_under_the_papers_own_parameters(variant):
    result = audit(case(f"every_phase_{variant}"), Options())
    good_pairs, connects, rounded, junction = TWINS[variant]
    assert {result.checks[name].verdict for name in ("Lemma 3.5", *TWINS[variant])} == {"holds"}
    # Worked by hand: opt = 106, τ = 128, five bad pairs, x = 0.625, and one long pair that costs 100.
    if variant == "nodes":
        alpha = 34**0.4
        ell, threshold, factor, legs = 128 / alpha**2, 1 / alpha**2, 3 * alpha**2, 4 * 34 * 34
    else:
        alpha = 21 ** (2 / 3)
        n = next(given.n for given in result.parameters)
        ell, threshold, factor, legs = 128 / alpha, 0.25 / alpha, 12 * alpha, 6 * n * 21
    assert sides(result, good_pairs)[1] == pytest.approx(legs * 2 * math.log(6) / alpha * ell)
    assert sides(result, "Lemma 3.5") == pytest.approx((4, 5 / 3))
    assert sides(result, connects) == pytest.approx((0.625, threshold))
    assert sides(result, rounded) == pytest.approx((1, factor * 106 / 5))
    assert sides(result, junction) == pytest.approx((100, 106**2 / ell))


def test_the_star_tree_statements_on_the_crossbar():
    assert sides(audit(case("crossbar_4"), Options()), "Lemma 4.3") == pytest.approx((5 / 4, 8 * math.sqrt(8 / 16)))
    allowed = 18 * sum(math.sqrt(8 * j) / j for j in range(1, 5))
    assert sides(audit(case("shared_bridge"), Options()), "Theorem 2.1") == pytest.approx((18, allowed))


@pytest.mark.parametrize("slug", samples())
def test_nothing_fails_on_a_sample(slug):
    for classroom in (False, True):
        result = audit(sample(slug).instance, replace(sample(slug).options, classroom=classroom))
        assert not failures(result)
        assert result.checks["Theorem 2.1"].verdict == result.checks["Lemma 4.3"].verdict == "holds"
