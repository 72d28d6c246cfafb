"""Names and formulas within a text, and the copies that texts and pictures keep quiet about."""

import re
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dsf_core.options import Options
from dsf_core.samples import sample
from dsf_core.view.model.formulas import latex, mathml
from dsf_core.view.model.words import Words, arrows, literal, name, pair_text
from dsf_core.view.runs import phases
from dsf_core.view.runs.walkthrough import unfolded, walk_through
from dsf_core.view.texts import programs, statements
from dsf_core.view.why.lemmas import WORDING
from tests.support import random_instance
from tests.view.decks import assert_playable, every_frame
from tests.view.test_why import proof_of

NAMES = st.text(min_size=1) | st.sampled_from(["$", "$x$", "US$ 5"])


@given(NAMES, NAMES)
def test_any_name_comes_out_as_typed_and_in_its_place(one, other):
    words = Words.of(f"{literal(one)} costs 7: {pair_text((one, other))} by {arrows([name(other), name(one)])}.")
    assert words == f"{one} costs 7: ({one}, {other}) by {other} → {one}."
    found = [(kind, words[start:end]) for start, end, kind in words.spans]
    names = [("name", one), ("name", other)]
    assert found == [("pair", f"({one}, {other})"), *names, ("path", f"{other} → {one}"), *names[::-1]]
    assert Words.of(f"So {words.marked}").spans[0].start == words.spans[0].start + 3


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("2c(H)/g", r"\frac{2c(H)}{g}"),
        ("opt·√(8/k)", r"\text{opt}\cdot\sqrt{\frac{8}{k}}"),
        ("√k/2", r"\frac{\sqrt{k}}{2}"),
        ("(q + 1)/q", r"\frac{q+1}{q}"),
        ("4β/α²", r"\frac{4β}{α^{2}}"),
        ("k^(1/2+ε)", r"k^{1\text{/}2+ε}"),
        ("Σ_(e∈P) z_ie", r"\sum_{e\inP}z_{ie}"),
        ("c(H)·(g/k + 2/g)", r"c(H)\cdot\left(\frac{g}{k}+\frac{2}{g}\right)"),
    ],
)
def test_a_formula_keeps_its_meaning(formula, expected):
    assert latex(formula).replace(" ", "") == expected


def test_every_fixed_formula_is_typeset_and_none_is_left_as_plain_text():
    texts = [one["text"] for one in statements().values()]
    texts += [line for program in programs().values() for line in program["lines"].values()]
    formulas = [words[start:end] for words in map(Words.of, texts) for start, end, _ in words.spans]
    formulas += [cell for one in statements().values() for row in one.get("displayed", ()) for cell in row if cell]
    formulas += [formula for _, formula in WORDING.values()]
    assert len(formulas) > 100
    for formula in formulas:
        written = "".join(ElementTree.fromstring(mathml(formula)).itertext())
        assert sorted(re.findall("[A-Za-zα-ωℓ]", written)) == sorted(re.findall("[A-Za-zα-ωℓ]", formula)), formula
    assert not [text for text in texts if re.search("[_^√Σ]", re.sub(r"\$.*?\$", "", text))]


def test_alpha_is_upright_even_where_the_stylesheet_cannot_make_it_so():
    letters = ElementTree.fromstring(mathml("α = n^a")).findall(".//{*}mi")
    assert [(one.text, one.get("mathvariant")) for one in letters] == [("α", "normal"), ("n", None), ("a", None)]


def unmarked(text, spans):
    """`text` without its names and formulas."""
    return "".join(sign for at, sign in enumerate(text) if not any(start <= at < end for start, end, *_ in spans))


def texts_of(frame):
    for owner, keys in ((frame, ("title", "caption", "note")), (frame["question"], ("prompt", "feedback"))):
        yield from ((owner[key], owner["spans"].get(key, ())) for key in keys if owner)
    if table := frame["table"]:
        for at, row in enumerate(table["rows"]):
            yield from ((cell, table["spans"].get(f"{at}.{column}", ())) for column, cell in enumerate(row))
    if chart := frame["chart"]:
        meta = chart["layout"]["meta"]
        yield meta["title"], meta["spans"].get("title", ())
        yield from ((label, meta["spans"].get(str(at), ())) for at, label in enumerate(meta["labels"]))


@settings(max_examples=15)
@given(st.integers(0, 999), st.booleans(), st.sampled_from(["nodes", "edges"]), st.booleans())
def test_names_are_marked_copies_stay_at_their_reduction_and_no_chart_has_one_bar(seed, directed, variant, sure):
    numbered = random_instance(9, 22, 4, seed=seed)
    edges = [(f"Q{source}Q", f"Q{target}Q", cost) for source, target, cost in numbered.edges]
    instance = numbered.build(edges, [(f"Q{s}Q", f"Q{t}Q") for s, t in numbered.pairs], directed=directed)
    sublinear = walk_through(instance, Options("sublinear", classroom=True, variant=variant, derandomize=sure))
    decks = [sublinear.deck(), sublinear.deck(phases.junction_set(sublinear))]
    decks += [walk_through(instance, Options()).deck(), proof_of(instance, proof_of(instance).working_g).deck]
    for deck in decks:
        assert_playable(deck)
        nodes = deck["scene"]["nodes"]
        for frame in every_frame(deck):
            at_reduction = frame["line"].endswith(".copy")
            for text, spans in texts_of(frame):
                assert not re.search(r"Q\d|[\^√]", unmarked(text, spans)), text
                assert at_reduction or not re.search(r"\b[sStT]_\w", text), text
            drawn = [nodes[node]["label"] for layer in frame["picture"]["layers"] for node in layer["nodes"]]
            drawn += [node["label"] for node in frame["diagram"]["scene"]["nodes"]] if frame["diagram"] else []
            assert at_reduction or not any("_" in label for label in drawn)
            bars = [trace["y"] for trace in (frame["chart"] or {"data": []})["data"] if trace["type"] == "bar"]
            assert all(sum(value is not None for value in values) > 1 for values in bars)


@pytest.mark.parametrize("variant", ["nodes", "edges"])
def test_a_copy_that_counts_in_u_is_a_mark_on_its_original(variant):
    walk = walk_through(sample("ring_road").instance, Options("sublinear", variant=variant, ell=99))
    step, deck = (
        next(step for step in walk.solution.steps if step.kind == "classify"),
        walk.deck(walk.select("classify")),
    )
    layers = [layer for layer in deck["frames"][0]["picture"]["layers"] if layer["role"] == "member"]
    (badges,) = (layer["badges"] for layer in layers if "badges" in layer)
    assert {(deck["scene"]["nodes"][node]["label"], side) for node, side in badges} == {
        *zip(step.pair, (-1, 1), strict=True)
    }
    assert sum(len(layer["nodes"]) + len(layer["edges"]) for layer in layers) + len(badges) == step.size


def test_setpairs_keep_their_new_ends():
    frames = unfolded(walk_through(sample("any_depot").instance, Options()).select("gadget"))
    assert "from S_1 to the root" in frames[0].caption and "T_1 → T_1′" in frames[0].caption


def test_a_span_comes_before_one_inside_it_that_is_as_long():
    assert Words.of(arrows([name("Light")])).spans == ((0, 5, "path"), (0, 5, "name"))
