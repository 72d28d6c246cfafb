"""Which columns of a table hold an edge's or a pair's two ends."""

from collections.abc import Sequence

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
_WIDEST_HEADER = 200


def end_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """The source and target columns, if this row is a header."""
    names = [plain_name(cell) for cell in cells[:_WIDEST_HEADER]]
    cores = [" ".join(word for word in name.split() if word not in _FILLERS) for name in names]
    source = next((index for index, core in enumerate(cores) if core in _SOURCES), None)
    target = next((index for index, core in enumerate(cores) if core in _TARGETS), None)
    if source is not None and target is not None:
        # start,end,5 is an edge between nodes with telling names.
        return None if len(cells) == 3 and is_number(cells[2]) else (source, target)
    if not any(name in COST_NAMES or name == "c" for name in names[2:]) or names[:3] == ["a", "b", "c"]:
        return None
    squeezed = [name.replace(" ", "") for name in names]
    numbered = [(noun + first, noun + second) for noun in _NOUNS for first, second in ("12", "ab")]
    for first, second in (*_LETTERS, *numbered):
        if first in squeezed and second in squeezed:
            return squeezed.index(first), squeezed.index(second)
    return None
