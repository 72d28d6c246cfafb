"""The metric completion, unfolded from a root into a tree of bounded height."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from dsf_core.digraph import Floats


@dataclass(eq=False)
class Branch:
    """A copy of `node`, at `cost` from the copy above it. `leaves` hold the cost to each terminal's copy below."""

    node: int
    cost: float
    leaves: dict[int, float]
    children: list["Branch"] = field(default_factory=list)


def unfold(distance: Floats, hubs: int, root: int, terminals: Sequence[int], level: int) -> Branch:
    """The tree of all walks of at most `level` metric edges from `root` to a terminal, through nodes below `hubs`.

    `distance[u, v]` is measured away from the root, so the transposed matrix gives the in-tree. Copies that no
    optimum of the LP needs are left out: a terminal that is as near to a copy higher up, and a last hub that
    costs more than it could save all terminals together.
    """
    to_terminal = distance[:hubs, terminals]

    def grow(walk: list[int], cost: float, nearest_above: Floats) -> Branch:
        node = walk[-1]
        here = to_terminal[node]
        nearer = np.flatnonzero(here < nearest_above).tolist()
        branch = Branch(node, cost, {terminals[place]: float(here[place]) for place in nearer})
        if len(walk) < level:
            nearest = np.minimum(here, nearest_above)
            steps = distance[node, :hubs]
            savings = np.maximum(nearest - to_terminal, 0.0).sum(axis=1)
            pays = savings > steps
            # Higher up, a hub may also pay as a fork on the way to several hubs below it.
            worth_a_look = pays if len(walk) + 1 == level else np.isfinite(steps)
            for hub in np.flatnonzero(worth_a_look).tolist():
                if hub not in walk:
                    child = grow([*walk, hub], float(steps[hub]), nearest)
                    if pays[hub] or child.children:
                        branch.children.append(child)
        return branch

    return grow([root], 0.0, np.full(len(terminals), np.inf))
