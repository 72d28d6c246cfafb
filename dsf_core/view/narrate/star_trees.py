"""Frames for one root of Section 4: the gadget, the k′-DST, the swap and the expansion."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.digraph import at_most
from dsf_core.star_tree.steps import (
    DstTree,
    Expansion,
    Gadget,
    GadgetEdge,
    MetricEdge,
    StarTree,
)
from dsf_core.text import count, edge_text, number, pair_text, pairs_text
from dsf_core.view.charts import Bar, bar_chart
from dsf_core.view.frames import Figure, Frame, Layer, Link, Picture, Question, Table
from dsf_core.view.narrate.story import (
    Story,
    density_text,
    ends,
    path_arcs,
    path_text,
    tells,
    verb,
)

_MOST_TERMINALS_DRAWN = 10
_TERMINALS_DRAWN_OF_MANY = 5


def phase_of(story: Story) -> str:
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


def count_chart(root: str, by_count: Sequence[float], chosen: int) -> Figure | None:
    bars = [Bar(f"k′ = {place}", density, "orange") for place, density in enumerate(by_count, start=1)]
    return bar_chart(f"Density from {root} for each k′", bars, current=chosen - 1) if bars else None


@tells(Gadget)
def _gadget(steps: Sequence[Gadget], story: Story) -> Iterator[Frame]:
    (step,) = steps
    root = Layer("junction", nodes=[step.root])
    skipped = (
        f"{pairs_text(step.skipped, 2)} cannot reach {step.root}, "
        f"so {verb(len(step.skipped), 'it gets', 'they get')} no t′."
    )
    frame = Frame(
        phase_of(story),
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
        phase_of(story),
        f"A tree from {step.root} to k′ = {step.count} of the t′",
        f"Only one root is left to think about: a DST problem. The level-{step.level} greedy pays "
        f"{number(max(0.0, step.cost - gadget_cost))} for metric edges and {number(gadget_cost)} for gadget edges: "
        f"{density_text(step.cost, step.count)}.",
        Picture(layers, satellites=_satellites(used)),
        line=story.line("dst"),
        statement="dst",
        note=repeated if step.repeated else "",
        chart=count_chart(step.root, step.by_count, step.count),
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
        phase_of(story),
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
        phase_of(story),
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
