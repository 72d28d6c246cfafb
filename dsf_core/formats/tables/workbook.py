"""A table from an Excel workbook."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats.tables.table import Table, tidy_rows
from dsf_core.formats.values import shown
from dsf_core.limits import (
    MAX_LINES,
    MAX_NAME_LENGTH,
    MAX_TABLE_CELLS,
    MAX_WORKBOOK_BYTES,
    MAX_WORKBOOK_CELLS,
    check_limit,
)
from dsf_core.text import listing

_MAX_SHEETS = 100


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def workbook_table(data: bytes, sheet: str | None, preferred: str) -> Table:
    """The sheet asked for; else the one called `preferred`, the first with a header, or the first with rows."""
    import openpyxl

    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return _choose_table(book, sheet, preferred)
    except InputError:
        raise
    except Exception as error:  # openpyxl, zipfile and zlib raise a dozen kinds of error on a damaged file.
        raise InputError(f"The workbook is damaged and cannot be read ({type(error).__name__}).") from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(name.startswith("xl/") for name in archive.namelist()):
            raise InputError("The file is a zip archive but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV.")
        # zipfile never yields more than an entry's declared size, so the declared sizes can be trusted.
        if sum(entry.file_size for entry in archive.infolist()) > MAX_WORKBOOK_BYTES:
            raise InputError(f"The workbook unpacks to more than the limit of {MAX_WORKBOOK_BYTES // 2**20} MB.")
        cells = tags = 0
        for entry in archive.infolist():
            if entry.filename.endswith((".xml", ".rels")):
                content = archive.read(entry)
                cells += content.count(b"<c ") + content.count(b"<c>")
                tags += content.count(b"<") - content.count(b"</")
        check_limit(max(cells, tags // 4), MAX_WORKBOOK_CELLS, "workbook cells")


def _choose_table(book: Any, wanted: str | None, preferred: str) -> Table:
    check_limit(len(book.worksheets), _MAX_SHEETS, "sheets")
    titles = tuple(sheet.title for sheet in book.worksheets)
    if wanted is not None and wanted not in titles:
        raise InputError(f"The workbook has no sheet {shown(wanted)}, only {listing(map(shown, titles), 8)}.")
    visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    tables = []
    budget = [MAX_TABLE_CELLS]
    for title in sorted(visible, key=lambda title: title.lower() != preferred) if wanted is None else [wanted]:
        table = Table("Excel", [], unit="Row", sheet=title, sheets=titles)
        table.rows.extend(tidy_rows(_rows(book[title], budget, table.grouped_texts)))
        if table.header() or (table.rows and title.lower() == preferred):
            tables = [table]
            break
        if table.rows:
            tables.append(table)
    if not tables:
        raise InputError("The workbook is empty." if wanted is None else f"The sheet {shown(wanted)} is empty.")
    table = next((table for table in tables if table.below_titles()), tables[0])
    if wanted is None and len(visible) > 1:
        others = listing(shown(title) for title in visible if title != table.sheet)
        table.warnings.append(f"Read the sheet {shown(table.sheet)}; the workbook also has {others}.")
    return table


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
    text = "" if value is None else str(value)
    return text if len(text) <= MAX_NAME_LENGTH else _clipped(text)


@lru_cache(maxsize=64)
def _clipped(text: str) -> str:
    """One long text may fill a million cells. What is left is still too long for a name."""
    return text[: MAX_NAME_LENGTH + 1]
