"""What the learner can drag, and what they are asked."""

import math
import re
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core import Instance
from dsf_core.guarantees.optimum import find_optimum
from dsf_core.options import VARIANTS, Options
from dsf_core.reductions import reduce_instance
from dsf_core.samples import sample, samples
from dsf_core.sublinear.steps import Classify, Lp, Parameters
from dsf_core.view.lesson import CHAPTERS, chapter_frames
from dsf_core.view.runs.walkthrough import unfolded, walk_through
from dsf_core.view.why.parts import PARTS, argue, on_sample
from tests.sublinear.traces import reduced_ends, reduced_graph
from tests.support import random_instance

seeds = st.integers(0, 10_000)


def layer(frame, role):
    return next(one for one in frame.picture.layers if one.role == role)


def stops(frame):
    return [(float(text), shown or frame) for text, shown in frame.dial.stops]


def assert_worth_asking(frames):
    questions = [frame.question for frame in unfolded(frames) if frame.question]
    for question in questions:
        assert all(option.worked for option in question.options if not option.right), question.prompt
        if question.kind == "one":
            assert {option.right for option in question.options} == {True, False}, question.prompt
        elif question.kind == "number":
            assert math.isfinite(question.value)
        else:
            assert question.options and all(option.worked for option in question.options), question.prompt
    return len(questions)


def every_frame_about(instance, options):
    walks = {name: walk_through(instance, replace(options, algorithm=name)) for name in ("star-tree", "sublinear")}
    optimum = find_optimum(instance, None)
    proofs = (argue(key, walks[part.algorithm], optimum).frames for key, part in PARTS.items() if part.argue)
    return [frame for frames in (*(walk.frames for walk in walks.values()), *proofs) for frame in frames]


@pytest.mark.parametrize("slug", samples())
def test_no_question_on_a_sample_has_every_option_right(slug):
    assert assert_worth_asking(every_frame_about(replace(sample(slug).instance, k=None), sample(slug).options))


@settings(max_examples=20)
@given(seeds, st.sampled_from(VARIANTS))
def test_no_question_on_a_random_graph_has_every_option_right(seed, variant):
    assert assert_worth_asking(
        every_frame_about(random_instance(9, 22, 5, seed), Options(classroom=True, variant=variant))
    )


def test_the_lesson_and_the_proofs_ask_questions_that_can_go_wrong():
    assert all(assert_worth_asking(chapter_frames(place)[1]) for place in range(len(CHAPTERS)))
    played = [key for key, part in PARTS.items() if part.argue and key != "exponents"]
    assert all(assert_worth_asking(on_sample(key, "nodes")[1].frames) for key in played)


def test_the_root_question_keeps_the_pairs_in_view_and_the_densities_out():
    walk = walk_through(sample("lighthouse_bay").instance, Options())
    question = walk.select("root_scan")[0].question
    assert len(question.table.rows) == len(walk.solution.instance.pairs)
    assert all(note.startswith("wants ") for note in question.picture.notes.values())


@settings(max_examples=15)
@given(seeds)
def test_each_stop_of_ell_and_alpha_follows_the_definition(seed):
    instance = random_instance(9, 22, 5, seed)
    walk = walk_through(instance, Options("sublinear", alpha=4, ell=15))
    problem = reduce_instance(instance)
    distance, ends = dict(nx.all_pairs_dijkstra_path_length(reduced_graph(problem))), reduced_ends(problem)

    def u(pair, ell):
        source, target = ends[pair]
        return {v for v, way_in in distance[source].items() if max(way_in, distance[v].get(target, math.inf)) <= ell}

    *each, summary = walk.select("classify")
    for step, frame in zip(walk.steps(Classify), each, strict=True):
        for ell, shown in stops(frame):
            assert set(layer(shown, "member").nodes) == u(step.pair, ell)
            assert (" is good:" in shown.caption) == (len(u(step.pair, ell)) >= 4)
            assert shown is frame or shown.title.startswith("What if ℓ")
    for alpha, shown in stops(summary):
        assert int(re.search(r"(\d+) good", shown.title)[1]) == sum(len(u(pair, 15)) >= alpha for pair in ends)
    assert walk.steps(Parameters)[0].ell == 15


@pytest.mark.parametrize("slug", ["fractional_lp", "threshold_drops", "lighthouse_bay"])
def test_each_stop_of_the_threshold_keeps_what_reaches_it(slug):
    walk = walk_through(sample(slug).instance, sample(slug).options)
    x, frame = walk.steps(Lp)[0].x, walk.select("round")[0]
    for threshold, shown in stops(frame):
        assert set(layer(shown, "candidate").values) == {e.arc for e in x if e.value >= threshold * 0.998}
    written = [float(text) for text, _ in frame.dial.stops]
    assert all(any(0.99 * entry.value <= stop <= entry.value + 1e-9 for stop in written) for entry in x)


def test_the_threshold_question_asks_for_the_widest_path():
    asked = 0
    for instance in (sample("fractional_lp").instance, *(random_instance(9, 26, 8, seed) for seed in range(40))):
        walk = walk_through(instance, Options("sublinear", alpha=99, ell=25, junction="star-tree"))
        if not (question := next((frame.question for frame in walk.select("round", iteration=1)), None)):
            continue
        asked += 1
        pair = re.search(r"with \((.+?), (.+?)\) still", question.prompt).groups()
        x = {entry.arc: entry.value for entry in walk.steps(Lp)[0].x if entry.arc[0] in instance.nodes}
        paths = nx.all_simple_edge_paths(nx.DiGraph(list(x)), *pair)
        (right,) = (option.text for option in question.options if option.right)
        assert float(right) == pytest.approx(max(min(map(x.get, path)) for path in paths), rel=5e-3)
    assert asked >= 3


def test_a_graph_too_large_for_dials_says_so():
    walk = walk_through(random_instance(600, 2000, 20, 1), Options("sublinear", junction="star-tree"))
    assert not any(frame.dial for frame in walk.select("classify"))
    assert "too large for α and ℓ to be dragged" in walk.select("classify")[-1].note


def test_the_leaders_question_does_not_hinge_on_a_rounded_number():
    edges = [*((f"s{at}", "u", 0) for at in range(3)), ("u", "v", 100), *(("v", f"t{at}", 0) for at in range(6))]
    instance = Instance.build(edges, [(f"s{source}", f"t{target}") for source in range(3) for target in range(6)])
    frames, *_ = argue("proof", walk_through(instance, Options()), find_optimum(instance, None))
    (question,) = (frame.question for frame in frames if frame.question)
    assert "at least 100 / 6." in question.prompt and question.value == 6
