import itertools
import math
import pickle
import statistics
from dataclasses import replace

import networkx as nx
import pytest

from dsf_core import Instance
from dsf_core.options import Options
from dsf_core.samples import sample, samples
from dsf_core.view.decks.layout import arrange, arranged, is_slow_to_arrange
from dsf_core.view.decks.layout.spacing import NODE_HEIGHT, node_width
from dsf_core.view.runs import phases
from dsf_core.view.runs.walkthrough import walk_through
from tests.support import case, random_instance


def overlapping(positions):
    return [
        (a, b)
        for (a, (ax, ay)), (b, (bx, by)) in itertools.combinations(positions.items(), 2)
        if abs(ax - bx) < (node_width(a) + node_width(b)) / 2 and abs(ay - by) < NODE_HEIGHT
    ]


def drawn(deck):
    return {node["label"]: (node["x"], node["y"]) for node in deck["scene"]["nodes"] if "anchors" not in node}


@pytest.mark.parametrize("slug", samples())
def test_samples_keep_their_coordinates(slug):
    instance = sample(slug).instance
    positions = drawn(walk_through(instance, Options()).deck())
    assert positions == instance.positions
    assert not overlapping(positions)


@pytest.mark.parametrize(
    "instance",
    [
        case("every_phase_nodes"),
        case("cycle"),
        random_instance(60, 180, 5, seed=2),
        random_instance(280, 700, 5, seed=3),
        Instance.build([], nodes=["a", "b", "c"]),
        Instance.build([("a", "b", 1)], directed=False),
    ],
    ids=lambda instance: f"{len(instance.nodes)} nodes",
)
def test_computed_layouts_have_no_overlaps(instance):
    assert not overlapping(arrange(instance))


def test_an_acyclic_graph_runs_from_left_to_right():
    instance = case("shared_bridge")
    positions = arrange(instance)
    assert all(positions[edge.source][0] < positions[edge.target][0] for edge in instance.edges)


@pytest.mark.parametrize("scale", [1e-6, 1e200])
def test_coordinates_of_any_scale_keep_their_shape(scale):
    instance = sample("ring_road").instance
    scaled = {node: (x * scale, y * scale) for node, (x, y) in instance.positions.items()}
    positions = arrange(replace(instance, positions=scaled))
    assert positions["West"][0] < positions["North"][0] < positions["East"][0] < 2000
    assert positions["North"][1] < positions["South"][1] and not overlapping(positions)


def test_nodes_keep_their_place_from_page_to_page():
    instance = random_instance(12, 30, 4, seed=5)
    sublinear, star_tree = (walk_through(instance, Options(algorithm=name)) for name in ("sublinear", "star-tree"))
    one, other = drawn(sublinear.deck(phases.reductions(sublinear))), drawn(star_tree.deck())
    assert len(one) == len(instance.nodes) and one == other


@pytest.mark.parametrize("graph", [nx.path_graph(300), nx.ladder_graph(150), nx.full_rary_tree(2, 300)], ids=range(3))
def test_a_long_graph_keeps_neighbours_together_and_is_laid_out_once(graph, monkeypatch):
    instance = Instance.build([(*ends, 1) for ends in graph.edges])
    assert is_slow_to_arrange(instance)
    laid_out = pickle.loads(pickle.dumps(arranged(instance)))
    places = [laid_out.positions[str(node)] for node in graph]
    apart = statistics.mean(math.dist(*ends) for ends in itertools.combinations(places, 2))
    assert statistics.mean(math.dist(places[one], places[other]) for one, other in graph.edges) < apart / 5
    monkeypatch.setattr("dsf_core.view.decks.layout.spacing.KDTree", None)
    assert arrange(replace(laid_out, name="as a run has it")) == arrange(instance)
