"""Figure 2 as a deck: the graph, its optimum, its best star-tree, and how the gap grows."""

import math
from collections.abc import Sequence
from dataclasses import replace

from dsf_core.guarantees.tightness import MOST_Q, Crossbar, solve_crossbar
from dsf_core.instance import demand_ends
from dsf_core.run import Progress
from dsf_core.text import number
from dsf_core.view.decks.deck import Deck, build_deck
from dsf_core.view.decks.scene import Stage
from dsf_core.view.model.charts import Bar, Series, bar_chart, line_chart
from dsf_core.view.model.frames import Branch, Figure, Frame, Layer, Picture, RootedTree, Table, Trip
from dsf_core.view.model.words import maths, name
from dsf_core.view.narrate.story import density_text, ends


def crossbar_deck(q: int, progress: Progress | None = None) -> Deck:
    family = []
    for size in range(1, MOST_Q + 1):
        if progress:
            progress((size - 1) / MOST_Q, f"q = {size}")
        family.append(solve_crossbar(size))
    return build_deck(Stage.of(family[q - 1].instance), crossbar_frames(family[q - 1], family))


def crossbar_frames(shown: Crossbar, family: Sequence[Crossbar]) -> list[Frame]:
    instance, q = shown.instance, shown.q
    bought = shown.optimum.edges
    into_root = [arc for arc in shown.arcs if arc[1] == shown.root]
    out_of_root = [arc for arc in shown.arcs if arc not in into_root]
    branches = Layer("candidate", arcs=out_of_root, label="tree, out of the root")
    tree = [
        *ends(shown.pairs),
        branches,
        Layer("star", arcs=into_root),
        Layer("junction", nodes=[shown.root]),
    ]
    costs = {edge[:2]: edge.cost for edge in instance.edges}
    inward = [Branch(*arc, costs[arc], "star") for arc in into_root]
    outward = [Branch(*arc, costs[arc], "candidate", branches.label) for arc in out_of_root]
    trips = [Trip(source, target) for (source,), (target,) in map(demand_ends, shown.pairs)]
    rows = [
        [str(one.q), str(one.k), number(one.tree_density), number(one.optimum_density), number(one.ratio)]
        for one in family
    ]
    bars = [Bar("optimum", shown.optimum_density, "green"), Bar("best star-tree", shown.tree_density, "orange")]
    start = Frame(
        "Graph",
        f"Figure 2 with q = {q}",
        f"Each of {q} sources wants each of {q} targets, so k = {shown.k}. The outer edges cost 1, and the crossbar "
        "between them is free. How much worse than the optimum is the best star-tree?",
        Picture(ends(instance.demands), fade=False),
        line="tightness.graph",
        statement="figure-2",
        note="This graph is reconstructed from the numbers that the paper gives. Your own graph stays as it is.",
        chart=_growth(shown, family),
        table=Table("Densities, solved exactly", ["q", "k", "Star-tree", "Optimum", "Ratio"], rows, q - 1),
        name="figure-with-q",
    )
    return [
        start,
        replace(
            start,
            phase="Optimum",
            title="The optimum",
            caption=f"All {shown.k} pairs together cost {number(shown.optimum.cost)}, as each outer edge serves {q} of "
            f"them. That is {density_text(shown.optimum.cost, shown.k)}.",
            picture=Picture([Layer("bought", edges=bought, label="the optimum"), *ends(instance.demands)]),
            line="tightness.optimum",
            note="Proved optimal by the exact solver.",
            chart=None,
            name="the-optimum",
        ),
        replace(
            start,
            phase="Star-tree",
            title="The best star-tree",
            caption=f"Any root is reached by only one source, or reaches only one target. The best, such as "
            f"{name(shown.root)}, serves {len(shown.pairs)} pairs at "
            f"{density_text(shown.tree_cost, len(shown.pairs))}.",
            picture=Picture(tree, trees=[RootedTree(shown.root, inward, outward, trips)]),
            line="tightness.tree",
            note="Found exactly, over every root and every set of pairs that can pass through it.",
            chart=bar_chart("Density", bars, current=1),
            name="the-best-star-tree",
        ),
        replace(
            start,
            phase="Ratio",
            title=f"The gap grows like {maths('√k')}",
            caption=f"The best star-tree pays {number(shown.ratio)} times the optimum's density, where "
            f"{maths('√k')} = {q} and Lemma 4.3 allows {maths('√(8k)')} = {number(shown.ratio_bound)}. All three grow "
            "in step with q, so only the lemma's constant could be improved.",
            picture=Picture([Layer("earlier", edges=bought, label="the optimum"), *ends(instance.demands), *tree]),
            line="tightness.ratio",
            note="The gap is in the density of one purchase, not in the cost of the whole answer.",
            name="the-gap-grows-like",
        ),
    ]


def _growth(shown: Crossbar, family: Sequence[Crossbar]) -> Figure:
    sizes = [one.q for one in family]
    series = [
        Series("Lemma 4.3: √(8k)", sizes, [one.ratio_bound for one in family], "ink", "dash"),
        Series("√k", sizes, [math.sqrt(one.k) for one in family], "grey", "dot"),
        Series("computed", sizes, [one.ratio for one in family], "orange"),
    ]
    figure = line_chart("Best star-tree's density over the optimum's", "q", series)
    for trace in figure["data"]:
        trace["marker"]["size"] = [12 if size == shown.q else 5 for size in sizes]
    return figure
