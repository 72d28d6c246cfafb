"""What a lecturer hands out: a different sheet for each student with its key, and the offline practice file."""

import io
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from dsf_core.errors import InputError
from dsf_core.formats import instance_to_json
from dsf_core.formats.tables.cells import csv_bytes
from dsf_core.run import Progress
from dsf_core.view.decks.deck import Deck
from dsf_core.view.export import exercises_html
from dsf_core.view.practice import KINDS, exercise_deck, fresh_exercise, kinds_named
from dsf_core.view.practice.dice import FIRST_REVISED_SEED, LARGEST_SEED, Dice
from dsf_core.view.practice.paper import Sheet, key_html, sheets_html, written
from dsf_core.view.practice.unanswered import unanswered

USUAL_SHEETS, MOST_SHEETS = 30, 1000
USUAL_GRAPHS, MOST_GRAPHS = 20, 100
# A spreadsheet shows 11 digits in full.
_LARGEST_SHEET_SEED = 10**11 - 1
_SHEETS_A_TASK = 3

# Gives a function's result for each tuple of arguments, in order, as `JobService.each` does.
Spread = Callable[[Callable[..., Any], Iterable[tuple[Any, ...]]], Iterable[Any]]


class Made(NamedTuple):
    """A sheet, its exercises as `facts` for markers' programs, and as `screens` for the students' page."""

    sheet: Sheet
    facts: list[dict[str, Any]]
    screens: list[dict[str, Any]]


def one_by_one(function: Callable[..., Any], tasks: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
    return (function(*arguments) for arguments in tasks)


def check_class(kinds: Sequence[str], count: int, seed: int) -> list[str]:
    """Raises `InputError` unless such sheets can be made. Returns the kinds on each."""
    _check(count, MOST_SHEETS, seed)
    return [kind.name for kind in kinds_named(kinds)]


def class_sheets(
    kinds: Sequence[str],
    count: int,
    seed: int,
    progress: Progress | None = None,
    spread: Spread = one_by_one,
    with_screens: bool = False,
) -> list[Made]:
    """Sheet 7 of a seed is the same whatever the count, so a late student can get one more."""
    chosen, dice, seeds = check_class(kinds, count, seed), Dice("sheets", seed), dict[int, None]()
    span = (FIRST_REVISED_SEED, _LARGEST_SHEET_SEED) if dice.is_revised else (0, FIRST_REVISED_SEED - 1)
    while len(seeds) < count:
        seeds[dice.between(*span)] = None
    numbered = [*enumerate(seeds, start=1)]
    tasks = [(chosen, numbered[at : at + _SHEETS_A_TASK], with_screens) for at in range(0, count, _SHEETS_A_TASK)]
    made: list[Made] = []
    for some in spread(make_sheets, tasks):
        made += some
        if progress:
            progress(len(made) / count, f"Sheet {len(made)} of {count}")
    return made


def make_sheets(
    kinds: Sequence[str], numbered_seeds: Sequence[tuple[int, int]], with_screens: bool, progress: object = None
) -> list[Made]:
    """One short task for a worker."""
    made = []
    for number, seed in numbered_seeds:
        set_now = [(KINDS[kind], fresh_exercise(KINDS[kind], seed)) for kind in kinds]
        facts = [
            {"kind": kind.name, "seed": seed, "instance": instance_to_json(one.instance)}
            | {"given": one.given, "answer": one.answer}
            for kind, one in set_now
        ]
        screens = [unanswered(*both) for both in set_now] if with_screens else []
        made.append(Made(Sheet(number, seed, [written(*both) for both in set_now]), facts, screens))
    return made


def class_files(sheets: Sequence[Sheet], title: str = "") -> dict[str, bytes]:
    """By name. Only the first is for the students."""
    pages = {"sheets.html": sheets_html(sheets, title), "key.html": key_html(sheets, title)}
    return {**{name: page.encode() for name, page in pages.items()}, "key.csv": _csv(sheets)}


def class_json(made: Sequence[Made]) -> dict[str, Any]:
    exercises = [
        {"sheet": sheet.number, **({"student": sheet.student} if sheet.student else {}), **one}
        for sheet, facts, _ in made
        for one in facts
    ]
    return {"exercises": exercises}


def zipped(files: Mapping[str, bytes]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def practice_html(count: int = USUAL_GRAPHS, seed: int = FIRST_REVISED_SEED, progress: Progress | None = None) -> str:
    """`count` exercises of each kind: those that the page Practice gives for `seed` and the seeds after it."""
    _check(count, MOST_GRAPHS, seed)
    decks: list[Deck] = []
    for kind in KINDS.values():
        for own_seed in ((seed + at) % (LARGEST_SEED + 1) for at in range(count)):
            if progress:
                progress(len(decks) / (count * len(KINDS)), kind.title)
            decks.append(exercise_deck(fresh_exercise(kind, own_seed), kind, own_seed))
    return exercises_html(decks)


def _check(count: int, most: int, seed: int) -> None:
    if not 1 <= count <= most:
        raise InputError(f"The count must be from 1 to {most:,}, not {count}.")
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(f"The seed must be from 0 to {LARGEST_SEED:,}, not {seed}.")


def _csv(sheets: Sequence[Sheet]) -> bytes:
    width = 7 if sheets[0].student else 6
    rows = [
        (sheet.number, exercise.kind, sheet.seed, place, item.prompt, item.answer, sheet.student)
        for sheet in sheets
        for exercise in sheet.exercises
        for place, item in enumerate(exercise.items, start=1)
    ]
    return csv_bytes(
        row[:width] for row in [("sheet", "kind", "seed", "question", "prompt", "answer", "student"), *rows]
    )
