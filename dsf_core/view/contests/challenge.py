"""What the browser needs for "Beat it": the graph to click on, the pairs, and the answers to beat."""

import hashlib
from collections.abc import Sequence

from dsf_core.comparison import Entry, Yardstick
from dsf_core.instance import Instance, demand_ends
from dsf_core.reach import connected_demands
from dsf_core.view.decks.deck import look
from dsf_core.view.decks.scene import Scene, Stage
from dsf_core.view.decks.shape import Challenge, PairData
from dsf_core.view.model.words import Words, pair_text
from dsf_core.view.runs.overview import overview_picture

RIVALS = ("star-tree", "sublinear", "exact")


def challenge_data(instance: Instance, k: int, entries: Sequence[Entry]) -> Challenge:
    """The last rival is the optimum if one was proved, and else the cheapest answer known, named as such."""
    scene = Scene(Stage.of(instance))
    yardstick = Yardstick.of(entries)
    named = [(entry.title, entry) for entry in entries if entry.algorithm != "exact" and not entry.refusal]
    named.append(("The optimum" if yardstick.proved else "Best known", yardstick.cheapest))
    pairs: list[PairData] = [
        {"text": text, "spans": [*text.spans], "ends": [list(map(scene.node, side)) for side in demand_ends(demand)]}
        for demand, text in ((demand, Words.of(pair_text(demand))) for demand in instance.demands)
    ]
    return {
        "look": look(),
        "picture": scene.encode(overview_picture(instance)),
        "edgesKey": hashlib.sha256(ascii((instance.directed, instance.edges)).encode()).hexdigest()[:16],
        "directed": instance.directed,
        "costs": {scene.edge(edge[:2]): edge.cost for edge in instance.edges},
        "pairs": pairs,
        "k": k,
        "rivals": [
            {"name": Words.of(name), "cost": entry.cost, "edges": [*map(scene.edge, entry.edges)]}
            for name, entry in named
        ],
        "note": Words.of(_on_ignoring_k(instance, k, entries)),
        "proved": yardstick.proved,
        "scene": scene.to_json(),
    }


def _on_ignoring_k(instance: Instance, k: int, entries: Sequence[Entry]) -> str:
    edges = next((entry.edges for entry in entries if entry.algorithm == "sublinear"), ())
    if not edges or (connected := len(connected_demands(instance))) <= k:
        return ""
    return f"Sublinear ignores k, and pays for {connected:,} pairs where you need {k:,}."
