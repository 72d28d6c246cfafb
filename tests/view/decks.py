"""Reading decks, and what must hold for any."""

import json
import re
from functools import lru_cache

from dsf_core.jobs import Call
from dsf_core.view.screens import essence, needs, screen_at

LEFT_OVER = re.compile("[$\ud800-\udfff]")
NOUNS = (
    r"(?:(?:open|good|bad|real|metric|short|long|new|more) )*(?:edge|arc|node|pair|path|unit|leg|member|round|terminal)"
)
DISAGREEMENT = re.compile(
    rf"(?<![\w.,/])(?:1 {NOUNS}(?:s\b|\. They| (?:are|have|were|lie|send|connect|cost|carry|pay)\b)|"
    rf"(?:[02-9]|\d\d+) {NOUNS}\b(?![- ]\w*(?:variant|end)))"
)
UNGROUPED = re.compile(r"(?<![\w.,#])\d{4,}\.\d")


class _SameCall(Call):
    def __eq__(self, other):
        return self.key == other.key

    def __hash__(self):
        return hash(self.key)


@lru_cache(maxsize=32)
def _result(call):
    return call.function(*call.args)


def deck_at(place):
    """As the app makes it, from runs that are computed once for all pages. So it is not for a patched solver."""
    return screen_at(place, *(_result(_SameCall(work.function, *work.args)) for work in needs(essence(place)))).deck


def every_frame(deck):
    return [frame for outer in deck["frames"] for frame in (outer, *outer["inside"])]


def marked_edges(deck, frame, role):
    nodes, edges = deck["scene"]["nodes"], deck["scene"]["edges"]
    ids = [edge for layer in frame["picture"]["layers"] if layer["role"] == role for edge in layer["edges"]]
    return {(nodes[edges[edge]["from"]]["label"], nodes[edges[edge]["to"]]["label"]) for edge in ids}


def texts_in(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for part in value.values() if isinstance(value, dict) else value:
            yield from texts_in(part)


def assert_well_written(deck, users_texts=()):
    """Every text, in whatever field. `users_texts` may hold anything, and are taken out first."""
    for text in set(texts_in({**deck, "look": None})):
        for own in users_texts:
            text = text.replace(own, "N")
        assert not LEFT_OVER.search(text), ascii(text)
        assert not DISAGREEMENT.search(text), text
        assert not UNGROUPED.search(text), text


def assert_playable(deck):
    json.dumps(deck, allow_nan=False)
    assert_well_written(deck, [node["label"] for node in deck["scene"]["nodes"] if not node["label"].isalpha()])
    assert deck["frames"]
    assert len(deck["frames"]) == 1 or "step" not in [frame["name"] for frame in deck["frames"]], "a step has no name"
    for frame in every_frame(deck):
        assert frame["title"] and frame["caption"].endswith((".", "?"))
        assert not re.search(r"\b(None(?! of )|nan|inf)\b|np\.", frame["title"] + frame["caption"] + frame["note"])
        if frame["line"]:
            program, line = frame["line"].split(".")
            assert line in deck["programs"][program]["lines"]
        assert not frame["statement"] or frame["statement"] in deck["statements"]
        question = frame["question"]
        if question and question["kind"] == "one":
            assert any(option["right"] for option in question["options"])
