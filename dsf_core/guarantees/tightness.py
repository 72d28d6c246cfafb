"""Figure 2, solved: how much denser its best star-tree is than its optimum."""

import math
from dataclasses import dataclass
from functools import cache

from dsf_core.generators import figure_2
from dsf_core.guarantees.optimum import Optimum, find_optimum
from dsf_core.guarantees.references import exact_star_tree
from dsf_core.instance import Demand, Instance, NodePair
from dsf_core.reductions import reduce_instance

MOST_Q = 10


@dataclass(frozen=True)
class Crossbar:
    """The least dense star-tree joins `pairs` through `root`, over `arcs`, for `tree_cost`. `optimum` is proved."""

    q: int
    instance: Instance
    optimum: Optimum
    root: str
    pairs: tuple[Demand, ...]
    arcs: tuple[NodePair, ...]
    tree_cost: float

    @property
    def k(self) -> int:
        return len(self.instance.demands)

    @property
    def tree_density(self) -> float:
        return self.tree_cost / len(self.pairs)

    @property
    def optimum_density(self) -> float:
        return self.optimum.cost / self.k

    @property
    def ratio(self) -> float:
        return self.tree_density / self.optimum_density

    @property
    def ratio_bound(self) -> float:
        """Lemma 4.3's opt·√(8/k), over the optimum's density."""
        return math.sqrt(8 * self.k)


@cache
def solve_crossbar(q: int) -> Crossbar:
    """For q from 1 to MOST_Q."""
    instance = figure_2(q)
    problem = reduce_instance(instance)
    optimum, tree = find_optimum(instance, None), exact_star_tree(problem)
    if tree is None or not optimum.proved:
        raise ValueError(f"Figure 2 with q = {q} is beyond the exact solvers.")
    graph = problem.graph
    paths = [problem.shortest_path(pair) for pair in tree.pairs]
    # A root at the one source, or target, ties with the inner node beside it, which shows the star as well.
    inner = [{graph.ends[arc][1] for arc in path[:-1]} for path in paths]
    root = graph.names[min(set.intersection(*inner))]
    arcs = graph.arc_names(dict.fromkeys(arc for path in paths for arc in path))
    return Crossbar(q, instance, optimum, root, problem.demands(tree.pairs), arcs, tree.cost)
