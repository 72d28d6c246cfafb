"""The chapters on finding a star-tree: the gadget, and the recursive greedy."""

from dataclasses import replace

from dsf_core.star_tree.steps import DstTree, Gadget, StarTree
from dsf_core.text import number
from dsf_core.view.lesson.beats import TRICK, TROUBLE, TRY, WHY, beat, check, run_on
from dsf_core.view.model.charts import Bar, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Picture, Question, Table, mistake
from dsf_core.view.model.words import name, names_text, pair_text
from dsf_core.view.narrate import story_after
from dsf_core.view.narrate.gadget_parts import charged_layer, gadget_layer, satellites
from dsf_core.view.narrate.story import density_text, ends
from dsf_core.view.runs.evidence import Evidence
from dsf_core.view.runs.overview import overview_picture
from dsf_core.view.runs.walkthrough import walk_through


def gadget(evidence: Evidence) -> list[Frame]:
    walk, story = evidence.walk, evidence.story
    tree, pairs = walk.steps(DstTree)[0], walk.solution.instance.pairs
    (added,), (reached,), (swapped,) = (walk.select(kind) for kind in ("gadget", "dst", "star_tree"))
    root, at_root = name(tree.root), Layer("junction", nodes=[tree.root])
    ways = {pair: (story.distance(pair[0], tree.root), story.distance(tree.root, pair[1])) for pair in pairs}
    near_in, near_out = (min(pairs, key=lambda pair: ways[pair][side]) for side in (0, 1))
    table = Table(f"Through {root}", ["Pair", "In", "Out"], [[pair_text(p), *map(number, ways[p])] for p in pairs])
    everything = overview_picture(walk.solution.instance)
    everything = replace(everything, layers=[*everything.layers, at_root])
    halves = [
        Layer("star", arcs=story.shortest_path(near_in[0], tree.root), label="the cheapest way in"),
        Layer("candidate", arcs=story.shortest_path(tree.root, near_out[1]), label="the cheapest way out"),
    ]
    alone = [sum(ways[near_in]), *(sum(ways[pair]) for pair in pairs if pair in tree.pairs)]
    question = Question(
        "number",
        f"Choose {tree.count} pairs to send through {root}. How low can the density go?",
        everything,
        f"The best has {density_text(tree.cost, tree.count)}.",
        [
            mistake(alone[0], "Those are the nearest pairs, but they share no edge."),
            mistake(alone[1], "That pays twice for an edge that both pairs use."),
        ],
        tree.density,
    )
    return [
        beat(
            "two-halves-that-must",
            TROUBLE,
            "Two halves that must match",
            f"Try a simple shape of purchase: into one node, the root, and out again. The cheapest way into {root} is "
            f"from {name(near_in[0])}, and the cheapest way out is to {name(near_out[1])}. But those two are no pair.",
            replace(everything, layers=[*everything.layers, *halves]),
            table=table,
        ),
        beat(
            "a-star-tree",
            TRY,
            "A star-tree",
            f"The best has {density_text(tree.cost, tree.count)}. Each source pays its own shortest way in: a star. "
            "The ways out may share edges: a tree. Together they are a star-tree.",
            walk.select("expand")[0].picture,
            table=table,
            question=question,
        ),
        beat(
            "move-the-way-in",
            TRICK,
            "Move the way in behind the target",
            "Behind each pair's target add a node, t′. The edge to it costs as much as that pair's way in to the root. "
            "This is the gadget.",
            added,
        ),
        beat(
            "now-there-is-only",
            TRICK,
            "Now there is only one half",
            f"Forget the sources, and look for a cheap tree from {root} to some of the t′. The algorithm does that "
            "for every root and every number of pairs, and buys the lowest density that it finds.",
            reached,
            chart=None,
            table=table,
            note="A metric edge stands for a shortest path.",
        ),
        beat(
            "the-halves-always-match",
            WHY,
            "The halves always match",
            "A t′ can be reached only through its own target, so both halves are paid for the same pair. Trading each "
            "t′ back for its way in gives a star-tree that costs no more.",
            swapped,
            chart=None,
            table=table,
        ),
        check(
            beat("", "", "", "", everything, table=table),
            f"{name(near_out[1])} is the target nearest to {root}. Why does the tree not go there?",
            "The edge to its t′ is dear",
            f"Reaching the t′ behind {name(near_out[1])} costs {' + '.join(map(number, ways[near_out][::-1]))}. The "
            "gadget turns matching pairs into one question: find a cheap tree from a root.",
            ("It has no t′", f"It has one, as {name(near_out[0])} can reach the root."),
            ("Only far targets are tried", "All are tried. What counts is the cost of getting to the t′."),
        ),
    ]


def bunches(evidence: Evidence) -> list[Frame]:
    walk, story = evidence.walk, evidence.story
    instance, tree, gadget = walk.solution.instance, walk.steps(DstTree)[0], walk.steps(Gadget)[0]
    shallow = [walk_through(instance, replace(walk.solution.options, level=level)).solution for level in (1, 2)]
    deep, size = tree.choices[0].bunches[0], len(instance.pairs)
    _, level_2, *_ = story_after(shallow[1], ()).explore(tree.root, size)
    assert isinstance(level_2, DstTree)
    flat = next(bunch for bunch in level_2.choices[0].bunches if bunch.hub == deep.hub)
    marks = [*ends(instance.pairs), gadget_layer(gadget.edges), Layer("junction", nodes=[tree.root])]
    at_hub = Layer("member", nodes=[deep.hub], label="hub")

    def picture(*layers: Layer, fade: bool = True) -> Picture:
        return Picture([*layers, *marks], satellites=satellites(gadget.edges), fade=fade)

    costs = [*(solution.cost for solution in shallow), walk.solution.cost]
    bars = [Bar(f"level {level}", cost, "orange") for level, cost in enumerate(costs, start=1)]
    inner_hubs = [turn.bunches[0].hub for turn in tree.choices[0].inner]
    main = picture(charged_layer(deep.tree, story, "the bunch"), replace(at_hub, nodes=[deep.hub, *inner_hubs]))
    densities = [Bar("own pipe", costs[0] / size), Bar("bunch", flat.density, "orange")]
    question = Question(
        "number",
        "A bunch shares one path to a hub. From there each t′ is charged its whole own path. What is the density "
        f"of the bunch at {name(deep.hub)}, for all {size} of them?",
        picture(at_hub, fade=False),
        f"({number(flat.link)} + {size} × {number((flat.cost - flat.link) / size)}) / {size} = {number(flat.density)}.",
        [mistake(tree.density, "That is the true price. A bunch does not notice sharing beyond its hub.")],
        flat.density,
    )
    why = beat(
        "more-levels-a-better",
        WHY,
        "More levels, a better guarantee",
        "A level sees only so many forks on a path. At one that it misses, the edges before it are charged again. "
        "Charikar et al. proved that this, with the greedy's choices, loses at most about $k^ε$ for k pairs, where ε "
        "is 2 over the level.",
        main,
        chart=bar_chart("Cost of the answer", bars, current=2),
        statement="dst",
        note="At levels 1 and 2 this says nothing: $k^ε$ is under k only from level 3 on.",
    )
    return [
        beat(
            "cheap-trees-are-hard",
            TROUBLE,
            "Cheap trees are hard to find too",
            f"Even from one root the cheapest tree is NP-hard. Taking each t′ by its own shortest path, called "
            f"level 1, costs {number(costs[0])} here, and never notices the shared pipe through {name(deep.hub)}.",
            picture(Layer("candidate", edges=shallow[0].edges, label="level 1"), fade=False),
            chart=bar_chart("Cost", [bars[0], Bar("optimum", evidence.optimum.cost, "green")], current=0),
            note="The one source is the root, so every edge to a t′ is free.",
        ),
        beat(
            "level-sees-one-fork",
            TRY,
            "Level 2 sees one fork",
            "Level 2 keeps taking the bunch of least density. This one charges the edges beyond its hub once for each "
            f"t′. So it has {density_text(flat.cost, size)}, and loses to a pipe at {number(costs[0] / size)}.",
            picture(charged_layer(flat.tree, story, "the bunch"), at_hub),
            chart=bar_chart("Density, as level 2 sees it", densities, current=1),
            question=question,
        ),
        beat(
            "bunches-inside-bunches",
            TRICK,
            "Bunches inside bunches",
            f"Level 3 lets the tree beyond the hub be a level-2 tree, with hubs of its own: {names_text(inner_hubs)}. "
            f"Now each edge is charged once: {density_text(tree.cost, size)}. Each further level looks one fork "
            f"deeper.",
            main,
            chart=bar_chart("Density", [*densities, Bar("level 3", tree.density, "green")], current=2),
        ),
        why,
        _shared_source(),
        check(
            why,
            "Why not always use a very high level?",
            "Each level multiplies the time",
            "Each level tries every node as one more hub. So we stop at a fixed level, and accept its loss of $k^ε$. "
            "The rest of the ratio comes from allowing only star-trees.",
            ("It may miss some pairs", "The greedy goes on until enough are connected, at any level."),
            ("Its ε is larger", "A higher level allows a smaller ε."),
        ),
    ]


def _shared_source() -> Frame:
    other = run_on("shared_sources", "star-tree")
    story, pairs, paid = other.story, other.story.open_pairs, other.walk.solution.cost
    root = other.optimum.edges[0][1]
    _, priced, tree, _ = story.explore(root, len(pairs))
    assert isinstance(priced, DstTree) and isinstance(tree, StarTree)
    marks = [*ends(pairs), Layer("junction", nodes=[root])]
    ways_in, charged = sum(edge.cost for edge in tree.star), sum(edge.cost * edge.times for edge in tree.star)
    question = Question(
        "number",
        f"Here each of {len(tree.star)} sources wants every target: {len(pairs)} pairs, each with a t′ of its own. "
        f"With the root {name(root)}, what do all the edges to the t′ cost together?",
        Picture([Layer("path", edges=other.optimum.edges, label="through the root"), *marks]),
        f"{number(charged)}: each of the {len(pairs)} carries its pair's whole way in.",
        [mistake(ways_in, "That is what the ways in really cost. But there is a t′ for each pair, not each source.")],
        charged,
    )
    direct = other.walk.steps(DstTree)[0].density
    bars = [
        Bar("root, truly", tree.density, "green"),
        Bar("direct road", direct),
        Bar("root, as priced", priced.density, "orange"),
    ]
    return beat(
        "no-level-mends-a",
        WHY,
        "No level mends a shared source",
        f"Here are {len(pairs)} pairs, and each one's t′, not drawn, carries its whole way in. So the root "
        f"{name(root)} is priced at ({number(charged)} + {number(priced.density * len(pairs) - charged)}) / "
        f"{len(pairs)} = {number(priced.density)} a pair, and loses to direct roads. The algorithm pays {number(paid)} "
        f"where {number(other.optimum.cost)} would do.",
        Picture([charged_layer([*tree.star, *tree.tree], story, "the star-tree"), *marks]),
        chart=bar_chart("Density", bars, current=2),
        question=question,
        statement="gadget",
        note="The guarantee survives, as the next chapter's proof also pays a way in for each pair.",
        stage=other.walk.stage,
    )
