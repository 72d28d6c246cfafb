"""The parts that questions about nodes and edges share."""

import math
from collections.abc import Callable, Collection

from dsf_core.instance import NodePair
from dsf_core.text import number
from dsf_core.view.model.frames import Layer, Option, Picture
from dsf_core.view.narrate.story import Story

_MOST_NODES_AND_EDGES = 60


def is_small(story: Story) -> bool:
    """Whether a learner can pick from all of the graph's nodes or edges, each of which is one of the run's."""
    instance = story.solution.instance
    size = len(instance.nodes) + len(instance.edges)
    return instance.directed and not instance.setpairs and size <= _MOST_NODES_AND_EDGES


def edge_options(story: Story, right: Collection[NodePair], why: Callable[[NodePair], str]) -> list[Option]:
    """One for every edge of the graph, so that the list tells nothing. `why` says why one is right, or is not."""
    edges = (edge[:2] for edge in story.solution.instance.edges)
    return [Option(story.originals.path_text(edge), edge in right, why(edge), arc=edge) for edge in edges]


def way(story: Story, source: str, target: str, at: str) -> Picture:
    """The shortest path between two nodes, with its cost by the one that is being explained."""
    if math.isinf(distance := story.distance(source, target)):
        return Picture(notes={at: "no path"})
    path = Layer("path", arcs=story.shortest_path(source, target), label="the shortest path")
    return Picture([path], {at: f"distance {number(distance)}"})


def way_text(story: Story, source: str, target: str) -> str:
    """Such as "a → b → c, for 2 + 3 = 5"."""
    arcs = [arc for arc in story.shortest_path(source, target) if not story.originals.is_copy(arc)]
    total = number(story.distance(source, target))
    costs = f"{' + '.join(number(story.cost_of(arc)) for arc in arcs)} = {total}" if 1 < len(arcs) < 6 else total
    return f"{story.originals.path_text([source, *(head for _, head in arcs)])}, for {costs}"
