"""Columns from sources to targets, for a graph that is nearly acyclic."""

import math

import networkx as nx
import numpy as np

from dsf_core.digraph import Floats
from dsf_core.instance import Instance
from dsf_core.view.decks.layout.spacing import node_width

_MOST_NODES = 120
_MOST_COLUMNS = 12
_MOST_BACK_EDGES = 0.12
_TALL_COLUMN = 9
_SWEEPS = 6


def layered_layout(instance: Instance) -> Floats | None:
    """The nodes' points, or None if the graph has too many cycles or columns to read well this way."""
    if not instance.directed or len(instance.nodes) > _MOST_NODES:
        return None
    index = {name: node for node, name in enumerate(instance.nodes)}
    graph = nx.DiGraph()
    graph.add_nodes_from(index.values())
    graph.add_edges_from((index[edge.source], index[edge.target]) for edge in instance.edges)
    finished = {node: place for place, node in enumerate(nx.dfs_postorder_nodes(graph))}
    back_edges = [(tail, head) for tail, head in graph.edges if finished[tail] < finished[head]]
    if len(back_edges) > _MOST_BACK_EDGES * len(instance.edges):
        return None
    graph.remove_edges_from(back_edges)
    columns = [sorted(column) for column in nx.topological_generations(graph)]
    if not 2 <= len(columns) <= _MOST_COLUMNS:
        return None
    _order_columns(graph, columns)
    return _points(columns, [node_width(name) for name in instance.nodes])


def _order_columns(graph: nx.DiGraph, columns: list[list[int]]) -> None:
    """Reduce crossings by sorting each column by where its nodes' neighbours are."""
    height = {node: (row + 0.5) / len(column) for column in columns for row, node in enumerate(column)}
    for sweep in range(_SWEEPS):
        neighbours = graph.succ if sweep % 2 else graph.pred
        for column in columns[::-1] if sweep % 2 else columns:
            wanted = {node: np.mean([height[other] for other in neighbours[node] or [node]]) for node in column}
            column.sort(key=wanted.__getitem__)
            height.update((node, (row + 0.5) / len(column)) for row, node in enumerate(column))


def _points(columns: list[list[int]], widths: list[float]) -> Floats:
    points = np.zeros((len(widths), 2))
    tallest = max(map(len, columns))
    height = max(min(tallest * 110.0, 440.0), tallest * 34.0)
    gap = max(70.0, 1.9 * height / len(columns) - 30)
    left = 0.0
    for column in columns:
        width = max(widths[node] for node in column)
        # A tall column zigzags, so that it fits a wide screen.
        lanes = min(3, math.ceil(len(column) / _TALL_COLUMN))
        for row, node in enumerate(column):
            points[node] = (left + width / 2 + row % lanes * (width + 25), (row + 0.5) / len(column) * height)
        left += lanes * (width + 25) + gap
    return points
