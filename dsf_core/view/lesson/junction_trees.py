"""The chapters on long paths: why a good junction tree exists, and how one is found."""

from dataclasses import replace

from dsf_core.sublinear.steps import JunctionLp, JunctionTree, RoundingTrial
from dsf_core.text import count, number
from dsf_core.view.lesson.beats import TRICK, TROUBLE, TRY, WHY, beat, check, facts, pair_list
from dsf_core.view.model.charts import Bar, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Picture, Question, mistake
from dsf_core.view.model.words import Words, name
from dsf_core.view.narrate.dials import with_dial_over
from dsf_core.view.narrate.story import density_text, ends, wishes
from dsf_core.view.runs.evidence import Evidence
from dsf_core.view.runs.junction_trees import junction_frames
from dsf_core.view.why.long_pairs import busiest


def long_paths(evidence: Evidence) -> list[Frame]:
    walk, pairs, ell = evidence.walk, evidence.story.open_pairs, evidence.parameters.ell
    tree, (laid, crowded, _) = walk.steps(JunctionTree)[0], busiest(evidence).frames
    track = min(evidence.story.distance(*evidence.story.reduced_ends(pair)) for pair in pairs)
    bars = [Bar("own track", track), Bar("junction tree", tree.density, "orange")]
    edge, total = evidence.inside.busiest(pairs), sum(map(evidence.inside.distance, pairs))
    found = beat(
        "buy-a-junction-tree",
        TRICK,
        "Buy a junction tree",
        f"A junction tree has a root, here {name(tree.root)}, and shares on the way in as well as out: "
        f"{density_text(tree.cost, len(tree.connects))}. Chekuri et al. find one within $k^ε$ of the best; the next "
        f"chapter shows the idea.",
        walk.select("junction_tree")[0].picture,
        chart=bar_chart("Density", bars, current=1),
    )
    why = beat(
        "a-good-one-lies",
        WHY,
        "A good one lies inside H",
        "Suppose that half of the k pairs are long in H. Divide their paths' cost by opt, and you have a load that "
        "some edge reaches. Its paths make a junction tree inside H: at most opt, shared by that many pairs.",
        crowded.picture,
        table=facts(
            "From long paths to a tree",
            ["What", "Here", "Always"],
            ["Their cost", number(total), "at least $kℓ/2$"],
            ["The busiest edge", str(len(edge.pairs)), "at least $kℓ/(2·opt)$"],
            ["Its tree's cost", number(edge.cost), "at most opt"],
            ["Cost a pair", number(edge.cost / len(edge.pairs)), "at most $2·opt²/(kℓ)$"],
        ),
    )
    return [
        beat(
            "what-if-the-paths",
            TROUBLE,
            "What if the paths are long?",
            f"With ℓ = {number(ell)}, no pair here has a hub or a short path, so all are long in H too. Neither "
            f"sampling nor LP1 has anything to offer.",
            Picture(ends(pairs), wishes(pairs), fade=False),
            table=pair_list(pairs),
        ),
        beat(
            "long-paths-must-overlap",
            TRY,
            "Long paths must overlap",
            "Many long paths fit inside one cheap answer H only by sharing edges. So some edge is busy, and all its "
            "paths pass one node.",
            laid,
            table=None,
            question=crowded.question,
        ),
        found,
        why,
        check(
            why,
            "Would this argument like ℓ large or small?",
            "Large: paths must overlap more",
            "H itself pays $opt/k$ a pair, and the tree about $opt/ℓ$ times that: its share of the ratio. Sampling "
            "wanted ℓ small, and they want it large.",
            ("Small: more pairs count as long", "But each then uses less of H, so they need hardly overlap."),
            ("It does not matter", "The bound on the density has ℓ below the line."),
        ),
    ]


def search(evidence: Evidence) -> list[Frame]:
    walk, pairs = evidence.walk, evidence.story.open_pairs
    step, tree = walk.steps(JunctionLp)[0], walk.steps(JunctionTree)[0]
    match, unfold, shares, _, buckets, scaling, trials, halves, offer, _ = junction_frames(walk.solution, 1)
    assert step.nearest
    root, source, target = map(name, (step.root, step.nearest.source, step.nearest.target))
    whole = Picture([*ends(pairs), Layer("junction", nodes=[step.root])], wishes(pairs), fade=False)
    question = Question(
        "number",
        "Suppose that ways in and ways out are chosen by separate coins. A pair's way in is chosen with chance 1/3, "
        "and so is its way out. What is the chance that the pair is connected?",
        whole,
        "1/3 × 1/3 = 1/9, as it needs both.",
        [
            mistake(1 / 3, "That is one half. The other must be chosen too."),
            mistake(2 / 3, "It needs both, not either."),
        ],
        1 / 9,
    )
    plan = facts(
        "Finding a junction tree",
        ["Step", "For"],
        ["Unfold", "trees, which are easy to round"],
        ["Solve an LP", "choosing the pairs"],
        ["Scale up", "making both halves likely"],
        ["Toss coins", "whole edges"],
    )

    def stage(step_name: str, place: int, title: str, caption: str, over: Frame, note: str = "") -> Frame:
        return beat(step_name, TRICK, title, caption, over, table=replace(plan, current=place), note=note)

    def trial(at: int, outcome: RoundingTrial, shown: Frame) -> Frame:
        paid = [number(step.unfolded[place].cost) for place in outcome.kept if step.unfolded[place].cost]
        result = (
            f"connects {count(len(outcome.pairs), 'pair')}, by edges that cost {' + '.join(paid)}"
            if outcome.pairs
            else "connects no pair"
        )
        caption = (
            f"Keep an edge at the root with chance x. Only beyond a kept edge, toss for the next, with "
            f"its x divided by that edge's. So in all, each is kept with chance x. This trial {result}. Drag through "
            f"the trials."
        )
        return stage("toss-coins-trial", 3, f"Toss coins: trial {at}", caption, shown)

    way_out = next(edge for edge in step.unfolded if 0 < edge.scaled < 1)
    each = [trial(at, *one) for at, one in enumerate(zip(step.outcomes, trials.inside, strict=True), start=1)]
    return [
        beat(
            "the-halves-must-match",
            TROUBLE,
            "The halves must match again",
            f"The cheapest way into {root} is from {source}, and a cheapest way out is to {target}. But those two are "
            f"no pair. The gadget did match halves, but it charges a shared way in once for each pair.",
            match,
        ),
        beat(
            "chance-seldom-matches-them",
            TRY,
            "Chance seldom matches them",
            "Suppose that coins chose the ways in and, apart from them, the ways out. Most would be halves that serve "
            "nobody. So the plan is to settle on some pairs first, and then make both halves of each of them likely.",
            whole,
            table=plan,
            question=question,
            note="The paper only cites this method. Ours is a reconstruction, after Chekuri, Even, Gupta and Segev.",
        ),
        stage(
            "unfold-the-graph-into",
            0,
            "Unfold the graph into two trees",
            f"Give each way into {root} or out of it a branch of its own, with at most "
            f"{count(step.level, 'metric edge')}. A node then shows up once for each way to it, and the two sides are "
            f"trees.",
            unfold,
            "A metric edge may skip a node, so one route can give two ways. Some useless ones are left out. The trees' "
            "height is the level of chapter 4: a greater one loses less, and takes longer.",
        ),
        stage(
            "let-an-lp-choose",
            1,
            "Let an LP choose the pairs",
            "Each pair gets a share y, and the shares add up to 1. The same y must flow in from its source and out to "
            f"its target. So the LP's cost is a price per pair, here {number(step.value)}. Try every root, and take "
            f"the least.",
            shares,
        ),
        stage(
            "keep-pairs-with-like",
            2,
            "Keep pairs with like shares",
            "One factor must bring the shares up to about 1, so they have to be alike. Sort them into buckets at 1/2, "
            f"1/4 and so on. Keep the bucket with the largest sum, here {count(len(step.bucket), 'pair')}. That loses "
            f"only a logarithm.",
            buckets,
            "Shares far below 1/k add up to little. So only about log k buckets matter, and the heaviest has a fair "
            "part of the sum.",
        ),
        stage(
            "scale-up",
            2,
            "Scale up",
            f"The bucket's share is {number(1 / step.scale)}, so multiply x by its inverse, {number(step.scale)}. The "
            f"cost grows from {number(step.value)} to at most {number(step.value * step.scale)}. But now "
            f"{count(len(step.bucket), 'pair')} count whole, with a unit of flow on both sides: at most "
            f"{number(step.value * step.scale / len(step.bucket))} a pair.",
            scaling,
            "The edges of the dropped pairs are gone, so it may cost less. Where the shares differ, the least of them "
            "sets the factor. No x goes above 1.",
        ),
        with_dial_over("trial", each),
        beat(
            "both-halves-are-likely",
            WHY,
            "Both halves are likely now",
            Words.of(halves.caption).marked,
            halves,
            note=f"Here its way in is certain once scaled. It has two ways out, each kept with chance "
            f"{number(way_out.x)} before scaling and {number(way_out.scaled)} after. {halves.note}",
        ),
        check(
            offer,
            "Why is x scaled up before the coins are tossed?",
            "So that a pair is likely to get both halves",
            "That is the search: unfold, let an LP choose pairs, scale up, and toss coins on both trees. The best "
            f"trial is offered, here with {density_text(tree.cost, len(tree.connects))}.",
            ("So that the tree gets cheaper", "It gets dearer, but serves more pairs."),
            ("So that every pair is connected", "Only one bucket goes on. The other pairs wait for a later round."),
        ),
    ]
