"""The pages, and the order in which a presenter's clicker goes through them and their parts."""

from typing import NamedTuple

from dsf_core.algorithms import ALGORITHMS
from dsf_core.samples import sample
from dsf_core.share import Scalar
from dsf_core.view.lesson import CHAPTERS
from dsf_core.view.why.parts import PARTS
from pages.widgets.address import views_query
from pages.widgets.state import Workspace

TITLES = {
    "start": "Start",
    "lesson": "Lesson",
    "graph": "Graph",
    "reductions": "Reductions",
    "pairs": "Good and bad pairs",
    "junction_set": "Junction set",
    "lp": "LP and rounding",
    "junction_trees": "Junction trees",
    "star_trees": "Star-trees",
    "greedy": "Greedy",
    "compare": "Compare",
    "why": "Why it works",
    "beat": "Beat it",
}
MENU = {
    "": ("start", "lesson", "graph"),
    "Both algorithms": ("reductions", "greedy"),
    "Sublinear algorithm": ("pairs", "junction_set", "lp", "junction_trees"),
    "Star-tree algorithm": ("star_trees",),
    "How good are they?": ("compare", "why", "beat"),
}
WHY_PARTS = {key: part.title for key, part in PARTS.items()}
_ARGUMENTS = {
    "reductions": "exponents",
    "pairs": "exponents",
    "junction_set": "sampling",
    "lp": "relaxation",
    "junction_trees": "busiest",
    "star_trees": "proof",
}


class Stop(NamedTuple):
    """A page, or the part of it that one of its views chooses."""

    page: str
    title: str
    view: tuple[str, Scalar] | None = None

    @classmethod
    def at(cls, page: str) -> "Stop":
        return next(stop for stop in (*_LECTURE, *_LESSON) if stop.page == page)

    @property
    def address(self) -> str:
        path = "./" if self.page == "start" else self.page
        return f"{path}?{views_query(dict([self.view]))}" if self.view else path


def _whole(*pages: str) -> list[Stop]:
    return [Stop(page, TITLES[page]) for page in pages]


_LECTURE = [
    *_whole("start", "reductions", "pairs", "junction_set", "lp", "junction_trees", "star_trees", "greedy"),
    Stop("compare", TITLES["compare"], ("compare", "This graph")),
    *(Stop("why", title, ("why_part", part)) for part, title in WHY_PARTS.items()),
    *_whole("beat"),
]
_LESSON = [
    *_whole("start"),
    *(Stop("lesson", chapter.title, ("chapter", chapter.key)) for chapter in CHAPTERS),
    *_whole("beat"),
]


def beginning(space: Workspace) -> Stop:
    """Where the graph on show is best seen."""
    return Stop.at(sample(space.sample).page if space.sample else "greedy")


def argument(space: Workspace, page: str) -> Stop | None:
    """The part of Why it works that is about this page's phase."""
    part = ALGORITHMS[space.options.algorithm].argument if page == "greedy" else _ARGUMENTS.get(page)
    return Stop("why", WHY_PARTS[part], ("why_part", part)) if part else None


def neighbours(space: Workspace, page: str) -> tuple[Stop | None, Stop | None]:
    """The stops before and after the present one."""
    if page in ("start", "graph"):
        return None, beginning(space) if page == "start" else None
    stops = _LESSON if page == "lesson" else _LECTURE
    here = [place for place, stop in enumerate(stops) if stop.page == page]
    at = next((place for place in here if (view := stops[place].view) and view in space.views.items()), here[0])
    return stops[at - 1], stops[at + 1] if at + 1 < len(stops) else None
