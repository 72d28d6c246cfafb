"""Frames for the first half of the proof: truncation, collisions, and the partition of Lemma 4.1."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from dsf_core.star_tree.theorem_steps import ChosenPath, Collisions, Part, Truncation
from dsf_core.text import agreeing, count, listing, number, numbers_apart
from dsf_core.view.model.charts import Bar, Rule, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Question, Table, mistake
from dsf_core.view.model.words import maths
from dsf_core.view.why.proof_story import LIMIT, MOST_SHOWN, ProofStory, folded, indexed


def grouping_frames(story: ProofStory) -> list[Frame]:
    parts = story.all(Part)
    shown = [_part(story, part) for part in parts[:MOST_SHOWN]]
    return [_truncation(story), _collisions(story), *shown, _chosen(story)]


def _cut_paths(story: ProofStory, paths: Iterable[int], role: str = "path", label: str = "truncated path") -> Layer:
    cut = story.one(Truncation).paths
    return Layer(role, arcs=story.arcs_of(cut[path].nodes for path in paths), label=label)


def _next_edges(story: ProofStory, paths: Iterable[int]) -> Layer:
    cut = story.one(Truncation).paths
    arcs = dict.fromkeys(cut[path].next_arc for path in paths)
    return Layer("unused", arcs=list(arcs), label="next edge, cut off")


def _leaders(story: ProofStory, paths: list[int], label: str = "leader") -> Layer:
    cut = story.one(Truncation).paths
    nodes = [node for path in paths for node in cut[path].nodes]
    return replace(_cut_paths(story, paths, "member", label), nodes=nodes)


def _truncation(story: ProofStory) -> Frame:
    step = story.one(Truncation)
    every_path = range(len(step.paths))
    bars = [Bar(story.name(place), path.cost, "ink") for place, path in enumerate(step.paths)]
    rows = [
        [story.name(place), story.originals.name(path.nodes[-1]), number(path.cost), number(path.cost + path.next_cost)]
        for place, path in enumerate(step.paths)
    ]
    table = Table("Truncated paths", ["Pair", "Stops at", "Cost", "With next edge"], rows)
    limit, *_ = numbers_apart(step.limit, *(path.cost for path in step.paths))
    title, rule = "Cost of each truncated path", Rule(step.limit, "c(H)/g")

    def sentence(place: int) -> str:
        path = step.paths[place]
        cost, further, _ = numbers_apart(path.cost, path.cost + path.next_cost, step.limit)
        return (
            f"{story.name(place)} stops at {story.originals.name(path.nodes[-1])}, at cost {cost}: "
            "the next edge, "
            f"{story.originals.path_text(path.next_arc)}, would make it {further}."
        )

    summary = Frame(
        "Truncate",
        "Cut every path short",
        f"Each path keeps its longest start that costs less than {LIMIT} = {limit}. {sentence(0)}",
        story.picture(_next_edges(story, every_path), _cut_paths(story, every_path)),
        line="proof.truncate",
        statement="truncation",
        chart=bar_chart(title, bars, rule=rule),
        table=table,
        name="cut-every-path-short",
    )

    def one_path(place: int) -> Frame:
        return replace(
            summary,
            title=f"Cutting {story.name(place)}",
            caption=sentence(place),
            picture=story.picture(_next_edges(story, [place]), _cut_paths(story, [place]), paths=[place]),
            chart=bar_chart(title, bars, current=place, rule=rule),
            table=replace(table, current=place),
        )

    return folded(summary, one_path, len(step.paths), "path")


def _collisions(story: ProofStory) -> Frame:
    step, cut = story.one(Collisions), story.one(Truncation).paths

    def meeting_text(nodes: Sequence[str], limit: int = 5) -> str:
        return listing(map(story.originals.name, story.originals.path(nodes)), limit)

    load = Counter(node for path in cut for node in story.originals.path(path.nodes))
    shared = [node for node, paths in load.most_common() if paths > 1]
    rows = [[story.name(hit.first), story.name(hit.second), meeting_text(hit.nodes, 3)] for hit in step.collisions]
    table = Table("Collisions", ["Path", "and path", "meet at"], rows)
    if shared:
        found = f"There {agreeing('is', step.total)} {count(step.total, 'collision')} here, and the busiest node, "
        found += f"{story.originals.name(shared[0])}, lies on {load[shared[0]]} of the {len(cut)} paths."
    else:
        found = "Here no two do, so each path will be a group of its own."
    summary = Frame(
        "Collide",
        "Which truncated paths collide?",
        f"Two truncated paths collide when they share a node. {found}",
        story.picture(_cut_paths(story, range(len(cut))), Layer("member", nodes=shared, label="collision")),
        line="proof.collide",
        statement="definition-4-2",
        chart=bar_chart(
            "Truncated paths through each node",
            [Bar(story.originals.name(node), load[node], "yellow") for node in shared or load],
        ),
        table=table if rows else Table(table.title, ["Found"], [["none"]]),
        name="which-truncated-paths-collide",
    )

    def one_collision(place: int) -> Frame:
        hit = step.collisions[place]
        both = [hit.first, hit.second]
        meeting = Layer("member", nodes=hit.nodes, label="collision")
        return replace(
            summary,
            title=f"Collision {place + 1} of {step.total:,}",
            caption=f"The truncated paths of {listing(map(story.name, both))} share {meeting_text(hit.nodes)}.",
            picture=story.picture(_cut_paths(story, both), meeting, paths=both),
            chart=None,
            table=replace(table, current=place),
        )

    return folded(summary, one_collision, step.total, "collision")


def _part_table(story: ProofStory, parts: list[Part], current: int) -> Table:
    rows = [[str(part.number), story.name(part.leader), str(len(part.members)), number(part.charge)] for part in parts]
    return Table("Groups", ["Group", "Leader", "Paths", "Uses of H"], rows, current)


def _part(story: ProofStory, part: Part) -> Frame:
    start, parts = story.start, story.all(Part)[: part.number]
    others = len(part.members) - 1
    joined = f"gathers the {count(others, 'unplaced path')} that it meets" if others else "meets no unplaced path"
    bars = [Bar(f"group {earlier.number}", earlier.charged, "green") for earlier in parts]
    layers = _leaders(story, [part.leader]), _next_edges(story, [part.leader]), _cut_paths(story, part.members)
    return Frame(
        "Partition",
        f"Group {part.number}",
        f"The leader {story.name(part.leader)} {joined}. With its next edge it uses up {number(part.charge)} ≥ "
        f"{LIMIT} = {number(start.limit)} of H, which no other leader can use.",
        story.picture(*layers, paths=part.members),
        line="proof.partition",
        statement="lemma-4-1",
        chart=bar_chart(
            "How much of H the leaders so far use up", bars, current=part.number - 1, rule=Rule(start.cost, "c(H)")
        ),
        table=_part_table(story, parts, part.number - 1),
        name="group",
    )


def leaders_question(story: ProofStory) -> Question:
    start = story.start
    most = math.floor(round(start.g, 9))
    whole = number(start.cost)
    # A rounded limit could change the answer.
    limit = number(start.limit) if round(start.limit, 1) == start.limit else f"{whole} / {number(start.g)}"
    return Question(
        "number",
        f"H costs {whole}. Suppose that some paths in it share no edge, and each costs at least {limit}. From these "
        "costs alone, at most how many can there be?",
        story.picture(),
        f"{most}, as {most + 1} × {limit} is more than {whole}.",
        [mistake(start.k, "That is all the paths. Those that share no edge each use up their own part of H.")],
        value=most,
    )


def _chosen(story: ProofStory) -> Frame:
    start, chosen, parts = story.start, story.one(ChosenPath), story.all(Part)
    picture = story.picture(_leaders(story, [chosen.leader]), _cut_paths(story, chosen.members), paths=chosen.members)
    bars = [Bar(f"group {part.number}", len(part.members), "ink") for part in parts]
    return Frame(
        "Partition",
        "The largest group",
        f"H has room for at most g = {number(start.g)} leaders, and there {agreeing('is', chosen.parts)} "
        f"{chosen.parts}. So some group has at least {maths('k/g')} = {count(chosen.least_size, 'path')}: "
        f"group {chosen.part} has {len(chosen.members)}, led by {story.originals.path_text(chosen.roots[::-1])}.",
        replace(picture, notes={root: indexed("r", index) for index, root in enumerate(chosen.roots, start=1)}),
        line="proof.choose",
        statement="lemma-4-1",
        note=f"Only the first {MOST_SHOWN} groups were shown one by one." if len(parts) > MOST_SHOWN else "",
        chart=bar_chart("Paths in each group", bars, current=chosen.part - 1, rule=Rule(chosen.least_size, "k/g")),
        table=_part_table(story, parts, chosen.part - 1),
        question=leaders_question(story),
        name="the-largest-group",
    )
