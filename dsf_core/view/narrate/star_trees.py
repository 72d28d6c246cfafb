"""Frames for one root of Section 4: the gadget, the k′-DST, the swap and the expansion."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dsf_core.digraph import at_most
from dsf_core.instance import Demand
from dsf_core.star_tree.steps import (
    DstTree,
    Expansion,
    Gadget,
    GadgetEdge,
    MetricEdge,
    StarTree,
)
from dsf_core.text import count, number
from dsf_core.view.charts import Bar, bar_chart
from dsf_core.view.diagram import MOST_PAIRS
from dsf_core.view.frames import Branch, Figure, Frame, Layer, Link, Picture, Question, RootedTree, Table, Trip
from dsf_core.view.narrate.story import (
    Story,
    density_text,
    ends,
    path_arcs,
    tells,
    verb,
)
from dsf_core.view.words import about, arrows, name, new_name, pair_text, pairs_text

_GADGET = "gadget t → t′"


def phase_of(story: Story) -> str:
    return f"Star-tree {story.iteration}"


def _metric_layer(edges: Sequence[MetricEdge], story: Story, role: str = "metric", label: str = "") -> Layer:
    """A metric edge that is a single real edge is drawn on it, and any other as a curve of its own."""
    behind = {edge: story.originals.arcs(edge.path) for edge in edges}
    links = [Link(edge.source, edge.target, number(edge.cost)) for edge, arcs in behind.items() if len(arcs) > 1]
    return Layer(role, arcs=[arcs[0] for arcs in behind.values() if len(arcs) == 1], links=links, label=label)


def _metric_branches(edges: Sequence[MetricEdge], role: str = "metric", label: str = "") -> list[Branch]:
    return [Branch(edge.source, edge.target, edge.cost, role, label) for edge in edges]


def _trips(edges: Sequence[GadgetEdge], role: str = "generated", label: str = _GADGET) -> list[Trip]:
    return [Trip(e.source, e.target, Branch(e.target, e.terminal, e.cost, role, label)) for e in edges]


def _gadget_edges(pairs: Sequence[Demand], story: Story) -> list[GadgetEdge]:
    served = set(pairs)
    return [edge for edge in story.last(Gadget).edges if edge.pair in served]


def _gadget_text(edge: GadgetEdge, story: Story) -> str:
    terminal = new_name if story.solution.instance.setpairs else name
    return arrows([story.originals.name(edge.target), terminal(edge.terminal)])


def expanded_tree(tree: StarTree, story: Story, role: str = "candidate", label: str = "") -> RootedTree:
    ways = [[arc for edge in side for arc in path_arcs(edge.path)] for side in (tree.star, tree.tree)]
    return story.tree(tree.root, ways, tree.pairs, role, label)


def _gadget_layer(edges: Sequence[GadgetEdge], hide_costs: bool = False) -> Layer:
    links = [Link(edge.target, edge.terminal, "?" if hide_costs else number(edge.cost)) for edge in edges]
    return Layer("generated", nodes=[edge.terminal for edge in edges], links=links, label=_GADGET)


def _satellites(edges: Sequence[GadgetEdge]) -> dict[str, str]:
    return {edge.terminal: edge.target for edge in edges}


def count_chart(root: str, by_count: Sequence[float], chosen: int) -> Figure | None:
    bars = [Bar(f"k′ = {place}", density, "orange") for place, density in enumerate(by_count, start=1)]
    return bar_chart(f"Density from {name(root)} for each k′", bars, current=chosen - 1)


@tells(Gadget)
def _gadget(steps: Sequence[Gadget], story: Story) -> Iterator[Frame]:
    (step,) = steps
    root = Layer("junction", nodes=[step.root])
    skipped = (
        f"{pairs_text(step.skipped, 2)} cannot reach {name(step.root)}, "
        f"so {verb(len(step.skipped), 'it gets', 'they get')} no t′."
    )
    frame = Frame(
        phase_of(story),
        f"The gadget for root {name(step.root)}",
        f"No open pair's source can reach {name(step.root)}, so it cannot be a root.",
        Picture([*story.backdrop(), root]),
        line=story.line("gadget"),
        statement="gadget",
    )
    if not step.edges:
        yield frame
        return
    drawn = sorted(step.edges, key=lambda edge: edge.cost)
    example = next((edge for edge in drawn if edge.cost > 0), drawn[0])
    drawn = list(dict.fromkeys([example, *drawn]))[:MOST_PAIRS]
    source, gadget = story.originals.name(example.source), _gadget_text(example, story)
    way_in = Layer("path", arcs=story.shortest_path(example.source, step.root), label="a source's way in to the root")
    question = Question(
        "number",
        f"The root is {name(step.root)}. What does the gadget edge {gadget} of the pair "
        f"{pair_text(example.pair)} cost?",
        Picture(
            [*ends([example.pair]), _gadget_layer([example], hide_costs=True), root], {}, _satellites([example]), False
        ),
        f"It costs dist({source}, {name(step.root)}) = {number(example.cost)}.",
        value=example.cost,
    )
    hidden = len(step.edges) + step.omitted - len(drawn)
    notes = [skipped if step.skipped else "", f"{hidden:,} more gadget edges are not drawn." if hidden else ""]
    rows = [[pair_text(edge.pair), _gadget_text(edge, story), number(edge.cost)] for edge in step.edges]
    tree = RootedTree(
        step.root,
        [Branch(edge.source, step.root, edge.cost, "path", "a source's way in to the root") for edge in drawn],
        [Branch(step.root, edge.target, None, "") for edge in drawn],
        _trips(drawn),
    )
    layers = [*ends(edge.pair for edge in drawn), way_in, _gadget_layer(drawn), root]
    yield replace(
        frame,
        caption=f"The pair {pair_text(example.pair)} pays {number(example.cost)} to get from {source} to the root, so "
        f"that price is put on a new edge behind its target, {gadget}. Reaching a pair's t′ from the root now pays "
        "for its way in and its way out.",
        picture=Picture(layers, satellites=_satellites(drawn), trees=[tree]),
        note=" ".join(filter(None, notes)),
        table=Table("Gadget edges", ["Pair", "Edge", "Cost"], rows, step.edges.index(example)),
        question=question,
    )


@tells(DstTree)
def _dst(steps: Sequence[DstTree], story: Story) -> Iterator[Frame]:
    (step,) = steps
    used = _gadget_edges(step.pairs, story)
    gadget_cost = sum(edge.cost for edge in used)
    root = Layer("junction", nodes=[step.root])
    layers = [*ends(step.pairs), _metric_layer(step.tree, story), _gadget_layer(used), root]
    ways_in = [Branch(edge.source, step.root, None, "unused", "way in, paid for by t → t′") for edge in used]
    tree = RootedTree(step.root, ways_in, _metric_branches(step.tree), _trips(used))
    repeated = f"The recursion pays for an edge each time that it uses it, which adds {number(step.repeated)} here."
    yield Frame(
        phase_of(story),
        f"A tree from {name(step.root)} to k′ = {step.count} of the t′",
        f"Only one root is left to think about: a DST problem. The level-{step.level} greedy pays "
        f"{number(max(0.0, step.cost - gadget_cost))} for metric edges and {number(gadget_cost)} for gadget edges: "
        f"{density_text(step.cost, step.count)}.",
        Picture(layers, satellites=_satellites(used), trees=[tree]),
        line=story.line("dst"),
        statement="dst",
        note=repeated if step.repeated else "",
        chart=count_chart(step.root, step.by_count, step.count),
        table=_paths_table(step.tree, story) if step.tree else None,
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
        _metric_layer(step.tree, story, label="tree, out of the root"),
        _metric_layer(step.star, story, "star"),
        Layer("junction", nodes=[step.root]),
    ]
    inward, outward = _metric_branches(step.star, "star"), _metric_branches(step.tree, label="tree, out of the root")
    trips = _trips(_gadget_edges(step.pairs, story), "unused", "traded in")
    bars = [Bar("priced by the gadget", step.priced_density, "grey", hatched=True), Bar("true", step.density, "orange")]
    yield Frame(
        phase_of(story),
        "Swap back to a star-tree",
        f"Each t′ is traded for the edge from its source into {name(step.root)}, which makes a star-tree. {effect}",
        Picture(layers, trees=[RootedTree(step.root, inward, outward, trips, swaps=True)]),
        line=story.line("swap"),
        statement="gadget",
        chart=bar_chart("Density of the star-tree", bars, current=1),
        table=_paths_table([*step.star, *step.tree], story),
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
        Picture(
            [*story.backdrop(tree.pairs), Layer("candidate", arcs=arcs), Layer("junction", nodes=[step.root])],
            trees=[expanded_tree(tree, story)],
        ),
        line=story.line("expand"),
        statement="reduction-3",
        table=_paths_table(metric_edges, story),
    )


def _paths_table(edges: Sequence[MetricEdge], story: Story) -> Table:
    text, arcs = story.originals.path_text, story.originals.arcs
    rows = [
        [text((edge.source, edge.target)), number(edge.cost), about(text(edge.path), arcs(edge.path))]
        for edge in edges
        if arcs(edge.path)
    ]
    return Table("Metric edges", ["Edge", "Cost", "Path behind it"], rows)
