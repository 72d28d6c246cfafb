"""What is known at a point of a run, and the parts of pictures and sentences that many frames share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, TypeVar

from dsf_core.instance import Demand, NodePair, demand_ends
from dsf_core.problem import Problem
from dsf_core.solution import Solution
from dsf_core.star_tree.explore import explore_root
from dsf_core.steps import Buy, Step
from dsf_core.text import count, edge_text, listing, number
from dsf_core.view.frames import Frame, Layer

AnyStep = TypeVar("AnyStep", bound=Step)
# A scan of more items than this is cut short, even when opened.
MOST_IN_A_SCAN = 40
MOST_OPTIONS = 30
_MOST_WISHES = 8
_LONGEST_WISH = 36


@dataclass
class Story:
    """`latest` holds the last step seen of each type, and `purchases` every Buy so far."""

    solution: Solution
    problem: Problem
    open_pairs: list[Demand]
    need: int
    iteration: int = 0
    bought: list[NodePair] = field(default_factory=list)
    purchases: list[Buy] = field(default_factory=list)
    latest: dict[type, Any] = field(default_factory=dict)

    def last(self, step_type: type[AnyStep]) -> AnyStep:
        return self.latest[step_type]

    def line(self, name: str) -> str:
        return f"{self.solution.algorithm}.{name}"

    def backdrop(self, pairs: Iterable[Demand] | None = None) -> list[Layer]:
        """What has been bought, and the ends of `pairs`; by default, of the open ones."""
        return [Layer("earlier", edges=tuple(self.bought)), *ends(self.open_pairs if pairs is None else pairs)]

    def reduced_ends(self, pair: Demand) -> tuple[str, str]:
        source, target, _ = self.problem.pairs[self.problem.pair_index[pair]]
        return self.problem.graph.names[source], self.problem.graph.names[target]

    def explore(self, root: str, wanted: int | None) -> tuple[Step, ...]:
        """The steps of a star-tree search at `root` for k′ = `wanted`, among the pairs open now."""
        problem = self.problem
        pairs = [problem.pair_index[pair] for pair in self.open_pairs]
        level = self.solution.options.level
        return explore_root(problem, pairs, self.need, problem.graph.node_index[root], level, wanted)

    def shortest_path(self, source: str, target: str) -> tuple[NodePair, ...]:
        graph = self.problem.graph
        return graph.arc_names(graph.path(graph.node_index[source], graph.node_index[target]))


Teller = Callable[[Sequence[Any], Story], Iterable[Frame]]
TELLERS: dict[type, Teller] = {}


def tells(step_type: type[Step]) -> Callable[[Teller], Teller]:
    """Register the function that turns a run of consecutive steps of this type into frames."""

    def register(teller: Teller) -> Teller:
        TELLERS[step_type] = teller
        return teller

    return register


def ends(pairs: Iterable[Demand]) -> list[Layer]:
    sides = [demand_ends(pair) for pair in pairs]
    sources = dict.fromkeys(node for side, _ in sides for node in side)
    targets = dict.fromkeys(node for _, side in sides for node in side)
    return [
        Layer("source", nodes=[node for node in sources if node not in targets]),
        Layer("target", nodes=[node for node in targets if node not in sources]),
        Layer("both", nodes=[node for node in sources if node in targets]),
    ]


def wishes(pairs: Sequence[Demand]) -> dict[str, str]:
    """A note for each source that names its targets, unless there are too many to read."""
    wanted: dict[str, list[str]] = {}
    for sources, targets in map(demand_ends, pairs):
        for source in sources:
            wanted.setdefault(source, []).append(" or ".join(targets))
    notes = {source: f"wants {listing(targets, 3)}" for source, targets in wanted.items()}
    readable = len(notes) <= _MOST_WISHES and all(len(note) <= _LONGEST_WISH for note in notes.values())
    return notes if readable else {}


def path_arcs(path: Sequence[str]) -> list[NodePair]:
    return list(pairwise(path))


def path_text(path: Sequence[str], limit: int = 6) -> str:
    return " → ".join(path if len(path) <= limit else [*path[: limit - 3], "…", *path[-2:]])


def element_text(element: str | NodePair) -> str:
    return element if isinstance(element, str) else edge_text(*element)


def elements_layer(role: str, elements: Sequence[str | NodePair], label: str = "") -> Layer:
    nodes = [element for element in elements if isinstance(element, str)]
    return Layer(role, nodes=nodes, arcs=[element for element in elements if isinstance(element, tuple)], label=label)


def density_text(cost: float, pairs: int) -> str:
    """The sum written out: "density 6 / 4 = 1.5"."""
    return f"density {number(cost)} / {pairs} = {number(cost / pairs)}"


def verb(amount: int, singular: str, plural: str) -> str:
    return singular if amount == 1 else plural


def scan_label(shown: int, total: int, noun: str) -> str:
    return f"Open {count(total, noun)}" if shown == total else f"Open {shown} of {count(total, noun)}"
