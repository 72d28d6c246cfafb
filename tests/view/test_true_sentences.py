"""Graphs on which a careless caption is false."""

from dsf_core import Instance
from dsf_core.options import Options
from dsf_core.reductions import reduce_instance
from dsf_core.view.walkthrough import walk_through
from tests.support import case


def first(name, kind, *algorithm, **settings):
    return walk_through(case(name), Options(*algorithm, **settings)).select(kind)[0]


def test_a_path_at_the_limit_is_short_despite_rounding():
    assert "no short path" not in first("point3", "classify", "sublinear", ell=0.3).caption


def test_close_densities_are_told_apart():
    feedback = first("near", "root_scan").question.feedback
    assert "density 100.01" in feedback and "next best is 100.04" in feedback


def test_the_bounds_for_all_pairs_are_not_called_the_optimum_for_fewer():
    assert first("k1", "tau_guesses", "sublinear", k=1).caption.startswith("This algorithm connects every pair")
    assert first("k1", "tau_guesses", "sublinear", k=2).caption.startswith("The optimum is at least 100")


def test_the_edge_variant_speaks_of_walks():
    assert "6 edges lie on its walks" in first("walk", "classify", "sublinear", variant="edges", ell=99).caption


def test_the_root_question_names_the_level():
    assert "the level-2 search" in first("root_question", "root_scan").question.prompt


def test_undirected_pairs_share_their_copies():
    instance = case("undirected_n")
    assert reduce_instance(instance).graph.n <= 3 * len(instance.nodes) < 2 * len(instance.pairs)


def test_a_diagram_owns_up_to_the_pairs_that_it_leaves_out():
    instance = Instance.build([("b", "c", 3)], [("b", "c"), ("c", "b")], directed=False)
    walk = walk_through(instance, Options("sublinear", alpha=99, ell=0))
    (offer,) = walk.deck(walk.select("junction_tree"))["frames"]
    assert "connect (b, c) and (c, b)" in offer["caption"]
    assert "also connect 1 more pair" in offer["diagram"]["note"]
