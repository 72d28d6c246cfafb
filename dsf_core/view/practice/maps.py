"""Small graphs to practise on: columns of nodes, joined by straight edges that cross nothing."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, pairwise

from dsf_core.instance import Instance, NodePair, Point
from dsf_core.view.practice.dice import Dice

NAMES = ("Ash", "Bay", "Cob", "Dam", "Elm", "Fen", "Gap", "Hut", "Inn", "Jay", "Keg", "Log", "Mud", "Net", "Oak", "Pit")
_MOST_NODES = 10
_COLUMN, _ROW, _SHIFT = 190, 130, 30
# The least gap between an edge and a node that is not one of its ends.
_CLEARANCE = 55


def draw_map(dice: Dice, pairs: int, inner_ends: bool = False) -> Instance | None:
    """None if the dice gave no good one. Pairs go from the first column to the last, unless `inner_ends` may be."""
    sizes = [dice.between(2, 3), *(dice.between(1, 3) for _ in range(dice.between(2, 3))), dice.between(2, 3)]
    if not 8 <= sum(sizes) <= _MOST_NODES:
        return None
    # Else the middle of the graph, where most answers lie, would have the same names on every sheet.
    names = iter(NAMES[dice.between(0, len(NAMES) - _MOST_NODES) if dice.is_revised else 0 :])
    columns = [[next(names) for _ in range(size)] for size in sizes]
    positions: dict[str, Point] = {}
    for place, column in enumerate(columns):
        top = dice.between(-_SHIFT, _SHIFT) - (len(column) - 1) * _ROW / 2
        positions |= {node: (float(place * _COLUMN), top + row * _ROW) for row, node in enumerate(column)}
    links = _uncrossed(dice.shuffled(_possible_links(columns, dice, inner_ends)), positions, dice.between(12, 15))
    entered, left = ({link[end] for link in links} for end in (1, 0))
    if len(links) < 11 or len({*entered, *columns[0]}) < len(positions) or len({*left, *columns[-1]}) < len(positions):
        return None
    starts, goals = (columns[:2], columns[-2:]) if inner_ends else (columns[:1], columns[-1:])
    sources, targets = ([node for column in side for node in column] for side in (starts, goals))
    joined = [(source, target) for source in sources for target in targets if target in _reached(source, links)]
    if len(joined) < pairs:
        return None
    edges = [(*link, _cost(link, positions, dice)) for link in sorted(links)]
    return Instance.build(edges, sorted(dice.shuffled(joined)[:pairs]), nodes=positions, positions=positions)


def _possible_links(columns: Sequence[Sequence[str]], dice: Dice, within_outer_columns: bool) -> list[NodePair]:
    links: list[NodePair] = []
    for (near, tails), (far, heads) in combinations(enumerate(columns), 2):
        if far - near <= 2:
            links += ((tail, head) for tail in tails for head in heads if far - near == 1 or dice.share() < 0.6)
    for column in columns if within_outer_columns else columns[1:-1]:
        links += ((up, down) if dice.share() < 0.5 else (down, up) for up, down in pairwise(column))
    return links


def _uncrossed(links: Sequence[NodePair], positions: Mapping[str, Point], most: int) -> list[NodePair]:
    kept: list[NodePair] = []
    for link in links:
        start, end = (positions[node] for node in link)
        grazes = (_gap(point, start, end) < _CLEARANCE for node, point in positions.items() if node not in link)
        if len(kept) < most and not any(grazes) and not any(_cross(link, other, positions) for other in kept):
            kept.append(link)
    return kept


def _side(start: Point, end: Point, point: Point) -> float:
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])


def _cross(one: NodePair, other: NodePair, positions: Mapping[str, Point]) -> bool:
    a, b, c, d = positions[one[0]], positions[one[1]], positions[other[0]], positions[other[1]]
    return _side(a, b, c) * _side(a, b, d) < 0 and _side(c, d, a) * _side(c, d, b) < 0


def _gap(point: Point, start: Point, end: Point) -> float:
    along = (point[0] - start[0]) * (end[0] - start[0]) + (point[1] - start[1]) * (end[1] - start[1])
    length = math.dist(start, end)
    return abs(_side(start, end, point)) / length if 0 < along < length * length else math.inf


def _reached(source: str, links: Sequence[NodePair]) -> list[str]:
    reached = [head for tail, head in links if tail == source]
    for node in reached:
        reached += (head for tail, head in links if tail == node and head not in reached)
    return reached


def _cost(link: NodePair, positions: Mapping[str, Point], dice: Dice) -> int:
    skips_a_column = positions[link[1]][0] - positions[link[0]][0] > _COLUMN
    return dice.between(6, 17) if skips_a_column else dice.between(1, 9)
