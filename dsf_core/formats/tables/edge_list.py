"""A table with an edge in each row."""

import re
from dataclasses import replace
from functools import cache

from dsf_core.errors import InputError
from dsf_core.formats.costs import plain_name, unnamed_cost
from dsf_core.formats.draft import Draft, ListedEdge
from dsf_core.formats.files.foreign import refuse_foreign_table
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.reading import (
    ADJACENCY_LIST,
    EDGE_LIST,
    HEADER_FIRST,
    IGNORE_SUCH_LINES,
    NUMBERED_ROWS,
    WORKING_FORM,
    ReadOptions,
)
from dsf_core.formats.tables.adjacency import is_adjacency_list, read_adjacency_list, read_with_degrees
from dsf_core.formats.tables.columns import Columns, find_columns
from dsf_core.formats.tables.counts import declare, find_counts
from dsf_core.formats.tables.headers import OUR_HEADER, end_columns
from dsf_core.formats.tables.opening import edges_and_counts
from dsf_core.formats.tables.table import Row, Table
from dsf_core.formats.values import is_number, shown
from dsf_core.limits import MAX_EDGES, MAX_NODES, check_limit
from dsf_core.text import count, listing

_ONE_WAY = ("directed", "oriente", "dirige", "gerichtet", "dirigido", "dirigida", "direcionado", "diretto", "orientato")
_TWO_WAY = (
    "undirected",
    "mutual",
    "ungerichtet",
    *(f"{no} {word}" for no in ("no", "non", "nao") for word in _ONE_WAY),
)
_KINDS = dict.fromkeys((*_ONE_WAY, "one way", "oneway"), True) | dict.fromkeys((*_TWO_WAY, "two way", "both"), False)
_ANSWERS = dict.fromkeys(("true", "yes", "y", "1"), True) | dict.fromkeys(("false", "no", "n", "0"), False)
_DENIALS = {answer: not is_yes for answer, is_yes in _ANSWERS.items()}
# By a column's name, whether its values mean one way.
_DIRECTIONS = {
    **dict.fromkeys(("type", "typ", "tipo", "direction"), _KINDS),
    **dict.fromkeys(("directed", "oneway", "one way"), _ANSWERS),
    **dict.fromkeys(("twoway", "two way", "both ways", "bidirectional", "undirected"), _DENIALS),
}
_OF_PAIRS = re.compile(r"\b(?:pairs?|demands?|terminals?|query|request)\b")
_DICT_LINE = re.compile(r"\s*(\S+)[ \t]+(\S+)[ \t]+\{(.*)\}\s*")
_DICT_ENTRY = re.compile(r"'([^']{1,100})': (?:np\.\w{1,10}\()?'?([^,')]*)")


def read_edge_list(table: Table, draft: Draft, options: ReadOptions) -> None:
    """Or whatever else a table is that is no matrix."""
    if cut := next((row for row in table.rows[:100] if len(row.cells) > 2 and row.cells[1:3] == ["..."] * 2), None):
        raise InputError(f"{table.unit} {cut.number} is '...': pandas printed only part of the table. Use to_csv.")
    draft.layout, is_told = EDGE_LIST, bool(options.source or options.target)
    layout, has_header = options.layout, table.header() is not None
    if not (has_header or is_told or layout) and read_with_degrees(table.rows, draft):
        return
    if not (has_header or is_told or layout in (HEADER_FIRST, NUMBERED_ROWS, ADJACENCY_LIST)):
        table = replace(table, rows=edges_and_counts(table.rows, draft))
        layout = draft.layout if draft.layout == ADJACENCY_LIST else layout
    if counted := None if has_header or is_told else find_counts(table.rows, layout, draft):
        declare(counted, draft)
        columns = Columns(0, 1, [], counted.body)
    else:
        if not (has_header or layout or is_told):
            refuse_foreign_table(table)
        columns = _without_pairs(find_columns(table, draft, layout), draft)
    is_bare = not (columns.names or columns.source or counted or layout or is_told)
    if layout == ADJACENCY_LIST or (is_bare and is_adjacency_list(columns.rows, draft)):
        read_adjacency_list(columns.rows, draft)
    else:
        _read_rows(columns, table, draft, options)
    draft.compare_edge_count(counted.edges if counted else None)
    draft.has_header, draft.is_ours = bool(columns.names) or is_told, columns.names == OUR_HEADER


def _tell_of_unused(others: list[str], columns: Columns, draft: Draft, is_told: bool) -> None:
    if beside := end_columns(others):
        draft.warnings.append(f"Left out {listing(shown(others[at]) for at in beside)}. Put pairs below the edges.")
    if not (columns.names or is_told) and len(others) > 2 and all(map(is_number, (first := columns.rows[0]).cells)):
        doubt = f"Only three of its {len(first.cells)} numbers were used. Is each row really one edge?"
        draft.doubt_line(first.number, doubt)


def _read_rows(columns: Columns, table: Table, draft: Draft, options: ReadOptions) -> None:
    source, target, header, rows = columns
    width = len(header) or max(target + 2, min(len(row.cells) for row in rows))
    names = _column_names(header or [f"column {at + 1}" for at in range(width)])
    guessed = source, target
    source, target = _chosen(options.source, source, names), _chosen(options.target, target, names)
    if source == target and not (options.source and options.target):
        source, target = guessed[::-1]
    if source == target:
        raise InputError(f"The source and the target cannot both be {shown(names[source])}.")
    draft.columns = (names[source], names[target], *(name for at, name in names.items() if at not in (source, target)))
    draft.has_target_first = target < source
    skipped = (source, target) if header or options.source or options.target else range(target + 1)
    others = [(at, name) for at, name in names.items() if at not in skipped and (not header or header[at])]
    ways = [(at, meanings) for at, name in others if (meanings := _directions(name))]
    ways.sort(key=lambda way: way[1] is _KINDS)
    others = [(at, name) for at, name in others if (_directions(name) or _KINDS) is _KINDS]
    _tell_of_unused([name for _, name in others], columns, draft, is_told=bool(options.cost or options.source))
    meaning = cache(lambda cell: ways[0][1].get(plain_name(cell)))
    alone, nodes, edges = [], draft.nodes, draft.edges
    for number, cells in rows:
        if len(cells) != width:
            _check_width(Row(number, cells), width, table, draft, bool(header))
            cells = cells + [""] * (width - len(cells))
        tail, head, directed = cells[source], cells[target], None
        if not head and tail and cells.count("") == len(cells) - 1:
            alone.append(draft.note(number, tail)[0])
            if not header:
                draft.doubt_line(number, f"{shown(tail)} was read as a node.", IGNORE_SUCH_LINES)
            nodes[tail] = None
            continue
        if ways and (directed := meaning(way := cells[ways[0][0]])) is None and way and ways[0][1] is not _KINDS:
            draft.doubt_line(number, f"{shown(way)} is neither yes nor no, so the edge was read as one-way.")
        if directed and way == "-1":  # OpenStreetMap's mark for a road that runs against its nodes.
            tail, head = head, tail
        # A large table spends most of its time here, so the limits are checked afterwards.
        edge = (tail, head, {name: cells[at] for at, name in others}, number, directed)
        edges.append(ListedEdge(*edge)) if tail and head else draft.add_edge(*edge)
        nodes[tail] = nodes[head] = None
    check_limit(len(nodes), MAX_NODES, "nodes")
    check_limit(len(edges), MAX_EDGES, "edges")
    if alone and header:
        draft.warnings.append(f"Read {count(len(alone), 'row')} with no target as nodes: {listing(map(shown, alone))}.")
    if not header and others:
        draft.cost_attribute = unnamed_cost(draft, [name for _, name in others])


def _directions(heading: str) -> dict[str, bool] | None:
    """Also for such as isOneWay, and one_way_street."""
    name = re.sub(r"^is ?| (?:street|road|flag|edge)$", "", plain_name(heading))
    return _DIRECTIONS.get(name)


def _without_pairs(columns: Columns, draft: Draft) -> Columns:
    """Two columns of pairs may stand beside the edges: named so, or set off by an empty column."""
    names, ends = columns.names, (columns.source, columns.target)
    named = [at for at, name in enumerate(names) if _OF_PAIRS.search(plain_name(name)) and at not in ends]
    is_apart = len(names) > 4 and not names[-3] and max(ends) < len(names) - 3
    places = named if len(named) == 2 else [len(names) - 2, len(names) - 1] if is_apart else []
    beside = ((row.number, [*map(row.cell, places)]) for row in (columns.rows if places else ()))
    listed = [(number, pair) for number, pair in beside if any(pair)]
    nodes = {row.cell(end) for row in columns.rows for end in ends} - {""} if listed else set()
    headings = end_columns([_OF_PAIRS.sub("", plain_name(names[at])) for at in places])
    if not listed or not (headings or all(nodes.issuperset(pair) for _, pair in listed)):
        return columns
    for number, pair in listed:
        if unknown := [end for end in pair if end not in nodes]:
            problem = f"uses the unknown node {shown(unknown[0])}" if unknown[0] else "needs a source and a target"
            raise InputError(f"{draft.unit} {number}: the pair beside the edges {problem}.")
        draft.pairs.append(draft.note(number, *(pair[::-1] if headings == (1, 0) else pair)))
    draft.warnings.append(f"Took the columns {listing(shown(names[at]) for at in places)} as pairs.")

    def blanked(cells: list[str]) -> list[str]:
        return ["" if at in places else cell for at, cell in enumerate(cells)]

    rows = [Row(number, cells) for number, given in columns.rows if any(cells := blanked(given))]
    return columns._replace(names=blanked(names), rows=rows)


def _chosen(wanted: str | None, otherwise: int, names: dict[int, str]) -> int:
    for at, name in names.items():
        if wanted and wanted.casefold() in (name.casefold(), str(at + 1)):
            return at
    if wanted:
        raise InputError(f"The table has no column {shown(wanted)}, only {listing(map(shown, names.values()), 8)}.")
    return otherwise


def _check_width(row: Row, width: int, table: Table, draft: Draft, has_header: bool) -> None:
    if not (extra := row.cells[width:]):
        return None
    if not has_header and (table.delimiter or table.sheet) and not any(map(is_number, extra)):
        return draft.doubt_line(row.number, f"{shown(extra[-1])} was left out, as a remark.")
    advice = f"Put a name or number that holds {shown(table.delimiter)} in quotation marks."
    raise InputError(
        f"{table.unit} {row.number} has {len(row.cells)} cells where {width} are expected; the last is "
        f"{shown(extra[-1])}. "
        + (advice if table.delimiter else f"The file looks like free text, or has names with spaces. {WORKING_FORM}")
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


def _column_names(header: list[str]) -> dict[int, str]:
    """An empty or repeated name gets its column's number, so that no column hides another."""
    names: dict[str, int] = {}
    for at, name in enumerate(header):
        names[f"{name or 'unnamed'}, column {at + 1}" if name in names or not name else name] = at
    return {at: name for name, at in names.items()}
