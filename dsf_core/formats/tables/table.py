"""Rows of text cells, from CSV, TSV or plain text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats.lines import numbered_lines
from dsf_core.formats.tables.cells import unescape_cell
from dsf_core.formats.tables.headers import end_columns, is_surely_header
from dsf_core.formats.values import is_number, shown
from dsf_core.limits import MAX_EDGES, MAX_NODES, MAX_TABLE_CELLS, check_limit

HEADER_SEARCH_ROWS = 30
_DELIMITERS = {"\t": "TSV", ";": "CSV", "|": "CSV", ",": "CSV"}
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w\s"]|\t)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_COMMENT = re.compile(r"(?:#+|%+|//)(?:\s|$)")
_LONE_WORDS = re.compile(r"\A(?>[\w.]*+ *+[\r\n])*+")  # A list of nodes above the edges.
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_TAG = re.compile(r"^[^\s#%/]\S*+[ \t]++(#\w\S*+)", re.MULTILINE)
_TAGGED_EDGE = re.compile(r"^(#\w\S*+)[ \t]++\S++[ \t]++[\d.]++(?=[ \t\r]*+$)", re.MULTILINE)
_RULE = re.compile(r"[ +]*+(?::-|-++:|--|===)[-=:+ ]*+")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"
_MOST_ROWS = MAX_EDGES + MAX_NODES + HEADER_SEARCH_ROWS
_SAMPLE_ROWS = 1_000
_SAMPLE_CHARACTERS = 200_000


class Row(NamedTuple):
    """Cells are trimmed, and the last is not empty."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def is_title(self) -> bool:
        return len(self.cells) - self.cells.count("") == 1


@dataclass(frozen=True)
class Table:
    format: str
    rows: list[Row]
    unit: str = "Line"
    delimiter: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    warnings: list[str] = field(default_factory=list)
    # A sheet's texts such as 1.400, which unlike its numbers may group thousands.
    grouped_texts: set[str] = field(default_factory=set)

    def header(self) -> tuple[int, int, int] | None:
        """The index of the row that names the source and target columns, and those two columns."""
        for index, row in enumerate(self.rows[:HEADER_SEARCH_ROWS]):
            if not (ends := end_columns(row.cells)):
                continue
            # Words that other rows use as nodes are nodes.
            words = {row.cells[end] for end in ends}
            others = self.rows[:index] if is_surely_header(row.cells) else self.rows[:_SAMPLE_ROWS]
            if all(words.isdisjoint(other.cells) or other.is_title or other.cells == row.cells for other in others):
                return index, *ends
        return None

    def below_titles(self) -> list[Row]:
        start = next((index for index, row in enumerate(self.rows) if not row.is_title), len(self.rows))
        return self.rows[start:]


def text_table(text: str) -> Table:
    delimiter = delimiter_of(text)
    text = _SEPARATOR_LINE.sub("", text, count=1) if _SEPARATOR_LINE.match(text) else text
    if delimiter is None:
        check_limit(text.count(" ") // 2, MAX_TABLE_CELLS, "cells")
        rows = tidy_rows(_spaced_rows(text))
        return Table("plain text", rows, warnings=_doubtful_comments(text, rows))
    check_limit(text.count(delimiter), MAX_TABLE_CELLS, "cells")
    rows = tidy_rows(_delimited_rows(text, delimiter))
    return Table(_DELIMITERS.get(delimiter, "CSV"), rows, delimiter=delimiter)


def delimiter_of(text: str) -> str | None:
    announced = _SEPARATOR_LINE.match(text)
    return announced[1] if announced else _find_delimiter(_LONE_WORDS.sub("", text[:_SAMPLE_CHARACTERS], count=1))


def tidy_rows(raw_rows: Iterable[tuple[int, list[str]]]) -> list[Row]:
    """Trim the cells, and drop blank rows, ruled lines and an empty margin on the left."""
    rows: list[Row] = []
    for number, raw in raw_rows:
        if len(raw) > MAX_NODES + 1:
            check_limit(len(raw), MAX_NODES + 1, "columns")
        joined = "".join(raw)
        if joined.isascii():
            cells = [*map(str.strip, raw)] if " " in joined or not joined.isprintable() else raw
        else:
            cells = [cell.strip().strip(_INVISIBLE).strip() for cell in raw]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (cells[-1][0] in "-=:+" and _RULE.fullmatch(joined) and _is_long_rule(cells)):
            rows.append(Row(number, [*map(unescape_cell, cells)] if "'" in joined else cells))
            if len(rows) > _MOST_ROWS:
                raise InputError(f"The table has too many rows: the limit is {MAX_EDGES:,} edges.")
    body = [row for row in rows if not row.is_title] if any(not row.cells[0] for row in rows[:100]) else []
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in body), default=0)
    return [Row(row.number, row.cells[margin:] or row.cells) for row in rows] if margin else rows


def _is_long_rule(cells: list[str]) -> bool:
    """A row of single dashes belongs to a matrix."""
    return len(cells[-1].replace(":", "--")) > 2 or {*cells} - {""} == {"--"}


def _delimited_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # The added last line comes back as a row of its own unless a quotation mark was left open.
    lines = io.StringIO(f"{text}\n\x00", newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != " ")
    number = 1
    try:
        for cells in reader:
            if cells and "\x00" in cells[-1]:
                if cells != ["\x00"]:
                    raise InputError(f"Line {number} opens a quotation mark that is never closed.")
            elif cells and not (cells[0][:1] in "#%/" and _is_comment(cells)):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"Line {number} has an overlong cell. Is a quotation mark left open?") from None


def _is_comment(cells: list[str]) -> bool:
    """`#tag,b` is an edge and `#,from,to` a header; `# a remark` is neither."""
    first = cells[0]
    if not first.startswith(("#", "%", "//")):
        return False
    return len(cells) == 1 or (bool(_COMMENT.match(first)) and not (len(cells) > 2 and end_columns(cells)))


def _spaced_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    """A line that starts with # is a comment, unless its first word is a node of another line, as in `#tag b 2`."""
    tags = set(_TAG.findall(text))
    for number, line in numbered_lines(text):
        content = line.partition(" # ")[0]
        words = [quoted or word for quoted, word in _WORD.findall(content)] if '"' in content else content.split()
        if words and (not line.lstrip().startswith(("#", "%", "//")) or words[0] in tags):
            yield number, words


def _doubtful_comments(text: str, rows: list[Row]) -> list[str]:
    kept = {row.cells[0] for row in rows}
    skipped = (found[0] for found in _TAGGED_EDGE.finditer(text) if found[1] not in kept)
    return [f"Skipped {shown(line)} as a comment, though it looks like an edge." for line in islice(skipped, 1)]


def _find_delimiter(sample: str) -> str | None:
    """The delimiter that gives a header, or else splits most rows; None for runs of spaces."""
    shares: dict[str, float] = {}
    headers: list[tuple[int, str]] = []
    for delimiter in _DELIMITERS:
        rows = []
        try:
            for _, cells in islice(_delimited_rows(sample, delimiter), 200):
                rows.append(cells)
        except InputError:
            pass  # The sample may end inside a quotation; reading the whole file reports a real fault.
        opening = enumerate(rows[:HEADER_SEARCH_ROWS])
        headers += [
            (at, delimiter) for at, cells in opening if end_columns(cells) and (not at or is_surely_header(cells))
        ]
        filled = [cells for cells in rows if "".join(cells).strip()]
        shares[delimiter] = sum(len(cells) > 1 for cells in filled) / max(len(filled), 1)
    if headers:
        return min(headers)[1]
    best = max(shares, key=shares.__getitem__)
    spaced = [cells for _, cells in islice(_spaced_rows(sample), 200) if cells]
    if best == "," and spaced and all(len(cells) > 2 and "," not in cells[0] + cells[1] for cells in spaced[-5:]):
        decimal_commas = (re.fullmatch(r"\d+,\d+", cell) for cells in spaced[-5:] for cell in cells if "," in cell)
        if all(decimal_commas):
            return None
    return best if shares[best] >= 0.5 and not (best == "\t" and _mixes_tabs_and_spaces(sample)) else None


def _mixes_tabs_and_spaces(sample: str) -> bool:
    """Most cells with spaces in them are made of numbers and of names that stand alone elsewhere."""
    cells = {cell.strip() for line in sample.splitlines()[:_SAMPLE_ROWS] for cell in line.split("\t")}
    spaced = [cell.split() for cell in cells if " " in cell and not is_number(cell)]
    return 2 * sum(all(word in cells or is_number(word) for word in words) for words in spaced) > len(spaced)
