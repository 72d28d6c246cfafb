"""A place in the app, what is on screen there, and the form in which a page declares the one from the other."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dsf_core.algorithms import ALGORITHMS
from dsf_core.instance import Instance
from dsf_core.options import Options
from dsf_core.share import Scalar
from dsf_core.sublinear.steps import Parameters
from dsf_core.view.decks.shape import Challenge, Deck
from dsf_core.view.model.frames import Suggestion
from dsf_core.view.runs.walkthrough import walk_through


class Work(NamedTuple):
    """A slow computation that several places share: `function(*args, progress=...)`. `label` says what it is."""

    label: str
    function: Callable[..., Any]
    args: tuple[Any, ...]


@dataclass(frozen=True)
class Place:
    """All that decides what a page shows, but for the step. `choices` are pages' own, such as what-ifs."""

    page: str
    instance: Instance
    options: Options = field(default_factory=Options)
    choices: Mapping[str, Scalar] = field(default_factory=dict)

    def choice(self, name: str, offered: Iterable[Any], default: Any = None) -> Any:
        """An address may hold anything, so a choice that is not among those `offered` gives way to the default."""
        chosen = self.choices.get(name)
        return next((value for value in offered if value == chosen), default)

    def options_for(self, algorithm: str) -> Options:
        """The settings less those that `algorithm` ignores, so that equal runs are computed once."""
        read = {name: getattr(self.options, name) for name in ALGORITHMS[algorithm].settings}
        if self.options.rounding != "random":
            read.pop("gamma", None)
        return Options(algorithm, self.options.k, time_limit=self.options.time_limit, **read)

    def seconds(self, most: float) -> float:
        """A time limit for work that should end sooner than a run."""
        return min(most, self.options.time_limit or most)

    def run(self, algorithm: str) -> Work:
        return Work(ALGORITHMS[algorithm].full_title, walk_through, (self.instance, self.options_for(algorithm)))


@dataclass(frozen=True)
class Facts:
    """What the page's controls need to know of its deck.

    The player remembers its step for each `subject`, and starts at `first_step` if there is one. `offered` has the
    values for each of the page's choices; for a slider, the usual one and the largest. The page `is_idle` if the run
    gives it no work.
    """

    subject: str = ""
    first_step: str = ""
    offered: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    suggestions: Sequence[Suggestion] = ()
    parameters: Parameters | None = None
    warnings: Sequence[str] = ()
    notice: str = ""
    is_idle: bool = False


class Screen(NamedTuple):
    deck: Deck | Challenge
    facts: Facts = Facts()


class View(NamedTuple):
    """`build(place, progress, *results)` gets the results of the work that the place `needs`.

    It sees only the `choices` and `what_ifs` named here, and the graph and settings only if it `uses_graph` there.
    """

    build: Callable[..., Screen]
    needs: Callable[[Place], Sequence[Work]] = lambda _: ()
    choices: Sequence[str] = ()
    what_ifs: Sequence[str] = ()
    uses_graph: Callable[[Place], bool] = lambda _: True
