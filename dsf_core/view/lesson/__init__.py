"""The guided lesson: short chapters, each on the sample that shows its idea best."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from dsf_core.run import Progress
from dsf_core.samples import sample
from dsf_core.view.deck import Deck
from dsf_core.view.frames import Frame
from dsf_core.view.lesson import ideas, phases
from dsf_core.view.walkthrough import Walkthrough, walk_through


class Chapter(NamedTuple):
    title: str
    minutes: int
    sample: str
    frames: Callable[[Walkthrough], list[Frame]]


CHAPTERS = (
    Chapter("The problem", 2, "shared_bridge", ideas.why_shortest_paths_fail),
    Chapter("Density", 1, "shared_bridge", ideas.density),
    Chapter("Star-trees", 3, "shared_bridge", phases.star_trees),
    Chapter("Good and bad pairs", 2, "grid_city", phases.good_and_bad_pairs),
    Chapter("Junction set", 1, "harbour_town", phases.junction_set),
    Chapter("LP and rounding", 2, "fractional_lp", phases.lp_and_rounding),
    Chapter("Junction trees", 2, "harbour_town", phases.junction_trees),
    Chapter("Guarantees", 2, "greedy_trap", ideas.guarantees),
)


def chapter_deck(place: int, progress: Progress | None = None) -> Deck:
    chapter = CHAPTERS[place]
    shown = sample(chapter.sample)
    walk = walk_through(shown.instance, shown.options, progress)
    return walk.deck([replace(frame, phase=chapter.title, inside=()) for frame in chapter.frames(walk)])
