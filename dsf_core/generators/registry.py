"""The families described as data, to build a form or an experiment from."""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass

from dsf_core.generators import families
from dsf_core.instance import Instance


@dataclass(frozen=True)
class Parameter:
    """A whole-number argument. The range is what a form should offer; the function itself takes more."""

    name: str
    label: str
    default: int
    min: int
    max: int


@dataclass(frozen=True)
class Generator:
    """`make` takes the `parameters` by name. The seed is one of them, unless the family has no randomness."""

    title: str
    description: str
    make: Callable[..., Instance]
    parameters: tuple[Parameter, ...]
    arguments_for: Callable[[int], dict[str, int]]

    @property
    def seeded(self) -> bool:
        return any(parameter.name == "seed" for parameter in self.parameters)

    def of_size(self, n: int, seed: int = 0) -> Instance:
        """An instance of about `n` nodes, for experiments."""
        return self.make(**self.arguments_for(max(n, 4)), **({"seed": seed} if self.seeded else {}))


_RANGES = {
    "nodes": ("Nodes", 2, 5_000),
    "edges": ("Edges", 1, 50_000),
    "layers": ("Layers", 2, 50),
    "width": ("Nodes in a layer", 1, 100),
    "degree": ("Edges out of a node", 1, 10),
    "rows": ("Rows", 2, 70),
    "columns": ("Columns", 2, 70),
    "neighbours": ("Nearest neighbours", 1, 10),
    "hubs": ("Hubs", 1, 50),
    "spokes": ("Towns at a hub", 2, 100),
    "q": ("q, the number of sources", 1, 50),
    "pairs": ("Pairs", 1, 1_000),
    "max_cost": ("Highest cost", 1, 1_000),
    "seed": ("Seed", 0, 1_000_000),
}


def _generator(
    title: str, description: str, make: Callable[..., Instance], arguments_for: Callable[[int], dict[str, int]]
) -> Generator:
    parameters = []
    for name, argument in inspect.signature(make).parameters.items():
        label, least, most = _RANGES[name]
        parameters.append(Parameter(name, label, argument.default, least, most))
    return Generator(title, description, make, tuple(parameters), arguments_for)


def _split(n: int, first: str, second: str, spare: int = 0) -> dict[str, int]:
    """Two factors of about `n`, and half as many pairs; each unit of the first takes `spare` nodes for itself."""
    side = max(2, round(math.sqrt(n / (1 + spare))))
    return {first: side, second: max(2, round(n / side) - spare), "pairs": n // 2}


GENERATORS = {
    "random": _generator(
        "Random",
        "Edges and costs drawn uniformly: no structure for an algorithm to use.",
        families.random_graph,
        lambda n: {"nodes": n, "edges": 3 * n, "pairs": n // 2},
    ),
    "layered": _generator(
        "Layered",
        "Edges lead from each layer to the next, and pairs from the first layer to the last.",
        families.layered,
        lambda n: _split(n, "layers", "width"),
    ),
    "grid": _generator(
        "Grid",
        "A town of one-way streets inside a ring road.",
        families.grid,
        lambda n: _split(n, "rows", "columns"),
    ),
    "geometric": _generator(
        "Geometric",
        "Scattered points with edges to their nearest neighbours, priced by length.",
        families.geometric,
        lambda n: {"nodes": n, "neighbours": 4, "pairs": n // 2},
    ),
    "hub-and-spoke": _generator(
        "Hub and spoke",
        "Each pair can take its own direct edge, or share the slightly longer way by the hubs.",
        families.hub_and_spoke,
        lambda n: _split(n, "hubs", "spokes", spare=1),
    ),
    "shared-bridge": _generator(
        "Shared bridge",
        "The worst case for simple rules: no pair takes the bridge on its own, though sharing it is far cheaper.",
        families.shared_bridge,
        lambda n: {"pairs": n // 2 - 1},
    ),
    "figure-2": _generator(
        "Figure 2",
        "The paper's crossbar: q sources and q targets, where any star-tree pays more per pair than the optimum.",
        families.figure_2,
        lambda n: {"q": round(n / 4)},
    ),
}
