"""Choosing between the file's coordinates, columns and a force layout."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from dsf_core.digraph import Floats
from dsf_core.instance import Instance, Point
from dsf_core.view.decks.layout.force import force_layout
from dsf_core.view.decks.layout.layered import layered_layout
from dsf_core.view.decks.layout.spacing import separate, typical_gap

_READABLE_GAPS = (45.0, 600.0)
_WANTED_GAP = 95.0
_MOST_NODES_IN_PASSING, _MOST_NODES_TO_SEPARATE = 24, 1_500


class _Arranged(dict[str, Point]):
    """Places that are final."""


def is_slow_to_arrange(instance: Instance) -> bool:
    return len(instance.nodes) > _MOST_NODES_IN_PASSING and 2 * len(instance.positions) <= len(instance.nodes)


def arranged(instance: Instance, progress: object = None) -> Instance:
    """With its nodes in place, so that no process that gets it lays it out again."""
    return replace(instance, positions=_Arranged(arrange(instance)))


@lru_cache(maxsize=16)
def arrange(instance: Instance) -> dict[str, Point]:
    """Every node's place: from the file's coordinates if most nodes have them. Do not change the result."""
    if isinstance(instance.positions, _Arranged):
        return instance.positions
    given = np.array([instance.positions[node] for node in instance.nodes if node in instance.positions])
    if not instance.nodes or 2 * len(given) <= len(instance.nodes):
        return automatic_layout(instance)
    if len(given) == len(instance.nodes) == 1:
        return dict(instance.positions)
    # Scaled first, as the squares of very large or very small coordinates overflow.
    size = float(np.abs(given).max()) or 1.0
    gap = typical_gap(given / size)
    if not gap:
        return automatic_layout(instance)
    if not _READABLE_GAPS[0] <= gap * size <= _READABLE_GAPS[1]:
        given = (given / size - (given / size).mean(axis=0)) * (_WANTED_GAP / gap)
    return _spaced(instance, _with_missing_nodes(instance, given), gap=6)


def automatic_layout(instance: Instance) -> dict[str, Point]:
    """Places that ignore the file's coordinates."""
    if len(instance.nodes) < 2:
        return dict.fromkeys(instance.nodes, (0.0, 0.0))
    columns = layered_layout(instance)
    return _spaced(instance, force_layout(instance), gap=46) if columns is None else _spaced(instance, columns, gap=10)


def _with_missing_nodes(instance: Instance, given: Floats) -> Floats:
    """Put the nodes that have no coordinates in rows below the others."""
    known = np.array([node in instance.positions for node in instance.nodes])
    points = np.zeros((len(known), 2))
    points[known] = given
    per_row = max(4, int(np.ptp(given[:, 0]) / _WANTED_GAP))
    rows, columns = np.divmod(np.arange(len(known) - len(given)), per_row)
    points[~known] = np.column_stack([columns, rows + 1]) * _WANTED_GAP + (given[:, 0].min(), given[:, 1].max())
    return points


def _spaced(instance: Instance, points: Floats, gap: float) -> dict[str, Point]:
    if len(points) <= _MOST_NODES_TO_SEPARATE:
        points = separate(points, instance.nodes, gap)
    return {node: (x, y) for node, (x, y) in zip(instance.nodes, points.round(1).tolist(), strict=True)}
