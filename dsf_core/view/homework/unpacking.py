"""The files inside folders and zip files, read in memory and within limits."""

import io
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple

MEGABYTE = 2**20
LARGEST_FILE, LARGEST_INNER_ZIP, MOST_INNER_ENTRIES = MEGABYTE, 32 * MEGABYTE, 2_500
LARGEST_ZIP, MOST_ENTRIES, DEEPEST = 256 * MEGABYTE, 10_000, 3
LIMITS = (
    f"A zip file may hold {MOST_ENTRIES:,} files and unpack to {LARGEST_ZIP // MEGABYTE} MB. Zip files may lie "
    f"{DEEPEST} deep, and a hand-in may have {LARGEST_FILE // MEGABYTE} MB."
)
_ZIP_START, _EMPTY_ZIP_START = b"PK\x03\x04", b"PK\x05\x06"
_UTF8_FLAG = 0x800
# Where Word and LibreOffice keep a document's text.
_DOCUMENTS = ("word/document.xml", "content.xml")
_SYSTEM_FILES = ("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini")


class Found(NamedTuple):
    """A file's `content`, or the `problem` that kept it from being read."""

    name: str
    content: bytes = b""
    problem: str = ""

    @property
    def is_systems(self) -> bool:
        """Whether macOS or Windows made it for its own use."""
        return any(part in _SYSTEM_FILES or part.startswith("._") for part in self.name.split("/"))


@dataclass
class _Budget:
    """What is left for one zip file, with all that are inside it."""

    entries: int = MOST_ENTRIES
    size: int = LARGEST_ZIP


def files_at(path: Path, skipped: Path | None = None) -> Iterator[Found]:
    """A file, or all below a folder but for the folder `skipped`."""
    if path.is_dir():
        try:
            inside = sorted(path.iterdir())
        except OSError as error:
            yield Found(path.as_posix(), problem=f"The folder cannot be read: {error.strerror}.")
            return
        for child in inside:
            if child.is_symlink() and child.is_dir():
                yield Found(child.as_posix(), problem="It is a link to a folder, and was not followed.")
            elif not (skipped and child.resolve() == skipped.resolve()):
                yield from files_at(child, skipped)
    elif not path.is_file():
        yield Found(path.as_posix(), problem="It is not an ordinary file.")
    else:
        try:
            with path.open("rb") as file:
                yield from files_in(path.as_posix(), file)
        except OSError as error:
            yield Found(path.as_posix(), problem=f"It cannot be read: {error.strerror}.")


def files_in(name: str, file: IO[bytes]) -> Iterator[Found]:
    """The file itself, or what it holds if it is a zip file."""
    size = file.seek(0, os.SEEK_END)
    file.seek(0)
    if file.read(4) not in (_ZIP_START, _EMPTY_ZIP_START):
        file.seek(0)
        yield _small(name, size, file.read)
    elif size > LARGEST_ZIP:
        yield Found(name, problem=f"The zip file is larger than the limit of {LARGEST_ZIP // MEGABYTE} MB.")
    else:
        yield from _unzipped(name, file, _Budget(), 1)


def _small(name: str, size: int, read: Callable[[], bytes]) -> Found:
    if size > LARGEST_FILE:
        return Found(name, problem=f"It is no hand-in: it is larger than the limit of {LARGEST_FILE // MEGABYTE} MB.")
    return Found(name, read())


def _unzipped(name: str, file: IO[bytes], budget: _Budget, depth: int) -> Iterator[Found]:
    try:
        archive = zipfile.ZipFile(file)
    except Exception:  # zipfile raises many kinds of error on a damaged file.
        yield Found(name, problem="The zip file is damaged.")
        return
    entries = [entry for entry in archive.infolist() if not entry.filename.endswith(("/", "\\"))]
    names = {entry.filename for entry in entries}
    if names & {"[Content_Types].xml", "mimetype"}:
        texts = [entry for entry in entries if entry.filename in _DOCUMENTS]
        yield from _entry(name, archive, texts[0], budget, DEEPEST) if texts else [Found(name, _ZIP_START)]
    elif not entries:
        yield Found(name, problem="The zip file is empty.")
    elif len(entries) > budget.entries:
        limits = f"{MOST_ENTRIES:,} files in all, and one inside it {MOST_INNER_ENTRIES:,}"
        yield Found(name, problem=f"It was not opened: a zip file may hold {limits}.")
    else:
        budget.entries -= len(entries)
        for entry in entries:
            yield from _entry(f"{name}/{_name_of(entry)}", archive, entry, budget, depth)


def _entry(name: str, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, budget: _Budget, depth: int) -> Iterator[Found]:
    if entry.flag_bits & 1:
        yield Found(name, problem="It is locked with a password.")
    elif entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        yield Found(name, problem="It is packed in an unusual way. Unpack it, and mark that.")
    elif (found := _read(name, archive, entry, budget)).content[:4] not in (_ZIP_START, _EMPTY_ZIP_START):
        yield found
    elif depth >= DEEPEST:
        yield Found(name, problem=f"It was not opened: zip files may lie only {DEEPEST} deep.")
    else:
        # One student's own zip file must not use up what the others need.
        share = _Budget(min(budget.entries, MOST_INNER_ENTRIES), min(budget.size, LARGEST_INNER_ZIP))
        before = _Budget(share.entries, share.size)
        yield from _unzipped(name, io.BytesIO(found.content), share, depth + 1)
        budget.entries -= before.entries - share.entries
        budget.size -= before.size - share.size


def _read(name: str, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, budget: _Budget) -> Found:
    try:
        with archive.open(entry) as file:
            start = file.read(4)
            if entry.file_size > LARGEST_FILE and start != _ZIP_START:
                return _small(name, entry.file_size, bytes)
            if entry.file_size > LARGEST_INNER_ZIP:
                return Found(name, problem=f"A zip file inside another may have {LARGEST_INNER_ZIP // MEGABYTE} MB.")
            if entry.file_size > budget.size:
                return Found(name, problem="It was not read: its zip file unpacks to more than the limit.")
            budget.size -= entry.file_size
            # With a length, no more is unpacked than the entry declares.
            return Found(name, start + file.read(entry.file_size))
    except Exception:  # As above, and zlib's.
        return Found(name, problem="It is damaged inside the zip file.")


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Some programs write UTF-8 without saying so, and some write backslashes."""
    name = entry.filename
    if not entry.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")
