"""A suggestion or a what-if never costs the page, and says what is true."""

from dataclasses import replace
from unittest import mock

import pytest

from dsf_core import InputError, Instance
from dsf_core.options import Options
from dsf_core.view.runs import own_graph
from dsf_core.view.screens import Place, instead, needs, runs, screen_at
from dsf_core.view.screens.pages import PAGES
from tests.support import case
from tests.view.decks import assert_playable

FORK = [("A", "B", 4), ("B", "C", 2), ("B", "D", 3)]
STRANDED = Instance.build(FORK, [("A", "C"), ("A", "D"), ("C", "D")])
AWKWARD = {
    "a pair with no path": (STRANDED, 2),
    "k in the file": (replace(STRANDED, k=1), None),
    "the first pair has no path": (Instance.build(FORK, [("D", "A"), ("B", "B"), ("A", "C")]), 2),
    "undirected": (Instance.build([*FORK, ("X", "Y", 0)], [("A", "X"), ("C", "D")], directed=False), 1),
    "setpairs": (Instance.build(FORK, setpairs=[(["C"], ["D"]), (["A"], ["C", "D"])]), 1),
}


@pytest.mark.parametrize("classroom", [False, True])
@pytest.mark.parametrize("graph", AWKWARD)
def test_all_that_a_page_offers_can_be_shown(graph, classroom):
    instance, k = AWKWARD[graph]
    for page in (slug for slug, page in PAGES.items() if page.on_tour and page.exercise):
        place = Place(page, instance, Options(k=k, classroom=classroom))
        results = [work.function(*work.args) for work in needs(place)]
        deck, facts = screen_at(place, *results)
        offers = [one["choices"] for frame in deck["frames"] for one in frame["suggestions"]]
        offers += [{name: values[0]} for name, values in facts.offered.items() if values]
        offers += [dict.fromkeys(("root", "metric_source", "junction_root"), "D") | {"metric_target": "A"}]
        for choices in offers:
            if choices.keys() & PAGES[page].view.what_ifs and "sample" not in choices.values():
                deck, facts = screen_at(replace(place, choices=choices), *results)
                assert_playable(deck)
                assert facts.subject.startswith("what if") or not facts.notice


def test_the_advice_is_the_same_without_the_pairs_that_have_no_path():
    (reason,) = screen_at(Place("junction_set", STRANDED, Options(k=2, classroom=True))).deck["frames"]
    advice = own_graph.what_to_add(replace(STRANDED, pairs=STRANDED.pairs[:2]), Options("sublinear", classroom=True))
    assert advice.startswith("To fill them all, add two new nodes") and reason["note"].endswith(advice)


def test_advice_that_cannot_be_tried_is_general():
    with mock.patch.object(own_graph, "classroom_setting", side_effect=InputError("Too large.")):
        assert own_graph.what_to_add(STRANDED, Options("sublinear")).startswith("Try adding a pair")


@pytest.mark.parametrize(
    ("module", "page", "choices"), [(instead, "lp", {"lp_instead": "setting"}), (runs, "reductions", {"tau": 16.0})]
)
def test_a_what_if_that_is_refused_leaves_the_run_on_show_and_says_why(module, page, choices):
    place = Place(page, case("blackboard"))
    with mock.patch.object(module, "walk_through", side_effect=InputError("Too large.")):
        deck, facts = screen_at(replace(place, choices=choices))
    assert deck == screen_at(place).deck
    assert facts.notice == "This is the run itself, as the what-if cannot be shown. Too large."
    assert [one.label for one in facts.suggestions] == ["Back to the run"]


def test_a_node_has_no_metric_edge_to_itself():
    place = Place("reductions", STRANDED, Options(k=2), {"metric_source": "B", "metric_target": "B"})
    (frame,) = screen_at(place).deck["frames"]
    assert frame["caption"].startswith("B is at distance 0 from itself")
    assert [layer["role"] for layer in frame["picture"]["layers"]] == ["source", "target"]


def test_reduction_2_says_why_it_is_first_only_where_reduction_1_follows():
    for graph in ("a pair with no path", "undirected", "setpairs"):
        instance, k = AWKWARD[graph]
        for algorithm in ("sublinear", "star-tree"):
            frames = screen_at(Place("greedy", instance, Options(algorithm, k))).deck["frames"]
            says_why = [at for at, frame in enumerate(frames) if "Reduction 1 comes second" in frame["note"]]
            assert says_why == [at - 1 for at, frame in enumerate(frames) if frame["title"].startswith("Reduction 1")]


@pytest.mark.parametrize(
    ("k", "note"), [(0, ""), (1, "Sublinear ignores k, and pays for 2 pairs where you need 1."), (2, "")]
)
def test_beat_it_says_that_sublinear_ignores_k_where_it_connects_more(k, note):
    assert screen_at(Place("beat", STRANDED, Options(k=k))).deck["note"] == note
