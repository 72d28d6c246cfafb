"""Frames for the problem and the reductions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.instance import NodePair
from dsf_core.star_tree.steps import MetricCompletion
from dsf_core.steps import Copies, GroupReduction, NewNode, Prepare
from dsf_core.sublinear.steps import TauGuesses
from dsf_core.text import count, listing, number
from dsf_core.view.model.charts import Bar, bar_chart
from dsf_core.view.model.frames import Frame, Layer, Link, Picture, Table
from dsf_core.view.model.words import arrows, name, names_text, new_name, pair_text, pairs_text
from dsf_core.view.narrate.questions.picking import is_small
from dsf_core.view.narrate.questions.reductions import copies_question, metric_question
from dsf_core.view.narrate.story import MOST_IN_A_SCAN, Story, ends, scan_label, tells, wishes

PHASE = "Reductions"
_MOST_DISTANCES_LISTED = 200
_MOST_COPIES_DRAWN = 8
_STEPPING_BACK = "From here on a copy is shown as its original, but counts on its own."


@tells(Prepare)
def _problem(steps: Sequence[Prepare], story: Story) -> Iterator[Frame]:
    (step,) = steps
    demands = story.solution.instance.demands
    if step.k < len(demands):
        wanted = f"any k = {step.k} of the {count(len(demands), 'pair')} get"
    else:
        wanted = {1: "the pair gets", 2: "both pairs get"}.get(len(demands), f"all {len(demands):,} pairs get")
    notes = [
        f"Connected from the start: {pairs_text(step.trivial)}." if step.trivial else "",
        f"Left out, as no path exists: {pairs_text(step.unreachable)}." if step.unreachable else "",
    ]
    distances = {
        pair: number(story.problem.distance(index)) for index, pair in enumerate(step.pairs[:_MOST_DISTANCES_LISTED])
    }
    distances |= dict.fromkeys(step.trivial, "0") | dict.fromkeys(step.unreachable, "no path")
    yield Frame(
        "Problem",
        "The problem",
        f"Buy edges, as cheaply as possible, so that {wanted} a path from source to target. "
        "An edge is paid once, however many pairs use it.",
        Picture(ends(demands), wishes(demands), fade=False),
        line=story.line("input"),
        statement="problem",
        note=" ".join(filter(None, notes)),
        table=Table("The pairs", ["Pair", "Cost alone"], [[pair_text(p), distances.get(p, "")] for p in demands]),
        name="problem",
    )


@tells(GroupReduction)
def _group_reduction(steps: Sequence[GroupReduction], story: Story) -> Iterator[Frame]:
    (step,) = steps
    if "copy" not in story.algorithm.pseudocode or not step.nodes:
        return
    instance = story.solution.instance
    if step.doubled:
        arcs = [arc for source, target, _ in instance.edges for arc in ((source, target), (target, source))]
        yield Frame(
            PHASE,
            "From undirected to directed",
            f"Each of the {count(len(instance.edges), 'edge')} becomes two opposite arcs of the same cost, so that "
            "an algorithm for directed graphs applies. The answer still pays once for an edge used both ways.",
            Picture([Layer("shown", arcs=arcs), *ends(story.open_pairs)], fade=False),
            line=story.line("copy"),
            statement="corollary-1-1",
            name="arcs",
        )
    source, target = step.nodes[:2]
    yield Frame(
        PHASE,
        "A new source and target for each pair",
        f"{new_name(source.name)} leads to {names_text(source.originals)} for free, and {new_name(target.name)} is "
        f"reached from {names_text(target.originals)} for free. A path from {new_name(source.name)} to "
        f"{new_name(target.name)} therefore connects {pair_text(story.open_pairs[0])}, at the same cost.",
        new_nodes_picture(step.nodes, story),
        line=story.line("copy"),
        statement="corollary-1-1",
        note="Nothing enters a new source or leaves a new target, so Reduction 2 is done as well."
        + ("" if instance.setpairs else f" Pairs with a common end share its copy. {_STEPPING_BACK}")
        + _why_first(story),
        table=_new_nodes_table(step.nodes),
        name="new-ends",
    )


@tells(Copies)
def _copies(steps: Sequence[Copies], story: Story) -> Iterator[Frame]:
    (step,) = steps
    if "copy" not in story.algorithm.pseudocode or GroupReduction in story.latest or not story.need:
        return
    size = f"n = {count(step.n, 'node')} and m = {count(step.m, 'edge')}"
    caption = f"No edge enters a source and none leaves a target, so nothing needs a copy. The graph keeps its {size}."
    if step.nodes:
        copy = step.nodes[0]
        fault = "enters the source" if copy.side == "source" else "leaves the target"
        caption = (
            f"An edge {fault} {name(copy.originals[0])}, which the proofs do not allow, so a copy "
            f"{new_name(copy.name)} takes over that role, joined at cost 0. "
            f"With {count(len(step.nodes), 'copy', 'copies')} the graph has {size}."
        )
    yield Frame(
        PHASE,
        "Reduction 2: clean sources and targets",
        caption,
        new_nodes_picture(step.nodes, story),
        line=story.line("copy"),
        statement="reduction-2",
        note="The paper copies every node; we copy only where needed."
        + (f" {_STEPPING_BACK}" if step.nodes else "")
        + _why_first(story),
        table=_new_nodes_table(step.nodes) if step.nodes else None,
        question=copies_question(step, step.nodes[0].side, story) if step.nodes and is_small(story) else None,
    )


def _why_first(story: Story) -> str:
    if "guess" not in story.algorithm.pseudocode:
        return ""
    return " Reduction 1 comes second, as each of its guesses starts from this graph."


def new_nodes_picture(nodes: Sequence[NewNode], story: Story) -> Picture:
    drawn = nodes if story.solution.instance.setpairs else nodes[:_MOST_COPIES_DRAWN]
    arcs = [
        (node.name, original) if node.side == "source" else (original, node.name)
        for node in drawn
        for original in node.originals
    ]
    layers = [
        Layer("generated", nodes=[node.name for node in nodes[len(drawn) :]], label="drawn small", copies="marked"),
        Layer("generated", nodes=[node.name for node in drawn], arcs=arcs, copies="drawn"),
    ]
    return Picture([*ends(story.open_pairs), *layers], fade=False)


def _new_nodes_table(nodes: Sequence[NewNode]) -> Table:
    rows = [[new_name(node.name), node.side, names_text(node.originals)] for node in nodes]
    return Table("New nodes", ["Node", "Role", "Stands for"], rows)


@tells(TauGuesses)
def _guesses(steps: Sequence[TauGuesses], story: Story) -> Iterator[Frame]:
    (step,) = steps
    chosen = next(place for place, guess in enumerate(step.guesses) if guess.tau == step.chosen)
    tried = listing(number(guess.tau) for guess in step.guesses)
    if step.given:
        outcome = f"Here τ = {number(step.chosen)} was set by hand."
    elif story.solution.options.classroom or story.solution.options.ell is not None:
        outcome = "But τ serves only to set ℓ, and this setting chooses ℓ itself, so the guess makes no difference."
    elif len(step.guesses) == 1:
        outcome = f"So the only guess needed is τ = {tried}."
    else:
        outcome = f"So τ = {tried} are tried, and we follow τ = {number(step.chosen)}, which no other guess beats."
    farthest = max(range(len(story.problem.pairs)), key=story.problem.distance)
    pair = story.problem.pairs[farthest].demand
    path = Layer("path", arcs=story.shortest_path(*story.reduced_ends(pair)), label="the dearest pair's shortest path")
    everything = story.solution.instance.demands
    wanted = story.solution.options.k or story.solution.instance.k or len(everything)
    what = "The optimum is" if wanted == len(everything) else "This algorithm connects every pair, which costs"
    bars = [Bar(f"τ = {number(guess.tau)}", guess.cost, "green") for guess in step.guesses]
    yield Frame(
        PHASE,
        "Reduction 1: guess the optimum",
        f"{what} at least {number(step.lower)}, the cost of {pair_text(pair)} alone, and at most "
        f"{number(step.upper)}, the cost of all shortest paths, shared edges paid once. {outcome}",
        Picture([path, *ends([pair])]),
        line=story.line("guess"),
        statement="reduction-1",
        note="The paper tries 1, 2, 4, … up to the whole graph's cost. Bounds save guesses, and allow costs below 1.",
        chart=bar_chart("Cost of the final answer for each guess", bars, current=chosen),
        table=Table(
            "Guesses", ["Guess", "Answer's cost"], [[bar.label, number(bar.value or 0)] for bar in bars], chosen
        ),
    )


@tells(MetricCompletion)
def _metric_completion(_: Sequence[MetricCompletion], story: Story) -> Iterator[Frame]:
    shown = [story.reduced_ends(pair) for pair in story.open_pairs[:MOST_IN_A_SCAN]]
    frames = [metric_edge_frame(story, *edge) for edge in shown]
    longest = _longest(shown, story)
    if _edges_behind(longest, story) < 2:
        nodes = story.solution.instance.nodes[:MOST_IN_A_SCAN]
        longest = _longest([longest, *((source, node) for source, _ in shown for node in nodes)], story)
    label = scan_label(len(frames), len(story.open_pairs), "pair")
    frame = metric_edge_frame(story, *longest, inside=frames if len(frames) > 1 else (), inside_label=label)
    is_a_puzzle = is_small(story) and _edges_behind(longest, story) > 1
    yield replace(frame, question=metric_question(*longest, story) if is_a_puzzle else None)


def _longest(metric_edges: Sequence[NodePair], story: Story) -> NodePair:
    return max(metric_edges, key=lambda edge: _edges_behind(edge, story))


def _edges_behind(edge: NodePair, story: Story) -> int:
    arcs = story.shortest_path(*edge) if story.distance(*edge) < math.inf else ()
    return sum(not story.originals.is_copy(arc) for arc in arcs)


def metric_edge_frame(
    story: Story, source: str, target: str, inside: Sequence[Frame] = (), inside_label: str = ""
) -> Frame:
    """One edge of the metric completion, with the path behind it; or the reason that there is none."""
    graph, start, end = story.problem.graph, story.originals.name(source), story.originals.name(target)
    distance = float(graph.tree_from(graph.node_index[source]).distance[graph.node_index[target]])
    layers = [Layer("source", nodes=[source], label="from"), Layer("target", nodes=[target], label="to")]
    caption = f"No path leads from {start} to {end}, so the metric completion has no edge {arrows([start, end])}."
    if source == target:
        caption = f"{start} is at distance 0 from itself, so it needs no metric edge. Those join two different nodes."
    elif distance < float("inf"):
        arcs = story.shortest_path(source, target)
        layers += [
            Layer("path", arcs=arcs, label="the shortest path behind it"),
            Layer("metric", links=[Link(source, target, number(distance))]),
        ]
        caption = (
            f"Any shortest path may now be used as a single metric edge. {arrows([start, end])} costs "
            f"{number(distance)}, and stands for {story.originals.path_text([source, *(head for _, head in arcs)])}."
        )
    return Frame(
        PHASE,
        "Reduction 3: the metric completion",
        caption,
        Picture(layers),
        line="star-tree.metric",
        statement="reduction-3",
        note="Star-trees and junction trees are searched for among these, and turned back into paths when bought.",
        inside=inside,
        inside_label=inside_label,
    )
