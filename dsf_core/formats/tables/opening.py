"""The rows above a table's edges that are unlike them: titles, and a list of the nodes. Counts are left in place."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product, takewhile

from dsf_core.formats.draft import Draft, point
from dsf_core.formats.reading import ADJACENCY_LIST
from dsf_core.formats.tables.table import Row
from dsf_core.formats.values import is_number, is_whole, shown
from dsf_core.limits import MAX_NODES
from dsf_core.text import count

_MOST_ABOVE = 6
_SAMPLED_ROWS = 2_000


def edges_and_counts(rows: list[Row], draft: Draft) -> list[Row]:
    """The rows without titles, a list of nodes and a closing row of zeros. `draft` gets the nodes."""
    closing = {*rows[-1].cells} if len(rows) > 2 else set()
    if closing in ({"0"}, {"-1"}) and all(closing.isdisjoint(row.cells[:2]) for row in rows[:-1]):
        draft.warnings.append(f"Took {draft.unit.lower()} {rows[-1].number} as the end of the input.")
        rows = rows[:-1]
    if (unmarked := _without_end_mark(rows, draft)) is not rows:
        return unmarked
    for start in range(min(_MOST_ABOVE, len(rows))):
        for listed in _possible_lists(rows, start):
            below = rows[start + len(listed) :]
            if nodes := _as_nodes(listed, [row for row in below[:_SAMPLED_ROWS] if len(row.cells) > 1], len(below)):
                _declare(nodes, below, draft)
                taken = {row.number for row in nodes}
                return _below_titles([row for row in rows if row.number not in taken], draft)
        if len(rows[start].cells) > 2 and not are_numbers(rows[start]):
            break
    return _below_titles(_below_other_nodes(_below_labels(rows, draft), draft), draft)


def _below_labels(rows: list[Row], draft: Draft) -> list[Row]:
    """As many names as a count says, one on each line, above edges between the numbers of those lines."""
    size = int(rows[0].cells[0]) if rows and len(rows[0].cells) == 1 and are_numbers(rows[0]) else 0
    listed, below = rows[1 : size + 1], rows[size + 1 :]
    ends = _ends([row for row in below if len(row.cells) > 1])
    numbers = [str(at + ("0" not in ends)) for at in range(len(listed))]
    if not (ends and ends <= {*numbers} and not any(is_number(cell) for row in listed for cell in row.cells)):
        return rows
    for node, row in zip(numbers, listed, strict=True):
        draft.note(row.number, node)
        draft.declare_node(node, f"{draft.unit} {row.number}", " ".join(row.cells))
    draft.warnings.append(f"Took the {size:,} names above the edges for the nodes {numbers[0]} to {numbers[-1]}.")
    return [rows[0], *below]


def _below_other_nodes(rows: list[Row], draft: Draft) -> list[Row]:
    """Rows above the edges that are unlike them: several lists of names, or rows such as `450 170 Ash`."""
    shapes = [tuple(map(is_number, row.cells)) for row in rows[:_SAMPLED_ROWS]]
    named = Counter(shape for shape in shapes if shape[:2] == (False, False))
    main, uses = named.most_common(1)[0] if named else ((), 0)
    first = shapes.index(main) if uses > 2 else 0
    ends = _ends(rows[first:]) if first else set()
    above = [row for row in rows[:first] if len(row.cells) > 2]
    names = [[cell for cell in row.cells if not is_number(cell)] for row in above]
    are_lists = main[-1:] == (True,) and all(len(own) == len(row.cells) for own, row in zip(names, above, strict=True))
    are_places = len(above) > 2 and all(len(own) == 1 for own in names)
    listed = [name for own in names for name in own]
    if not (above and (are_lists or are_places) and len({*listed}) == len(listed) and ends.issuperset(listed)):
        return rows
    for row, own in zip(above, names, strict=True):
        for name in own:
            draft.mention_node(*draft.note(row.number, name))
    draft.warnings.append(f"Took {count(len(above), draft.unit.lower())} above the edges as a list of nodes.")
    return [row for row in rows[:first] if len(row.cells) < 3] + rows[first:]


def _without_end_mark(rows: list[Row], draft: Draft) -> list[Row]:
    """Rows of neighbours may all close with a word or number that is no node, as in `0 1 3 -999`."""
    mark = rows[-1].cells[-1] if rows else ""
    if (
        not all(row.cells[-1] == mark or row.is_title for row in rows[1:])
        or len({len(row.cells) for row in rows[1:]} - {1}) < 2
    ):
        return rows
    if any(mark in row.cells[:-1] or row.cells == [mark] for row in rows) or is_whole(mark.lstrip("0")):
        return rows
    draft.warnings.append(f"Left out {shown(mark)}, which closes every {draft.unit.lower()}.")
    draft.layout, first = ADJACENCY_LIST, next(at for at, row in enumerate(rows) if row.cells[-1] == mark)
    draft.counted += [row.number for row in rows[:first]]
    return [Row(number, cells[:-1] if cells[-1] == mark else cells) for number, cells in rows[first:]]


def are_numbers(row: Row) -> bool:
    return all(map(is_whole, row.cells))


def _ends(rows: Sequence[Row]) -> set[str]:
    return {end for row in rows for end in row.cells[:2]}


def _kind(row: Row) -> tuple[bool, ...]:
    """Empty for a lone cell, and else whether the cells after the first are numbers."""
    is_label = is_number(row.cells[0]) and not is_number(row.cell(1))
    return tuple(map(is_number, row.cells[1 : 2 if is_label else 3]))


def _possible_lists(rows: list[Row], start: int) -> Iterator[list[Row]]:
    """The rows from `start` that are alike; those of them above a blank line; and the first alone."""
    kind = _kind(rows[start])
    seen: set[str] = set()

    def goes_on(row: Row) -> bool:
        # A repeated name ends a list, but a lone count may be the same number as a node.
        is_new = row.cells[0] not in seen or not kind
        seen.add(row.cells[0])
        return is_new and _kind(row) == kind

    alike = [*takewhile(goes_on, rows[start : start + MAX_NODES + _MOST_ABOVE])]
    unbroken = [row for at, row in enumerate(alike) if row.number == alike[0].number + at]
    for listed in (alike, unbroken):
        following = rows[start + len(listed) :][:1]
        if (
            len(listed) > 1
            and following
            and (_kind(following[0]) != kind or following[0].number > listed[-1].number + 1)
        ):
            yield listed
    if len(rows[start].cells) > 2:
        yield rows[start : start + 1]


def _as_nodes(listed: list[Row], edges: list[Row], size: int) -> list[Row]:
    """Those of `listed` that name the nodes of `edges`, if they do. `size` rows follow them in all."""
    if not edges:
        return []
    if len(listed) == 1:
        return listed if _are_names(listed[0], edges) else []
    if len(listed[0].cells) > 1:
        return (
            listed
            if _describe_nodes(listed, edges, has_count=len(edges) < min(size, _SAMPLED_ROWS) and listed[0].number > 1)
            else []
        )
    ends, names = _ends(edges), [row.cells[0] for row in listed]
    # A title or counts above the list, and the count of edges below it, are no part of it.
    for first, last in product(range(1, 4), (0, 1)):
        kept = names[first : len(names) - last]
        if str(len(kept)) in names[:first] and {*kept} >= ends and (not last or names[-1] == str(size)):
            return listed[first : len(names) - last]
    are_numbered = is_whole(min(ends))
    first = len([*takewhile(lambda name: is_whole(name) != are_numbered, names)])
    kept = names[first : len(names) - (names[-1] == str(size) and (names[-1] in names[:-1] or not are_numbered))]
    is_list = {*kept} >= ends or len(kept) > 4 or not are_numbered
    return listed[first : first + len(kept)] if is_list and not ends.isdisjoint(kept) else []


def _are_names(row: Row, edges: list[Row]) -> bool:
    """As in `A B C D`, and unlike the first row of an adjacency list."""
    names = {*row.cells}
    if (
        "" in names
        or len(names) < len(row.cells)
        or not names >= _ends(edges)
        or len({len(one.cells) for one in edges}) > 1
    ):
        return False
    is_in_order = not are_numbers(row) or row.cells == sorted(names, key=int)
    is_apart = any(one.cells[0] == row.cells[0] or not names.issuperset(one.cells) for one in edges)
    return len(edges) > 1 and is_in_order and is_apart and (len(names) > 3 or not is_number(row.cells[2]))


def _describe_nodes(listed: list[Row], edges: list[Row], has_count: bool) -> bool:
    """As in `1, Ash` or `A 3 4`, and unlike edges with pairs below them."""
    names, seconds, ends = {row.cells[0] for row in listed}, {row.cells[1] for row in listed}, _ends(edges)
    is_numbered, is_measured = map(is_number, listed[0].cells[:2])
    if is_numbered and not is_measured:
        return 4 * len(ends - names) < len(ends) and names.isdisjoint(seconds)
    has_own_values = 2 * len(seconds & names) < len(seconds)
    are_edges = len(edges) > 1 and (len(edges[0].cells) > 2 or (is_measured and not is_numbered))
    return names >= ends and are_edges and (has_own_values or has_count)


def _declare(listed: list[Row], below: list[Row], draft: Draft) -> None:
    ends = _ends([row for row in below if len(row.cells) > 1])
    for number, cells in listed:
        for node in cells if len(listed) == 1 else cells[:1]:
            draft.mention_node(*draft.note(number, node))
            if node not in ends and not is_whole(node):
                draft.doubt_line(number, f"{shown(node)} was read as a node, though it has no edges.")
        if len(listed) > 1 and len(cells) > 1:
            words = [*takewhile(lambda cell: not is_number(cell), cells[1:])]
            place = point(cells[-2], cells[-1], y_up=True) if len(cells) - len(words) == 3 else None
            draft.describe_node(cells[0], " ".join(words) if is_number(cells[0]) else None, place)
    if len(listed) == 1 or len(listed[0].cells) > 1:
        span = f"{listed[0].number}" if len(listed) == 1 else f"{listed[0].number} to {listed[-1].number}"
        draft.warnings.append(f"Took {draft.unit.lower()}{'s' * (len(listed) > 1)} {span} as a list of nodes.")


def _below_titles(rows: list[Row], draft: Draft) -> list[Row]:
    """A row as wide as the edges, or one cell short, may be their header, and stays."""
    sample = rows[:_SAMPLED_ROWS]
    widths = Counter(len(row.cells) for row in sample if len(row.cells) > 1)
    width, uses = widths.most_common(1)[0] if widths else (0, 0)
    first = next((at for at, row in enumerate(sample) if len(row.cells) == width and is_number(row.cells[-1])), 0)
    if (
        uses < 2
        or not 0 < first <= _MOST_ABOVE
        or 4 * sum(len(row.cells) == width for row in sample[first:]) < 3 * len(sample[first:])
    ):
        return rows
    ends = _ends(sample[first:]) | draft.nodes.keys()
    is_numbered, kept = all(map(is_whole, ends)), []
    for at, row in enumerate(rows[:first]):
        may_head = at == first - 1 and width - len(row.cells) in (0, 1) and not any(map(is_number, row.cells))
        is_header = at == first - 1 and len(row.cells) == width
        if (
            are_numbers(row)
            or (may_head and len(row.cells) > 1)
            or is_header
            or not (is_numbered or ends.isdisjoint(row.cells[:2]))
        ):
            kept.append(row)
        elif row.is_title:
            draft.warnings.append(f"Skipped the title {shown(row.cells[-1])}.")
        else:
            draft.doubt_line(row.number, f"{shown(' '.join(row.cells))} was skipped, as a title.")
    return kept + rows[first:]
