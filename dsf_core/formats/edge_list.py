"""A table with an edge in each row."""

import re
import unicodedata
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.costs import COST_NAMES, plain_name
from dsf_core.formats.draft import Draft
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.reading import EDGE_LIST
from dsf_core.formats.table import Row, Table
from dsf_core.formats.values import is_missing, is_number, shown
from dsf_core.text import count, listing

_DIRECTIONS = {
    "type": {"directed": True, "undirected": False, "mutual": False},
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
}
_DICT_LINE = re.compile(r"\s*(\S+)[ \t]+(\S+)[ \t]+\{(.*)\}\s*")
_DICT_ENTRY = re.compile(r"'([^']{1,100})': (?:np\.\w{1,10}\()?'?([^,')]*)")


class Columns(NamedTuple):
    """`names` is empty where the table has no header."""

    source: int
    target: int
    names: list[str]
    rows: list[Row]


def find_columns(table: Table, notes: list[str]) -> Columns:
    """Where the two ends are, and the rows that hold data."""
    if header := table.header():
        index, source, target = header
        names = table.rows[index].cells
        if skipped := [row for row in table.rows[:index] if len(row.cells) >= len(names) and not row.is_title]:
            notes.append(f"Skipped {count(len(skipped), 'row')} above the header.")
        # Pasted-together exports repeat the header.
        return Columns(source, target, names, [row for row in table.rows[index + 1 :] if row.cells != names])
    rows = table.below_titles()
    if not rows:
        start = (
            f"{table.unit} {table.rows[0].number} is {shown(table.rows[0].cells[-1])}, and no" if table.rows else "No"
        )
        raise InputError(f"The file is in no format that can be read. {start} row has a source and a target.")
    if len(rows) < len(table.rows):
        notes.append(f"Skipped the title {shown(table.rows[0].cells[-1])}.")
    if len(rows[0].cells) == 2 and plain_name(rows[0].cells[1]) in COST_NAMES[:-1]:
        found = listing(map(shown, rows[0].cells))
        raise InputError(f"{table.unit} {rows[0].number} names only {found}; a source and a target column are needed.")
    if not _is_unknown_header(rows):
        return Columns(0, 1, [], rows)
    names = rows[0].cells
    source = 1 if not names[0] and len(names) > 2 else 0
    notes.append(f"Took {shown(names[source])} as the source column and {shown(names[source + 1])} as the target.")
    return Columns(source, source + 1, names, rows[1:])


def read_edge_list(table: Table, draft: Draft) -> None:
    draft.layout = EDGE_LIST
    source, target, names, rows = find_columns(table, draft.warnings)
    if not names:
        rows = _below_counts(rows, draft)
        widths = [len(row.cells) for row in rows]
        names = [f"column {index + 1}" for index in range(max(3, min(widths)))]
        draft.cost_attribute = names[2]
    others = _attribute_columns(names, (source, target))
    direction = next(
        ((i, _DIRECTIONS[plain_name(name)]) for i, name in others.items() if plain_name(name) in _DIRECTIONS), None
    )
    alone = []
    spellings: dict[str, str] = {}

    def node(cell: str) -> str:
        # An accent may be stored inside its letter or after it; the first spelling stands for both.
        return cell if cell.isascii() else spellings.setdefault(unicodedata.normalize("NFC", cell), cell)

    for row in rows:
        if len(row.cells) > len(names):
            raise InputError(
                f"{table.unit} {row.number} has {len(row.cells)} cells where {len(names)} are expected; "
                f"the last is {shown(row.cells[-1])}. A name or number that holds the separator needs quotation marks."
            )
        if row.is_title and row.cell(source):
            alone.append(row.cell(source))
            draft.mention_node(node(row.cell(source)))
            continue
        directed = direction[1].get(row.cell(direction[0]).lower()) if direction else None
        attributes = {others[index]: cell for index, cell in enumerate(row.cells) if index in others}
        tail, head = node(row.cell(source)), node(row.cell(target))
        draft.add_edge(tail, head, attributes, row.number, directed)
        draft.mention_node(tail)
        draft.mention_node(head)
    if alone:
        draft.warnings.append(f"Read {count(len(alone), 'row')} with no target as nodes: {listing(map(shown, alone))}.")


def has_attribute_dicts(text: str) -> bool:
    return bool(re.search(r"^\S+[ \t]\S+[ \t]\{(?:'|\}\s*$)", text[:2000], re.MULTILINE))


def read_attribute_dicts(text: str) -> Draft:
    """networkx's default edge list, `a b {'weight': 3}`. The braces are searched, never evaluated."""
    draft = Draft("networkx edge list")
    for number, line in numbered_lines(text):
        if line.strip() and not line.startswith("#"):
            parts = _DICT_LINE.fullmatch(line)
            if parts is None:
                raise InputError(f"Line {number}: expected a b {{'weight': 3}}, not {shown(line.strip())}.")
            draft.add_edge(parts[1], parts[2], dict(_DICT_ENTRY.findall(parts[3])), number)
    draft.mention_edge_ends()
    return draft


def _attribute_columns(names: list[str], ends: tuple[int, int]) -> dict[int, str]:
    """A repeated name gets its column's number, so that neither column hides the other."""
    columns: dict[str, int] = {}
    for index, name in enumerate(names):
        if index not in ends and name:
            columns[f"{name}, column {index + 1}" if name in columns else name] = index
    return {index: name for name, index in columns.items()}


def _is_unknown_header(rows: list[Row]) -> bool:
    """Whether the first row has words, not used again as nodes, above a column of numbers."""
    first, rest = rows[0], rows[1:]
    if any(plain_name(cell) in COST_NAMES for cell in first.cells[2:20]):
        return True
    if not rest or {cell for row in rest for cell in row.cells[:2]} & set(first.cells[:2]):
        return False
    over_numbers = [
        not is_missing(cell) and not is_number(cell) and all(is_number(row.cell(column)) for row in rest[:5])
        for column, cell in enumerate(first.cells[:20])
    ]
    return any(over_numbers[2:]) or all(over_numbers[:2])


def _below_counts(rows: list[Row], draft: Draft) -> list[Row]:
    """Programming exercises start with the numbers of nodes and of edges."""
    first, rest = rows[0], rows[1:]
    if first.cells[1:] == [str(len(rest))] and first.cells[0].isdigit() and {len(row.cells) for row in rest} == {3}:
        draft.warnings.append(f"Took {draft.unit.lower()} {first.number} as the numbers of nodes and edges.")
        return rest
    return rows
