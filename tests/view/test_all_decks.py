"""What must hold for every deck that the app can show: its words, and its shape."""

import json
import subprocess
import sys
from dataclasses import replace
from functools import cache
from importlib.util import find_spec
from types import UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

import pytest

from dsf_core import Instance
from dsf_core.algorithms import ALGORITHMS
from dsf_core.options import Options
from dsf_core.samples import sample
from dsf_core.view.decks import shape
from dsf_core.view.decks.deck import build_deck
from dsf_core.view.decks.scene import Stage
from dsf_core.view.lesson import CHAPTERS
from dsf_core.view.model.charts import Rule, Series, line_chart
from dsf_core.view.model.frames import (
    Balance,
    Branch,
    Cost,
    Dial,
    DialStop,
    Frame,
    Layer,
    Lever,
    Link,
    Option,
    Picture,
    Question,
    RootedTree,
    Suggestion,
    Table,
    Trip,
)
from dsf_core.view.model.words import name
from dsf_core.view.screens import Place
from dsf_core.view.screens.pages import PAGES
from dsf_core.view.why.parts import PARTS
from tests.optional import missing
from tests.support import ROOT, case
from tests.view.decks import assert_well_written, deck_at, texts_in
from tools.deck_types import TARGET, declarations

BAY = sample("lighthouse_bay")
# Dollar signs in every text that is a user's, and costs of more than four digits.
DOLLARS = Instance.build(
    [(f"${source}$", f"${target}$", cost * 100.07) for source, target, cost in BAY.instance.edges] + [("$x", "$x", 1)],
    [(f"${source}$", f"${target}$") for source, target in (*BAY.instance.pairs, ("Light", "Port"))],
    k=8,
    name="$name$",
    description="From $5 to $7.",
)
GRAPHS = {
    "bay": (BAY.instance, BAY.options),
    "dollars": (DOLLARS, BAY.options),
    "one edge": (case("one_edge"), Options(classroom=True)),
    "one good pair": (case("one_edge"), Options(alpha=1, ell=99, variant="edges", derandomize=True)),
    "blackboard": (case("blackboard"), Options(classroom=True)),
    "setpairs": (sample("any_depot").instance, Options(classroom=True)),
}


def every_place(instance, options):
    played = [slug for slug, page in PAGES.items() if page.view]
    yield from (Place(page, instance, options) for page in played if page not in ("lesson", "greedy", "why"))
    yield from (Place("greedy", instance, replace(options, algorithm=algorithm)) for algorithm in ALGORITHMS)
    for part in (key for key, part in PARTS.items() if part.argue):
        yield from (Place("why", instance, options, {"why_part": part, "stay": stay}) for stay in (None, part))
    node = instance.nodes[0]
    yield Place("star_trees", instance, options, {"root": node})
    yield Place("junction_trees", instance, options, {"junction_root": node})
    yield Place("reductions", instance, options, {"metric_source": node, "metric_target": instance.nodes[-1]})


fields_of = cache(get_type_hints)


def assert_shaped(value, hint):
    origin, parts = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        fitting = [part for part in parts if isinstance(value, dict) == is_typeddict(part) or get_origin(part) is dict]
        if isinstance(value, dict):
            assert_shaped(value, fitting[0])
    elif is_typeddict(hint):
        fields = fields_of(hint)
        assert hint.__required_keys__ <= value.keys() <= fields.keys(), hint
        for key, part in value.items():
            assert_shaped(part, fields[key])
    elif origin in (list, dict):
        for part in value.values() if origin is dict else value:
            assert_shaped(part, parts[-1])
    elif origin is Literal:
        assert value in parts
    elif origin is None and hint is not Any:
        assert isinstance(value, int | float if hint is float else hint), (value, hint)


@pytest.mark.parametrize("graph", GRAPHS)
def test_no_deck_has_a_mark_a_stray_dollar_a_wrong_plural_or_an_ungrouped_number(graph):
    instance, options = GRAPHS[graph]
    users_texts = [text for text in (instance.description, instance.name, *instance.nodes) if "$" in text]
    for place in every_place(instance, options):
        deck = deck_at(place)
        assert_well_written(deck, users_texts)
        assert not [
            text for text in users_texts for formula in deck.get("formulas", ()) if text.strip("$") == formula != "x"
        ]
        if graph == "dollars" and place.page != "why":
            assert not [text for text in texts_in(deck) if "Farm" in text.replace("$Farm$", "")]


def test_the_lesson_and_the_opening_sample_have_the_declared_shape():
    lesson = [Place("lesson", BAY.instance, choices={"chapter": chapter.key}) for chapter in CHAPTERS]
    for place in (*lesson[::4], *(Place(page, BAY.instance, BAY.options) for page in ("start", "greedy", "beat"))):
        assert_shaped(deck_at(place), shape.Challenge if place.page == "beat" else shape.Deck)


def test_every_text_of_every_part_of_a_frame_may_hold_names_and_formulas():
    text, (edge,) = f"{name('Pass')} at $k = 3$", (edge[:2] for edge in case("one_edge").edges)
    tree = RootedTree(edge[0], [], [Branch(*edge, 1, "path", text, text=text)], [Trip(*edge)])
    layer = Layer("path", links=[Link(*edge, text)], texts={edge: text}, label=text)
    picture, table = Picture([layer], {edge[0]: text}, trees=[tree]), Table(text, [text], [[text]])
    frame = Frame(
        *(text, text, text, picture),
        note=text,
        chart=line_chart(text, text, [Series(text, [1, 2], [1, 2])], rule=Rule(1, text)),
        table=table,
        question=Question("one", text, picture, text, [Option(text, True, text), Option(text, False)], table=table),
        inside_label=text,
        balance=Balance(text, [Lever(text, "a", 0, text)], [Cost(text, "sky", "n", 0, [1], text)], 2, 0, text),
        dial=Dial(text, [DialStop(text)]),
        suggestions=[Suggestion(text, {}, text)],
    )
    deck = build_deck(Stage.of(case("one_edge")), [frame], text)
    assert_well_written(deck)
    assert {text for text in texts_in(deck) if "Pass" in text} == {"Pass at k = 3"} and "k = 3" in deck["formulas"]


@pytest.mark.parametrize("mistake", ["$k = 3$", name("Pass"), "It has 1 edges.", "2 pair are open", "5087.28"])
@pytest.mark.parametrize("where", ["question", "legend"])
def test_a_text_that_gets_past_words_fails_the_test_of_all_decks(mistake, where):
    deck = json.loads(json.dumps(deck_at(Place("star_trees", sample("shared_bridge").instance))))
    frame = next(frame for frame in deck["frames"] if frame["question"])
    assert_well_written(deck)
    (frame["question"] if where == "question" else frame["picture"]["layers"][0]).update(label=mistake)
    with pytest.raises(AssertionError):
        assert_well_written(deck)


def test_edges_given_by_number_are_refused_on_the_spot():
    with pytest.raises(TypeError, match="by their names"):
        Layer("bought", edges=(0, 3))


def test_the_browsers_declarations_are_those_of_the_shape():
    assert TARGET.read_text(encoding="utf-8") == declarations(), "run `python -m tools.deck_types`"


def test_a_misspelt_field_fails_the_type_check(tmp_path):
    if not find_spec("mypy"):
        missing("mypy is not installed")
    program = tmp_path / "misspelt.py"
    program.write_text(
        "from dsf_core.view.decks.shape import Deck\ndef f(deck: Deck) -> str: return deck['frames'][0]['captoin']"
    )
    command = [sys.executable, "-m", "mypy", "--cache-dir", tmp_path, "--follow-imports", "silent", program]
    assert 'has no key "captoin"' in subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
