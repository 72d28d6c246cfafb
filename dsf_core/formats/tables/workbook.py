"""A table from an Excel workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.costs import plain_name
from dsf_core.formats.reading import EDGES, NODES, PAIRS
from dsf_core.formats.tables.table import Table, tidy_rows
from dsf_core.formats.values import is_number, shown, visible
from dsf_core.limits import (
    MAX_LINES,
    MAX_NAME_LENGTH,
    MAX_TABLE_CELLS,
    MAX_WORKBOOK_BYTES,
    MAX_WORKBOOK_CELLS,
    check_limit,
)
from dsf_core.text import listing

NO_RESULT = "(formula)"
_MAX_SHEETS = 100
_TITLES = {
    PAIRS: r"\b(?:pairs?|demands?|queries|requests|commodities)\b",
    EDGES: r"\b(?:edges?|edgelist|arcs|links)\b",
    NODES: r"\b(?:nodes?|vertices)\b",
}
_BARE_FORMULA = re.compile(rb"</(?:\w++:)?f>(?!<(?:\w++:)?v>[^<])")  # <f>2*3</f><v/>


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


class Sheets(NamedTuple):
    """`formula` says where the table has a formula with no stored result, which then reads as NO_RESULT."""

    table: Table
    pairs: Table | None = None
    formula: str = ""


def workbook_table(data: bytes, sheet: str | None, preferred: str) -> Table:
    """The sheet asked for; else the one called `preferred`, the first with a header, or the first with rows."""
    return workbook_sheets(data, sheet, preferred).table


def workbook_sheets(data: bytes, sheet: str | None, preferred: str) -> Sheets:
    """That sheet, and beside a sheet of edges any that is named as holding pairs."""
    import openpyxl

    try:
        may_lack_results = _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            opened = partial(openpyxl.load_workbook, read_only=True, keep_links=False)
            book = opened(io.BytesIO(data), data_only=True)
            table, pairs = _choose_tables(book, sheet, preferred)
            if not may_lack_results or preferred != EDGES:
                return Sheets(table, pairs)
            return _with_formulas(table, book[table.sheet], opened(io.BytesIO(data))[table.sheet])._replace(pairs=pairs)
    except InputError:
        raise
    except Exception as error:  # openpyxl, zipfile and zlib raise a dozen kinds of error on a damaged file.
        raise InputError(f"The workbook is damaged and cannot be read ({type(error).__name__}).") from None


def _with_formulas(table: Table, results: Any, formulas: Any) -> Sheets:
    """A program that writes a workbook stores its formulas, but only a spreadsheet works them out."""
    formulas.reset_dimensions()
    rows, first = [], ""
    for number, (cells, written) in enumerate(zip(results.iter_rows(), formulas.iter_rows(), strict=False), start=1):
        texts = [_text(cell.value) for cell in cells]
        for at, (cell, formula) in enumerate(zip(cells, written, strict=False)):
            if formula.data_type == "f" and cell.value is None and cell.data_type != "str":
                texts[at], first = NO_RESULT, first or f"Row {number}: the cell {formula.coordinate}"
        rows.append((number, texts))
    return Sheets(replace(table, rows=tidy_rows(rows)), formula=first) if first else Sheets(table)


def _check_archive(data: bytes) -> bool:
    """Refuse what is too large, and say whether a formula may lack its result."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(name.startswith("xl/") for name in archive.namelist()):
            raise InputError("The file is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.")
        # zipfile never yields more than an entry's declared size, so the declared sizes can be trusted.
        if sum(entry.file_size for entry in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise InputError(f"The workbook unpacks to more than the limit of {MAX_WORKBOOK_BYTES // 2**20} MB.")
        cells = tags = 0
        may_lack_results = False
        for entry in archive.infolist():
            if entry.filename.endswith((".xml", ".rels")):
                content = archive.read(entry)
                cells += content.count(b"<c ") + content.count(b"<c>")
                tags += content.count(b"<") - content.count(b"</")
                may_lack_results = may_lack_results or bool(_BARE_FORMULA.search(content))
        check_limit(max(cells, tags // 4), MAX_WORKBOOK_CELLS, "workbook cells")
        return may_lack_results


def _choose_tables(book: Any, wanted: str | None, preferred: str) -> tuple[Table, Table | None]:
    check_limit(len(book.worksheets), _MAX_SHEETS, "sheets")
    titles = tuple(sheet.title for sheet in book.worksheets)
    if wanted is not None and wanted not in titles:
        raise InputError(f"The workbook has no sheet {shown(wanted)}, only {listing(map(shown, titles), 8)}.")
    shown_titles = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    budget = [MAX_TABLE_CELLS]

    def table_of(title: str) -> Table:
        table = Table("Excel", [], unit="Row", sheet=title, sheets=titles)
        table.rows.extend(tidy_rows(_rows(book[title], budget, table.grouped_texts)))
        return table

    def rank(title: str) -> int:
        """Named as what is looked for, named as nothing, or named as something else."""
        held = next((role for role, names in _TITLES.items() if re.search(names, plain_name(title))), None)
        return 0 if preferred in (held, title.lower()) else 1 if held is None or preferred not in _TITLES else 2

    tables: list[tuple[int, Table]] = []
    for title in sorted(shown_titles, key=rank) if wanted is None else [wanted]:
        if rank(title) == 2 and any(table.below_titles() for _, table in tables):
            break
        table = table_of(title)
        if table.header() or (table.below_titles() and not rank(title)):
            tables = [(0, table)]
            break
        if table.rows:
            has_numbers = any(is_number(cell) for row in table.rows[:30] for cell in row.cells[2:])
            tables.append((2 if not table.below_titles() else int(preferred == EDGES and not has_numbers), table))
    if not tables:
        raise InputError("The workbook is empty." if wanted is None else f"The sheet {shown(wanted)} is empty.")
    table = min(tables, key=lambda ranked: ranked[0])[1]
    others = [title for title in shown_titles if title != table.sheet]
    named = [title for title in others if preferred == EDGES and re.search(_TITLES[PAIRS], plain_name(title))]
    pairs = next((found for found in map(table_of, named) if found.below_titles()), None)
    if wanted is None and (unread := [title for title in others if not pairs or title != pairs.sheet]):
        table.warnings.append(
            f"Read the sheet {shown(table.sheet)}; the workbook also has {listing(map(shown, unread))}."
        )
    return table, pairs


def _rows(sheet: Any, budget: list[int], grouped_texts: set[str]) -> Iterator[tuple[int, list[str]]]:
    """`budget` holds the cells, empty ones too, that all sheets together may still span."""
    # A sheet's stated size is often wrong, and openpyxl would pad or cut every row to it.
    sheet.reset_dimensions()
    for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
        budget[0] -= max(len(values), MAX_TABLE_CELLS // MAX_LINES)
        check_limit(MAX_TABLE_CELLS - budget[0], MAX_TABLE_CELLS, "cells, counting empty ones")
        if values.count(None) < len(values):
            grouped_texts.update(value for value in values if isinstance(value, str) and value[-4:-3] == ".")
            yield number, [_text(value) for value in values]


def _text(value: object) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    text = "" if value is None else visible(str(value))
    return text if len(text) <= MAX_NAME_LENGTH else _clipped(text)


@lru_cache(maxsize=64)
def _clipped(text: str) -> str:
    """One long text may fill a million cells. What is left is still too long for a name."""
    return text[: MAX_NAME_LENGTH + 1]
