"""What users saved with the first release must open whole. Releases wrote tests/released: never edit it."""

from dataclasses import replace

import pytest

import dsf_core
from dsf_core.options import Options
from dsf_core.samples import samples
from dsf_core.share import Shared, decode_link
from dsf_core.view.screens.pages import TITLES
from tests.support import RELEASED

QUOTED = 'a,"b"'
ROADS = dsf_core.Instance.build(
    [("Gare é", "hub", 1.5), ("7", "hub", 2), ("hub", "東京", 0), ("hub", QUOTED, 4), ("7", QUOTED, 9)],
    [("Gare é", "東京"), ("7", QUOTED), ("7", "東京")],
    nodes=["Gare é", "7", "hub", "東京", QUOTED, "alone"],
    positions={"Gare é": (0, 0), "7": (0, 2), "hub": (1, 1), "東京": (2, 0), QUOTED: (2, 2), "alone": (3, 1.25)},
    k=2,
    name="Roads",
    description="Kept from a lecture.",
)


@pytest.mark.parametrize("extension", ["json", "graphml", "dot"])
def test_a_saved_graph_opens_whole(extension):
    instance = dsf_core.load(RELEASED / f"roads.{extension}")
    assert instance == ROADS and not instance.warnings
    assert (instance.name, instance.description, instance.positions) == (ROADS.name, ROADS.description, ROADS.positions)


def test_a_saved_table_keeps_its_edges_and_its_lone_node():
    instance = dsf_core.load(RELEASED / "roads.csv")
    assert (instance.edges, set(instance.nodes), instance.directed) == (ROADS.edges, set(ROADS.nodes), True)


def test_saved_setpairs_and_a_saved_answer_open():
    groups, answer = (dsf_core.load(RELEASED / f"{name}.json") for name in ("groups", "roads_answer"))
    assert (groups.setpairs, groups.directed, groups.total_cost) == (((("a", "b"), ("d",)),), False, 6)
    assert (answer.edges, answer.pairs) == (ROADS.edges[:3], ROADS.pairs[::2])


def test_a_link_opens_whole():
    options = replace(Options("sublinear"), level=1, seed=3, variant="edges", alpha=2.5)
    shared = decode_link((RELEASED / "link.txt").read_text(encoding="ascii"))
    assert shared == Shared(ROADS, options, "greedy", 2, {"detail": "Purchases only"})
    assert shared.instance.positions == ROADS.positions


def test_samples_and_pages_keep_their_names():
    named = "harbour_town shared_bridge grid_city fractional_lp greedy_trap star_tree_proof figure_2 ring_road"
    assert {*named.split(), "choose_three", "island_cables", "any_depot"} <= samples().keys()
    named = "beat compare graph greedy junction_set lesson lp pairs reductions star_trees start why"
    assert set(named.split()) <= TITLES.keys()
