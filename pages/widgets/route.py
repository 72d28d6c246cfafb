"""The pages, and the order in which a presenter's clicker goes through them and their parts."""

from typing import NamedTuple

from dsf_core.samples import sample
from dsf_core.share import Scalar
from dsf_core.view.lesson import CHAPTERS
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
    "star_trees": "Star-trees",
    "greedy": "Greedy",
    "compare": "Compare",
    "why": "Why it works",
    "beat": "Beat it",
}
WHY_PARTS = {"proof": "The proof", "figure_2": "Figure 2", "lemmas": "The lemmas", "ratios": "The ratios"}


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
    *_whole("start", "reductions", "pairs", "junction_set", "lp", "star_trees", "greedy"),
    Stop("compare", TITLES["compare"], ("compare", "This graph")),
    *(Stop("why", title, ("why_part", part)) for part, title in WHY_PARTS.items()),
    *_whole("beat"),
]
_LESSON = [
    *_whole("start"),
    *(Stop("lesson", chapter.title, ("chapter", place)) for place, chapter in enumerate(CHAPTERS)),
    *_whole("beat"),
]


def beginning(space: Workspace) -> Stop:
    """Where the graph on show is best seen."""
    return Stop.at(sample(space.sample).page if space.sample else "greedy")


def neighbours(space: Workspace, page: str) -> tuple[Stop | None, Stop | None]:
    """The stops before and after the present one."""
    if page in ("start", "graph"):
        return None, beginning(space) if page == "start" else None
    stops = _LESSON if page == "lesson" else _LECTURE
    here = [place for place, stop in enumerate(stops) if stop.page == page]
    at = next((place for place in here if (view := stops[place].view) and view in space.views.items()), here[0])
    return stops[at - 1], stops[at + 1] if at + 1 < len(stops) else None
