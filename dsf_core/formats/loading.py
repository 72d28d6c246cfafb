"""The two ways in: `read` for content, and `load` for a path."""

import gc
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path, PurePath

from dsf_core.errors import WHAT_TO_CALL, InputError
from dsf_core.formats.assemble import assemble
from dsf_core.formats.by_lines import read_sheet
from dsf_core.formats.decoding import decode, unpacked
from dsf_core.formats.detect import read_text
from dsf_core.formats.draft import Draft
from dsf_core.formats.pairs import PairList, read_pairs, read_pairs_beside, resolve_names, with_pairs
from dsf_core.formats.reading import EDGES, Reading, ReadOptions
from dsf_core.formats.tables.workbook import NO_RESULT, Sheets, is_workbook, workbook_sheets
from dsf_core.formats.values import shown
from dsf_core.instance import Instance, two_ends
from dsf_core.limits import MAX_FILE_BYTES

FilePath = str | PathLike[str]
_AS_THE_FILE_SAYS = ReadOptions()


def read(data: bytes | str, name: str = "", options: ReadOptions = _AS_THE_FILE_SAYS) -> Reading:
    """Read a graph in any format from memory, and say how it was read.

    Args:
        data: The content of a file, as bytes or text.
        name: The file's name. It only titles a graph that has no title of its own.
        options: What to override of all that is detected.

    Example:
        >>> read("a -> b 4").instance.edges
        (Edge(source='a', target='b', cost=4.0),)
    """
    # A large graph is a million small objects with no cycles, and searching them for garbage took a third of the time.
    # Only a thread that will turn the search on again may turn it off.
    if was_collecting := gc.isenabled():
        gc.disable()
    try:
        return _read(unpacked(data), name, options)
    finally:
        if was_collecting:
            gc.enable()


def _read(content: bytes | str, name: str, options: ReadOptions) -> Reading:
    if isinstance(content, bytes) and is_workbook(content):
        return _read_workbook(workbook_sheets(content, options.sheet, EDGES), name, options)
    text, encoding, notes = decode(content, options.encoding)
    draft = read_text(text, options)
    draft.warnings[:0] = notes
    return _finished(draft, name, options, encoding)


def _read_workbook(sheets: Sheets, name: str, options: ReadOptions) -> Reading:
    """A formula without a result matters only where it may be a name or a cost."""
    no_result = InputError(
        f"{sheets.formula} holds a formula with no stored result. Open the workbook in a spreadsheet and save it again."
    )
    try:
        reading = _finished(read_sheet(sheets.table, options), name, options, None)
    except InputError as error:
        raise (
            no_result if sheets.formula and (NO_RESULT in str(error) or not sheets.table.header()) else error
        ) from None
    if sheets.formula and (NO_RESULT in reading.instance.nodes or not (reading.cost_attribute or options.cost)):
        raise no_result
    if sheets.pairs is None or reading.instance.pairs:
        return reading
    title = f"sheet {shown(sheets.pairs.sheet)}"
    try:
        pairs = read_pairs(sheets.pairs, f"The {title} was left out", reading.instance, names_by_id=reading.names_by_id)
    except InputError as error:
        pairs = PairList()
        pairs.warnings = (str(error),)
    else:
        pairs.warnings = (f"Took the pairs from the {title}.", *pairs.warnings)
    return replace(reading, instance=with_pairs(reading.instance, pairs))


def _finished(draft: Draft, name: str, options: ReadOptions, encoding: str | None) -> Reading:
    # Our own JSON has a place for the name, and may hold an empty drawing.
    if draft.is_by_lines or not draft.is_ours:
        if not draft.nodes:
            raise InputError(f"The file was read as {draft.format}, but it has no nodes or edges.")
        draft.name = draft.name or PurePath(name).stem.encode("utf-8", "replace").decode()
    k, draft.k = (draft.k, None) if draft.pairs_text.strip() else (None, draft.k)
    reading = assemble(draft, options, encoding)
    if not draft.pairs_text.strip():
        return reading
    listed = read_pairs_beside(draft.pairs_text, reading.instance, reading.names_by_id)
    parts = [*reading.parts, *((place, *pair) for place, pair in zip(listed.places, listed, strict=False))]
    pairs = PairList([*reading.instance.pairs, *listed])
    pairs.warnings = listed.warnings
    return replace(reading, instance=replace(with_pairs(reading.instance, pairs), k=k), parts=parts)


def read_file(
    path: FilePath,
    options: ReadOptions = _AS_THE_FILE_SAYS,
    *,
    pairs: Iterable[Sequence[object]] | None = None,
    pairs_file: FilePath | None = None,
) -> Reading:
    """Like `load`, with the account of how the file was read."""
    reading = read(file_bytes(path), Path(path).name, options)
    if pairs is None and pairs_file is None:
        return reading
    instance, ids = reading.instance, reading.names_by_id
    listed = PairList()
    if pairs_file is not None:
        listed = read_pairs(file_bytes(pairs_file), Path(pairs_file).name, instance, names_by_id=ids)
    typed = [(str(source), str(target)) for source, target in map(two_ends, () if pairs is None else pairs)]
    if typed and any(not isinstance(source, str) for source, _ in listed):
        raise InputError("Give either pairs or setpairs, not both.")
    combined = PairList([*listed, *resolve_names(instance, typed, ids)])
    combined.warnings = listed.warnings
    return replace(reading, instance=with_pairs(instance, combined))


def load(
    path: FilePath,
    *,
    cost: str | None = None,
    directed: bool | None = None,
    pairs: Iterable[Sequence[object]] | None = None,
    pairs_file: FilePath | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    layout: str | None = None,
    line: str | Sequence[str] | None = None,
) -> Instance:
    r"""Read an instance from a file in any format, which is recognised by its content.

    Whatever was assumed or is in doubt is raised as a Python warning, and kept in the instance's `warnings`.

    Args:
        path: The file.
        cost: The edge attribute or column that holds the cost.
        directed: Overrides what the file says.
        pairs: (source, target) pairs. With those of `pairs_file`, they replace the file's own pairs and k.
        pairs_file: A second file, with a pair on each line.
        encoding: Such as "cp1252", where the guess is wrong.
        decimal: The decimal mark, "." or ",".
        sheet: The worksheet of a workbook.
        layout: How a table or typed text is laid out, such as "matrix".
        line: How lines are read, such as "{source} to {target} takes {cost}"; or a list of such patterns.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("roads.csv").write_text("from,to,km\na,b,2\nb,c,3\n")
        >>> load("roads.csv", cost="km", pairs=[("a", "c")]).total_cost
        5.0
    """
    options = ReadOptions(cost, directed, encoding, decimal, sheet, layout, line=line)
    instance = read_file(path, options, pairs=pairs, pairs_file=pairs_file).instance
    for warning in instance.warnings:
        warnings.warn(warning, stacklevel=2)
    return instance


def file_bytes(path: FilePath) -> bytes:
    """The file's content, or just enough of it to see that it is too large."""
    if not isinstance(path, str | PathLike):
        raise InputError(f"load takes the path of a file, not {type(path).__name__}. {WHAT_TO_CALL}")
    try:
        if Path(path).is_dir():
            raise IsADirectoryError(0, "it is a folder, not a file")
        with Path(path).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"The file '{path}' does not exist.") from None
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read '{path}': {getattr(error, 'strerror', error)}.") from None
