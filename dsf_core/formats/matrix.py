"""An adjacency matrix: the cell in row u and column v is the cost of u → v."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.costs import COST_NAMES, plain_name
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import MATRIX
from dsf_core.formats.table import Row, Table
from dsf_core.formats.values import MISSING, is_number, shown, written_number
from dsf_core.limits import check_size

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
    for column, name in enumerate(matrix.targets, start=1):
        draft.declare_node(name, f"Column {column} of the matrix")
    if matrix.doubtful:
        draft.warnings.append("Read the square table as an adjacency matrix. If it lists edges, set the layout.")
    spellings = {cell for row in matrix.rows for cell in row.cells}
    blanks = {cell for cell in spellings if cell.lower() in _NO_EDGE}
    zeros = {cell for cell in spellings if _is_zero(cell)}
    zero_is_edge = bool(zeros) and _marks_gaps(matrix, blanks)
    skipped = blanks if zero_is_edge else blanks | zeros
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
    if zero_is_edge and any(edge.attributes[_CELL] in zeros for edge in draft.edges):
        draft.warnings.append("The matrix leaves out missing edges, so each 0 off the diagonal is an edge of cost 0.")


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


def _marks_gaps(matrix: Matrix, blanks: set[str]) -> bool:
    """Whether something other than 0 stands for "no edge" on both sides of the diagonal, or is spelled out."""
    above = below = False
    for index, row in enumerate(matrix.rows):
        left, right = row.cells[:index], row.cells[index + 1 :]
        if not (blanks - {""}).isdisjoint(left + right):
            return True
        below = below or "" in left or len(row.cells) < index
        above = above or "" in right or max(len(row.cells), index + 1) < len(matrix.targets)
    return above and below
