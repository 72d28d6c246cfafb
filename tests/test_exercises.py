"""The worked answers in docs/worked-answers.md: each number in bold, against a run."""

import re
from dataclasses import replace

import pytest

from dsf_core import Instance, solve
from dsf_core.reductions import reduce_instance
from dsf_core.samples import sample
from dsf_core.solver import solve_with
from dsf_core.sublinear.explore import round_at, sample_junction_sets
from tests.sublinear.traces import first, steps_of, traced
from tests.support import ROOT, brute_force_optima

NUDGE = 0.01


def answer(exercise):
    answers = (ROOT / "docs" / "worked-answers.md").read_text(encoding="utf-8")
    text = re.search(rf"^{exercise}\. (.*?)(?=^\d+\. |^#|\Z)", answers, re.MULTILINE | re.DOTALL)[1]
    return [float(value) for value in re.findall(r"\*\*([\d.]+)\*\*", text)]


def with_cost(slug, old, new, source=None):
    instance = sample(slug).instance
    edges = (e._replace(cost=new) if e.cost == old and source in (None, e.source) else e for e in instance.edges)
    return replace(instance, edges=tuple(edges))


def run(slug):
    return solve_with(
        sample(slug).instance, replace(sample(slug).options_for("nodes"), algorithm="sublinear"), trace=True
    )


def test_1_the_bridge():
    k, cost = answer(1)
    optima = brute_force_optima(sample("shared_bridge").instance)
    assert k == next(k for k in range(5) if optima[k] < 9 * k) and cost == optima[int(k)]


def test_2_the_crossroads():
    (limit,) = answer(2)
    for cost, served in ((limit - NUDGE, True), (limit + NUDGE, False)):
        bought = first(solve(with_cost("crossroads", 7, cost, "Cedar"), trace=True), "buy")
        assert (("Cedar", "Shop") in bought.connects) == served


def test_3_the_pipes():
    limit, total = answer(3)
    assert (
        solve(with_cost("two_forks", 11, limit + NUDGE)).cost
        == total
        < solve(with_cost("two_forks", 11, limit - NUDGE)).cost
    )


def test_4_a_free_hub():
    def ratio(k, onward):
        shops = [(f"shop {j}", 24 / j - 1e-4) for j in range(1, k + 1)]
        edges = [
            ("Depot", "Hub", 24),
            *(e for shop, lane in shops for e in (("Hub", shop, onward), ("Depot", shop, lane))),
        ]
        return solve(Instance.build(edges, [("Depot", shop) for shop, _ in shops])).cost / (24 + k * onward)

    *growing, peak = answer(4)
    assert growing == pytest.approx([ratio(k, 0) for k in (5, 11, 50)], abs=0.05)
    assert growing == pytest.approx([sum(1 / j for j in range(1, k + 1)) for k in (5, 11, 50)], abs=0.05)
    assert peak == pytest.approx(ratio(11, 1), abs=0.005) and ratio(11, 1) > max(ratio(5, 1), ratio(50, 1))


def test_5_the_lighthouse():
    optimum, ferry, boat = answer(5)
    instance = sample("lighthouse_bay").instance
    assert solve(instance, "exact").cost == optimum
    assert solve(replace(instance, pairs=instance.pairs[-3:]), "exact").cost / 3 == pytest.approx(ferry, abs=0.05)
    bought = steps_of(solve(instance, trace=True), "buy")
    assert next(buy.density for buy in bought if ("Port", "Light") in buy.connects) == boat


def test_6_the_draws():
    now, p = answer(6)
    solution = run("three_hubs")
    for chance, missing in ((0.6, now), (p, 0.01)):
        draws = sample_junction_sets(
            replace(first(solution, "parameters"), p=chance), steps_of(solution, "classify"), 5000, 0
        )
        assert sum(map(bool, draws.missed)) / 5000 == pytest.approx(missing, rel=0.3)
        assert (1 - chance) ** 3 == pytest.approx(missing, rel=0.01)


def test_7_a_good_pair_with_no_short_path():
    (distance,) = answer(7)
    instance = Instance.build([("s", "u", 1), ("u", "t", 1)], [("s", "t")])
    by_nodes, by_edges = (first(traced(instance, variant=v, alpha=1, ell=1), "classify") for v in ("nodes", "edges"))
    assert (by_nodes.good, by_nodes.has_short_path, by_nodes.distance, by_edges.good) == (True, False, distance, False)


def test_8_thin_edges():
    solution = run("threshold_drops")
    lp, rounded = first(solution, "lp"), first(solution, "round")
    everything = round_at(reduce_instance(solution.instance), (), lp, 0)
    assert answer(8) == pytest.approx([everything.density, rounded.density], abs=0.005)


def test_9_the_highest_threshold():
    highest, papers = answer(9)
    solution = run("fractional_lp")
    lp, problem = first(solution, "lp"), reduce_instance(solution.instance)
    wanted = {y.pair for y in lp.y if y.value >= 1 / 4}
    assert [wanted <= set(round_at(problem, (), lp, at).connects) for at in (highest, highest + NUDGE)] == [True, False]
    assert first(solution, "round").threshold == pytest.approx(papers, abs=5e-4)


def test_10_the_pass():
    for limit, level in zip(answer(10), (3, 2), strict=True):
        for cost, served in ((limit + NUDGE, 4), (limit - NUDGE, 1)):
            tree = first(traced(with_cost("mountain_pass", 15, cost), level=level), "junction_tree")
            assert len(tree.connects) == served
