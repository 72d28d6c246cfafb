import json
import os
import subprocess
import sys
from dataclasses import fields, is_dataclass, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import dsf_core
from tests.sublinear.traces import VARIANTS, first, steps_of, traced, warned
from tests.support import DATA, ROOT, assert_feasible, case, needs_data, random_instance, small_instances, time_up_after

any_instance = st.one_of(
    small_instances(),
    small_instances(directed=False),
    small_instances(setpairs=True),
    small_instances(directed=False, setpairs=True),
)
any_settings = st.fixed_dictionaries(
    {
        "variant": st.sampled_from(VARIANTS),
        "junction": st.sampled_from(["auto", "lp", "exact", "star-tree"]),
        "pricing": st.sampled_from(["exact", "fptas"]),
        "level": st.sampled_from([2, 1, 3]),
        "classroom": st.booleans(),
        "derandomize": st.booleans(),
        "seed": st.integers(0, 5),
    },
    optional={
        "tau": st.sampled_from([0.01, 8, 1e300]),
        "alpha": st.sampled_from([4, 2, 50, 0.5, 1e-300, 1e300]),
        "ell": st.sampled_from([5, 0, 2.25, 100, 1e300]),
        "p": st.sampled_from([0.5, 0, 0.02, 1]),
    },
)


def leaves(value):
    if is_dataclass(value):
        value = tuple(getattr(value, field.name) for field in fields(value))
    if isinstance(value, tuple):
        return [leaf for item in value for leaf in leaves(item)]
    return [value]


@settings(max_examples=120)
@given(any_instance, any_settings, st.data())
def test_every_setting_gives_a_feasible_answer_and_a_plain_trace(instance, chosen, data):
    k = data.draw(st.sampled_from(range(len(instance.demands), -1, -1)))
    solution = traced(instance, k=k, **chosen)
    assert_feasible(instance, solution, k)
    assert {type(leaf) for leaf in leaves(solution.steps)} <= {str, int, float, bool, type(None)}
    assert not any(leaf != leaf for leaf in leaves(solution.steps))
    assert {edge for buy in steps_of(solution, "buy") for edge in buy.edges} == set(solution.edges)
    untraced = dsf_core.solve(instance, "sublinear", k=k, **chosen)
    assert (untraced.edges, untraced.warnings) == (solution.edges, solution.warnings)


@pytest.mark.parametrize("seed", range(4))
def test_each_guess_costs_what_it_costs_alone_and_the_cheapest_is_kept(seed):
    instance = random_instance(12, 30, 6, seed)
    solution = traced(instance, variant="edges", alpha=2.5)
    guesses = first(solution, "tau_guesses").guesses
    assert len(guesses) > 1
    assert [traced(instance, variant="edges", alpha=2.5, tau=g.tau).cost for g in guesses] == [g.cost for g in guesses]
    assert solution.cost == min(guess.cost for guess in guesses)
    cheapest = [guess.tau for guess in guesses if guess.cost == solution.cost]
    if enough := [tau for tau in cheapest if tau >= solution.cost]:
        assert first(solution, "tau_guesses").chosen == min(enough)


@pytest.mark.parametrize("factor", [2.0**-40, 2.0**40])
def test_the_unit_of_cost_does_not_matter(factor):
    instance = random_instance(12, 30, 6, 2)
    scaled = replace(instance, edges=tuple(edge._replace(cost=edge.cost * factor) for edge in instance.edges))
    plain, other = traced(instance, classroom=True), traced(scaled, classroom=True)
    assert other.edges == plain.edges
    assert first(other, "lp").value / factor == pytest.approx(first(plain, "lp").value)


@pytest.mark.parametrize("junction", ["lp", "exact"])
@pytest.mark.parametrize("seed", range(2))
def test_costs_of_wildly_different_sizes(seed, junction):
    instance = random_instance(10, 28, 5, seed)
    wild = replace(instance, edges=tuple(edge._replace(cost=10.0 ** (15 - 2 * edge.cost)) for edge in instance.edges))
    assert_feasible(wild, traced(wild, junction=junction, alpha=100, ell=1e15))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(3))
def test_the_smallest_positive_cost_overflows_nothing(seed):
    instance, costs = random_instance(10, 28, 6, seed), [5e-324, 5e-324, 1.0, 1e15]
    odd = replace(instance, edges=tuple(edge._replace(cost=costs[int(edge.cost) % 4]) for edge in instance.edges))
    assert_feasible(odd, traced(odd, pricing="fptas", alpha=100, ell=1e17))


def test_values_that_are_not_given_follow_from_those_that_are():
    step = first(traced(case("every_phase_nodes"), alpha=8), "parameters")
    assert (step.mode, step.alpha, step.ell, step.p) == ("custom", 8, 2, pytest.approx(0.448, abs=1e-3))
    step = first(traced(case("every_phase_edges"), variant="edges", alpha=2), "parameters")
    assert (step.ell, step.p) == (64, 1)


@pytest.mark.parametrize(
    ("chosen", "words"),
    [
        ({"k": 2}, "star-tree algorithm handles k"),
        ({"p": 0.5}, "With custom parameters"),
        ({"classroom": True}, "With classroom parameters"),
        ({"tau": 1}, "τ = 1 is outside"),
        ({"junction": "star-tree"}, "Star-trees stand in"),
    ],
)
def test_departures_from_the_paper_are_told(chosen, words):
    solution = traced(case("every_phase_edges"), **chosen)
    assert warned(solution, words)
    assert len(solution.connected) == 6


@pytest.mark.parametrize("variant", VARIANTS)
def test_classroom_shows_every_phase_on_nine_in_ten_random_graphs(variant):
    lively = 0
    for seed in range(10):
        solution = traced(random_instance(12, 30, 6, seed), classroom=True, variant=variant)
        has_good_pair = any(step.good for step in steps_of(solution, "classify"))
        shows_all = has_good_pair and any(step.feasible for step in steps_of(solution, "lp"))
        assert shows_all or warned(solution, "No classroom setting")
        lively += shows_all
    assert lively >= 9


def test_classroom_says_what_a_symmetric_graph_cannot_show():
    solution = traced(case("crossbar_4"), classroom=True)
    assert first(solution, "lp").feasible
    assert warned(solution, "no pair is good")


@needs_data
@pytest.mark.parametrize(("variant", "classroom"), [("nodes", False), ("nodes", True), ("edges", True)])
@pytest.mark.parametrize("name", ["siouxfalls_20", "anaheim_10"])
def test_road_networks(name, classroom, variant):
    instance = dsf_core.load(DATA / "roads" / f"{name}.json")
    solution = traced(instance, variant=variant, classroom=classroom)
    assert_feasible(instance, solution)
    assert first(solution, "junction_tree").method == "lp"
    if classroom:
        assert steps_of(solution, "legs")
        assert first(solution, "lp").feasible


@pytest.mark.parametrize("junction", ["lp", "exact", "star-tree"])
def test_time_can_run_out_at_any_moment(junction):
    instance = random_instance(9, 22, 4, 1)
    settings = {"junction": junction, "classroom": True, "time_limit": 1000}
    with time_up_after(10**9) as looks:
        assert not warned(traced(instance, **settings), "time limit")
    # The very last look is for the solution's seconds.
    total = len(looks) - 1
    for allowed in [*range(0, total, total // 7), total - 2, total - 1]:
        with time_up_after(allowed):
            solution = traced(instance, **settings)
        assert_feasible(instance, solution)
        assert warned(solution, "time limit")


def test_guesses_after_the_time_limit_are_skipped():
    with time_up_after(0):
        solution = traced(random_instance(12, 30, 6, 0), time_limit=1)
    assert len(first(solution, "tau_guesses").guesses) == 1
    assert warned(solution, "went untried")
    assert steps_of(solution, "fallback")


def test_progress_only_moves_forward():
    seen = []
    instance = random_instance(12, 30, 6, 0)
    dsf_core.solve(instance, "sublinear", alpha=3, progress=lambda fraction, _: seen.append(fraction))
    assert seen == sorted(seen)
    assert len(set(seen)) > 3


def test_the_trace_is_the_same_in_another_process():
    script = (
        "import json; from tests.support import random_instance; from tests.sublinear.traces import traced;"
        "print(json.dumps([s.to_json() for s in traced(random_instance(14, 40, 7, 3), classroom=True).steps]))"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "4321"}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, env=environment)
    here = traced(random_instance(14, 40, 7, 3), classroom=True)
    assert json.loads(printed) == [step.to_json() for step in here.steps]
