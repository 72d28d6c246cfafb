"""Which rows of a table are its header, and which columns its two ends."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.costs import COST_NAMES, ROW_NAMES, counts_rows, plain_name
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import EDGE_LIST, HEADER_FIRST, NUMBERED_ROWS, WORKING_FORM
from dsf_core.formats.tables.headers import are_default_names, are_twin_names
from dsf_core.formats.tables.table import Row, Table
from dsf_core.formats.values import is_missing, is_number, is_whole, shown
from dsf_core.limits import MAX_NODES
from dsf_core.text import count, listing


class Columns(NamedTuple):
    """`names` is empty where the table has no header."""

    source: int
    target: int
    names: list[str]
    rows: list[Row]


def find_columns(table: Table, draft: Draft, layout: str | None = None) -> Columns:
    """Where the two ends are, and the rows that hold data."""
    if header := table.header():
        index, source, target = header
        names = table.rows[index].cells
        if skipped := [row for row in table.rows[:index] if len(row.cells) >= len(names) and not row.is_title]:
            draft.warnings.append(f"Skipped {count(len(skipped), 'row')} above the header.")
        # Pasted-together exports repeat the header.
        found = Columns(source, target, names, [row for row in table.rows[index + 1 :] if row.cells != names])
        return _beside_row_names(found, table, draft, layout)
    rows = _below_title(table, draft)
    first = rows[0]
    if len(first.cells) == 2 and plain_name(first.cells[1]) in COST_NAMES[:-1]:
        named = listing(map(shown, first.cells))
        raise InputError(f"{table.unit} {first.number} names only {named}; a source and a target column are needed.")
    if layout != HEADER_FIRST and not _is_unknown_header(rows, table, draft, layout):
        source = int(layout == NUMBERED_ROWS or (layout is None and _starts_with_row_numbers(rows, draft)))
        return Columns(source, source + 1, [], rows)
    found = _beside_row_names(Columns(0, 1, first.cells, rows[1:]), table, draft, layout)
    names = found.names
    others = [at for at, name in enumerate(names) if not _names_rows(name) and plain_name(name) not in COST_NAMES[:-1]]
    source, target = others[:2] if len(others) > 1 else (found.source, found.target)
    if target >= len(names):
        raise InputError(f"{table.unit} {first.number} is no header of a source and a target column. {WORKING_FORM}")
    draft.warnings.append(f"Took {shown(names[source])} as the source column and {shown(names[target])} as the target.")
    return found._replace(source=source, target=target)


def _names_rows(heading: str) -> bool:
    """Such as id, or pandas' "Unnamed: 0"."""
    return re.sub(r" \d+$", "", plain_name(heading)) in ROW_NAMES


def _below_title(table: Table, draft: Draft) -> list[Row]:
    """Single cells at the top are nodes if edges use any of them, and else a title."""
    rows = table.below_titles()
    if not rows:
        start = (
            f"{table.unit} {table.rows[0].number} is {shown(table.rows[0].cells[-1])}, and no" if table.rows else "No"
        )
        raise InputError(
            f"The file is in no format that can be read. {start} row has a source and a target. {WORKING_FORM}"
        )
    ends = {end for row in rows for end in row.cells} if len(rows) < len(table.rows) else set()
    above = [row.cells[-1] for row in table.rows[: len(table.rows) - len(rows)]]
    if not ends.isdisjoint(above):
        for row, node in zip(table.rows, above, strict=False):
            draft.mention_node(*draft.note(row.number, node))
            if node not in ends:
                draft.doubt_line(row.number, f"{shown(node)} was read as a node, though it has no edges.")
    elif above:
        draft.warnings.append(f"Skipped the title {listing(map(shown, above), 3)}.")
    return rows


def _beside_row_names(found: Columns, table: Table, draft: Draft, layout: str | None) -> Columns:
    """R and a printed DataFrame give the column of row numbers no heading, not even an empty one."""
    rows, width = found.rows, len(found.names) + 1
    if not rows or (layout != NUMBERED_ROWS and any(len(row.cells) != width for row in rows)):
        return found
    firsts = [row.cells[0] for row in rows]
    # With commas, one cell too many is more often a decimal comma.
    numbered = counts_rows(firsts, least=3) if table.delimiter == "," else _are_increasing(firsts)
    if not (numbered or layout == NUMBERED_ROWS) or max(len(row.cells) for row in rows) != width:
        return found
    draft.warnings.append("Took the first column, which has no heading, as row numbers.")
    return Columns(found.source + 1, found.target + 1, ["", *found.names], rows)


def _are_increasing(cells: Sequence[str]) -> bool:
    return all(map(is_whole, cells)) and all(int(one) < int(other) for one, other in pairwise(cells))


def _starts_with_row_numbers(rows: list[Row], draft: Draft) -> bool:
    """The sources of a path count the rows too, but they are also its targets."""
    firsts = [row.cells[0] for row in rows]
    if not counts_rows(firsts, least=2) or any(len(row.cells) < 3 for row in rows):
        return False
    are_named = not any(is_number(cell) for row in rows for cell in row.cells[1:3])
    if not are_named and any(len(row.cells) < 4 for row in rows):
        return False
    if not are_named and len(set(firsts) - {row.cells[1] for row in rows}) < 2:
        draft.doubt("Took column 1 as the sources, though it counts the rows.", NUMBERED_ROWS)
        return False
    draft.doubt("Took column 1, which counts the rows, as row numbers.", EDGE_LIST)
    return True


def _is_unknown_header(rows: list[Row], table: Table, draft: Draft, layout: str | None) -> bool:
    """Whether the first row has words, not used again as nodes, that say what they are or stand above numbers."""
    first, rest = rows[0].cells, rows[1:]
    if any(plain_name(cell) in COST_NAMES for cell in first[2:20]):
        return True
    if not rest:
        return False
    if len(first) > 2 and (not first[0] or (_names_rows(first[0]) and _are_increasing([row.cells[0] for row in rest]))):
        return True
    ends = {cell for row in rest[:MAX_NODES] for cell in row.cells[:2]}
    if are_default_names(first) and is_whole(first[0]):
        is_printed = rest[0].cells[0] == "0" and {len(row.cells) for row in rest} == {len(first) + 1}
        if is_printed or not any(map(is_number, ends)):
            return layout != EDGE_LIST
        if table.delimiter == "," and layout is None:
            draft.doubt(
                f"Took {table.unit.lower()} {rows[0].number} as an edge, though pandas numbers its columns so.",
                HEADER_FIRST,
            )
    if ends & set(first[:2]):
        if layout is None and first == ["u", "v"]:
            draft.doubt(f"Took {table.unit.lower()} {rows[0].number} as an edge, since u or v is a node.", HEADER_FIRST)
        return False
    over_numbers = [
        not is_missing(cell) and not is_number(cell) and all(is_number(row.cell(column)) for row in rest[:5])
        for column, cell in enumerate(first[:20])
    ]
    is_telling = layout != EDGE_LIST and are_twin_names(first, ends)
    return any(over_numbers[2:]) or all(over_numbers[:2]) or is_telling
