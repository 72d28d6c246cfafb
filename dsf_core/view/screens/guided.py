"""The pages that a newcomer meets first: Start, and the lesson."""

from dsf_core.run import Progress
from dsf_core.view.lesson import CHAPTERS, chapter_deck
from dsf_core.view.runs.overview import overview_deck
from dsf_core.view.screens.place import Facts, Place, Screen, View


def _start(place: Place, progress: Progress | None) -> Screen:
    return Screen(overview_deck(place.instance))


def _lesson(place: Place, progress: Progress | None) -> Screen:
    keys = [chapter.key for chapter in CHAPTERS]
    key = place.choice("chapter", keys, keys[0])
    return Screen(chapter_deck(keys.index(key), progress), Facts(subject=key))


START = View(_start)
LESSON = View(_lesson, choices=["chapter"], uses_graph=lambda _: False)
