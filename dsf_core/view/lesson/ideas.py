"""The chapters that motivate the algorithms and sum them up. Their numbers are computed like any others."""

from dataclasses import replace

from dsf_core.digraph import at_most
from dsf_core.solver import solve
from dsf_core.star_tree.steps import DstTree, Expansion, StarTree
from dsf_core.steps import Buy
from dsf_core.text import count, number
from dsf_core.view.charts import Bar, bar_chart
from dsf_core.view.compare import difference_layers
from dsf_core.view.frames import Frame, Layer, Option, Picture, Question, Table
from dsf_core.view.narrate import story_after
from dsf_core.view.narrate.star_trees import expanded_tree
from dsf_core.view.narrate.story import density_text, ends
from dsf_core.view.overview import overview_picture
from dsf_core.view.walkthrough import Walkthrough
from dsf_core.view.words import authored, maths, pair_text


def why_shortest_paths_fail(walk: Walkthrough) -> list[Frame]:
    instance = walk.solution.instance
    alone, optimum = solve(instance, "shortest-paths", trace=True), solve(instance, "exact")
    first = next(step for step in alone.steps if isinstance(step, Buy))
    pairs, everything = ends(instance.demands), overview_picture(instance)
    bars = [Bar("shortest paths", alone.cost, "orange"), Bar("optimum", optimum.cost, "green")]
    question = Question(
        "number",
        f"Shortest paths cost {number(alone.cost)}. What does the cheapest way to connect all the pairs cost?",
        everything,
        f"The optimum is {number(optimum.cost)}.",
        value=optimum.cost,
    )
    opening = replace(
        walk.frames[0],
        line="",
        note="Use the arrow keys, or the buttons below. Turn on Predict to be asked before each decision. "
        "Anything with a dotted underline explains itself.",
    )
    return [
        opening,
        Frame(
            "",
            "One pair is easy",
            f"For {pair_text(first.connects[0])} alone, Dijkstra's algorithm gives the answer: a shortest path, "
            f"of cost {number(first.cost)}.",
            Picture([Layer("candidate", edges=first.edges, label="shortest path"), *ends(first.connects)]),
            table=opening.table,
        ),
        Frame(
            "",
            "So why not do that for every pair?",
            (
                "Each pair takes its own road, as the bridge is dearer for any one of them. "
                f"Together they pay {number(alone.cost)}."
            ),
            Picture([Layer("candidate", edges=alone.edges, label="shortest paths"), *pairs]),
            table=opening.table,
        ),
        Frame(
            "",
            "Because pairs can share",
            f"Over the bridge nobody takes a shortest path, yet the total is only {number(optimum.cost)}. With more "
            "pairs the gap keeps growing, and finding what is best to share is NP-hard.",
            Picture([Layer("bought", edges=optimum.edges, label="optimum"), *pairs]),
            statement="problem",
            chart=bar_chart("Total cost", bars, current=1),
            question=question,
        ),
    ]


def density(walk: Walkthrough) -> list[Frame]:
    """The winning root's star-tree for one pair, two, and all, against a private road."""
    solution = walk.solution
    winner = walk.steps(DstTree)[0]
    private = solve(solution.instance, "shortest-paths", k=1)
    bars = [Bar("own road", private.cost, "grey", hatched=True)]
    frames = [
        Frame(
            "",
            "Density is the price per pair",
            f"To compare purchases of different sizes, divide the cost by the pairs connected. A pair's own road has "
            f"{density_text(private.cost, 1)}.",
            Picture([Layer("candidate", edges=private.edges), *ends(private.connected)]),
            chart=bar_chart("Density", bars, current=0),
        )
    ]
    for sharers in (1, 2, winner.count):
        story = story_after(solution, ())
        *_, tree, paths = story.explore(winner.root, sharers)
        assert isinstance(tree, StarTree) and isinstance(paths, Expansion)
        better = bool(at_most(paths.cost / sharers, private.cost))
        sum_text = density_text(paths.cost, sharers)
        picture = Picture(
            [Layer("candidate", edges=paths.edges), *ends(tree.pairs)], trees=[expanded_tree(tree, story)]
        )
        bars = [*bars, Bar(f"bridge, {sharers}", paths.cost / sharers, "orange")]
        prompt = (
            f"With {count(sharers, 'pair')} on the bridge, "
            f"is its density lower than an own road's {number(private.cost)}?"
        )
        options = [Option("Lower", better), Option("Higher", not better)]
        frames.append(
            Frame(
                "",
                f"The bridge for {count(sharers, 'pair')}",
                f"These edges have {sum_text}, which is {'better' if better else 'worse'} than an own road.",
                picture,
                chart=bar_chart("Density", bars, current=len(bars) - 1),
                question=Question("one", prompt, picture, f"It has {sum_text}.", options) if sharers == 2 else None,
            )
        )
    rule = (
        "Both algorithms keep buying edges of low density until every pair is connected. The hard part is finding "
        "such edges, and that is where they differ."
    )
    return [*frames, replace(frames[-1], title="The greedy rule", caption=rule, statement="theorem-2-1")]


def guarantees(walk: Walkthrough) -> list[Frame]:
    solution, instance = walk.solution, walk.solution.instance
    optimum = solve(instance, "exact")
    purchases = walk.select("buy")
    bars = [Bar("star-tree greedy", solution.cost, "orange"), Bar("optimum", optimum.cost, "green")]
    comparison = Frame(
        "",
        "The greedy is not optimal",
        f"It paid {number(solution.cost)}, where {number(optimum.cost)} would do: "
        f"{number(solution.cost / optimum.cost, 3)} "
        "times too much. The paper does not promise the optimum. It limits how bad that ratio can get on any graph.",
        Picture([*difference_layers(solution.edges, optimum.edges, "the optimum"), *ends(instance.demands)]),
        statement="theorem-2-1",
        chart=bar_chart("Total cost", bars, current=0),
    )
    ratios = [
        ["Shortest paths", "k"],
        ["Star-trees", maths("O(k^(1/2+ε))")],
        ["Sublinear, nodes", maths("O(n^(4/5+ε))")],
        ["Sublinear, edges", maths("O(m^(2/3+ε))")],
    ]
    promise = replace(
        comparison,
        title="What is guaranteed",
        caption=authored(
            "With k pairs, shortest paths can cost k times the optimum, and star-trees only about $√k$ times. "
            "The sublinear algorithm's ratio is about $n^(4/5)$ for n nodes, however many pairs there are."
        ),
        statement="theorem-1-2",
        note=(
            "ε shrinks as the level grows, and the time grows fast with it. Level 2 is used here; "
            "the proved ratio beats k only from level 5 on."
        ),
        chart=None,
        table=Table("Worst case, as a multiple of the optimum", ["Algorithm", "Ratio"], ratios),
    )
    closing = replace(
        promise,
        title="That is the whole idea",
        caption="A guarantee is insurance against the worst graph, not a forecast for yours. Compare shows how the "
        "algorithms do in practice, Why it works has the proofs, and in Beat it you can try to do better.",
    )
    return [_introduced(walk), purchases[0], purchases[-1], comparison, promise, closing]


def _introduced(walk: Walkthrough) -> Frame:
    caption = "One last graph. Watch the star-tree algorithm take the least density each time, and still go wrong."
    return replace(walk.frames[0], title="Is the greedy rule enough?", caption=caption)
