"""The opening chapters: the problem, and density. Their numbers are computed like any others."""

from dataclasses import replace

from dsf_core.solver import solve
from dsf_core.star_tree.steps import DstTree, Expansion, StarTree
from dsf_core.steps import Buy
from dsf_core.text import count, number
from dsf_core.tolerances import at_most
from dsf_core.view.charts import Bar, bar_chart
from dsf_core.view.frames import Frame, Layer, Option, Picture, Question, mistake
from dsf_core.view.narrate import story_after
from dsf_core.view.narrate.star_trees import expanded_tree
from dsf_core.view.narrate.story import density_text, ends
from dsf_core.view.overview import overview_picture
from dsf_core.view.why.argument import Evidence
from dsf_core.view.words import pair_text


def why_shortest_paths_fail(evidence: Evidence) -> list[Frame]:
    walk = evidence.walk
    instance = walk.solution.instance
    alone, optimum = solve(instance, "shortest-paths", trace=True), solve(instance, "exact")
    first = next(step for step in alone.steps if isinstance(step, Buy))
    pairs, everything = ends(instance.demands), overview_picture(instance)
    bars = [Bar("shortest paths", alone.cost, "orange"), Bar("optimum", optimum.cost, "green")]
    question = Question(
        "number",
        f"Shortest paths cost {number(alone.cost)}. What does the cheapest way to connect all the pairs cost?",
        everything,
        f"The optimum is {number(optimum.cost)}, with the bridge paid once.",
        [mistake(alone.cost, "That is a road for each pair, with nothing shared.")],
        value=optimum.cost,
    )
    opening = replace(
        walk.frames[0],
        phase="",
        line="",
        note="Step with the arrow keys, or the buttons below. Anything with a dotted underline explains itself.",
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


def density(evidence: Evidence) -> list[Frame]:
    """The winning root's star-tree for one pair, two, and all, against a private road."""
    walk = evidence.walk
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
            table=walk.frames[0].table,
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
        options = [
            Option("Lower", better, f"That would take a cost under {sharers} × {number(private.cost)}."),
            Option("Higher", not better, "The bridge is paid once, and its cost is divided among the pairs."),
        ]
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
