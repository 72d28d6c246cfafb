"""An address keeps its step, however that is reworded; or it leads to the step that took its place."""

import json
from dataclasses import replace

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from dsf_core import Instance
from dsf_core.view import lesson
from dsf_core.view.decks.deck import build_deck
from dsf_core.view.decks.scene import Stage
from dsf_core.view.model.frames import Frame, Picture, removed
from dsf_core.view.talks import read_talk, screens_of, stop_screen, talk_deck
from dsf_core.view.talks.lookup import step_named
from tests.support import RELEASED, ROOT
from tools.record_steps import Record, records, steps_at


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


RELEASES = [*map(read, sorted(RELEASED.glob("steps_*.json")))]
TITLED = read(RELEASED / "numbered_steps.json")
SHARED = read(ROOT / "tests" / "js" / "steps.json")
STAGE = Stage.of(Instance.build([("a", "b", 1)], [("a", "b")]))


def assert_kept(steps, recorded):
    for name, number, about, folded in map(Record._make, recorded):
        step = step_named(steps, name)
        assert step, f"'{name}' is gone: leave removed('{name}', successor) in its place"
        assert not number or step_named(steps, str(number)) is step, f"step {number} was '{name}'"
        if step["name"] == name:
            assert all(node in f"{step['title']} {step['caption']}" for node in about), name
            by_place = [step_named(steps, f"{name}.{place + 1}") for place in range(len(folded))]
            assert all(by_place) and by_place == [step_named(steps, f"{name}.{inner}") for inner in folded], name
            assert not step_named(steps, f"{name}.{len(folded) + 1}"), name
    if last := max(Record(*one).number for one in recorded):
        assert not step_named(steps, str(last + 1)), "a step that is added needs numbered=False"


@pytest.mark.parametrize("address", dict.fromkeys([*TITLED, *(one for release in RELEASES for one in release)]))
def test_a_released_step_keeps_its_name_its_number_and_its_subject(address):
    steps = steps_at(address)
    recorded = [release[address] for release in RELEASES if address in release]
    assert recorded
    for release in recorded:
        assert_kept(steps, release)
    # The oldest record has only titles, which may change. It still says how many steps a number counts.
    if titles := TITLED.get(address):
        assert step_named(steps, str(len(titles))) is step_named(steps, "last")


def frame(name, **fields):
    return Frame("", fields.pop("title", "A title"), "A caption.", Picture(), name=name, **fields)


def steps_of(*frames):
    return build_deck(STAGE, frames)["frames"]


def test_the_record_lets_words_change_and_nothing_else():
    a, b, c = map(frame, "abc")
    recorded = records(steps_of(a, b, c))
    assert_kept(steps_of(replace(a, title="Other words"), frame("new", numbered=False), b, c), recorded)
    assert_kept(steps_of(a, removed("b", "c"), c), recorded)
    for broken in ([a, c], [a, c, b], [a, frame("z"), c], [a, b, c, frame("new")], [a, b, replace(c, inside=[a])]):
        with pytest.raises(AssertionError):
            assert_kept(steps_of(*broken), recorded)


@pytest.mark.parametrize("deck", SHARED.values(), ids=SHARED)
def test_python_finds_the_steps_that_the_player_finds(deck):
    def whole(step, prefix=""):
        inside = [whole(one, f"{step['name']}.") for one in step.get("inside", ())]
        return {"numbered": True, **step, "inside": inside, "address": prefix + step["name"]}

    steps = [*map(whole, deck["steps"])]
    assert {address: step_named(steps, address)["address"] for address in deck["named"]} == deck["named"]
    assert [address for address in deck["nearest"] if step_named(steps, address)] == []


@given(st.lists(st.tuples(st.sampled_from("abcd"), st.booleans()), min_size=2, max_size=7), st.booleans(), st.data())
def test_removing_steps_moves_no_other_address(listed, is_folded, data):
    """A step's title is its first place here. Names may repeat, as in a run."""
    frames = [frame(name, numbered=numbered, title=str(at)) for at, (name, numbered) in enumerate(listed)]
    kept = data.draw(st.lists(st.sampled_from(frames), min_size=1))
    assume(is_folded or any(one.numbered for one in frames))
    heirs = {one.title: data.draw(st.sampled_from(kept)).name for one in frames if one not in kept}
    later = [removed(one.name, heirs[one.title], one.numbered) if one.title in heirs else one for one in frames]
    before, after = (steps_of(*([frame("scan", inside=some)] if is_folded else some)) for some in (frames, later))
    prefix, old = ("scan.", before[0]["inside"]) if is_folded else ("", before)
    for key in (*(step["name"] for step in old), *map(str, range(1, len(frames) + 2)), "last"):
        was, now = (step_named(steps, prefix + key) for steps in (before, after))
        if not was:
            assert not now
        elif was["title"] in heirs:
            assert frames[int(now["title"])].name == heirs[was["title"]]
        else:
            assert now["title"] == was["title"]


def test_a_removed_step_leads_into_its_own_iteration_or_else_to_its_neighbour():
    gone = [replace(removed("swap", successor), iteration=1) for successor in ("tree", "absent")]
    steps = steps_of(frame("tree", iteration=1), *gone, frame("buy", iteration=1), frame("tree", iteration=2))
    assert [step_named(steps, name)["name"] for name in ("i1-swap", "i1-swap-2")] == ["i1-tree", "i1-buy"]


def test_a_talk_stops_at_the_successor_and_keeps_its_own_numbers(monkeypatch):
    chapter = lesson.CHAPTERS[0]

    def shortened(evidence):
        first, second, *rest = chapter.frames(evidence)
        return [first, removed(second.name, first.name), *rest]

    monkeypatch.setattr(lesson, "CHAPTERS", (chapter._replace(frames=shortened),))
    stops = [{"address": f"/lesson?step={step}"} for step in ("one-pair-is-easy", 3, 2, "the-problem")]
    talk = read_talk(json.dumps({"format": "dsf-talk", "version": 1, "stops": stops}))
    steps = talk_deck(talk, screens_of(talk, lambda place, _: stop_screen(place)))[0]["frames"]
    assert [step["title"] == steps[-1]["title"] for step in steps] == [True, False, True, True]
    assert [step_named(steps, str(at))["name"] for at in (1, 2, 3, 4)] == [f"stop-{at}" for at in (1, 2, 3, 4)]
