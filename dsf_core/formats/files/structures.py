"""Graphs as programs hold them: a dict of dicts or of lists, a dict of edges, and lists of lists."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft, position_in
from dsf_core.formats.files.json_values import as_id
from dsf_core.formats.tables.table import Row, Table
from dsf_core.formats.values import shown
from dsf_core.limits import check_size

_TARGET_KEYS = ("id", "to", "target", "node", "dest", "neighbor", "neighbour", "v")
_LIST_KEY = re.compile(r"(?i)neighbou?rs?|adj\w*+|(?:out_?)?edges|links|connections|successors|children")
Neighbour = tuple[Any, dict[str, Any]]


def square_table(rows: object, kind: str) -> Table | None:
    """A square list of lists of numbers as a table, which may be a matrix."""
    if not isinstance(rows, list) or not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return None
    if len(rows) < 2 or not all(cell is None or type(cell) in (int, float) for row in rows for cell in row):
        return None
    cells = ([as_id(cell, "A number") if cell is not None else "-" for cell in row] for row in rows)
    return Table(kind, [Row(place, row) for place, row in enumerate(cells, start=1)], unit="Row")


def is_list_of_neighbours(rows: list[Any]) -> bool:
    """As against a list of edges, whose rows all have two ends and perhaps a cost."""
    if not rows or not all(isinstance(row, list) for row in rows):
        return False
    if all(isinstance(item, list) and len(item) == 2 for row in rows for item in row):
        return any(len(row) != 2 for row in rows) or all(_is_place(item[0], rows) for row in rows for item in row)
    is_ragged = any(len(row) not in (2, 3) for row in rows)
    return is_ragged and all(_is_place(item, rows) for row in rows for item in row)


def read_neighbours(lists: Iterable[tuple[Any, Any]], kind: str) -> Draft:
    """`lists` holds each node with its neighbours, or each pair of nodes with its cost."""
    draft, entries = Draft(f"{kind} adjacency list", unit="Entry", cost_attribute="cost"), list(lists)
    check_size(edges=len(entries))
    keys = {key for key, _ in entries}
    cost_first = _has_costs_first(entries)
    if cost_first:
        draft.warnings.append("Took the first number of each neighbour as its cost, and the second as its node.")
    for place, (key, listed) in enumerate(entries, start=1):
        where = f"Entry {place}"
        if isinstance(key, tuple) and len(key) == 2 and not _holds_neighbours(listed):
            key, listed = key[0], {key[1]: listed}
        source = _node(key, where)
        draft.mention_node(source)
        if isinstance(listed, dict) and (held := next((name for name in listed if _is_list_key(name, keys)), None)):
            draft.describe_node(source, None, position_in({str(name): value for name, value in listed.items()}))
            listed = listed[held]
        for target, attributes in _neighbours(listed, f"{where}, {shown(key)},", cost_first):
            draft.add_edge(source, _node(target, where), attributes, place)
    draft.unify_bare_costs()
    draft.mention_edge_ends()
    return draft


def _is_list_key(name: object, nodes: set[Any]) -> bool:
    """As in {"A": {"pos": (0, 0), "neighbours": […]}}."""
    return isinstance(name, str) and name not in nodes and bool(_LIST_KEY.fullmatch(name))


def _is_place(item: object, rows: list[Any]) -> bool:
    return type(item) is int and 0 <= item < len(rows)


def _node(key: object, where: str) -> str:
    return as_id(list(key) if isinstance(key, tuple) else key, f"{where}: a node")


def _holds_neighbours(listed: object) -> bool:
    """For a key such as (0, 1), which is a node of a grid or else an edge."""
    return isinstance(listed, list) or (isinstance(listed, dict) and all(isinstance(key, tuple) for key in listed))


def _has_costs_first(entries: list[tuple[Any, Any]]) -> bool:
    """Dijkstra's algorithm is often given (cost, node)."""
    twos = [item for _, listed in entries if isinstance(listed, list) for item in listed if _is_costed(item)]
    keys = {str(key) for key, _ in entries}
    first, second = ([item[side] for item in twos] for side in (0, 1))
    if twos and all(isinstance(item, str) for item in second):
        return not any(isinstance(item, str) for item in first)
    return not keys.issuperset(map(str, first)) and keys.issuperset(map(str, second))


def _is_costed(item: object) -> bool:
    return isinstance(item, list) and len(item) == 2


def _neighbours(listed: object, where: str, cost_first: bool) -> Iterator[Neighbour]:
    if isinstance(listed, dict):
        for target, about in listed.items():
            yield from ((target, attributes) for attributes in _attributes(about))
    elif isinstance(listed, list):
        yield from (_neighbour(item, cost_first) for item in listed)
    elif listed is not None:
        raise InputError(
            f"{where} holds {shown(listed)}, not a list or dict of neighbours. A graph has 'edges', 'links' or "
            """'elements', or looks like {"A": {"B": 4}}."""
        )


def _attributes(about: object) -> list[dict[str, Any]]:
    """One for each parallel edge: networkx's multigraphs have a further dict, by the edges' keys."""
    if not isinstance(about, dict):
        return [{"cost": about}]
    parallel = list(about.values()) if about and all(isinstance(one, dict) for one in about.values()) else [about]
    return [{str(name): value for name, value in one.items()} for one in parallel]


def _neighbour(item: Any, cost_first: bool) -> Neighbour:
    if _is_costed(item):
        target, about = item[::-1] if cost_first else item
        return target, _attributes(about)[0]
    if not isinstance(item, dict):
        return item, {}
    if len(item) == 1 and item.keys().isdisjoint(_TARGET_KEYS):
        return _neighbour([*item.keys(), *item.values()], cost_first=False)
    attributes = {str(name): value for name, value in item.items()}
    return attributes.pop(next((key for key in _TARGET_KEYS if key in item), ""), None), attributes
