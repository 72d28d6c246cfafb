"""An adjacency matrix: the cell in row u and column v is the cost of u → v."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import islice, product
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.costs import COST_NAMES, counts_rows, plain_name
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import EDGE_LIST, MATRIX
from dsf_core.formats.tables.headers import are_default_names, are_twin_names
from dsf_core.formats.tables.table import Row, Table
from dsf_core.formats.values import MISSING, is_number, is_whole, shown, written_number
from dsf_core.limits import MAX_EDGES, MAX_NODES, MAX_TABLE_CELLS, check_limit, check_size
from dsf_core.text import listing

_NO_EDGE = MISSING | {"-", "–", "—", ".", "x", "inf", "infinity", "∞", "nan"}
_HUGE = re.compile(r"9{3,}|10{4,}|32767|65535|2147483647|4294967295|\d{16,}")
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
    if sparse := 0 < len(table.rows) <= MAX_NODES and _with_blanks_on_top(table.rows):
        return sparse
    if not rows or len(rows) > MAX_NODES + 1:
        return None
    if unnamed := _unnamed_triangle(table.rows) or _between_other_rows(table):
        return unnamed
    rows = _below_size(rows)
    if labelled := _fully_labelled(rows, insist or table.header() is None):
        return _if_no_edge_list(labelled, insist) if not rows[0].cells[0] else labelled
    if labelled := _beside_more_labels(rows):
        return labelled
    head, size = rows[0].cells, len(rows)
    if len(head) == size - 1 and all(len(row.cells) == size for row in rows[1:]) and not table.header():
        return _beside_unheaded_numbers(rows, insist)
    if len(head) == size - 1 and (insist or _is_header_only(table, rows)):
        return Matrix(head, head, rows[1:])
    if table.header() and not insist:
        return None
    width = max(len(row.cells) for row in rows)
    names = [row.cells[0] for row in rows]
    rest = [Row(row.number, row.cells[1:]) for row in rows] if width == size + 1 else []
    if rest and (insist or (size > 2 and not any(map(is_number, names)) and _holds_numbers(rest))):
        return Matrix(names, names, rest)
    could_be_edges = size <= 3 or (size == 4 and counts_rows(names, least=4))
    lengths = [len(row.cells) for row in rows]
    # Without a delimiter no cell can be left empty, so ragged rows are a triangle or no matrix.
    is_full = table.delimiter or table.sheet or lengths in ([size] * size, [*range(1, size + 1)])
    is_likely = _holds_numbers(rows) and (_has_empty_diagonal(rows) or not could_be_edges)
    if width == size and (insist or (is_full and is_likely)):
        return _numbered(rows)._replace(doubtful=size <= 4 and not insist)
    if not insist and min(size, *lengths) > 4 and _holds_numbers(rows) and _has_empty_diagonal(rows[:width]):
        raise InputError(f"The table looks like a matrix, but it has {size:,} rows and {width:,} columns.")
    return None


def read_matrix(matrix: Matrix, draft: Draft) -> None:
    draft.layout, draft.cost_attribute = MATRIX, _CELL
    matrix = _without_remarks(matrix, draft)
    check_size(nodes=len(matrix.targets))
    check_limit(len(matrix.targets) * len(matrix.rows), MAX_TABLE_CELLS, "cells")
    for column, name in enumerate(matrix.targets, start=1):
        draft.declare_node(name, f"Column {column} of the matrix")
    if matrix.doubtful:
        draft.doubt("Read the square table as an adjacency matrix.", EDGE_LIST)
    spellings = {cell for row in matrix.rows for cell in row.cells}
    check_limit(len(spellings), MAX_EDGES, "edges")
    blanks = {""} | {cell for cell in spellings if cell.lower() in _NO_EDGE}
    blanks |= _stand_ins(matrix, spellings, draft)
    zeros = {cell for cell in spellings if _is_zero(cell)}
    matrix = matrix._replace(sources=_row_nodes(matrix, draft))
    matrix = _with_triangle_in_place(matrix)
    if _is_triangle(matrix):
        draft.directed = False
        draft.warnings.append("Only one triangle of the matrix is filled, so its edges were read as undirected.")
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


def _below_size(rows: list[Row]) -> list[Row]:
    """Without a first row that has the size twice, or the size and a start node."""
    head, size = rows[0].cells, len(rows) - 1
    if size < 4 or len(head) != 2 or head[0] != str(size):
        return rows
    is_square = is_number(head[1]) and all(len(row.cells) == size for row in rows[1:])
    return rows[is_square or head[1] == head[0] :]


def _numbered(rows: list[Row]) -> Matrix:
    numbers = [str(at + 1) for at in range(len(rows))]
    return Matrix(numbers, numbers, rows)


def _between_other_rows(table: Table) -> Matrix | None:
    """A square below its size, and above shorter rows such as a query."""
    first, *others = table.rows
    size = int(first.cells[0]) if len(first.cells) == 1 and is_whole(first.cells[0]) else 0
    square, below = others[:size], others[size:]
    if size < 4 or not below or any(len(row.cells) != size for row in square) or len(below[0].cells) > 2:
        return None
    if not (_holds_numbers(square) and (size > 4 or _has_empty_diagonal(square))):
        return None
    table.warnings.append(f"Left out {table.unit.lower()} {below[0].number} and all after it, below the matrix.")
    return _numbered(square)


def _with_blanks_on_top(rows: list[Row]) -> Matrix | None:
    """A first row with gaps names no columns, though it starts with a blank as one that does."""
    head = rows[0].cells
    has_gaps = not head[0] and ("" in head[1:] or len(head) < len(rows)) and all(map(is_number, filter(None, head)))
    is_square = len(rows) > 3 and len(rows) - 1 <= max(len(row.cells) for row in rows) <= len(rows)
    is_hollow = has_gaps and is_square and not any(row.cell(at) for at, row in enumerate(rows))
    return _numbered(rows) if is_hollow and _holds_numbers(rows) else None


def _unnamed_triangle(rows: list[Row]) -> Matrix | None:
    """Rows of 1, 2, 3, … numbers or the reverse, with the zeros of the diagonal or without the diagonal."""
    while len(rows) > 2 and rows[0].is_title and len(rows[1].cells) != 2:
        rows = rows[1:] if not rows[1].is_title or not rows[2].is_title else []
    if len(rows) < 3 or not (rows[0].is_title or rows[-1].is_title):
        return None
    filled = [[*filter(None, row.cells)] for row in rows]
    lengths, size, firsts = [*map(len, filled)], len(filled), [cells[0] for cells in filled]
    is_lower = lengths == [*range(1, size + 1)]
    if not (is_lower or lengths == [*range(size, 0, -1)]) or not all(is_number(cell) for cell in (*firsts, *filled[1])):
        return None
    has_diagonal = all(_is_zero(cells[-is_lower]) for cells in filled)
    # The rows of an adjacency list may grow so too, but then they name the nodes that lead the rows.
    is_list = len({*firsts}) == size and all({*firsts}.issuperset(cells) for cells in filled)
    if is_list or counts_rows(firsts, least=1) or (size < 4 and not has_diagonal):
        return None
    names = [str(at + 1) for at in range(size + (not has_diagonal))]
    blanks = [[""] * (0 if is_lower else len(names) - length) for length in lengths]
    padded = [Row(row.number, left + cells) for row, left, cells in zip(rows, blanks, filled, strict=True)]
    return Matrix(names[-size:] if is_lower else names[:size], names, padded, doubtful=not has_diagonal)


def _beside_more_labels(rows: list[Row]) -> Matrix | None:
    """Two or three columns or rows of labels, of which one column has the names that one row has."""
    for above, margin in product((1, 2), (1, 2, 3)):
        body = rows[above:]
        for head in (row.cells[margin:] for row in rows[:above] if above + margin > 2):
            if len(head) == len({*head}) == len(body) > 2 and any(
                head == [row.cell(at) for row in body] for at in range(margin)
            ):
                cells = [Row(row.number, row.cells[margin:]) for row in body]
                labels = [cell for row in rows for cell in row.cells[:margin]] + rows[0].cells
                if _holds_numbers(cells) and not all(map(is_number, labels)):
                    return Matrix(head, head, cells)
    return None


def _with_triangle_in_place(matrix: Matrix) -> Matrix:
    """With spaces between its cells, an upper triangle has lost the blanks to its left."""
    size = len(matrix.targets)
    if size < 3 or [len(row.cells) for row in matrix.rows] != [*range(size, 0, -1)]:
        return matrix
    if not all(_is_zero(row.cells[0]) or row.cells[0].lower() in _NO_EDGE - {""} for row in matrix.rows):
        return matrix
    return matrix._replace(rows=[Row(row.number, [""] * at + row.cells) for at, row in enumerate(matrix.rows)])


def _is_triangle(matrix: Matrix) -> bool:
    """Whether one side of the diagonal is filled, and the other left blank, as in a table of distances."""
    columns = {name: at for at, name in enumerate(matrix.targets)}
    if len(columns) < 3 or not columns.keys() >= {*matrix.sources}:
        return False
    below, above = set[bool](), set[bool]()
    for source, row in zip(matrix.sources, matrix.rows, strict=True):
        cells, at = row.cells + [""] * (len(columns) - len(row.cells)), columns[source]
        below.update(map(bool, cells[:at]))
        above.update(map(bool, cells[at + 1 :]))
    return len(below) == len(above) == 1 and below != above


def _without_remarks(matrix: Matrix, draft: Draft) -> Matrix:
    """Last columns that no row is named after, and that hold words or totals."""
    size = len(matrix.sources)
    if len(matrix.targets) <= size or set(matrix.targets[:size]) != set(matrix.sources):
        return matrix
    extra = listing(map(shown, matrix.targets[size:]))
    cells = [cell for row in matrix.rows for cell in row.cells[size:]]
    if all(is_number(cell) or cell.lower() in _NO_EDGE for cell in cells):
        draft.warnings.append(f"The matrix has a column but no row for {extra}; that was read as a node.")
        return matrix
    draft.warnings.append(f"Left out {extra} beside the matrix, as remarks.")
    rows = [Row(row.number, row.cells[:size]) for row in matrix.rows]
    return matrix._replace(targets=matrix.targets[:size], rows=rows)


def _stand_ins(matrix: Matrix, spellings: set[str], draft: Draft) -> set[str]:
    """Numbers that stand for "no edge": −1, and one such as 99999 that towers above all others."""
    values = {cell: value for cell in spellings if (value := written_number(cell, ".")) is not None}
    *_, second, largest = [0, 0, *sorted(set(values.values()))]
    is_huge = largest >= 10 * second > 0 and _HUGE.fullmatch(f"{min(largest, 1e30):.0f}")
    found = {cell for cell, value in values.items() if value == -1 or (is_huge and value == largest)}
    if found:
        words = listing(sorted(map(shown, found)))
        draft.warnings.append(f"Read {words} in the matrix as no edge. To keep such an edge, give a list of edges.")
    return found


def _fully_labelled(rows: list[Row], may_differ: bool) -> Matrix | None:
    """Names along the top and down the side. The corner may be empty, hold a caption or be left out."""
    head, names = rows[0].cells, [row.cells[0] for row in rows[1:]]
    if not names or (len(head) not in (len(names), len(names) + 1) and head[0]):
        return None
    body = [Row(row.number, row.cells[1:]) for row in rows[1:]]
    if len(head) == len(names) and head == names and max(len(row.cells) for row in body) == len(head):
        # 3 2 above two edges from 3 and 2 is a row of counts.
        return (
            Matrix(names, head, body) if len(head) > 2 or _has_empty_diagonal(body) or not is_number(head[0]) else None
        )
    # A triangle without its diagonal needs no first row and no last column, or the reverse.
    if len(head) == len(rows) > 2 and _holds_numbers(body) and len({*head[1:], *names}) == len(rows):
        if head[2:] == names[:-1] and len(body[0].cells) == 1:
            return Matrix(names, [*head[1:], names[-1]], body)
        if head[1:-1] == names[1:] and body[-1].is_title:
            return Matrix(names, [names[0], *head[1:]], [Row(row.number, ["", *row.cells]) for row in body])
    is_captioned = not is_number(head[0]) and any(row.cells for row in body)
    if sorted(head[1:]) == sorted(names) and (not head[0] or (is_captioned and _holds_numbers(body))):
        return Matrix(names, head[1:], body)
    if not head[0] and head[1 : len(rows)] == names and _holds_numbers(Row(0, row.cells[: len(names)]) for row in body):
        return Matrix(names, head[1:], body)
    if may_differ and not head[0] and _holds_numbers(Row(0, row.cells[: max(len(names), 4)]) for row in body):
        return Matrix(names, head[1:], body)
    return None


def _beside_unheaded_numbers(rows: list[Row], insist: bool) -> Matrix | None:
    """R and a printed DataFrame give the column of row numbers no heading."""
    head, names = rows[0].cells, [row.cells[0] for row in rows[1:]]
    body = [Row(row.number, row.cells[1:]) for row in rows[1:]]
    is_header = are_default_names(head) or not any(map(is_number, head))
    fits = is_header and counts_rows(names, least=1) and _holds_numbers(body)
    return _if_no_edge_list(Matrix(names, head, body), insist) if fits else None


def _if_no_edge_list(matrix: Matrix, insist: bool) -> Matrix | None:
    """pandas and R number the rows of any table, so numbered rows name the same nodes as the columns, or none."""
    size, is_hollow = len(matrix.targets), _has_empty_diagonal(matrix.rows)
    is_unnamed = are_default_names(matrix.targets)
    if not counts_rows(matrix.sources, least=1):
        # The rows of a filtered table keep their old numbers.
        return (
            None if is_unnamed and size <= 4 and not insist and set(matrix.sources) != set(matrix.targets) else matrix
        )
    if is_hollow and size > len(matrix.rows) > 3 and not is_unnamed:
        return matrix._replace(sources=matrix.targets[: len(matrix.rows)])
    if not is_unnamed and set(matrix.sources) & set(matrix.targets):
        return matrix
    if size != len(matrix.rows) or not (insist or is_hollow or size > 3):
        return matrix if insist else None
    nodes = matrix.sources if is_unnamed else matrix.targets
    return Matrix(nodes, nodes, matrix.rows, doubtful=size <= 3 and not insist and is_unnamed)


def _is_header_only(table: Table, rows: list[Row]) -> bool:
    head, body = rows[0].cells, rows[1:]
    if (
        not _holds_numbers(body)
        or (len(head) == 2 and are_twin_names(head, ()))
        or any(plain_name(cell) in COST_NAMES[:-1] for cell in head)
    ):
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
    cells = (row.cell(index) for index, row in enumerate(rows))
    return all(cell.lower() in _NO_EDGE or _is_zero(cell) or cell == "-1" for cell in cells)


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
