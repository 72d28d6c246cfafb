"""The steps of `best` and `exact`. None of this is in the paper.

`best` records Starts, Prune, any number of Improve, and LowerBound. `exact` records the same, and then Milp
unless the bound has already met the cost. `edges` is always the whole answer after the step.
"""

from dataclasses import dataclass
from typing import Literal

from dsf_core.instance import Demand, NodePair
from dsf_core.steps import Step

StartName = Literal["star-tree", "sublinear", "routing", "dual-ascent"]
BoundMethod = Literal["distance", "dual ascent", "dual ascent with edges ruled out"]
MilpStatus = Literal["optimal", "time-limit", "failed"]


@dataclass(frozen=True)
class Start:
    name: StartName
    cost: float
    edges: tuple[NodePair, ...]


@dataclass(frozen=True)
class Starts(Step):
    """The first answers. The one at index `kept` is the cheapest once each is pruned."""

    kind = "starts"
    answers: tuple[Start, ...]
    kept: int


@dataclass(frozen=True)
class Prune(Step):
    """The edges that the kept answer can do without are `removed`; there may be none."""

    kind = "prune"
    removed: tuple[NodePair, ...]
    cost_before: float
    cost_after: float
    edges: tuple[NodePair, ...]


@dataclass(frozen=True)
class Improve(Step):
    """The search found a cheaper answer. `moves` is above 1 where several improvements are folded into one.

    `rerouted` are the pairs that the answer now connects, and did not without the `added` edges.
    """

    kind = "improve"
    removed: tuple[NodePair, ...]
    added: tuple[NodePair, ...]
    cost_before: float
    cost_after: float
    rerouted: tuple[Demand, ...]
    moves: int
    edges: tuple[NodePair, ...]


@dataclass(frozen=True)
class LowerBound(Step):
    """No answer costs less than `value`. When that meets `cost`, the answer so far is `optimal`."""

    kind = "lower_bound"
    value: float
    method: BoundMethod
    cost: float
    optimal: bool


@dataclass(frozen=True)
class Milp(Step):
    """The integer program looked for an answer below `cost_before`, and proved `lower_bound`."""

    kind = "milp"
    status: MilpStatus
    variables: int
    constraints: int
    cost_before: float
    cost_after: float
    lower_bound: float
    edges: tuple[NodePair, ...]
