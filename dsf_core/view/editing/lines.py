"""A file's own lines, each with what it was read as."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Literal, NamedTuple

from dsf_core.formats import Reading, ReadOptions
from dsf_core.formats.decoding import decode, unpacked
from dsf_core.formats.lines import filled_lines
from dsf_core.formats.reading import LINES_TOLD, Cure
from dsf_core.formats.tables.workbook import is_workbook, workbook_table
from dsf_core.text import number

_LONGEST_LINE, _MOST_PARTS = 1_000, 8


class Line(NamedTuple):
    """`parts` are a node's name, a pair's two ends, or an edge's ends and cost. There are `more` than these."""

    number: int
    text: str
    role: Literal["edge", "pair", "node", "ignored", "not understood"]
    parts: tuple[tuple[str, ...], ...] = ()
    more: int = 0
    doubt: str = ""
    cure: Cure | None = None


def lines_of(content: bytes | str, options: ReadOptions) -> dict[int, str]:
    """Those that are not blank, by their numbers. A sheet's rows have tabs between their cells."""
    content = unpacked(content)
    if isinstance(content, bytes) and is_workbook(content):
        return {row.number: "\t".join(row.cells) for row in workbook_table(content, options.sheet, "edges").rows}
    return filled_lines(decode(content, options.encoding).text)


def account(
    lines: Mapping[int, str], reading: Reading | None, refusals: Mapping[int, str], lists_all: bool = False
) -> list[Line]:
    """The lines that were refused, then those in doubt, then the others from the top, as far as they are told.

    With no `reading` there are no others, unless it `lists_all`.
    """
    doubts = {**(reading.doubts if reading else {}), **refusals}
    parts = defaultdict(list)
    for place, *part in reading.parts if reading else ():
        cost = ["none" if cost is None else number(cost) for cost in part[2:]]
        parts[place].append((*part[:2], *cost))
    first = [*refusals, *(at for at in doubts if at not in refusals)][:LINES_TOLD]
    others = (
        [at for at in lines if at not in doubts and (at <= LINES_TOLD or at in parts)] if reading or lists_all else []
    )

    def line(at: int) -> Line:
        role = _ROLES[max(map(len, parts[at]), default=0)]
        shown, text = tuple(parts[at][:_MOST_PARTS]), lines[at][:_LONGEST_LINE]
        return Line(
            at,
            text,
            "not understood" if at in refusals or not reading else role,
            shown,
            len(parts[at]) - len(shown),
            doubts.get(at, ""),
            reading.cures.get(at) if reading else None,
        )

    return [line(at) for at in (*first, *others[: 2 * LINES_TOLD]) if at in lines]


_ROLES: tuple[Literal["ignored", "node", "pair", "edge"], ...] = ("ignored", "node", "pair", "edge")
