"""A statement applies only where its hypotheses are met, and a run that breaks it is caught."""

import math
from dataclasses import replace

import pytest

import dsf_core
from dsf_core.guarantees import references
from dsf_core.guarantees.audit import TWINS, audit
from dsf_core.guarantees.checks import Case, Check, Inequality
from dsf_core.guarantees.inside import InsideOptimum
from dsf_core.guarantees.optimum import find_optimum
from dsf_core.guarantees.star_tree_checks import good_star_tree, greedy_total
from dsf_core.guarantees.sublinear_checks import SublinearChecks, summarise
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.run import Run
from dsf_core.sublinear.steps import Legs, Lp, Parameters, Round
from tests.support import case, random_instance, time_up_after

ONE_EDGE = dsf_core.Instance.build([("s", "t", 8)], [("s", "t")])


def doctored(variant, step_type=(), change=None, **wrong_optimum):
    instance = case(f"every_phase_{variant}")
    solution = dsf_core.solve(instance, "sublinear", variant=variant, trace=True)
    steps = tuple(replace(step, **change(step)) if isinstance(step, step_type) else step for step in solution.steps)
    inside = InsideOptimum(reduce_instance(instance), replace(find_optimum(instance, None), **wrong_optimum), Run())
    return SublinearChecks(reduce_instance(instance), replace(solution, steps=steps), inside)


def shrunk(values):
    return tuple(replace(entry, value=entry.value / 100) for entry in values)


@pytest.mark.parametrize("variant", TWINS)
def test_a_doctored_sublinear_run_fails(variant):
    checks = {
        "dear legs": doctored(variant, Legs, lambda step: {"lemma_cost": step.bound * 1.01}).good_pairs(),
        "tiny ℓ": doctored(variant, Parameters, lambda _: {"ell": 1e-6}).good_pairs(),
        "thin y": summarise(doctored(variant, Lp, lambda step: {"y": shrunk(step.y)}).many_pairs_have_flow()),
        "thin x": doctored(variant, Lp, lambda step: {"x": shrunk(step.x)}).rounding_connects(),
        "lost arc": doctored(variant, Round, lambda step: {"arcs": step.arcs[1:]}).rounding_connects(),
        "dear J": doctored(variant, Round, lambda _: {"cost": 1e5}).rounded_density(),
        "empty J": doctored(variant, Round, lambda _: {"arcs": ()}).rounded_density(),
        "dear LP": doctored(variant, Lp, lambda _: {"value": 107}).rounded_density(),
        "low opt": doctored(variant, cost=20).junction_tree_exists(),
    }
    assert {name: check.verdict for name, check in checks.items()} == dict.fromkeys(checks, "fails")


def test_a_doctored_star_tree_run_fails():
    instance = case("shared_bridge")
    solution, optimum = dsf_core.solve(instance, trace=True), find_optimum(instance, None)
    assert greedy_total(replace(solution, cost=142), optimum).verdict == "fails"
    # ρ is not fitted to the run, so dearer purchases do not raise their own limit.
    dear = tuple(replace(step, density=26) if step.kind == "buy" else step for step in solution.steps)
    assert greedy_total(replace(solution, steps=dear), optimum).verdict == "fails"
    assert good_star_tree(reduce_instance(instance), replace(optimum, cost=3)).verdict == "fails"


@pytest.mark.parametrize("bad_value", [2.001, math.inf, math.nan])
def test_one_violation_among_many_is_the_one_shown(bad_value):
    fine, loose, broken = (Inequality("a", "≤", "b", value, 2) for value in (2, 0, bad_value))
    check = Check((Case((fine,)), Case((loose, broken), "here"), Case((fine,))))
    assert (check.verdict, check.tightest.where) == ("fails", "here")


def test_the_printed_constant_of_corollary_3_2_is_too_small():
    """The corollary's argument never uses α's formula, and with this α its hypotheses are met."""
    alpha = 1.25
    check = audit(ONE_EDGE, Options(alpha=alpha, ell=9)).checks["Corollary 3.2"]
    assert check.verdict == "holds"
    assert check.tightest.inequalities[0].value > 3 * alpha * 8 / 4


def test_proposition_3_1_needs_opt_where_the_guess_is_lower():
    result = audit(ONE_EDGE, Options(tau=1))
    assert result.checks["Proposition 3.1"].verdict == "holds"
    assert result.checks["Proposition 3.1"].tightest.inequalities[0].value > 1**2 / result.parameters[0].ell


@pytest.mark.parametrize(
    ("settings", "name", "reason"),
    [
        ({"alpha": 3, "ell": 9}, "Lemma 3.1", "No pair is good"),
        ({"alpha": 2, "ell": 9, "p": 0}, "Lemma 3.1", "p = 0 is below"),
        ({"alpha": 2, "ell": 9, "p": 0}, "Lemma 3.6", "is good, and the lemma is about bad pairs"),
        ({"alpha": 2, "ell": 9, "p": 0}, "Corollary 3.1", "needs all pairs bad"),
        ({"alpha": 3, "ell": 8}, "Corollary 3.1", "k′ = 0.5 but |D − L| = 0"),
        ({"alpha": 3, "ell": 7}, "Lemma 3.5", "LP1 is never feasible"),
        ({"alpha": 3, "ell": 9}, "Proposition 3.1", "L is empty"),
        ({"alpha": 3, "ell": 0}, "Proposition 3.2", "ℓ = 0"),
        ({"alpha": 1, "ell": 9}, "Lemma 3.9", "the loop never ran"),
        ({"k": 0}, "Lemma 4.3", "No pair needs connecting"),
    ],
)
def test_an_unmet_hypothesis_is_named(settings, name, reason):
    check = audit(ONE_EDGE, Options(**settings)).checks[name]
    assert check.verdict == "does not apply"
    assert reason in check.reason


def test_doubling_and_the_fptas_widen_the_bound():
    def bound(instance, **settings):
        check = audit(instance, Options(alpha=9, ell=9, **settings)).checks["Corollary 3.2"]
        return check.tightest.inequalities[0].bound

    assert bound(ONE_EDGE) == 12 * 9 * 8
    assert bound(replace(ONE_EDGE, directed=False)) == 2 * bound(ONE_EDGE)
    assert bound(ONE_EDGE, pricing="fptas", epsilon=0.5) == 1.5 * bound(ONE_EDGE)


@pytest.mark.parametrize("seed", range(4))
def test_the_proofs_own_trees_stand_in_and_are_never_below_the_least_density(seed, monkeypatch):
    instance, options = random_instance(10, 24, 7, seed), Options(alpha=20, ell=6)
    exact = audit(instance, options)
    monkeypatch.setattr("dsf_core.guarantees.inside.MAX_EXACT_SIZE", 0)
    monkeypatch.setattr(references, "MAX_NODES", 0)
    built = audit(instance, options)
    for name in ("Lemma 4.3", "Proposition 3.1"):
        assert built.checks[name].verdict == "holds"
        for least, proofs in zip(exact.checks[name].cases, built.checks[name].cases, strict=True):
            assert "out of reach" in proofs.remark
            assert least.inequalities[0].value <= proofs.inequalities[0].value + 1e-9


def test_with_no_time_nothing_is_called_optimal_and_nothing_fails():
    with time_up_after(0):
        result = audit(random_instance(30, 90, 15, 1), Options(time_limit=1))
    assert not result.optimum.proved
    assert result.checks["Lemma 4.3"].tightest.inequalities[0].right.startswith("c(H)")
    assert result.checks["Lemma 3.1"].verdict == result.checks["Lemma 3.6"].verdict == "out of reach"
    assert "fails" not in {check.verdict for check in result.checks.values()}


def test_a_run_that_is_refused_leaves_its_rows_unchecked():
    checks = audit(case("shared_bridge"), Options(level=50, junction="lp")).checks
    assert checks["Theorem 2.1"].verdict == checks["Lemma 3.5"].verdict == "out of reach"
    assert checks["Lemma 4.3"].verdict == "holds"
