"""What a lecturer hands out: a different sheet for each student with its key, and the offline practice file."""

import csv
import io
import zipfile
from collections.abc import Sequence
from typing import Any

from dsf_core.errors import InputError
from dsf_core.formats import instance_to_json
from dsf_core.run import Progress
from dsf_core.view.decks.deck import Deck
from dsf_core.view.export import exercises_html
from dsf_core.view.model.words import Words
from dsf_core.view.practice import KINDS, LARGEST_SEED, exercise_deck, fresh_exercise, kinds_named
from dsf_core.view.practice.dice import Dice
from dsf_core.view.practice.exercise import Kind
from dsf_core.view.practice.paper import Entry, Sheet, key_html, sheets_html, short_answer

USUAL_SHEETS, MOST_SHEETS = 30, 1000
USUAL_GRAPHS, MOST_GRAPHS = 20, 100


def check_class(kinds: Sequence[str], count: int, seed: int) -> list[Kind]:
    """Raises `InputError` unless such sheets can be made."""
    _check(count, MOST_SHEETS, seed)
    return kinds_named(kinds)


def class_sheets(kinds: Sequence[str], count: int, seed: int, progress: Progress | None = None) -> list[Sheet]:
    """Sheet 7 of a seed is the same whatever the count, so a late student can get one more."""
    chosen, dice, seeds = check_class(kinds, count, seed), Dice("sheets", seed), dict[int, None]()
    while len(seeds) < count:
        seeds[dice.between(0, LARGEST_SEED)] = None
    sheets: list[Sheet] = []
    for number, own_seed in enumerate(seeds, start=1):
        if progress:
            progress(len(sheets) / count, f"Sheet {number} of {count}")
        sheets.append(Sheet(number, own_seed, [Entry(kind, fresh_exercise(kind, own_seed)) for kind in chosen]))
    return sheets


def class_files(sheets: Sequence[Sheet]) -> dict[str, bytes]:
    """By name. Only the first is for the students."""
    return {"sheets.html": sheets_html(sheets).encode(), "key.html": key_html(sheets).encode(), "key.csv": _csv(sheets)}


def class_archive(kinds: Sequence[str], count: int, seed: int, progress: Progress | None = None) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in class_files(class_sheets(kinds, count, seed, progress)).items():
            archive.writestr(name, content)
    return packed.getvalue()


def class_json(sheets: Sequence[Sheet]) -> dict[str, Any]:
    exercises = [
        {
            "sheet": sheet.number,
            "kind": kind.name,
            "seed": sheet.seed,
            "instance": instance_to_json(exercise.instance),
            "given": exercise.given,
            "answer": exercise.answer,
        }
        for sheet in sheets
        for kind, exercise in sheet.entries
    ]
    return {"exercises": exercises}


def practice_html(count: int = USUAL_GRAPHS, seed: int = 0, progress: Progress | None = None) -> str:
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
    """No cell holds a user's text. The byte order mark lets Excel read the arrows and the Greek."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["sheet", "kind", "seed", "question", "prompt", "answer"])
    for sheet in sheets:
        for kind, exercise in sheet.entries:
            for place, question in enumerate(exercise.questions, start=1):
                words = (Words.of(question.prompt), Words.of(short_answer(question)))
                writer.writerow([sheet.number, kind.name, sheet.seed, place, *words])
    return text.getvalue().encode("utf-8-sig")
