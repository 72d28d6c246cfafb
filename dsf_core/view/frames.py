"""A frame is one moment of a walk-through: a picture, what is said about it, and what goes beside it.

Frames name nodes and edges as steps do. All of their text is plain text, never markup.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from dsf_core.instance import NodePair

Figure = dict[str, Any]


class Link(NamedTuple):
    """A drawn edge that is not in the graph, such as a metric edge or a gadget edge."""

    source: str
    target: str
    label: str = ""


@dataclass(frozen=True)
class Layer:
    """Things marked with one role of the palette; a later layer is drawn over an earlier one.

    `edges` are input edges and `arcs` belong to the reduced graph. `values` marks arcs with an amount
    from 0 to 1, shown as width and label, and `texts` marks arcs with words for a label.
    `label` rewords the role in the legend.
    """

    role: str
    nodes: Sequence[str] = ()
    edges: Sequence[NodePair] = ()
    arcs: Sequence[NodePair] = ()
    links: Sequence[Link] = ()
    values: Mapping[NodePair, float] = field(default_factory=dict)
    texts: Mapping[NodePair, str] = field(default_factory=dict)
    label: str = ""


@dataclass(frozen=True)
class Picture:
    """With `fade`, what no layer marks recedes. `satellites` maps each gadget node to the node that it sits by."""

    layers: Sequence[Layer] = ()
    notes: Mapping[str, str] = field(default_factory=dict)
    satellites: Mapping[str, str] = field(default_factory=dict)
    fade: bool = True


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    current: int | None = None


@dataclass(frozen=True)
class Option:
    """One possible answer. With a `node` or an `arc`, clicking that in the graph gives the answer too."""

    text: str
    right: bool
    node: str | None = None
    arc: NodePair | None = None


@dataclass(frozen=True)
class Question:
    """Asked in predict mode before its frame is revealed.

    "one" accepts any right option, so ties count; "all" wants exactly the right ones; "number" wants `value`.
    """

    kind: Literal["one", "all", "number"]
    prompt: str
    picture: Picture
    feedback: str
    options: Sequence[Option] = ()
    value: float | None = None


@dataclass(frozen=True)
class Frame:
    """`line` is "program.line" in the pseudocode, and `statement` a key of the formal statements.

    `note` tells of a difference from the paper or of a limit. `inside` is a folded scan, which the learner
    opens with a button that reads `inside_label`. `kind` and `iteration` are those of the step behind the frame.
    """

    phase: str
    title: str
    caption: str
    picture: Picture
    line: str = ""
    statement: str = ""
    note: str = ""
    chart: Figure | None = None
    table: Table | None = None
    question: Question | None = None
    inside: Sequence["Frame"] = ()
    inside_label: str = ""
    kind: str = ""
    iteration: int = 0
