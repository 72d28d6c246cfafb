"""The guided lesson: its shape, its symbols, and its answers against independent computations."""

import inspect
import itertools
import math
import re
import textwrap
from functools import cache
from types import ModuleType

import networkx as nx
import pytest
from scipy.optimize import linprog

import dsf_core
from dsf_core.samples import sample
from dsf_core.sublinear.steps import Parameters
from dsf_core.view import lesson
from dsf_core.view.lesson import CHAPTERS, MINUTES, NUMBERED, PARTS, chapter_deck, chapter_frames
from dsf_core.view.lesson.beats import CHECK, TRICK, TROUBLE, TRY, WHY
from tests.support import ROOT, brute_force_optima
from tests.view.decks import assert_playable

PLACES = {chapter.key: place for place, chapter in enumerate(CHAPTERS)}
SYMBOLS = ["t′", "ε", "H", "g", "j", "ℓ", "U", "R", "p", "α", "x", "y", "LP1", "τ", "m", "γ"]
# Working through: reading beside a picture, working each question out, and trying each dial.
WORDS_A_MINUTE, MINUTES_A_QUESTION, MINUTES_A_DIAL = 80, 1.25, 1

with_removed = cache(chapter_frames)


def played(place):
    walk, frames = with_removed(place)
    return walk, [frame for frame in frames if not frame.successor]


def tried(key):
    return next(frame.question for frame in played(PLACES[key])[1] if frame.phase == TRY)


def graph_of(slug):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(sample(slug).instance.edges)
    return graph


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_a_chapter_plays_with_short_captions_and_no_copies(place):
    assert_playable(chapter_deck(place))
    walk, frames = played(place)
    assert not walk.stage.copies
    assert_short_and_accompanied(frames)


def assert_short_and_accompanied(frames):
    for frame in frames:
        assert len(frame.caption) <= 250, f"{frame.name} has too long a caption"
        assert frame.chart or frame.table, f"{frame.name} has neither a chart nor a table"


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_a_chapter_has_trouble_a_try_the_trick_why_it_works_and_a_question(place):
    assert_has_every_beat(played(place)[1])


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_each_step_has_a_name_of_its_own_and_each_removed_one_its_successor(place):
    _, frames = with_removed(place)
    assert all(re.fullmatch("[a-z][a-z0-9-]*", frame.name) for frame in frames)
    assert len({frame.name for frame in frames} - {"first", "last", "end", "resume"}) == len(frames)
    assert {frame.successor for frame in frames} <= {"", *(frame.name for frame in played(place)[1])}


def test_the_manuals_recipe_adds_a_chapter(monkeypatch):
    recipe = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8").partition("## Add a chapter")[2]
    recipe = textwrap.dedent("\n".join(re.findall("^   .*", recipe.partition("\n## ")[0], re.MULTILINE)))
    detours, changed, source = ModuleType("detours"), ModuleType("changed"), inspect.getsource(lesson)
    exec(re.search(r"```python\n(.*?)```", recipe, re.DOTALL)[1], vars(detours))
    for before, added in re.findall(r"```diff\n (.*\n)\+(.*\n)", recipe):
        assert source.count(before) == 1
        source = source.replace(before, before + added)
    monkeypatch.setattr(lesson, "detours", detours, raising=False)
    exec(source, vars(changed))
    assert [part for part, _ in itertools.groupby(one.part for one in changed.CHAPTERS)] == [*PARTS]
    place = [one.key for one in changed.CHAPTERS].index("detours")
    assert_has_every_beat(changed.chapter_frames(place)[1])
    assert_short_and_accompanied(changed.chapter_frames(place)[1])
    deck = changed.chapter_deck(place)
    assert_playable(deck)
    assert "k = 4" in deck["formulas"] and deck["frames"][1]["question"]["value"] == 18


def assert_has_every_beat(frames):
    assert [phase for phase, _ in itertools.groupby(frame.phase for frame in frames)] == [
        TROUBLE,
        TRY,
        TRICK,
        WHY,
        CHECK,
    ]
    assert next(frame for frame in frames if frame.phase == TRY).question and frames[-1].question


def test_symbols_arrive_one_at_a_time_and_in_the_captions_first():
    known = set()
    for place in PLACES.values():
        for frame in played(place)[1]:
            said = f"{frame.title} {frame.caption} {frame.question.prompt if frame.question else ''}"
            new = {symbol for symbol in SYMBOLS if re.search(rf"(?<![A-Za-z]){symbol}(?![A-Za-z])", said)} - known
            assert len(new) <= 1, (frame.title, new)
            known |= new
            beside = " ".join(itertools.chain(*frame.table.rows) if frame.table else ())
            assert not {"τ", "α", "ℓ", "β"}.intersection(beside + frame.note) - known, frame.title
            assert not frame.line
    assert known == set(SYMBOLS)


def test_only_the_chapter_on_edges_has_the_edge_variant():
    assert [
        key for key, place in PLACES.items() for step in played(place)[0].steps(Parameters) if step.variant != "nodes"
    ] == ["edges"]


@pytest.mark.parametrize("part", PARTS)
def test_a_parts_stated_length_is_the_time_to_work_through_it(part):
    frames = [frame for place, one in enumerate(CHAPTERS) if one.part == part for frame in played(place)[1]]
    prompts = [frame.question.prompt for frame in frames if frame.question]
    words = sum(len(text.split()) for text in (*prompts, *(f"{frame.caption} {frame.note}" for frame in frames)))
    dials = sum(bool(frame.dial or frame.balance) for frame in frames)
    minutes = words / WORDS_A_MINUTE + len(prompts) * MINUTES_A_QUESTION + dials * MINUTES_A_DIAL
    assert MINUTES[part] == pytest.approx(minutes, abs=5)
    assert f"| {MINUTES[part]} |" in (ROOT / "docs" / "learning.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("place", PLACES.values(), ids=PLACES)
def test_a_dial_leaves_its_charts_axes_alone(place):
    for frame in (frame for frame in chapter_deck(place)["frames"] if frame["dial"]):
        charts = [(stop["frame"] or frame)["chart"] for stop in frame["dial"]["stops"]]
        assert len({repr(chart and chart["layout"]["yaxis"]) for chart in charts}) == 1


def test_the_lesson_has_the_damage_the_misses_and_the_balance_that_it_speaks_of():
    def chart(key, name):
        return next(frame for frame in played(PLACES[key])[1] if frame.name == name).chart["data"]

    lp, kept, everything = chart("threshold", "the-threshold-limits-the")[0]["y"]
    assert lp < kept <= 2 * lp < everything
    trees, ways_in, _ = chart("exists", "to-remember")
    at = trees["marker"]["size"].index(13)
    assert trees["y"][at] == pytest.approx(ways_in["y"][at], rel=0.001)
    draws = next(frame for frame in played(PLACES["sampling"])[1] if frame.name == "draw-with-p")
    for (*_, verdict), stop in zip(draws.table.rows, draws.dial.stops, strict=True):
        u, *_, r = (stop.frame or draws).picture.layers
        assert (verdict == "hit") == bool({*u.nodes} & {*r.nodes})
    assert {row[-1] for row in draws.table.rows} == {"hit", "missed"}


def test_numbered_addresses_name_chapters_that_exist():
    assert set(NUMBERED) <= PLACES.keys()


def test_the_answers_of_part_1():
    assert tried("problem").value == brute_force_optima(sample("shared_bridge").instance)[-1]
    assert tried("gadget").value == brute_force_optima(sample("crossroads").instance)[2] / 2
    distance = dict(nx.all_pairs_dijkstra_path_length(graph_of("two_forks")))
    assert tried("bunches").value == (distance["Spring"]["Fork"] + sum(distance["Fork"][t] for t in "ABCDEF")) / 6
    assert tried("prices").value == brute_force_optima(sample("greedy_trap").instance)[-1] / 3


def test_the_answers_of_part_2():
    hubs = graph_of("three_hubs")
    assert tried("hubs").value == hubs.degree("West", weight="weight")
    roads = [graph_of("fractional_lp").edges[f"{side} Mill", "Market"]["weight"] for side in "NSE"]
    two_of_three = [[-1, -1, 0], [-1, 0, -1], [0, -1, -1]]
    assert tried("fractions").value == pytest.approx(linprog(roads, two_of_three, [-1] * 3).fun)
    h = dsf_core.solve(sample("mountain_pass").instance, "exact")
    used = graph_of("mountain_pass").edge_subgraph(h.edges)
    total = sum(nx.shortest_path_length(used, *pair, weight="weight") for pair in h.connected)
    assert tried("junction").value == math.ceil(total / h.cost)
    paths = nx.all_simple_edge_paths(graph_of("lighthouse_bay"), "Port", "Market")
    assert tried("edges").value == len({edge for path in paths for edge in path})
