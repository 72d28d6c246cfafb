"""A table with a node and all its neighbours in each row."""

from collections.abc import Sequence
from itertools import product

from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST
from dsf_core.formats.tables.table import Row
from dsf_core.formats.values import is_number, is_whole
from dsf_core.limits import MAX_NODES


def is_adjacency_list(rows: Sequence[Row], draft: Draft) -> bool:
    """Each node leads one row, and what would be an edge's costs are nodes too."""
    sources, widths = {row.cells[0] for row in rows[: MAX_NODES + 1]}, {len(row.cells) for row in rows[:MAX_NODES]}
    if len(sources) < len(rows) or max(widths) < 3 or any("" in row.cells for row in rows):
        return False
    if _have_costs(rows):
        draft.doubt("Read each row as a node and its neighbours, each with a cost.", EDGE_LIST)
        return True
    further = {cell for row in rows for cell in row.cells[2:]}
    nodes = sources | {row.cell(1) for row in rows} | draft.nodes.keys()
    if not any(map(is_number, further)):
        return not any(map(is_number, nodes)) and not nodes.isdisjoint(further)
    if not all(map(is_number, nodes - {""})):
        return False
    if widths == {3}:
        if draft.nodes and further <= nodes and sources.isdisjoint(draft.nodes):
            draft.doubt("Read the third number of a row as a cost.", ADJACENCY_LIST)
        return False
    # A node without edges of its own may have no row.
    fits = 2 * len(further & nodes) >= len(further) if len(widths) > 1 else further <= nodes
    if fits and (max(widths) == 3 or len(widths) == 1):
        draft.doubt("Read each row as a node and its neighbours, with no costs.", EDGE_LIST)
    elif len(widths) > 1 and not fits:
        draft.doubt("Read the third number of a row as a cost.", ADJACENCY_LIST)
    return fits


def _have_costs(rows: Sequence[Row]) -> bool:
    """As in `q r 0.25 s 0.75`: every second cell is a number, and those are not the nodes."""
    widths = {len(row.cells) for row in rows}
    if max(widths, default=0) < 5 or not all(width % 2 for width in widths):
        return False
    sources = {row.cells[0] for row in rows}
    targets, costs = ({cell for row in rows for cell in row.cells[start::2]} for start in (1, 2))
    further = {cell for row in rows for cell in row.cells[3::2]}
    if not all(map(is_number, costs)):
        return False
    if not any(map(is_number, targets)):
        return not further.isdisjoint(sources | {row.cell(1) for row in rows})
    return (
        len(widths) > 1
        and 2 * len(targets & sources) > len(targets)
        and 2 * len(costs - sources - targets) >= len(costs)
    )


def read_adjacency_list(rows: Sequence[Row], draft: Draft) -> None:
    draft.layout = ADJACENCY_LIST
    step = 1 + _have_costs(rows)
    for row in rows:
        source, *cells = filter(None, row.cells)
        draft.mention_node(source)
        for at in range(0, len(cells), step):
            draft.add_edge(source, cells[at], dict(zip(["cost"], cells[at + 1 : at + step], strict=False)), row.number)
    draft.mention_edge_ends()


def read_with_degrees(rows: Sequence[Row], draft: Draft) -> bool:
    """Reads rows such as `2  4 7  5 1`, which count their neighbours first, if all are such. A node may lead each."""
    above = int(len(rows) > 1 and rows[0].cells == [str(len(rows) - 1)])
    body = rows[above:]
    if not 2 < len(body) <= MAX_NODES or len({len(row.cells) for row in body}) < 3:
        return False
    for lead, step in product((0, 1), (2, 1)):
        if all(is_whole(row.cell(lead)) and len(row.cells) == lead + 1 + step * int(row.cell(lead)) for row in body):
            break
    else:
        return False
    targets = {cell for row in body for cell in row.cells[lead + 1 :: step]}
    first = int("0" not in targets)
    sources = [row.cells[0] if lead else str(first + at) for at, row in enumerate(body)]
    if len({*sources}) < len(sources) or not targets <= {*sources}:
        return False
    draft.counted += [row.number for row in rows[:above]]
    draft.layout, draft.nodes, draft.cost_attribute = ADJACENCY_LIST, dict.fromkeys(sources), "cost"
    for source, (number, cells) in zip(sources, body, strict=True):
        for at in range(lead + 1, len(cells), step):
            draft.add_edge(source, cells[at], dict(zip(["cost"], cells[at + 1 : at + step], strict=False)), number)
    whose = "a node, " if lead else f"a node, counted from {first}: "
    draft.doubt(f"Read each row as {whose}the number of its neighbours, and then those.", EDGE_LIST)
    return True
