"""What the user may decide about a file, and the account of how it was read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dsf_core.errors import InputError
from dsf_core.instance import Instance

ROLES = EDGES, PAIRS, NODES, COUNTS, IGNORED = "edges", "pairs", "nodes", "counts", "ignored"
NO_COSTS = "(none)"
LINES_TOLD = 300
EDGE_LIST = "edge-list"
MATRIX = "matrix"
ADJACENCY_LIST = "adjacency-list"
COUNTS_FIRST = "counts-first"
HEADER_FIRST = "header-first"
NUMBERED_ROWS = "numbered-rows"
LAYOUTS = {
    EDGE_LIST: "an edge on every line",
    MATRIX: "an adjacency matrix",
    ADJACENCY_LIST: "an adjacency list",
    COUNTS_FIRST: "edges below their counts",
    HEADER_FIRST: "edges below a header",
    NUMBERED_ROWS: "edges beside row numbers",
}
WORKING_FORM = "One edge on each line works, as in 'A -> B 4'."


@dataclass(frozen=True)
class ReadOptions:
    """What to override when a file is read. None leaves a choice to the file.

    Args:
        cost: The edge attribute or column that holds the cost, or "(none)" to make every cost 1.
        directed: Whether edges are one-way.
        encoding: Such as "cp1252".
        decimal: The decimal mark, "." or ",".
        sheet: The worksheet of a workbook.
        layout: Which of the LAYOUTS a table or typed text has.
        source: The column of a table that holds the sources, by its name or its number from 1.
        target: Likewise, the column of the targets.
        line: Patterns that say how lines are read, such as "{source} to {target} takes {cost}".

    Example:
        >>> from dsf_core.formats import read
        >>> read("a b 4", options=ReadOptions(directed=False)).instance.directed
        False
    """

    cost: str | None = None
    directed: bool | None = None
    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    layout: str | None = None
    source: str | None = None
    target: str | None = None
    line: str | Sequence[str] | None = None

    @property
    def patterns(self) -> Sequence[str]:
        return [self.line] if isinstance(self.line, str) else self.line or ()

    def __post_init__(self) -> None:
        if not isinstance(self.patterns, Sequence) or not all(isinstance(one, str) for one in self.patterns):
            raise InputError("A line pattern is text, such as '{source} to {target} takes {cost}'.")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"The decimal mark must be '.' or ',', not {self.decimal!r}.")
        if self.layout not in (None, *LAYOUTS):
            raise InputError(f"The layout must be one of {', '.join(LAYOUTS)}, not {self.layout!r}.")


class Cure(NamedTuple):
    """What would settle a doubt: other names for nodes, another role for the line's group, or another direction."""

    label: str
    names: tuple[tuple[str, str], ...] = ()
    role: str = ""
    directed: bool | None = None


IGNORE_SUCH_LINES = Cure("Ignore such lines", role=IGNORED)


@dataclass(frozen=True)
class Reading:
    """An instance, and how it was read. The warnings are in `instance.warnings`.

    `edges_listed`, `edges_with_cost` and `sum_of_costs` count the file's edges before any is merged or dropped.
    `encoding` is None for a workbook, and `layout` is None unless the file is a table.
    `names_by_id` holds the nodes that go by their label, under their id in the file. `other_layouts` fit too.
    `columns` are a table's: the source, the target and the others. `doubts` say, by line, what may have been misread.
    `parts` are (line, node), (line, source, target) for a pair, and with a cost for an edge in doubt or near the top.
    `roles` say which lines gave edges or counts, in a file that `is_by_lines`. `cures` belong to `doubts`.
    """

    instance: Instance
    format: str
    encoding: str | None
    direction_stated: bool
    cost_attribute: str | None
    other_attributes: tuple[str, ...]
    edges_listed: int
    parallel_edges: int
    self_loops: int
    edges_with_cost: int
    sum_of_costs: float
    layout: str | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    names_by_id: Mapping[str, str] = field(default_factory=dict, hash=False, repr=False)
    other_layouts: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    doubts: Mapping[int, str] = field(default_factory=dict, hash=False)
    parts: Sequence[tuple[Any, ...]] = field(default=(), compare=False, repr=False)
    is_by_lines: bool = False
    roles: Mapping[int, str] = field(default_factory=dict, compare=False, repr=False)
    cures: Mapping[int, Cure] = field(default_factory=dict, compare=False, repr=False)

    def other_warnings(self, instance: Instance) -> tuple[str, ...]:
        """Those of `instance` that do not only repeat `doubts`."""
        return tuple(one for one in instance.warnings if not one.endswith((*self.doubts.values(), " in doubt.")))
