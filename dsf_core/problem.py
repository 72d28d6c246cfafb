"""An instance after the reductions, with the way back to the input's edges."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from dsf_core.digraph import Digraph
from dsf_core.instance import Demand, Instance, NodePair
from dsf_core.steps import Step

GENERATED = -1


class Pair(NamedTuple):
    """A pair still to connect: its ends in the reduced graph, and the input pair that it stands for."""

    source: int
    target: int
    demand: Demand


@dataclass(frozen=True, eq=False)
class Problem:
    """What the algorithms solve: no arc enters a source and none leaves a target.

    The input's nodes keep their numbers and come first in `graph`. `pairs` leaves out the pairs that are
    connected from the start or have no path, and `need` of them must be connected. `edge_of_arc` gives
    the index in `instance.edges` behind each arc, or GENERATED. `steps` tell how it was made.
    """

    instance: Instance
    graph: Digraph
    pairs: tuple[Pair, ...]
    need: int
    edge_of_arc: tuple[int, ...]
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()

    @cached_property
    def pair_index(self) -> dict[Demand, int]:
        return {pair.demand: index for index, pair in enumerate(self.pairs)}

    @cached_property
    def arcs_of_edge(self) -> list[list[int]]:
        """For each input edge, its arc, or both arcs when it is undirected."""
        arcs: list[list[int]] = [[] for _ in self.instance.edges]
        for arc, edge in enumerate(self.edge_of_arc):
            if edge != GENERATED:
                arcs[edge].append(arc)
        return arcs

    def input_edges(self, arcs: Iterable[int]) -> list[int]:
        """The indexes of the input edges behind `arcs`, each once, in input order."""
        return sorted({self.edge_of_arc[arc] for arc in arcs} - {GENERATED})

    def edge_names(self, edges: Iterable[int]) -> tuple[NodePair, ...]:
        return tuple(self.instance.edges[edge][:2] for edge in edges)

    def edge_cost(self, edges: Iterable[int]) -> float:
        return math.fsum(self.instance.edges[edge].cost for edge in edges)

    def cost(self, arcs: Iterable[int]) -> float:
        """What `arcs` cost when each input edge is paid once."""
        return self.edge_cost(self.input_edges(arcs))

    def demands(self, pairs: Iterable[int]) -> tuple[Demand, ...]:
        return tuple(self.pairs[index].demand for index in pairs)

    def distance(self, pair: int) -> float:
        source, target, _ = self.pairs[pair]
        return float(self.graph.tree_from(source).distance[target])

    def shortest_path(self, pair: int) -> list[int]:
        source, target, _ = self.pairs[pair]
        return self.graph.path(source, target)
