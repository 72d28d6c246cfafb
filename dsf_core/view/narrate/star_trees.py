"""Frames for one iteration of Section 4: the roots, the gadget, the k′-DST, the swap and the expansion."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.digraph import at_most
from dsf_core.star_tree.steps import (
    DstTree,
    Expansion,
    Gadget,
    GadgetEdge,
    MetricEdge,
    RootScan,
    RootScore,
    StarTree,
)
from dsf_core.text import count, edge_text, number, pair_text, pairs_text
from dsf_core.view.charts import Bar, bar_chart, heatmap
from dsf_core.view.frames import Figure, Frame, Layer, Link, Option, Picture, Question, Table
from dsf_core.view.narrate.story import (
    MOST_IN_A_SCAN,
    MOST_OPTIONS,
    Story,
    density_text,
    ends,
    path_arcs,
    path_text,
    scan_label,
    tells,
    verb,
)

_MOST_ROOTS_CHARTED = 8
_MOST_TERMINALS_DRAWN = 10
_TERMINALS_DRAWN_OF_MANY = 5
# Drawing every root's own tree means searching again, so it is kept to small scans.
_MOST_WORK_FOR_SCANNED_TREES = 150


def _phase(story: Story) -> str:
    return f"Star-tree {story.iteration}"


def _metric_layer(edges: Sequence[MetricEdge], role: str = "metric", label: str = "") -> Layer:
    """A metric edge that is a single real edge is drawn on it, and any other as a curve of its own."""
    arcs = [(edge.source, edge.target) for edge in edges if len(edge.path) == 2]
    links = [Link(edge.source, edge.target, number(edge.cost)) for edge in edges if len(edge.path) > 2]
    return Layer(role, arcs=arcs, links=links, label=label)


def _gadget_layer(edges: Sequence[GadgetEdge], label: str = "gadget t → t′", hide_costs: bool = False) -> Layer:
    links = [Link(edge.target, edge.terminal, "?" if hide_costs else number(edge.cost)) for edge in edges]
    return Layer("generated", nodes=[edge.terminal for edge in edges], links=links, label=label)


def _satellites(edges: Sequence[GadgetEdge]) -> dict[str, str]:
    return {edge.terminal: edge.target for edge in edges}


def _count_chart(root: str, by_count: Sequence[float], chosen: int) -> Figure | None:
    bars = [Bar(f"k′ = {place}", density, "orange") for place, density in enumerate(by_count, start=1)]
    return bar_chart(f"Density from {root} for each k′", bars, current=chosen - 1) if bars else None


@tells(RootScan)
def _root_scan(steps: Sequence[RootScan], story: Story) -> Iterator[Frame]:
    (step,) = steps
    scores = sorted(step.scores, key=lambda score: (score.root != step.winner, score.density))
    best = scores[0]
    tied = [score.root for score in scores if at_most(score.density, best.density)]
    top = scores[:_MOST_ROOTS_CHARTED]
    if best.by_count:
        title = "Density by root and k′; stronger colour is better"
        chart = heatmap(title, "k′", [score.root for score in top], [score.by_count for score in top])
    else:
        chart = bar_chart("Density at the best roots", [Bar(s.root, s.density, "orange") for s in top], current=0)
    input_nodes = set(story.solution.instance.nodes)
    notes = {score.root: number(score.density, 3) for score in scores[:MOST_IN_A_SCAN] if score.root in input_nodes}
    inside = [_scanned_root(score, best, step, story) for score in scores[:MOST_IN_A_SCAN]]
    rows = [[score.root, number(score.density), str(score.count)] for score in scores]
    ties = f", tied with {count(len(tied) - 1, 'other')}" if len(tied) > 1 else ""
    frame = Frame(
        _phase(story),
        "Try every root",
        f"Each of {count(step.total, 'node')} is tried as the root that pairs travel through. {step.winner} is best"
        f"{ties}: density {number(best.density)}, for {count(best.count, 'pair')}. The next steps show why.",
        Picture([*story.backdrop(), Layer("junction", nodes=[step.winner])], notes=notes, fade=False),
        line=story.line("roots"),
        statement="star-tree",
        note="The number by a node is the least density found with that node as root.",
        chart=chart,
        table=Table("Roots", ["Root", "Density", "k′"], rows, 0),
        inside=inside,
        inside_label=scan_label(len(inside), step.total, "root"),
    )
    options = [Option(s.root, s.root in tied, node=s.root) for s in step.scores if s.root in input_nodes]
    if len(scores) == step.total and len(options) <= MOST_OPTIONS and len({option.right for option in options}) == 2:
        question = Question(
            "one",
            (
                "Which root has the least density? Each pair is charged its own way in to the root, "
                "while the tree out of the root is shared."
            ),
            Picture(story.backdrop(), fade=False),
            (
                f"{step.winner} reaches density {number(best.density)}{ties}; "
                f"the next best is {number(scores[len(tied)].density)}."
            ),
            options,
        )
        frame = replace(frame, question=question)
    yield frame


def _scanned_root(score: RootScore, best: RootScore, scan: RootScan, story: Story) -> Frame:
    layers = story.backdrop()
    if scan.level <= 2 and scan.total * story.iteration <= _MOST_WORK_FOR_SCANNED_TREES:
        for step in story.explore(score.root, score.count):
            if isinstance(step, Expansion):
                layers.append(Layer("candidate", edges=step.edges, label="this root's star-tree"))
    rank = (
        "No root does better." if at_most(score.density, best.density) else f"{best.root} gets {number(best.density)}."
    )
    return Frame(
        _phase(story),
        f"Root {score.root}",
        f"From {score.root} the best star-tree found serves {count(score.count, 'pair')}, at density "
        f"{number(score.density)}. {rank}",
        Picture([*layers, Layer("junction", nodes=[score.root])]),
        line=story.line("roots"),
        statement="star-tree",
        chart=_count_chart(score.root, score.by_count, score.count),
    )


@tells(Gadget)
def _gadget(steps: Sequence[Gadget], story: Story) -> Iterator[Frame]:
    (step,) = steps
    root = Layer("junction", nodes=[step.root])
    skipped = (
        f"{pairs_text(step.skipped, 2)} cannot reach {step.root}, "
        f"so {verb(len(step.skipped), 'it gets', 'they get')} no t′."
    )
    frame = Frame(
        _phase(story),
        f"The gadget for root {step.root}",
        f"No open pair's source can reach {step.root}, so it cannot be a root.",
        Picture([*story.backdrop(), root]),
        line=story.line("gadget"),
        statement="gadget",
    )
    if not step.edges:
        yield frame
        return
    drawn = sorted(step.edges, key=lambda edge: edge.cost)
    example = next((edge for edge in drawn if edge.cost > 0), drawn[0])
    if len(drawn) > _MOST_TERMINALS_DRAWN:
        drawn = list(dict.fromkeys([example, *drawn]))[:_TERMINALS_DRAWN_OF_MANY]
    way_in = Layer("path", arcs=story.shortest_path(example.source, step.root), label="the way in that it prices")
    question = Question(
        "number",
        f"The root is {step.root}. What does the gadget edge {edge_text(example.target, example.terminal)} of the pair "
        f"{pair_text(example.pair)} cost?",
        Picture(
            [*ends([example.pair]), _gadget_layer([example], hide_costs=True), root], {}, _satellites([example]), False
        ),
        f"It costs dist({example.source}, {step.root}) = {number(example.cost)}.",
        value=example.cost,
    )
    hidden = len(step.edges) + step.omitted - len(drawn)
    notes = [skipped if step.skipped else "", f"{hidden:,} more gadget edges are not drawn." if hidden else ""]
    rows = [[pair_text(edge.pair), edge_text(edge.target, edge.terminal), number(edge.cost)] for edge in step.edges]
    yield replace(
        frame,
        caption=f"{example.source} pays {number(example.cost)} to reach {step.root}, "
        "so that price is put on a new edge "
        f"behind its target, {edge_text(example.target, example.terminal)}. "
        ""
        "Reaching a pair's t′ from the root now "
        "pays for its way in and its way out.",
        picture=Picture(
            [*ends(edge.pair for edge in drawn), way_in, _gadget_layer(drawn), root], {}, _satellites(drawn)
        ),
        note=" ".join(filter(None, notes)),
        table=Table("Gadget edges", ["Pair", "Edge", "Cost"], rows, step.edges.index(example)),
        question=question,
    )


@tells(DstTree)
def _dst(steps: Sequence[DstTree], story: Story) -> Iterator[Frame]:
    (step,) = steps
    served = set(step.pairs)
    used = [edge for edge in story.last(Gadget).edges if edge.pair in served]
    gadget_cost = sum(edge.cost for edge in used)
    layers = [*ends(step.pairs), _metric_layer(step.tree), _gadget_layer(used), Layer("junction", nodes=[step.root])]
    repeated = f"The recursion pays for an edge each time that it uses it, which adds {number(step.repeated)} here."
    yield Frame(
        _phase(story),
        f"A tree from {step.root} to k′ = {step.count} of the t′",
        f"Only one root is left to think about: a DST problem. The level-{step.level} greedy pays "
        f"{number(max(0.0, step.cost - gadget_cost))} for metric edges and {number(gadget_cost)} for gadget edges: "
        f"{density_text(step.cost, step.count)}.",
        Picture(layers, satellites=_satellites(used)),
        line=story.line("dst"),
        statement="dst",
        note=repeated if step.repeated else "",
        chart=_count_chart(step.root, step.by_count, step.count),
        table=_paths_table(step.tree) if step.tree else None,
    )


@tells(StarTree)
def _swap(steps: Sequence[StarTree], story: Story) -> Iterator[Frame]:
    (step,) = steps
    if at_most(step.priced_density, step.density):
        effect = f"The price is the same, so the density stays {number(step.density)}."
    else:
        effect = (
            f"What several pairs share is now paid once, so the true density is {number(step.density)}, "
            f"below the priced {number(step.priced_density)}."
        )
    layers = [
        *ends(step.pairs),
        _metric_layer(step.tree, label="tree, out of the root"),
        _metric_layer(step.star, "star"),
        Layer("junction", nodes=[step.root]),
    ]
    bars = [Bar("priced by the gadget", step.priced_density, "grey", hatched=True), Bar("true", step.density, "orange")]
    yield Frame(
        _phase(story),
        "Swap back to a star-tree",
        f"Each t′ is traded for the edge from its source into {step.root}, which makes a star-tree. {effect}",
        Picture(layers),
        line=story.line("swap"),
        statement="gadget",
        chart=bar_chart("Density of the star-tree", bars, current=1),
        table=_paths_table([*step.star, *step.tree]),
    )


@tells(Expansion)
def _expansion(steps: Sequence[Expansion], story: Story) -> Iterator[Frame]:
    (step,) = steps
    tree = story.last(StarTree)
    metric_edges = [*tree.star, *tree.tree]
    arcs = list(dict.fromkeys(arc for edge in metric_edges for arc in path_arcs(edge.path)))
    if at_most(tree.cost, step.cost):
        effect = f"They cost {number(step.cost)}, just as the metric edges did."
    else:
        effect = (
            "Where paths overlap an edge is paid once, "
            f"so the cost drops from {number(tree.cost)} to {number(step.cost)}."
        )
    yield Frame(
        _phase(story),
        "Turn metric edges into paths",
        (
            "Each metric edge becomes the shortest path that it stood for: "
            f"{count(len(step.edges), 'real edge')}. {effect}"
        ),
        Picture([*story.backdrop(tree.pairs), Layer("candidate", arcs=arcs), Layer("junction", nodes=[step.root])]),
        line=story.line("expand"),
        statement="reduction-3",
        table=_paths_table(metric_edges),
    )


def _paths_table(edges: Sequence[MetricEdge]) -> Table:
    rows = [[edge_text(edge.source, edge.target), number(edge.cost), path_text(edge.path)] for edge in edges]
    return Table("Metric edges", ["Edge", "Cost", "Path behind it"], rows)
