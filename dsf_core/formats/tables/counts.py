"""Course and contest input: the numbers of nodes and edges first, and perhaps queries or terminals last."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import COUNTS_FIRST, EDGE_LIST
from dsf_core.formats.tables.table import Row
from dsf_core.formats.values import is_whole, shown
from dsf_core.limits import MAX_NODES, check_size
from dsf_core.text import count, listing, pairs_text

_MOST_COUNTS, _SAMPLED_ROWS = 6, 1_000


class Counted(NamedTuple):
    """`extras` stand beside the two counts. If `doubtful`, the first row could as well be an edge."""

    nodes: int | None
    edges: int | None
    extras: list[str]
    opening: list[Row]
    body: list[Row]
    closing: list[Row]
    doubtful: bool = False

    @property
    def ends(self) -> set[str]:
        return {end for row in self.body for end in row.cells[:2]}

    @property
    def first_id(self) -> int | None:
        """0 or 1, if the nodes are numbered from there."""
        ends = self.ends
        numbers = [int(end) for end in ends if is_whole(end) and str(int(end)) == end]
        if len(numbers) < len(ends) or not numbers or self.nodes is None:
            return None
        first = min(*numbers, 1)
        return first if max(numbers) < first + self.nodes else None


def find_counts(rows: Sequence[Row], layout: str | None, draft: Draft) -> Counted | None:
    found = _split(rows)
    if layout == COUNTS_FIRST:
        if found is None and (found := _unlike_the_edges(rows)) is None:
            raise InputError("The table does not start with the numbers of nodes and edges, as in '5 7'.")
        return found
    if layout not in (None, EDGE_LIST):
        return None
    if found and len(found.opening[0].cells) < min(len(row.cells) for row in found.body):
        # A first row that is narrower than the edges is no edge, unless it only lacks its cost.
        if len(found.body) == found.edges and len(found.ends) <= (found.nodes or 0):
            return found
    elif found and not (layout or draft.noted) and (taken := _edges_first(found) or _like_an_edge(found, draft)):
        return taken
    unlike = _unlike_the_edges(rows)
    return None if unlike and unlike.doubtful and layout else unlike


def _edges_first(found: Counted) -> Counted | None:
    """As in `6 4 0` above six edges among four nodes."""
    turned = _counted(found.opening, found.body, [])
    is_right = turned.edges == len(found.body) > 2 and turned.nodes == len(found.ends)
    is_plain = found.closing or found.edges == len(found.body) or str(turned.edges) in found.ends
    return turned._replace(doubtful=True) if is_right and not is_plain else None


def _like_an_edge(found: Counted, draft: Draft) -> Counted | None:
    """A first row as wide as the edges holds counts only if they are right."""
    (opening,), nodes = found.opening[:1], found.nodes or 0
    are_names, is_complete = not any(map(is_whole, found.ends)), len(found.body) == found.edges
    if not (found.first_id is not None or len(found.ends) == nodes or (are_names and len(found.ends) < nodes)):
        return None
    is_apart = not set(opening.cells[:2]) <= found.ends
    has_pairs = found.extras == [str(len(found.closing))] and all(len(row.cells) == 2 for row in found.closing)
    if is_complete and (has_pairs or ((not found.closing or is_apart) and _ends_well(found))):
        return found._replace(doubtful=not are_names)
    is_unused = is_apart and len(found.body) + len(found.closing) > 1 and found.ends.isdisjoint(opening.cells[1:2])
    if (is_unused or (is_complete and found.extras and len(found.closing) == 1)) and len(opening.cells) == len(
        found.body[0].cells
    ):
        draft.doubt(f"Took {draft.unit.lower()} {opening.number} as an edge.", COUNTS_FIRST)
    return None


def _unlike_the_edges(rows: Sequence[Row]) -> Counted | None:
    """Rows of whole numbers above edges of another width are counts or flags, in whatever order."""
    widths = Counter(len(row.cells) for row in rows[:_SAMPLED_ROWS] if len(row.cells) > 1)
    width = max(widths, key=lambda width: (widths[width], width == 3), default=0)
    opening = [*takewhile(lambda row: len(row.cells) != width and all(map(is_whole, row.cells)), rows[:_MOST_COUNTS])]
    body = [*takewhile(lambda row: len(row.cells) == width, rows[len(opening) :])] if opening else []
    numbers, closing = [cell for row in opening for cell in row.cells], list(rows[len(opening) + len(body) :])
    # The rows of an adjacency list have any width.
    if not body or len(numbers) > _MOST_COUNTS or any(len(row.cells) > 2 for row in closing[:-1]):
        return None
    heads = [row.cells[0] for row in rows[:_SAMPLED_ROWS]]
    nodes = {*heads, *(row.cell(1) for row in body)}
    may_list = len({*heads}) == len(heads) and all(nodes.issuperset(row.cells) for row in rows)
    if may_list and (len(numbers) > len(opening) or all(any(one in row.cells for row in body) for one in numbers)):
        return None
    found = _counted(opening, body, closing)
    is_right = found.edges == len(body)
    if numbers == [*map(str, range(width - 1))] and width > 3:
        return None  # The numbers of the columns, as pandas prints them.
    is_ragged = any(len(row.cells) != 2 for row in closing) and [len(row.cells) for row in closing] != [1]
    if not is_right and (is_ragged or (closing and len(numbers) > len(opening))):
        return None
    if any(len(row.cells) > width for row in opening):
        return found if is_right and len(numbers) < 5 and (width > 2 or found.nodes == len(found.ends)) else None
    could_be_edge = len(opening) == 1 < len(numbers)
    return None if could_be_edge and not is_right and found.first_id is None else found._replace(doubtful=could_be_edge)


def _counted(opening: list[Row], body: list[Row], closing: list[Row]) -> Counted:
    """Which of the numbers counts the edges, and which the nodes."""
    numbers = [int(cell) for row in opening for cell in row.cells]
    size, places = len({end for row in body for end in row.cells[:2]}), range(len(numbers))
    edges = next((at for at in (*places[1:2], *places) if numbers[at] == len(body)), None)
    most = 2 * size if len(numbers) == 1 else max(numbers)
    fitting = sorted(
        (at for at in places if at != edges and size <= numbers[at] <= most), key=lambda at: numbers[at] > size
    )
    nodes = fitting[0] if fitting else 0 if len(numbers) > 1 and edges != 0 else None
    if edges is None and nodes is not None and nodes + 1 < len(numbers):
        edges = nodes + 1
    extras = [str(numbers[at]) for at in places if at not in (nodes, edges)]
    node_count, edge_count = (None if at is None else numbers[at] for at in (nodes, edges))
    return Counted(node_count, edge_count, extras, opening, body, closing)


def declare(found: Counted, draft: Draft) -> None:
    """Give `draft` its nodes, before the edges are read, and its pairs."""
    check_size(nodes=found.nodes or 0, edges=found.edges or 0)
    draft.counted += [row.number for row in found.opening]
    sizes = [count(size, noun) for size, noun in ((found.nodes, "node"), (found.edges, "edge")) if size is not None]
    lines = f"{draft.unit.lower()}{'s' * (len(found.opening) > 1)} {listing(str(row.number) for row in found.opening)}"
    taken = f"Took {lines} as the count{'s' * (len(sizes) > 1)}: {listing(sizes)}."
    if found.doubtful:
        draft.doubt(taken, EDGE_LIST)
    elif sizes:
        draft.warnings.append(taken)
    if (first := found.first_id) is not None and found.nodes and not draft.noted:
        draft.nodes = dict.fromkeys(map(str, range(first, first + found.nodes))) | draft.nodes
    elif found.nodes is not None and len(named := found.ends | draft.nodes.keys()) != found.nodes:
        draft.warnings.append(f"The file declares {count(found.nodes, 'node')}, but names {len(named):,}.")
    _read_closing(found, draft)


def declare_beside(lines: Mapping[int, list[str]], draft: Draft) -> None:
    """Take the numbers of these lines as the counts of the edges that `draft` has already."""
    if opening := [Row(number, numbers) for number, numbers in lines.items() if numbers]:
        found = _counted(opening, [Row(edge.place, [edge.source, edge.target]) for edge in draft.edges], [])
        declare(found, draft)
        draft.compare_edge_count(found.edges)


def declare_numbered(amount: object, draft: Draft) -> None:
    """Add the nodes without edges, if those with edges are among the first `amount` numbers."""
    if type(amount) is int and amount <= MAX_NODES and not draft.labels:
        found = Counted(amount, None, [], [], [Row(0, [node]) for node in draft.nodes], [])
        if (first := found.first_id) is not None:
            draft.nodes = dict.fromkeys(map(str, range(first, first + amount))) | draft.nodes


def _split(rows: Sequence[Row]) -> Counted | None:
    on_two_lines = len(rows) > 1 and len(rows[0].cells) == len(rows[1].cells) == 1
    numbers = [cell for row in rows[: 1 + on_two_lines] for cell in row.cells]
    rest = rows[1 + on_two_lines :]
    if not (2 <= len(numbers) <= 4 and all(map(is_whole, numbers)) and rest and len(rest[0].cells) > 1):
        return None
    nodes, edges = int(numbers[0]), int(numbers[1])
    if len(rest) == edges + 1 > 2 and len(rest[0].cells) == 2 and all(len(row.cells) == 3 for row in rest[1:]):
        rest = [*rest[1:], rest[0]]  # A query above the edges.
    width = len(rest[0].cells)
    has_terminals = len(rest) == edges + 1 and numbers[2:] == [str(len(rest[-1].cells))]
    alike = next((at for at, row in enumerate(rest) if len(row.cells) != width), len(rest))
    # Queries have two cells, like edges without costs, so only the count can tell where those end.
    size = min(alike, edges) if width == 2 or has_terminals else alike
    opening = list(rows[: 1 + on_two_lines])
    return Counted(nodes, edges, numbers[2:], opening, list(rest[:size]), list(rest[size:])) if size and nodes else None


def _ends_well(found: Counted) -> bool:
    """With nothing, one query, or a list below its length."""
    rows = found.closing
    return not rows or len(rows[0].cells) == 1 or (len(rows) == 1 and found.ends.issuperset(rows[0].cells))


def _read_closing(found: Counted, draft: Draft) -> None:
    rows, known = found.closing, draft.nodes.keys() | found.ends
    announced = (
        int(rows[0].cells[0]) if len(rows) > 1 and len(rows[0].cells) == 1 and is_whole(rows[0].cells[0]) else None
    )
    listed = rows if announced is None else rows[1:]
    words = [cell for row in listed for cell in row.cells]
    unused = [extra for extra in found.extras if not words or extra not in (str(len(listed)), str(len(words)))]
    if (
        len(words) > 1
        and (announced == len(words) or found.extras == [str(len(words))] != ["2"])
        and known.issuperset(words)
    ):
        draft.directed, draft.pairs = False, [draft.note(rows[-1].number, words[0], end) for end in words[1:]]
        draft.warnings.append(
            "Read as an OR-Library Steiner problem: undirected, joining the first terminal to the others."
        )
    elif listed and all(len(row.cells) == 2 for row in listed) and known.issuperset(words):
        draft.pairs = [draft.note(row.number, *row.cells) for row in listed]
        draft.warnings.append(f"Took what follows the edges as pairs: {pairs_text(draft.pairs)}.")
    elif len(words) == 1:
        unused += words
    elif words:
        raise InputError(
            f"{draft.unit} {listed[0].number}, {shown(' '.join(listed[0].cells))}, follows "
            f"{count(len(found.body), 'edge')}, but is neither an edge like them nor a pair of known nodes."
        )
    if unused:
        draft.warnings.append(
            f"Left out {listing(map(shown, unused))} beside the counts and edges: perhaps a flag, a source or a query."
        )
