"""A table with an edge in each row."""

import re
from collections.abc import Container
from functools import cache

from dsf_core.errors import InputError
from dsf_core.formats.adjacency import is_adjacency_list, read_adjacency_list
from dsf_core.formats.columns import Columns, find_columns
from dsf_core.formats.costs import plain_name, unnamed_cost
from dsf_core.formats.counts import declare, find_counts
from dsf_core.formats.draft import Draft
from dsf_core.formats.foreign import refuse_foreign_table
from dsf_core.formats.headers import OUR_HEADER
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.names import merge_spellings, refuse_stray_punctuation, warn_if_ends_never_meet
from dsf_core.formats.reading import ADJACENCY_LIST, EDGE_LIST, WORKING_FORM
from dsf_core.formats.table import Row, Table
from dsf_core.formats.values import shown
from dsf_core.text import count, listing

_ONE_WAY = ("directed", "oriente", "dirige", "gerichtet", "dirigido", "dirigida", "direcionado", "diretto", "orientato")
_TWO_WAY = (
    "undirected",
    "mutual",
    "ungerichtet",
    *(f"{no} {word}" for no in ("no", "non", "nao") for word in _ONE_WAY),
)
_DIRECTIONS = {
    **dict.fromkeys(("type", "typ", "tipo"), dict.fromkeys(_ONE_WAY, True) | dict.fromkeys(_TWO_WAY, False)),
    "directed": {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False},
}
_DICT_LINE = re.compile(r"\s*(\S+)[ \t]+(\S+)[ \t]+\{(.*)\}\s*")
_DICT_ENTRY = re.compile(r"'([^']{1,100})': (?:np\.\w{1,10}\()?'?([^,')]*)")


def read_edge_list(table: Table, draft: Draft, layout: str | None) -> None:
    """Or whatever else a table is that is no matrix."""
    if cut := next((row for row in table.rows[:100] if len(row.cells) > 2 and row.cells[1:3] == ["..."] * 2), None):
        raise InputError(f"{table.unit} {cut.number} is '...': pandas printed only part of the table. Use to_csv.")
    draft.layout = EDGE_LIST
    has_header = table.header() is not None
    if counted := None if has_header else find_counts(table.rows, layout, draft):
        declare(counted, draft)
        columns = Columns(0, 1, [], counted.body)
    else:
        if not has_header and layout is None:
            refuse_foreign_table(table)
        columns = find_columns(table, draft, layout)
    is_bare = not (columns.names or columns.source or counted)
    if layout == ADJACENCY_LIST or (is_bare and layout is None and is_adjacency_list(columns.rows, draft)):
        read_adjacency_list(columns.rows, draft)
    else:
        _read_rows(columns, table, draft)
    draft.compare_edge_count(counted.edges if counted else None)
    merge_spellings(draft, verbatim=columns.names == OUR_HEADER)
    if not columns.names and layout is None:
        refuse_stray_punctuation(draft)
        warn_if_ends_never_meet(draft)


def _read_rows(columns: Columns, table: Table, draft: Draft) -> None:
    source, target, header, rows = columns
    names = header or [f"column {at + 1}" for at in range(max(target + 2, min(len(row.cells) for row in rows)))]
    others = _attribute_columns(names, (source, target) if header else range(target + 1))
    directions = [(at, _DIRECTIONS[plain_name(name)]) for at, name in others.items() if plain_name(name) in _DIRECTIONS]
    meaning = cache(lambda cell: directions[0][1].get(plain_name(cell)))
    alone = []
    for row in rows:
        _check_width(row, len(names), table)
        if row.is_title and row.cell(source):
            alone.append(row.cell(source))
            draft.mention_node(row.cell(source))
            continue
        directed = meaning(row.cell(directions[0][0])) if directions else None
        attributes = {others[index]: cell for index, cell in enumerate(row.cells) if index in others}
        draft.add_edge(row.cell(source), row.cell(target), attributes, row.number, directed)
        draft.mention_node(row.cell(source))
        draft.mention_node(row.cell(target))
    if alone:
        draft.warnings.append(f"Read {count(len(alone), 'row')} with no target as nodes: {listing(map(shown, alone))}.")
    if not header:
        draft.cost_attribute = unnamed_cost(draft, list(others.values()))


def _check_width(row: Row, width: int, table: Table) -> None:
    where = f"{table.unit} {row.number}"
    if len(row.cells) > width:
        quoting = f"Put a name or number that holds {shown(table.delimiter)} in quotation marks."
        raise InputError(
            f"{where} has {len(row.cells)} cells where {width} are expected; the last is {shown(row.cells[-1])}. "
            + (
                quoting
                if table.delimiter
                else f"The file looks like free text, or has names with spaces. {WORKING_FORM}"
            )
        )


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


def _attribute_columns(names: list[str], ends: Container[int]) -> dict[int, str]:
    """A repeated name gets its column's number, so that neither column hides the other."""
    columns: dict[str, int] = {}
    for index, name in enumerate(names):
        if index not in ends and name:
            columns[f"{name}, column {index + 1}" if name in columns else name] = index
    return {index: name for name, index in columns.items()}
