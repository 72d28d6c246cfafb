"""Keeping text as text in a spreadsheet."""

import csv
import io
from collections.abc import Iterable

# Formula signs, their full-width forms, and the signs that start a comment or a ruled line in a table.
_ACTIVE = frozenset("=+-@＝＋－＠#%/:")


def escape_cell(text: str) -> str:
    """Put an apostrophe before a would-be formula, and around outer spaces. `unescape_cell` is the inverse."""
    return "'" * _starts_active(text) + text + "'" * _ends_blank(text)


def unescape_cell(cell: str) -> str:
    if cell.startswith("'") and _starts_active(cell):
        cell = cell[1:]
    return cell[:-1] if cell.endswith("'") and _ends_blank(cell) else cell


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """A CSV file that is safe to open in a spreadsheet: text is escaped, numbers are left alone."""
    out = io.StringIO()
    csv.writer(out).writerows([escape_cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    text = out.getvalue()
    # Excel reads accents rightly only after a byte-order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _starts_active(text: str) -> bool:
    first = text.lstrip("'")[:1]
    return first in _ACTIVE or _is_blank(first)


def _ends_blank(text: str) -> bool:
    return _is_blank(text.rstrip("'")[-1:])


def _is_blank(letter: str) -> bool:
    return letter == " " or not letter.isprintable()
