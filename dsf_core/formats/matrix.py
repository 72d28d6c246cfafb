"""An adjacency matrix: the cell in row u and column v is the cost of u → v."""

import unicodedata
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.costs import COST_NAMES, plain_name
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import MATRIX
from dsf_core.formats.table import Row, Table
from dsf_core.formats.values import MISSING, is_number, shown, written_number
from dsf_core.limits import MAX_EDGES, MAX_TABLE_CELLS, check_limit, check_size

_NO_EDGE = MISSING | {"-", "–", "—", ".", "x", "inf", "infinity", "∞", "nan"}
_CELL = "cell"


class Matrix(NamedTuple):
    """`rows` hold only the cells; `doubtful` marks a shape that an edge list could have too."""

    sources: list[str]
    targets: list[str]
    rows: list[Row]
    doubtful: bool = False


def find_matrix(table: Table, insist: bool) -> Matrix | None:
    """The table as a matrix, if it looks like one. With `insist`, having the right shape is enough."""
    rows = table.below_titles()
    if not rows:
        return None
    if labelled := _fully_labelled(rows, insist or table.header() is None):
        return labelled
    head, size = rows[0].cells, len(rows)
    if len(head) == size - 1 and (insist or _is_header_only(table, rows)):
        return Matrix(head, head, rows[1:])
    if table.header() and not insist:
        return None
    width = max(len(row.cells) for row in rows)
    names = [row.cells[0] for row in rows]
    rest = [Row(row.number, row.cells[1:]) for row in rows] if width == size + 1 else []
    if rest and (insist or (size > 2 and not any(map(is_number, names)) and _holds_numbers(rest))):
        return Matrix(names, names, rest)
    if width == size and (insist or (_holds_numbers(rows) and (size > 3 or _has_empty_diagonal(rows)))):
        numbers = [str(index + 1) for index in range(size)]
        return Matrix(numbers, numbers, rows, doubtful=size <= 4 and not insist)
    if not insist and min(size, width) > 4 and _holds_numbers(rows) and _has_empty_diagonal(rows[:width]):
        raise InputError(f"The table looks like a matrix, but it has {size:,} rows and {width:,} columns.")
    return None


def read_matrix(matrix: Matrix, draft: Draft) -> None:
    draft.layout, draft.cost_attribute = MATRIX, _CELL
    check_size(nodes=len(matrix.targets))
    check_limit(len(matrix.targets) * len(matrix.rows), MAX_TABLE_CELLS, "cells")
    for column, name in enumerate(matrix.targets, start=1):
        draft.declare_node(name, f"Column {column} of the matrix")
    if matrix.doubtful:
        draft.warnings.append("Read the square table as an adjacency matrix. If it lists edges, set the layout.")
    spellings = {cell for row in matrix.rows for cell in row.cells}
    check_limit(len(spellings), MAX_EDGES, "edges")
    blanks = {""} | {cell for cell in spellings if cell.lower() in _NO_EDGE}
    zeros = {cell for cell in spellings if _is_zero(cell)}
    matrix = matrix._replace(sources=_row_nodes(matrix, draft))
    skipped = blanks if _zero_is_edge(matrix, blanks, zeros, draft.warnings) else blanks | zeros
    seen: set[str] = set()
    for source, row in zip(matrix.sources, matrix.rows, strict=True):
        where = f"{draft.unit} {row.number}"
        if not source or source in seen:
            raise InputError(f"{where} of the matrix needs a name of its own, not {shown(source)}.")
        if len(row.cells) > len(matrix.targets):
            raise InputError(f"{where} has {len(row.cells)} cells, but the matrix has {len(matrix.targets)} columns.")
        seen.add(source)
        draft.mention_node(source)
        for target, cell in zip(matrix.targets, row.cells, strict=False):
            if cell not in skipped and not (source == target and cell in zeros):
                draft.add_edge(source, target, {_CELL: cell}, row.number)


def _fully_labelled(rows: list[Row], may_differ: bool) -> Matrix | None:
    """Names along the top and down the side. The corner may be empty, hold a caption or be left out."""
    head, names = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if not names or (len(head) not in (len(names), len(names) + 1) and head[0]):
        return None
    body = [Row(row.number, row.cells[1:]) for row in rows[1:]]
    if len(head) == len(names) and head == names and max(len(row.cells) for row in body) == len(head):
        return Matrix(names, head, body)
    if sorted(head[1:]) == sorted(names) and (not head[0] or (not is_number(head[0]) and _holds_numbers(body))):
        return Matrix(names, head[1:], body)
    if may_differ and not head[0] and _holds_numbers(body) and not (len(head) == len(rows) and is_number(names[0])):
        return Matrix(names, head[1:], body)
    return None


def _is_header_only(table: Table, rows: list[Row]) -> bool:
    head, body = rows[0].cells, rows[1:]
    if not _holds_numbers(body) or any(plain_name(cell) in COST_NAMES[:-1] for cell in head):
        return False
    if table.header() or any(map(is_number, head)):
        return len(head) > 3 and _has_empty_diagonal(body)
    return len(head) > 3 or _has_empty_diagonal(body)


def _is_zero(cell: str) -> bool:
    return written_number(cell, ".") == 0 or written_number(cell, ",") == 0


def _holds_numbers(rows: Iterable[Row]) -> bool:
    """Judged by most of the top left corner, so that one mistyped cell is reported as such."""
    cells = [cell for row in islice(rows, 20) for cell in row.cells[:20]]
    return 6 * sum(not is_number(cell) and cell.lower() not in _NO_EDGE for cell in cells) < max(len(cells), 1)


def _has_empty_diagonal(rows: list[Row]) -> bool:
    return all(row.cell(index).lower() in _NO_EDGE or _is_zero(row.cell(index)) for index, row in enumerate(rows))


def _zero_is_edge(matrix: Matrix, blanks: set[str], zeros: set[str], notes: list[str]) -> bool:
    """Off the diagonal, 0 means "no edge" unless something else is used for that at least as often."""
    if not zeros:
        return False
    size = len(matrix.targets)
    zero_count = gaps_below = gaps_above = cells_below = cells_above = 0
    diagonal = {name: index for index, name in enumerate(matrix.targets)}
    for source, row in zip(matrix.sources, matrix.rows, strict=True):
        index = diagonal.get(source, size)
        cells = row.cells + [""] * (size - len(row.cells))
        below, above = cells[:index], cells[index + 1 :]
        zero_count += sum(map(zeros.__contains__, below + above))
        gaps_below += sum(map(blanks.__contains__, below))
        gaps_above += sum(map(blanks.__contains__, above))
        cells_below, cells_above = cells_below + len(below), cells_above + len(above)
    is_triangle = (gaps_below, gaps_above) in ((cells_below, 0), (0, cells_above)) and blanks == {""} and cells_above
    if not zero_count or not gaps_below + gaps_above or is_triangle:
        return False
    is_edge = gaps_below + gaps_above >= zero_count
    meaning = "an edge of cost 0" if is_edge else "no edge"
    notes.append(
        f"Off its diagonal, the matrix has both zeros and cells without a number. Each 0 was read as {meaning}."
    )
    return is_edge


def _row_nodes(matrix: Matrix, draft: Draft) -> list[str]:
    """The node of each row. Rows and columns name the same nodes, or else wholly different ones."""
    spelled = {_folded(name): name for name in matrix.targets}
    nodes = [name if name in draft.nodes else spelled.get(_folded(name), name) for name in matrix.sources]
    strangers = [(name, row) for name, row in zip(nodes, matrix.rows, strict=True) if name not in draft.nodes]
    if len(strangers) == len(nodes):
        draft.warnings.append(
            "The rows and columns of the matrix name different nodes; edges lead from rows to columns."
        )
    elif strangers:
        name, row = strangers[0]
        raise InputError(f"{draft.unit} {row.number} of the matrix is named {shown(name)}, but no column is.")
    return nodes


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
