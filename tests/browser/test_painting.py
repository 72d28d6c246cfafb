"""What is painted, step by step, in the box that the app gives the player: in a 1366×650 window, and on a phone."""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from playwright.sync_api import Page

import dsf_core
from dsf_core import Instance
from dsf_core.generators import pick_reachable_pairs, random_graph
from dsf_core.guarantees.optimum import find_optimum
from dsf_core.options import Options
from dsf_core.samples import sample, samples
from dsf_core.view.lesson import CHAPTERS, chapter_deck
from dsf_core.view.lesson import PARTS as LESSON_PARTS
from dsf_core.view.runs.junction_trees import junction_frames
from dsf_core.view.runs.walkthrough import walk_through
from dsf_core.view.why.parts import PARTS, on_sample
from dsf_core.view.why.proof import show_proof
from tests.browser.driver import open_player, press
from tests.browser.harness import PHONE, WINDOW, wait_until_idle
from tests.support import DATA, needs_data

NAMES = {
    "short": lambda at: "abcdefghijklmnopqrstuvwxyz"[at % 26] + ("", "2", "3")[at // 26],
    "long": lambda at: f"Central Station, platform {at}, north exit",
    "numeric": lambda at: str(7 * at + 1),
}
SEEDED = [f"{nodes} {names}" for nodes in (12, 30, 75) for names in NAMES]
ROADS = ["roads/siouxfalls_20.json", "roads/anaheim_10.json", "formats/osmnx_streets.graphml"]


def seeded_graph(nodes, names):
    graph = random_graph(nodes=nodes, edges=nodes * 5 // 2, pairs=5, seed=nodes + len(names))
    name = {node: NAMES[names](at) for at, node in enumerate(graph.nodes)}
    edges = [(name[source], name[target], cost) for source, target, cost in graph.edges]
    return Instance.build(edges, [(name[source], name[target]) for source, target in graph.pairs])


@cache
def decks_of(which):
    if which in samples():
        instance, options = sample(which).instance, sample(which).options
    elif which in ROADS:
        instance, options = dsf_core.load(DATA / which), Options(classroom=True)
        instance = replace(instance, pairs=instance.pairs or pick_reachable_pairs(instance, 5, 1))
    else:
        nodes, names = which.split()
        instance = seeded_graph(int(nodes), names)
        options = Options(classroom=True, variant="edges" if names == "numeric" else "nodes")
    walks = [walk_through(instance, replace(options, algorithm=name)) for name in ("star-tree", "sublinear")]
    decks = [walk.deck() for walk in walks]
    if which in ("fractional_junction", "30 long", ROADS[0]):
        decks.append(walks[1].deck(junction_frames(walks[1].solution, 1)))
    for part in (key for key, part in PARTS.items() if part.sample == which and key != "proof"):
        walk, (frames, *_) = on_sample(part, "nodes")
        decks.append(walk.deck(frames))
    if which == "star_tree_proof" or which.startswith("30"):
        optimum = find_optimum(instance, None)
        decks.append(show_proof(instance, None, optimum, show_proof(instance, None, optimum, None).working_g).deck)
    return [json.dumps(deck) for deck in decks]


@cache
def lesson_decks(part):
    return [json.dumps(chapter_deck(place)) for place, chapter in enumerate(CHAPTERS) if chapter.part == part]


@pytest.fixture(scope="module", params=["plain", "projector", "phone"])
def screen(request, regulars, server):
    device = PHONE if request.param == "phone" else {"viewport": WINDOW}
    visitor = regulars.visitor(server, **device, reduced_motion="reduce")
    page = visitor.page
    page.add_init_script(path=Path(__file__).with_name("measure_paint.js"))
    open_player(page, f"{server.url}/greedy")
    wait_until_idle(page)
    if request.param == "projector":
        press(page, "Projector")
    yield Screen(page, request.param)
    visitor.close()
    assert not visitor.problems


class Screen(NamedTuple):
    page: Page
    kind: str

    def check(self, deck):
        least_font = 16 if self.kind == "projector" else 12
        found = self.page.evaluate("([deck, least]) => faultsIn(JSON.parse(deck), least)", [deck, least_font])
        assert not found["faults"], "\n".join(found["faults"])
        if self.kind == "projector":
            assert found["leastShare"] >= 0.55
        return found

    def costs_left_out(self, deck):
        return self.page.evaluate("deck => costsLeftOut(JSON.parse(deck))", deck)


@pytest.mark.parametrize("which", [*samples(), *SEEDED, *(pytest.param(road, marks=needs_data) for road in ROADS)])
def test_no_label_overlaps_no_marked_node_is_hidden_and_no_text_is_too_small(screen, which):
    for deck in decks_of(which):
        assert screen.check(deck)["pictures"] >= 3


@pytest.mark.parametrize("part", LESSON_PARTS)
def test_the_lesson_is_painted_as_cleanly(screen, part):
    assert sum(screen.check(deck)["pictures"] for deck in lesson_decks(part)) > 0


def test_every_sample_keeps_its_costs(screen):
    left_out = {name: screen.costs_left_out(decks_of(name)[0]) for name in samples()}
    assert {name: edges for name, edges in left_out.items() if edges} == {}


def test_the_pseudocode_shows_whole_lines(screen):
    for deck in decks_of("lighthouse_bay")[:2]:
        assert screen.page.evaluate("deck => halfLinesIn(JSON.parse(deck))", deck) == []
