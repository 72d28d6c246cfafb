"""A diagram is the step's tree: it runs from left to right, and its costs add up to the run's."""

from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core import Instance
from dsf_core.options import Options
from dsf_core.samples import sample
from dsf_core.view.decks.diagram import MOST_PAIRS
from dsf_core.view.runs.walkthrough import walk_through
from tests.support import random_instance, small_instances


def diagrams(walk, kind):
    return [frame["diagram"] for frame in walk.deck(walk.select(kind))["frames"]]


def shown_cost(diagram):
    edges = diagram["scene"]["edges"]
    drawn = [edge for layer in diagram["picture"]["layers"] if layer["role"] != "unused" for edge in layer["edges"]]
    return sum(
        float(edges[edge]["label"].split()[0].replace(",", "")) for edge in drawn if edges[edge]["label"] != "paid"
    )


def names(diagram, role):
    nodes = diagram["scene"]["nodes"]
    return [
        nodes[node]["label"]
        for layer in diagram["picture"]["layers"]
        if layer["role"] == role
        for node in layer["nodes"]
    ]


def assert_tidy(diagram):
    nodes, edges = diagram["scene"]["nodes"], diagram["scene"]["edges"]
    assert len(edges) == len(nodes) - 1
    assert all(nodes[edge["from"]]["x"] < nodes[edge["to"]]["x"] for edge in edges)
    assert len({(node["x"], node["y"]) for node in nodes}) == len(nodes)


INSTANCES = st.one_of(
    small_instances(),
    small_instances(directed=False),
    small_instances(setpairs=True),
    st.builds(random_instance, st.just(14), st.just(30), st.just(6), seed=st.integers(0, 999)),
)


@settings(max_examples=80)
@given(INSTANCES, st.sampled_from([1, 2, 3]))
def test_the_costs_in_a_star_tree_diagram_add_up_to_the_steps(instance, level):
    walk = walk_through(instance, Options(level=level))
    for kind in ("dst", "star_tree", "expand", "buy"):
        steps = [step for step in walk.solution.steps if step.kind == kind]
        for step, diagram in zip(steps, diagrams(walk, kind), strict=True):
            assert_tidy(diagram)
            assert shown_cost(diagram) == pytest.approx(step.cost - getattr(step, "repeated", 0), rel=1e-3)


@settings(max_examples=50)
@given(INSTANCES, st.sampled_from(["auto", "exact", "star-tree"]))
def test_the_costs_in_a_junction_tree_diagram_add_up_to_the_offer(instance, junction):
    walk = walk_through(instance, Options("sublinear", junction=junction, alpha=99))
    steps = [step for step in walk.solution.steps if step.kind == "junction_tree"]
    for step, diagram in zip(steps, diagrams(walk, "junction_tree"), strict=True):
        assert_tidy(diagram)
        assert names(diagram, "junction") == [step.root]
        assert shown_cost(diagram) == pytest.approx(step.cost, rel=1e-3)


def test_the_swap_moves_each_cost_to_its_source_and_nothing_else():
    walk = walk_through(sample("choose_three").instance, Options())
    before, after = (diagrams(walk, kind)[0] for kind in ("dst", "star_tree"))
    assert before["scene"]["nodes"] == after["scene"]["nodes"]
    nodes, edges = after["scene"]["nodes"], after["scene"]["edges"]
    moved = set()
    for gadget, way_in in ((edges[start], edges[end]) for start, end in after["picture"]["moves"]):
        assert gadget["label"] == way_in["label"]
        moved.add((nodes[way_in["from"]]["label"], nodes[gadget["from"]]["label"]))
    assert moved == set(walk.solution.connected)


@pytest.mark.parametrize(("length", "drawn"), [(4, 4), (9, 9), (60, 2)])
def test_a_long_road_loses_its_names_and_then_its_nodes_but_not_its_cost(length, drawn):
    stops = [f"stop {place}" for place in range(length + 1)]
    instance = Instance.build([(*ends, 3) for ends in pairwise(stops)], [(stops[0], stops[-1])])
    (diagram,) = diagrams(walk_through(instance, Options()), "expand")
    assert (len(diagram["scene"]["edges"]), shown_cost(diagram)) == (drawn, 3 * length)
    assert any(node.get("small") for node in diagram["scene"]["nodes"]) == (length == 9)


def test_a_tree_of_many_pairs_is_cut_short_and_says_so():
    pairs = [(f"s{pair}", f"t{pair}") for pair in range(20)]
    edges = [("in", "out", 50), *(edge for s, t in pairs for edge in ((s, "in", 1), ("out", t, 1)))]
    (diagram,) = diagrams(walk_through(Instance.build(edges, pairs), Options()), "expand")
    assert diagram["note"] == f"The diagram shows {MOST_PAIRS} of the 20 pairs."
    assert [name[1:] for name in names(diagram, "source")] == [name[1:] for name in names(diagram, "target")]
