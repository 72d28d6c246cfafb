"""Frames for the second half of the proof: the trees of Lemma 4.2, their shortcuts, and the averaging."""

import math
from dataclasses import replace

from dsf_core.star_tree.theorem_steps import Averaging, ChosenPath, HangingTree, Shortcuts
from dsf_core.text import count, listing, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Link, Table
from dsf_core.view.model.words import about
from dsf_core.view.narrate.story import path_arcs
from dsf_core.view.why.proof_story import MOST_SHOWN, TWICE_LIMIT, ProofStory, folded, indexed


def hanging_frames(story: ProofStory) -> list[Frame]:
    trees = story.all(HangingTree)
    last = max(tree.number for tree in trees if tree.paths)
    shown = trees[:last] if last <= MOST_SHOWN else [tree for tree in trees if tree.paths][:MOST_SHOWN]
    return [*(_tree(story, tree) for tree in shown), _all_trees(story, len(shown)), _shortcuts(story), _average(story)]


def _leader(story: ProofStory) -> Layer:
    return Layer("member", arcs=path_arcs(story.one(ChosenPath).roots[::-1]), label="leader")


def _targets(story: ProofStory, tree: HangingTree) -> str:
    return listing(dict.fromkeys(story.originals.name(story.start.paths[path].nodes[-1]) for path in tree.paths), 4)


def _tree_table(story: ProofStory, trees: list[HangingTree], current: int | None) -> Table:
    rows = [
        [
            indexed("J", tree.number),
            story.originals.element_text(tree.root),
            _targets(story, tree) or "none",
            number(tree.cost),
        ]
        for tree in trees
    ]
    return Table("Trees on the leader", ["Tree", "Root", "Targets", "Cost"], rows, current)


def _tree(story: ProofStory, tree: HangingTree) -> Frame:
    chosen = story.one(ChosenPath)
    title, root = indexed("J", tree.number), f"{indexed('r', tree.number)} = {story.originals.name(tree.root)}"
    place = "The leader's last node" if tree.number == 1 else "Further back on the leader"
    if tree.paths:
        new = "" if tree.number == 1 else ", which no root further along the leader reaches"
        caption = f"{place}, {root}, reaches {_targets(story, tree)} within H{new}. The tree {title} that leads there "
        caption += f"costs {number(tree.cost)} and serves {len(tree.paths)} of {count(len(chosen.members), 'pair')}."
    else:
        caption = f"{place}, {root}, reaches none of the group's targets that are left, so {title} is that node alone."
    layers = _leader(story), Layer("candidate", arcs=tree.arcs, label=title), Layer("junction", nodes=[tree.root])
    notes = {node: indexed("r", index) for index, node in enumerate(chosen.roots, start=1)}
    return Frame(
        "Trees",
        f"The tree {title}",
        caption,
        replace(story.picture(*layers, paths=chosen.members, trees=story.trees([tree.number])), notes=notes),
        line="proof.trees",
        statement="lemma-4-2",
        table=_tree_table(story, story.all(HangingTree)[: tree.number], tree.number - 1),
        name="the-tree-j",
    )


def _all_trees(story: ProofStory, shown: int) -> Frame:
    trees = story.all(HangingTree)
    serving = [tree for tree in trees if tree.paths]
    total = math.fsum(tree.cost for tree in trees)
    numbers, members = [tree.number for tree in serving], story.one(ChosenPath).members
    branches, _, roots = story.star_tree_layers(numbers)
    picture = story.picture(_leader(story), branches, roots, paths=members, trees=story.trees(numbers))
    bars = [Bar(about(indexed("J", tree.number), tree.arcs), tree.cost, "orange") for tree in serving]
    return Frame(
        "Trees",
        "The trees share no edge",
        "Every target of the group now hangs on the leader. If two trees shared an edge, the root further along the "
        f"leader would reach a target of the other, and have taken it. So together they cost {number(total)} ≤ c(H) = "
        f"{number(story.start.cost)}.",
        replace(picture, notes={tree.root: indexed("J", tree.number) for tree in serving}),
        line="proof.trees",
        statement="lemma-4-2",
        note=f"Only {shown} of the {len(serving)} trees were shown one by one." if shown < len(serving) else "",
        chart=bar_chart("Cost of the trees", [*bars, Bar("together", total)], rule=Rule(story.start.cost, "c(H)")),
        table=_tree_table(story, trees, None),
        name="the-trees-share-no",
    )


def _shortcuts(story: ProofStory) -> Frame:
    step = story.one(Shortcuts)
    bars = [Bar(story.name(edge.path), edge.cost, "blue") for edge in step.shortcuts]
    rows = [
        [story.name(edge.path), story.originals.name(edge.root), number(edge.walk_cost), number(edge.cost)]
        for edge in step.shortcuts
    ]
    table = Table("Shortcuts", ["Pair", "To root", "Walk", "Edge"], rows)
    limit, dearest = numbers_apart(step.limit, max(edge.cost for edge in step.shortcuts))
    title, rule = "Cost of each pair's shortcut", Rule(step.limit, "2c(H)/g")
    summary = Frame(
        "Shortcuts",
        "Join each source to its root",
        "A source walks along its own truncated path and then the leader's, so the metric edge to its root costs less "
        f"than {TWICE_LIMIT} = {limit}. The dearest here costs {dearest}.",
        story.star_trees({edge.tree for edge in step.shortcuts}, story.one(ChosenPath).members),
        line="proof.shortcuts",
        statement="shortcuts",
        chart=bar_chart(title, bars, rule=rule),
        table=table,
        name="join-each-source-to",
    )

    def one_shortcut(place: int) -> Frame:
        edge = step.shortcuts[place]
        walk, source = (*edge.own, *edge.along[1:]), story.originals.name(edge.source)
        links = [Link(edge.source, edge.root, number(edge.cost))] if story.originals.arcs(walk) else []
        caption = (
            f"{source} meets the leader at {story.originals.name(edge.along[0])}, and the walk "
            f"{story.originals.path_text(walk)} costs {number(edge.walk_cost)}. So the metric edge "
            f"{story.originals.path_text((edge.source, edge.root))} costs no more: {number(edge.cost)}."
        )
        branches, star, roots = story.star_tree_layers([edge.tree])
        walked = Layer("path", arcs=path_arcs(walk), label="the walk")
        return replace(
            summary,
            title=f"The shortcut for {story.name(edge.path)}",
            caption=caption if links else f"{source} is the root itself, so it needs no edge.",
            picture=story.picture(
                _leader(story), branches, walked, replace(star, links=links), roots, paths=[edge.path]
            ),
            chart=bar_chart(title, bars, current=place, rule=rule),
            table=replace(table, current=place),
        )

    return folded(summary, one_shortcut, len(step.shortcuts), "shortcut")


def _average(story: ProofStory) -> Frame:
    step = story.one(Averaging)
    trees, winner = step.star_trees, step.star_trees[step.winner]
    picture = story.star_trees([tree.number for tree in trees], story.one(ChosenPath).members)
    rows = [
        [story.originals.name(t.root), number(t.tree_cost), number(t.star_cost), str(len(t.paths)), number(t.density)]
        for t in trees
    ]
    bars = [Bar(story.originals.name(tree.root), tree.density, "orange") for tree in trees]
    return Frame(
        "Average",
        "One star-tree is no worse than the average",
        f"With {count(len(trees), 'star-tree')}, {count(step.size, 'pair', verb='costs')} "
        f"{number(step.total_cost)} in all, or {number(step.average)} a pair. Some star-tree is no worse than that "
        "average: the one at "
        f"{story.originals.name(winner.root)} has density "
        f"({number(winner.tree_cost)} + {number(winner.star_cost)}) / {len(winner.paths)} = {number(winner.density)}.",
        replace(picture, notes={tree.root: f"density {number(tree.density)}" for tree in trees}),
        line="proof.average",
        statement="averaging",
        chart=bar_chart("Density of each star-tree", bars, current=step.winner, rule=Rule(step.average, "average")),
        table=Table("The star-trees", ["Root", "Tree", "Star", "Pairs", "Density"], rows, step.winner),
        name="one-star-tree-is",
    )
