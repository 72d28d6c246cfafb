"""Reading decks, and what must hold for any."""

import json
import re


def every_frame(deck):
    return [frame for outer in deck["frames"] for frame in (outer, *outer["inside"])]


def marked_edges(deck, frame, role):
    nodes, edges = deck["scene"]["nodes"], deck["scene"]["edges"]
    ids = [edge for layer in frame["picture"]["layers"] if layer["role"] == role for edge in layer["edges"]]
    return {(nodes[edges[edge]["from"]]["label"], nodes[edges[edge]["to"]]["label"]) for edge in ids}


def assert_playable(deck):
    json.dumps(deck, allow_nan=False)
    assert deck["frames"]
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
