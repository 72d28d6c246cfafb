"""Whatever the graph, the frames must be drawable, and must say what the run did."""

import json
import re

import networkx as nx
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core import Instance
from dsf_core.algorithms import ALGORITHMS
from dsf_core.options import Options
from dsf_core.samples import sample, samples
from dsf_core.view.decks.scene import MOST_EDGES_DRAWN
from dsf_core.view.model.palette import THEMES
from dsf_core.view.narrate import MOST_DETAILED_ITERATIONS
from dsf_core.view.runs import phases, what_if
from dsf_core.view.runs.junction_trees import junction_frames
from dsf_core.view.runs.walkthrough import unfolded, walk_through
from tests.support import random_instance, small_instances, time_up_after
from tests.view.decks import assert_playable, marked_edges


def walk_of(slug, **changes):
    shown = sample(slug)
    return walk_through(shown.instance, Options(**{**vars(shown.options), **changes}))


settings_to_try = st.fixed_dictionaries(
    {
        "algorithm": st.sampled_from(("sublinear", "sublinear", *ALGORITHMS)),
        "variant": st.sampled_from(["nodes", "edges"]),
        "classroom": st.booleans(),
        "derandomize": st.booleans(),
        "junction": st.sampled_from(["auto", "exact", "star-tree"]),
        "pricing": st.sampled_from(["exact", "fptas"]),
        "level": st.sampled_from([2, 1, 3]),
        "p": st.sampled_from([None, None, 0, 0.1]),
        "ell": st.sampled_from([None, None, 0, 30]),
        "time_limit": st.sampled_from([None, None, None, 1]),
    }
)


@settings(max_examples=100)
@given(st.data(), st.booleans(), st.booleans(), settings_to_try)
def test_every_page_has_frames_for_any_graph_and_setting(data, directed, setpairs, chosen):
    instance = data.draw(small_instances(directed=directed, setpairs=setpairs))
    with time_up_after(0):
        walk = walk_through(instance, Options(**chosen, k=data.draw(st.integers(0, len(instance.demands)))))
    deck = walk.deck()
    assert_playable(deck)
    assert marked_edges(deck, deck["frames"][-1], "bought") == set(walk.solution.edges)
    assert_playable(walk.deck(phases.purchases(walk)))
    if chosen["algorithm"] == "sublinear" and walk.select("buy"):
        for page in (phases.reductions, phases.good_and_bad_pairs, phases.junction_set, phases.lp_and_rounding):
            assert_playable(walk.deck(page(walk)))
        root = data.draw(st.sampled_from([None, *instance.nodes]))
        assert_playable(walk.deck(junction_frames(walk.solution, 1, root) or [phases.no_search(walk, "a tree")]))
        if what_if.rounding_in(walk, 1):
            assert_playable(walk.deck([what_if.other_threshold(walk, 1, data.draw(st.floats(0, 1)))]))
    if chosen["algorithm"] == "star-tree" and walk.select("buy"):
        root, wanted = data.draw(st.sampled_from(instance.nodes)), data.draw(st.sampled_from([None, 1, 2]))
        assert_playable(walk.deck(what_if.other_root(walk.solution, 1, root, wanted)))


@pytest.mark.parametrize("slug", samples())
def test_captions_of_the_samples_are_short_and_charts_are_valid_plotly(slug):
    frames = unfolded(frame for name in ALGORITHMS for frame in walk_of(slug, algorithm=name).frames)
    assert [frame.caption for frame in frames if len(frame.caption) > 250] == []
    for chart in {json.dumps(frame.chart) for frame in frames if frame.chart}:
        text = re.sub(f'"({"|".join(THEMES["light"].keys() - {"paper"})})(/[.0-9]+)?"', '"#000000"', chart)
        assert go.Figure(json.loads(text)).data


def test_the_gadget_question_asks_for_a_real_distance():
    instance = sample("star_tree_proof").instance
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(instance.edges)
    questions = [frame.question for frame in walk_of("star_tree_proof").select("gadget") if frame.question]
    assert questions
    for question in questions:
        root, source = re.match(r"The root is (\w+)\..* pair \((\w+),", question.prompt).groups()
        assert question.value == nx.shortest_path_length(graph, source, root, weight="weight")


def test_no_root_that_ties_for_the_best_is_offered_as_a_wrong_one():
    question = walk_of("figure_2").select("root_scan")[0].question
    tied = {"s1", "s2", "s3", "v1", "v2", "v3"}
    assert len(question.options) == 3 and all(option.right == (option.node in tied) for option in question.options)


def test_a_raised_threshold_keeps_fewer_edges_and_leaves_the_run_alone():
    walk = walk_of("fractional_lp")
    before = walk.deck()
    (lp, *_) = [step for step in walk.solution.steps if step.kind == "lp"]
    deck = walk.deck([what_if.other_threshold(walk, 1, 0.5)])
    assert marked_edges(deck, deck["frames"][0], "candidate") == {x.arc for x in lp.x if x.value >= 0.5}
    assert marked_edges(deck, deck["frames"][0], "unused") == {x.arc for x in lp.x if x.value < 0.5} != set()
    assert deck["frames"][0]["title"].startswith("What if") and walk.deck() == before


def test_an_empty_phase_says_why_with_its_numbers():
    walk = walk_of("shared_bridge", algorithm="sublinear")
    (parameters,) = [step for step in walk.solution.steps if step.kind == "parameters"]
    (empty,) = phases.junction_set(walk)
    assert f"α = {parameters.alpha:.4g}" in empty.caption and f"ℓ = {parameters.ell:.4g}" in empty.caption


def test_a_long_run_is_folded_but_keeps_its_end():
    roads = [(f"s{road}", f"t{road}", road + 1) for road in range(105)]
    walk = walk_through(Instance.build(roads, [road[:2] for road in roads]), Options())
    assert len(walk.frames) < 8 * MOST_DETAILED_ITERATIONS + 60
    assert "no more pairs needed" in walk.frames[-2].caption and "one purchase in 2" in walk.frames[-2].note
    assert walk.frames[-1].title == f"The answer costs {105 * 106 // 2:,}"


def test_a_large_graph_shows_only_what_a_step_is_about():
    instance = random_instance(600, 2000, 3, seed=1)
    walk = walk_through(instance, Options())
    deck = walk.deck()
    assert deck["scene"]["partial"] and len(deck["scene"]["edges"]) < MOST_EDGES_DRAWN
    assert marked_edges(deck, deck["frames"][-1], "bought") == set(walk.solution.edges)


def test_names_reach_charts_as_text():
    name = "<a href=x>b</a>"
    walk = walk_through(Instance.build([(name, "t", 1)], [(name, "t")]), Options(algorithm="sublinear"))
    # The player keeps `meta` from plotly, and escapes what it takes from there.
    figures = [frame.chart for frame in unfolded(walk.frames) if frame.chart]
    charts = json.dumps([(figure["data"], {**figure["layout"], "meta": None}) for figure in figures])
    assert "&lt;a href=x&gt;" in charts and "<a " not in charts
