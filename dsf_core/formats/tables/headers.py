"""Which columns of a table hold an edge's or a pair's two ends."""

import re
from collections.abc import Iterable, Sequence

from dsf_core.formats.costs import COST_NAMES, plain_name
from dsf_core.formats.values import is_number

_SOURCES = frozenset(
    {"source", "from", "src", "origin", "start", "tail", "sender", "parent", "init"}
    | {"von", "quelle", "de", "origine", "origen", "origem", "depart", "desde", "da", "van"}
)
_TARGETS = frozenset(
    {"target", "to", "dst", "dest", "destination", "end", "head", "sink", "receiver", "child", "term", "tgt"}
    | {"nach", "ziel", "vers", "cible", "arrivee", "destino", "hasta", "para", "destinazione", "naar"}
)
# As likely to be nodes as headings, so they count only beside the heading of a cost.
_LETTERS = (("u", "v"), ("s", "t"), ("i", "j"), ("de", "a"), ("da", "a"), ("a", "b"))
_FILLERS = frozenset({"node", "id", "vertex", "name", "city"})
_NOUNS = ("node", "vertex", "city", "id", "end", "endpoint")
# The names below the header that we write are read exactly as they were saved.
OUR_HEADER = ["source", "target", "cost", "type"]
_TYPED = re.compile(r"->|<-|=>|--|→|:$|:\s++\D")
_WIDEST_HEADER = 200


def end_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """The source and target columns, if this row is a header."""
    if any(map(_TYPED.search, cells[:2])) and not all(cell.endswith(":") for cell in cells):
        return None
    names = [plain_name(cell) for cell in cells[:_WIDEST_HEADER]]
    cores = [" ".join(word for word in name.split() if word not in _FILLERS) for name in names]
    source = next((index for index, core in enumerate(cores) if core in _SOURCES), None)
    target = next((index for index, core in enumerate(cores) if core in _TARGETS), None)
    if source is not None and target is not None:
        # start,end,5 is an edge between nodes with telling names.
        return None if len(cells) == 3 and is_number(cells[2]) else (source, target)
    if not any(name in COST_NAMES or name == "c" for name in names[2:]) or ["a", "b", "c"] in (names[:3], names[1:4]):
        return None
    squeezed = [name.replace(" ", "") for name in names]
    numbered = [(noun + first, noun + second) for noun in _NOUNS for first, second in ("12", "ab")]
    for first, second in (*_LETTERS, *numbered):
        if first in squeezed and second in squeezed:
            return squeezed.index(first), squeezed.index(second)
    return None


def is_surely_header(cells: Sequence[str]) -> bool:
    """Even if nodes have the same names, as start and end well may."""
    names = {plain_name(cell) for cell in cells[:_WIDEST_HEADER]}
    is_usual = {"source", "target"} <= names or {"from", "to"} <= names
    return not names.isdisjoint(COST_NAMES) or (is_usual and not any(map(is_number, cells)))


def are_default_names(cells: Sequence[str]) -> bool:
    """What pandas and R call columns that have no names: 0, 1, 2 or V1, V2, V3."""
    first = re.fullmatch(r"(V|X|col_?)?([01])", cells[0], re.IGNORECASE) if len(cells) > 1 else None
    if first is None or (first[2] == "1" and not first[1]):
        return False
    return all(cell == f"{first[1] or ''}{at}" for at, cell in enumerate(cells, int(first[2])))


def are_twin_names(cells: Sequence[str], nodes: Iterable[str]) -> bool:
    """u and v, or such as station1 and station2, where no node is named alike."""
    one, other = (plain_name(cell).replace(" ", "") for cell in cells[:2])
    if (one, other) in _LETTERS[:3]:
        return not any(map(is_number, cells[2:]))
    stem = one[:-1]
    is_numbered = one[-1:] + other[-1:] in ("12", "ab", "01") and stem == other[:-1] and (len(stem) > 2 or stem in "vx")
    is_alone = not any(node.lower().startswith(stem) for node in nodes)
    return bool(stem) and is_numbered and is_alone and not any(map(is_number, cells[2:]))
