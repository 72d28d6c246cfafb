"""What the algorithm would find at a root, level and k′ that the learner picks."""

from collections.abc import Sequence

from dsf_core.errors import InputError
from dsf_core.problem import Problem
from dsf_core.star_tree.bunches import bunch_choices
from dsf_core.star_tree.found import FoundTree
from dsf_core.star_tree.gadget import GadgetGraph
from dsf_core.star_tree.metric import Metric
from dsf_core.star_tree.recursive_greedy import RecursiveGreedy
from dsf_core.star_tree.trace import DETAIL_WORK, gadget_step, tree_steps
from dsf_core.star_tree.workload import check_workload, root_work
from dsf_core.steps import Step


def explore_root(
    problem: Problem, open_pairs: Sequence[int], need: int, root: int, level: int, count: int | None
) -> tuple[Step, ...]:
    """The steps Gadget, DstTree, StarTree and Expansion for k′ = `count`, or for the root's best k′ if it is None.

    Only the Gadget is returned if the root can serve no pair, or fewer than `count`; no more than `need` are served.
    """
    if not 0 <= root < problem.graph.n:
        raise InputError(f"There is no node number {root} to use as the root.")
    for name, value in (("k′", count), ("level", level)):
        if value is not None and value < 1:
            raise InputError(f"{name} must be 1 or more, not {value}.")
    check_workload(problem, level)
    gadget = GadgetGraph(Metric(problem), root, open_pairs)
    solver = RecursiveGreedy(gadget, level, need)
    tree = solver.best() if count is None else solver.tree(count) if count <= solver.most else None
    if tree is None:
        return (gadget_step(gadget, open_pairs),)
    by_count = solver.densities() if solver.most * root_work(problem, level) <= DETAIL_WORK else ()
    found = FoundTree(solver, tree)
    return (gadget_step(gadget, open_pairs), *tree_steps(found, by_count, bunch_choices(found)))
