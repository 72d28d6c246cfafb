"""What copying from a document or a PDF does to lines, undone. Every line keeps its number."""

import re

from dsf_core.formats.lines import filled_lines
from dsf_core.formats.tables.headers import end_columns
from dsf_core.formats.typed.tokens import ARROW, BULLET
from dsf_core.formats.values import is_number

_LONE_BULLET = re.compile(rf"^[ \t]*+{BULLET}[ \t]*+(?=\r?$)", re.MULTILINE)
_CELL = re.compile(rf"(?!.*(?:{ARROW}))[^\t,;:|]{{1,40}}|\d++,\d++")
_MOST_ABOVE, _WIDEST, _LONGEST_TEXT = 30, 8, 500_000


def as_written(text: str) -> str:
    """A PDF gives each bullet a line of its own, and a word processor each cell of a table."""
    text = text if text.isascii() else _LONE_BULLET.sub("", text)
    if len(text) > _LONGEST_TEXT:
        return text
    lines = {number: line.strip() for number, line in filled_lines(text).items()}
    numbers, cells = [*lines], [*lines.values()]
    for start in range(min(_MOST_ABOVE, len(cells))):
        if size := _table_at(cells[start:]):
            width, length = size
            for at in range(start, start + length):
                lines[numbers[at]] = "\t".join(cells[at : at + width]) if (at - start) % width == 0 else "# a cell"
            return "\n".join(lines.get(number, "") for number in range(1, numbers[-1] + 1))
    return text


def _table_at(cells: list[str]) -> tuple[int, int] | None:
    """The columns and the cells in all, if a header stands here above two rows or more that are alike."""
    for width in range(2, _WIDEST + 1):
        header = cells[:width]
        if len(header) < width or not all(map(_CELL.fullmatch, header)) or any(map(is_number, header)):
            return None
        if min(end_columns(header) or (1,)) > 0:
            continue
        kinds = [[*map(is_number, row)] for row in _rows(cells[width:], width)]
        if len(kinds) > 1 and any(kinds[0]) and all(kind == kinds[0] for kind in kinds):
            return width, width * (len(kinds) + 1)
    return None


def _rows(cells: list[str], width: int) -> list[list[str]]:
    """As far as there are cells. None at all if those do not fill their last row."""
    end = next((at for at, cell in enumerate(cells) if not _CELL.fullmatch(cell)), len(cells))
    # A heading without a colon may follow.
    end -= end % width == 1 and not is_number(cells[end - 1])
    return [] if end % width else [cells[at : at + width] for at in range(0, end, width)]
