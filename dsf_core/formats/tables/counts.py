"""Course and contest input: the numbers of nodes and edges first, and perhaps queries or terminals last."""

from collections.abc import Sequence
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.draft import Draft
from dsf_core.formats.reading import COUNTS_FIRST, EDGE_LIST
from dsf_core.formats.tables.table import Row
from dsf_core.formats.values import is_whole, shown
from dsf_core.limits import check_size
from dsf_core.text import count, listing, pairs_text


class Counted(NamedTuple):
    """`extras` follow the two counts. If `doubtful`, the first row could as well be an edge."""

    nodes: int
    edges: int
    extras: list[str]
    opening: Row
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
        if len(numbers) < len(ends) or not numbers:
            return None
        first = min(*numbers, 1)
        return first if max(numbers) < first + self.nodes else None


def find_counts(rows: Sequence[Row], layout: str | None, draft: Draft) -> Counted | None:
    found = _split(rows)
    if layout == COUNTS_FIRST:
        if found is None:
            raise InputError("The table does not start with the numbers of nodes and edges, as in '5 7'.")
        return found
    if found is None or layout not in (None, EDGE_LIST):
        return None
    is_complete, width = len(found.body) == found.edges, len(found.opening.cells)
    if width < min(len(row.cells) for row in found.body):
        # A first row that is narrower than the edges is no edge, unless it only lacks its cost.
        if is_complete:
            return found if len(found.ends) <= found.nodes or (width > 1 and not found.closing) else None
        return found._replace(doubtful=True) if not (layout or found.closing or found.first_id is None) else None
    are_names = not any(map(is_whole, found.ends))
    if layout or not (
        found.first_id is not None or len(found.ends) == found.nodes or (are_names and len(found.ends) < found.nodes)
    ):
        return None
    is_apart = not set(found.opening.cells[:2]) <= found.ends
    has_pairs = found.extras == [str(len(found.closing))] and all(len(row.cells) == 2 for row in found.closing)
    if is_complete and (has_pairs or ((not found.closing or is_apart) and _ends_well(found))):
        return found._replace(doubtful=not are_names)
    is_unused = (
        is_apart and len(found.body) + len(found.closing) > 1 and found.ends.isdisjoint(found.opening.cells[1:2])
    )
    if is_unused or (is_complete and found.extras and len(found.closing) == 1):
        draft.doubt(f"Took {draft.unit.lower()} {found.opening.number} as an edge.", COUNTS_FIRST)
    return None


def declare(found: Counted, draft: Draft) -> None:
    """Give `draft` its nodes, before the edges are read, and its pairs."""
    check_size(nodes=found.nodes, edges=found.edges)
    sizes = f"{count(found.nodes, 'node')} and {count(found.edges, 'edge')}"
    taken = f"Took {draft.unit.lower()} {found.opening.number} as the counts: {sizes}."
    if found.doubtful:
        draft.doubt(taken, EDGE_LIST)
    else:
        draft.warnings.append(taken)
    if (first := found.first_id) is not None:
        draft.nodes = dict.fromkeys(map(str, range(first, first + found.nodes)))
    elif len(found.ends) != found.nodes:
        draft.warnings.append(
            f"The file declares {count(found.nodes, 'node')}, but its edges name {len(found.ends):,}."
        )
    _read_closing(found, draft)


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
    opening = Row(rows[0].number, numbers[:1] if on_two_lines else numbers)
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
            f"Left out {listing(map(shown, unused))} beside the counts and edges: perhaps a source or a query."
        )
