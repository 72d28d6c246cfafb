"""The parts of pictures that the frames about one root's gadget graph share."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from dsf_core.instance import Demand, NodePair
from dsf_core.star_tree.steps import Gadget, GadgetEdge, MetricEdge
from dsf_core.text import number
from dsf_core.view.model.frames import Branch, Layer, Link, Trip
from dsf_core.view.model.palette import ROLES
from dsf_core.view.model.words import arrows, name, new_name
from dsf_core.view.narrate.story import Story

GADGET = "gadget t → t′"


def phase_of(story: Story) -> str:
    return f"Star-tree {story.iteration}"


def gadget_text(edge: GadgetEdge, story: Story) -> str:
    terminal = new_name if story.solution.instance.setpairs else name
    return arrows([story.originals.name(edge.target), terminal(edge.terminal)])


def gadget_layer(edges: Sequence[GadgetEdge], hide_costs: bool = False) -> Layer:
    links = [Link(edge.target, edge.terminal, "?" if hide_costs else number(edge.cost)) for edge in edges]
    return Layer("generated", nodes=[edge.terminal for edge in edges], links=links, label=GADGET)


def satellites(edges: Sequence[GadgetEdge]) -> dict[str, str]:
    return {edge.terminal: edge.target for edge in edges}


def _price_text(cost: float, times: int, is_saved: bool) -> str:
    """With `is_saved`, it is paid once by now."""
    if times < 2 or not cost:
        return number(cost)
    return f"{number(cost)}, was × {times}" if is_saved else f"{number(cost)} × {times}"


def _with_times(label: str, role: str, is_repeated: bool, is_saved: bool) -> str:
    if not is_repeated:
        return label
    return f"{label or ROLES[role].label}; × is how often it {'was' if is_saved else 'is'} charged"


def metric_layer(
    edges: Sequence[MetricEdge], story: Story, role: str = "metric", label: str = "", is_saved: bool = False
) -> Layer:
    """A metric edge that is a single real edge is drawn on it, and any other as a curve of its own."""
    behind = {edge: story.originals.arcs(edge.path) for edge in edges}
    texts = {edge: _price_text(edge.cost, edge.times, is_saved) for edge in edges}
    links = [Link(edge.source, edge.target, texts[edge]) for edge, arcs in behind.items() if len(arcs) > 1]
    single = {arcs[0]: edge for edge, arcs in behind.items() if len(arcs) == 1}
    repeated = {arc: texts[edge] for arc, edge in single.items() if _is_repeated(edge)}
    label = _with_times(label, role, any(map(_is_repeated, edges)), is_saved)
    return Layer(role, arcs=[arc for arc in single if arc not in repeated], links=links, texts=repeated, label=label)


def charged_layer(edges: Sequence[MetricEdge], story: Story, label: str, is_saved: bool = False) -> Layer:
    """The real edges behind metric ones, each with how often they charge it."""
    times: Counter[NodePair] = Counter()
    for edge in edges:
        times.update(dict.fromkeys(pairwise(edge.path), edge.times))
    # Both arcs of an undirected edge are paid as one.
    twins = [arc for arc in times if arc[::-1] in times and arc > arc[::-1] and story.cost_of(arc)]
    twins = twins if is_saved and not story.solution.instance.directed else []
    times.update({arc[::-1]: times[arc] for arc in twins})
    texts = {
        arc: "paid" if arc in twins else _price_text(story.cost_of(arc), charged, is_saved)
        for arc, charged in times.items()
        if (charged > 1 or arc in twins) and story.cost_of(arc)
    }
    label = _with_times(label, "candidate", bool(texts), is_saved)
    return Layer("candidate", arcs=[arc for arc in times if arc not in texts], texts=texts, label=label)


def _is_repeated(edge: MetricEdge) -> bool:
    return edge.times > 1 and edge.cost > 0


def metric_branches(
    edges: Sequence[MetricEdge], role: str = "metric", label: str = "", is_saved: bool = False
) -> list[Branch]:
    return [
        Branch(edge.source, edge.target, edge.cost, role, label, text=_price_text(edge.cost, edge.times, is_saved))
        for edge in edges
    ]


def trips(edges: Sequence[GadgetEdge], role: str = "generated", label: str = GADGET) -> list[Trip]:
    return [Trip(e.source, e.target, Branch(e.target, e.terminal, e.cost, role, label)) for e in edges]


def gadget_edges(pairs: Sequence[Demand], story: Story) -> list[GadgetEdge]:
    served = set(pairs)
    return [edge for edge in story.last(Gadget).edges if edge.pair in served]
