"""What is on screen follows from its place: one run, told once, with steps that keep their addresses."""

import json
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core import Instance
from dsf_core.options import VARIANTS, Options
from dsf_core.samples import sample
from dsf_core.solver import solve_with
from dsf_core.steps import Buy
from dsf_core.view.decks.pacing import paced, step_names
from dsf_core.view.lesson import CHAPTERS
from dsf_core.view.model.frames import Frame, Picture
from dsf_core.view.runs.walkthrough import walk_through
from dsf_core.view.screens import Place, essence, packed_at, screen_at
from dsf_core.view.screens.pages import PAGES
from tests.support import ROOT, case, random_instance, small_instances, time_up_after
from tests.view.decks import assert_playable, deck_at

SUBLINEAR_PAGES = ("reductions", "pairs", "junction_set", "lp", "junction_trees")
BAY = sample("lighthouse_bay")


def decks(instance, options, pages, **choices):
    return [deck_at(Place(page, instance, options, choices)) for page in pages]


def highlights(instance, options, pages, **choices):
    shown = decks(instance, options, pages, **choices)
    return [frame for deck in shown for frame in deck["frames"] if not frame["skipped"]]


def totals(frames):
    return [float(total) for frame in frames for total in re.findall(r"The total is ([\d.]+),", frame["caption"])]


def test_the_opening_sample_is_told_in_45_steps_with_nothing_twice():
    told = highlights(BAY.instance, BAY.options, [*SUBLINEAR_PAGES, "star_trees"])
    assert len(told) < 45
    assert len({frame["caption"] for frame in told}) == len(told)
    titles = [frame["title"] for frame in told]
    assert {one for one in titles if titles.count(one) > 1} == {
        "Buy the junction tree",
        "Buy the star-tree",
        "Iteration 1",
    }


@settings(max_examples=40)
@given(
    small_instances(max_nodes=7, max_edges=12, max_pairs=6) | small_instances(directed=False),
    st.builds(
        Options,
        variant=st.sampled_from(VARIANTS),
        classroom=st.booleans(),
        ell=st.sampled_from([None, None, 2, 30]),
        junction=st.sampled_from(["auto", "auto", "exact", "star-tree"]),
    ),
)
def test_the_highlights_show_each_purchase_of_one_run_once_and_in_order(instance, options):
    for algorithm, pages in (("sublinear", SUBLINEAR_PAGES), ("star-tree", ["star_trees"])):
        solution = solve_with(instance, replace(options, algorithm=algorithm), trace=True)
        shown = decks(instance, options, pages)
        told = [frame for deck in shown for frame in deck["frames"] if not frame["skipped"]]
        bought = [step.total for step in solution.steps if isinstance(step, Buy)]
        assert totals(told) == pytest.approx(bought, rel=1e-3)
        assert [frame["iteration"] for frame in told] == sorted(frame["iteration"] for frame in told)
        for deck in shown:
            assert_playable(deck)
            assert not all(frame["skipped"] for frame in deck["frames"])
            assert len({frame["name"] for frame in deck["frames"]}) == len(deck["frames"])


def test_every_page_has_a_step_wherever_the_time_limit_falls():
    with time_up_after(10**9) as looks:
        walk_through(BAY.instance, replace(BAY.options, tau=128, time_limit=1))
    for stop in range(1, len(looks), max(1, len(looks) // 25)):
        with time_up_after(stop):
            walk = walk_through(BAY.instance, replace(BAY.options, tau=128, time_limit=1))
        told = []
        for page in SUBLINEAR_PAGES:
            deck, facts = screen_at(Place(page, BAY.instance, BAY.options), walk)
            assert_playable(deck)
            assert facts.warnings == walk.solution.warnings
            told += [frame for frame in deck["frames"] if not frame["skipped"]]
        assert totals(told) == [step.total for step in walk.steps(Buy)]


def test_an_idea_is_shown_where_it_first_has_real_work():
    def shown(*paces):
        frames = [Frame("", "", "", Picture(), name=name, pace=pace) for name, pace in paces]
        return [at for at, frame in enumerate(paced(frames)) if not frame.skipped]

    idle, real = (
        [("scan", pace), ("detail", "along"), ("aside", "never"), ("buy", "always")] for pace in ("spare", "once")
    )
    assert shown(*idle, *real, *real) == [3, 4, 5, 7, 11]
    assert shown(*idle, *idle) == [0, 1, 3, 7]


def test_a_junction_tree_of_one_edge_takes_one_step_which_offers_a_sample():
    told = highlights(case("blackboard"), Options(classroom=True), ["junction_trees"])
    assert [frame["name"] for frame in told] == ["i1-junction-trivial", "i1-choose", "i1-buy", "answer"]
    assert [one["choices"] for one in told[0]["suggestions"]] == [{"junction_trees_instead": "sample"}]


def test_an_lp_that_has_work_only_later_is_told_then_and_the_junction_tree_before_it():
    edges = [("s", "h", 4), ("h", "x", 0), ("h", "y", 0), ("h", "z", 0), ("a", "b", 2)]
    instance = Instance.build(edges, [("s", "x"), ("s", "y"), ("s", "z"), ("a", "b")])
    told = highlights(instance, Options(alpha=99, ell=2), ["lp", "junction_trees"])
    names = [frame["name"] for frame in told]
    wanted = ["i1-iteration", "i1-no-lp", "i1-junction-match", "i1-buy", "i2-lp-written", "i2-round", "i2-choose"]
    assert [name for name in names if name in wanted] == wanted
    assert "first has a solution in iteration 2" in told[1]["note"]


def test_no_junction_tree_is_bought_before_one_is_explained():
    edges = [("a", "b", 1), ("s", "h", 4), ("h", "x", 0), ("h", "y", 0)]
    told = highlights(Instance.build(edges, [("a", "b"), ("s", "x"), ("s", "y")]), Options(), ["junction_trees"])
    assert [frame["name"] for frame in told[:3]] == ["i1-junction-trivial", "i1-buy", "i2-junction-search"]
    assert not told[0]["suggestions"]
    both_ways = Instance.build([("c", "d", 1)], [("d", "c"), ("c", "d")], directed=False)
    assert "1 / 2 = 0.5. It happens to connect" in highlights(both_ways, Options(), ["junction_trees"])[0]["caption"]


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize(
    ("page", "setting", "at_work"),
    [
        ("junction_set", {"alpha": 99}, "legs"),
        ("lp", {"ell": 0}, "round"),
        ("lp", {"alpha": 1, "ell": 99}, "round"),
        ("junction_trees", {"alpha": 1, "ell": 99}, "choose|junction-tree"),
    ],
)
def test_a_phase_with_no_work_says_so_in_one_step_and_its_what_ifs_have_work(page, setting, at_work, variant):
    instance, options = case("blackboard"), Options(variant=variant, **setting)
    (reason,) = highlights(instance, options, [page])
    assert [one["label"] for one in reason["suggestions"]] == ["Try another α and ℓ", "See it on a sample"]
    others = [other for other in SUBLINEAR_PAGES if other != page]
    for suggestion in reason["suggestions"]:
        told = highlights(instance, options, [page], **suggestion["choices"])
        assert any(re.search(f"({at_work})$", frame["name"]) for frame in told)
        assert all(frame["title"].startswith(("What if α = ", "On the sample ")) for frame in told)
        for other in others:
            assert essence(Place(other, instance, options, suggestion["choices"])) == Place(other, instance, options)


def test_compare_has_the_papers_parameters_in_both_variants_and_any_other_setting_by_name():
    def sublinear_rows(**settings):
        frames = highlights(case("blackboard"), Options(**settings), ["compare"])
        assert [frame["title"].startswith("Sublinear") for frame in frames if frame["numbered"]].index(True) == 5
        return [(frame["title"].split(",")[1].strip(), frame["numbered"]) for frame in frames[5:-2]]

    assert sublinear_rows() == [("nodes: 17", True), ("edges: 17", False)]
    assert sublinear_rows(variant="edges") == [("nodes: 17", False), ("edges: 17", True)]
    assert sublinear_rows(classroom=True) == [("nodes: 17", False), ("edges: 17", False), ("classroom: 20", True)]
    assert [row.split(":")[0] for row, _ in sublinear_rows(alpha=2)] == ["nodes", "edges", "custom"]


def test_a_step_that_is_added_moves_no_name():
    frames = walk_through(BAY.instance, BAY.options).frames
    for at in (0, 5, 20):
        added = replace(frames[at], name="novelty")
        names = step_names([*frames[:at], added, *frames[at:]])
        assert [*names[:at], *names[at + 1 :]] == step_names(frames)


def test_steps_of_the_lesson_and_the_proofs_have_names_that_an_address_can_hold():
    places = [Place("lesson", BAY.instance, choices={"chapter": chapter.key}) for chapter in CHAPTERS]
    places += [Place("why", BAY.instance, BAY.options, {"why_part": part}) for part in ("proof", "split", "cut")]
    for place in places:
        names = [frame["name"] for frame in deck_at(place)["frames"]]
        assert len(set(names)) == len(names)
        assert all(re.fullmatch(r"(?!(first|end|last|resume)$)[a-z][a-z0-9-]{0,60}", name) for name in names)


def test_a_proof_says_in_its_caption_when_it_moves_to_another_iteration():
    moves = 0
    for seed in range(12):
        instance, at = random_instance(10, 24, 7, seed), None
        for part in ("split", "busiest", "relaxation", "cut"):
            (deck,) = decks(instance, Options(classroom=True), ["why"], why_part=part)
            if "shown on" in deck["frames"][0]["title"]:
                continue
            (iteration,) = {int(re.search(r"iteration (\d+)", frame["note"])[1]) for frame in deck["frames"]}
            move = f"We move from iteration {at} to iteration {iteration},"
            assert deck["frames"][0]["caption"].startswith(move) == (at not in (None, iteration))
            moves, at = moves + (at not in (None, iteration)), iteration
    assert moves


@pytest.mark.parametrize("page", sorted(slug for slug, page in PAGES.items() if page.view and slug != "compare"))
def test_a_deck_is_the_same_whatever_other_pages_have_chosen_and_whoever_keeps_its_runs(page):
    own = {*PAGES[page].view.choices, *PAGES[page].view.what_ifs}
    elsewhere = {"root": "u", "tau": 64.0, "lp_instead": "sample", "why_part": "cut", "chapter": "cut", "threshold": 1}
    plain = Place(page, case("blackboard"), Options(classroom=True))
    other = replace(plain, choices={name: value for name, value in elsewhere.items() if name not in own})
    (kept,) = decks(other.instance, other.options, [page], **other.choices)
    assert packed_at(plain).body == packed_at(other).body
    assert packed_at(plain).deck() == json.loads(json.dumps(kept))


def test_each_page_has_its_script_and_links_only_to_what_there_is():
    assert {script.stem for script in (ROOT / "pages").glob("*.py")} == PAGES.keys()
    assert {page.argument for page in PAGES.values()} <= {"", *PAGES["why"].parts}
    assert {page.exercise for page in PAGES.values()} <= {"", *PAGES["practice"].parts}
