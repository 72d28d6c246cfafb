"""A learner's own graph gets to every phase, or is told why not."""

import re

import pytest

from dsf_core import Instance
from dsf_core.options import VARIANTS, Options
from dsf_core.samples import sample
from dsf_core.solver import solve_with
from dsf_core.view.runs.own_graph import needs_classroom, shows_every_phase, what_to_add
from dsf_core.view.screens import Place
from dsf_core.view.screens.instead import with_a_good_pair
from tests.sublinear.traces import steps_of, traced
from tests.support import random_instance


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_classroom_is_needed_exactly_where_the_papers_run_leaves_a_phase_empty(variant):
    graphs = [sample(slug).instance for slug in ("lighthouse_bay", "grid_city", "harbour_town", "fractional_lp")]
    needed = []
    for instance in (*graphs, *(random_instance(8, 18, 4, seed) for seed in range(10))):
        run = traced(instance, variant=variant)
        full = any(step.good for step in steps_of(run, "classify")) and any(lp.feasible for lp in steps_of(run, "lp"))
        needed.append(needs_classroom(instance, Options(variant=variant)))
        assert needed[-1] != full
    assert set(needed) == {True, False}


def followed(instance, advice):
    """The graph that a reader of the advice would draw."""
    cost = float(re.search(r"edge of cost ([\d.]*\d)", advice)[1])
    edges = [*instance.edges, ("here", "there", cost)]
    if detours := re.search(r"(one|two|three) more nodes?, with edges of that cost from (\w+) and to (\w+)", advice):
        for stop in "xyz"[: ["one", "two", "three"].index(detours[1]) + 1]:
            edges += [(detours[2], stop, cost), (stop, detours[3], cost)]
    return Instance.build(edges, [*instance.pairs, ("here", "there")])


@pytest.mark.parametrize("variant", VARIANTS)
def test_on_tiny_graphs_each_phase_has_a_setting_and_the_advice_works(variant):
    options, unfilled = Options("sublinear", classroom=True, variant=variant), 0
    for instance in (random_instance(5, 8, 2, seed) for seed in range(40)):
        run = solve_with(instance, options, trace=True)
        assert steps_of(run, "round") and steps_of(run, "junction_tree")
        if not shows_every_phase(run):
            unfilled += 1
            other = with_a_good_pair(Place("pairs", instance, options))
            assert steps_of(solve_with(instance, other, trace=True), "legs")[0].routes
            assert shows_every_phase(
                solve_with(followed(instance, what_to_add(instance, options)), options, trace=True)
            )
    assert unfilled >= (5 if variant == "nodes" else 1)
