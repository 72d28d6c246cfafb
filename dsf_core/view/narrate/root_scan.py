"""Frames for trying every root of a star-tree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.digraph import at_most
from dsf_core.star_tree.steps import (
    Expansion,
    RootScan,
    RootScore,
    StarTree,
)
from dsf_core.text import count, number, numbers_apart
from dsf_core.view.charts import Bar, bar_chart, heatmap
from dsf_core.view.frames import Figure, Frame, Layer, Option, Picture, Question, Table
from dsf_core.view.narrate.star_trees import count_chart, expanded_tree, phase_of
from dsf_core.view.narrate.story import (
    MOST_IN_A_SCAN,
    MOST_OPTIONS,
    MOST_ROOTS_NOTED,
    Story,
    scan_label,
    tells,
)
from dsf_core.view.words import name

_MOST_ROOTS_CHARTED = 8
_MOST_NODES_ALL_NOTED = 20
# Drawing every root's own tree means searching again, so it is kept to small scans.
_MOST_WORK_FOR_SCANNED_TREES = 150


@tells(RootScan)
def _root_scan(steps: Sequence[RootScan], story: Story) -> Iterator[Frame]:
    (step,) = steps
    scores = sorted(step.scores, key=lambda score: (score.root != step.winner, score.density))
    best = scores[0]
    tied = [score.root for score in scores if at_most(score.density, best.density)]
    top = scores[:_MOST_ROOTS_CHARTED]
    if best.by_count:
        title = "Density at the best roots by k′; stronger is better"
        chart: Figure | None = heatmap(
            title, "k′", [name(score.root) for score in top], [score.by_count for score in top], best.count
        )
    else:
        chart = bar_chart("Density at the best roots", [Bar(name(s.root), s.density, "orange") for s in top], current=0)
    input_nodes = set(story.solution.instance.nodes)
    noted, word = (scores, "") if len(input_nodes) <= _MOST_NODES_ALL_NOTED else (scores[:MOST_ROOTS_NOTED], "density ")
    notes = {score.root: word + number(score.density, 3) for score in noted if score.root in input_nodes}
    inside = [_scanned_root(score, best, step, story) for score in scores[:MOST_IN_A_SCAN]]
    rows = [[name(score.root), number(score.density), str(score.count)] for score in scores]
    ties = f", tied with {count(len(tied) - 1, 'other')}" if len(tied) > 1 else ""
    frame = Frame(
        phase_of(story),
        "Try every root",
        f"Every node that a pair can travel through, {step.total:,} in all, is tried as the root. {name(step.winner)} "
        f"is best{ties}: density {number(best.density)}, for {count(best.count, 'pair')}. The next steps show why.",
        Picture([*story.backdrop(), Layer("junction", nodes=[step.winner])], notes=notes, fade=False),
        line=story.line("roots"),
        statement="star-tree",
        note="The number by a node is the least density found with it as root, if each pair pays for its own way in.",
        chart=chart,
        table=Table("Roots", ["Root", "Density", "k′"], rows, 0),
        inside=inside,
        inside_label=scan_label(len(inside), step.total, "root"),
    )
    options = [Option(name(s.root), s.root in tied, node=s.root) for s in step.scores if s.root in input_nodes]
    if len(scores) == step.total and len(options) <= MOST_OPTIONS and len({option.right for option in options}) == 2:
        least, runner_up = numbers_apart(best.density, scores[len(tied)].density)
        question = Question(
            "one",
            (
                f"At which root does the level-{step.level} search find the least density? Each pair is charged its "
                "own way in to the root, while the tree out of the root is shared."
            ),
            Picture(story.backdrop(), fade=False),
            (f"{name(step.winner)} reaches density {least}{ties}; the next best is {runner_up}."),
            options,
        )
        frame = replace(frame, question=question)
    yield frame


def _scanned_root(score: RootScore, best: RootScore, scan: RootScan, story: Story) -> Frame:
    layers, trees = story.backdrop(), []
    if scan.level <= 2 and scan.total * story.iteration <= _MOST_WORK_FOR_SCANNED_TREES:
        *_, tree, paths = story.explore(score.root, score.count)
        assert isinstance(tree, StarTree) and isinstance(paths, Expansion)
        layers.append(Layer("candidate", edges=paths.edges, label="this root's star-tree"))
        trees.append(expanded_tree(tree, story, label="this root's star-tree"))
    rank = (
        "No root does better."
        if at_most(score.density, best.density)
        else f"{name(best.root)} gets {number(best.density)}."
    )
    return Frame(
        phase_of(story),
        f"Root {name(score.root)}",
        f"From {name(score.root)} the best star-tree found serves {count(score.count, 'pair')}, at density "
        f"{number(score.density)}. {rank}",
        Picture([*layers, Layer("junction", nodes=[score.root])], trees=trees),
        line=story.line("roots"),
        statement="star-tree",
        chart=count_chart(score.root, score.by_count, score.count),
    )
